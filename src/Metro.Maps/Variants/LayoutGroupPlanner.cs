using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Variants;

/// <summary>A variant's network, worked out alone, and how it looks.</summary>
internal sealed record VariantPlan(Network Network, MapStyle Style)
{
    /// <summary>What runs at its days and hours, before its edits.</summary>
    public ChosenService Service { get; init; } = new(Network, new RunLog());
}

/// <summary>A layout group with its data read and every name found.</summary>
/// <param name="Imported">The network before any edit.</param>
/// <param name="Usual">The network as its own settings give it, with the lines that any variant keeps.</param>
/// <param name="Variants">Each variant.</param>
internal sealed record LayoutGroupPlan(Network Imported, Network Usual, IReadOnlyDictionary<Job, VariantPlan> Variants);

/// <summary>Checks the layout groups of a pipeline against their data, and plans them.</summary>
/// <remarks>
/// A default may name a line that only one network has, so a name in a style or a filter is wrong only if no job knows it.
/// </remarks>
internal sealed class LayoutGroupPlanner
{
    private readonly ProblemList problems = new();
    private readonly SettingContext context;
    private readonly Dictionary<YamlValue, InputException?> mentions = [];
    private readonly Dictionary<Job, List<string>> slips = [];
    private readonly List<string> emptyVariants = [];

    public LayoutGroupPlanner() => context = new SettingContext(problems);

    /// <summary>A message, with its line, for each variant that has nothing to draw.</summary>
    public IReadOnlyList<string> EmptyVariants => emptyVariants;

    /// <summary>What <see cref="ThrowIfFaulty"/> would throw.</summary>
    public IEnumerable<InputException> Problems => problems.Faults.Concat(mentions.Values.OfType<InputException>());

    /// <summary>The likely slips in a variant that the data shows up, each with its line.</summary>
    public IReadOnlyList<string> SlipsOf(Job job) => slips.GetValueOrDefault(job, []);

    /// <param name="group">The variants.</param>
    /// <param name="networkOf">Gives the network of each of its sources.</param>
    public LayoutGroupPlan Plan(LayoutGroup group, Func<NetworkSource, Network> networkOf)
    {
        var imported = networkOf(group.First.Source);
        var variants = new Dictionary<Job, VariantPlan>();
        HashSet<string>? droppedByAll = null;
        var services = group.Jobs.Select(job => job.Settings).Append(group.First.NetworkSettings)
            .Select(settings => settings.ServiceChoice()).Distinct()
            .ToDictionary(choice => choice, choice => ChosenService.Of(imported, choice));
        foreach (var job in group.Jobs)
        {
            var renaming = job.Settings.Renaming();
            var service = services[job.Settings.ServiceChoice()];
            var editor = new VariantEditor(service.Network, job.Edits, renaming, networkOf);

            // An edit that fits the whole network may still name what does not run at the variant's time.
            var fitsWhole = editor.Problems.HasAny && service.Network != imported
                && !new VariantEditor(imported, job.Edits, renaming, networkOf).Problems.HasAny;
            problems.Add(fitsWhole ? [] : editor.Problems.Faults);
            editor.Slips.AddRange(editor.Problems.Faults.Where(_ => fitsWhole)
                .Select(fault => $"{fault.Message} That is so at the chosen time only, and the entry is skipped."));

            // A style may also name what the edits have taken away.
            NameLookup[] names = [new(editor.Edited, renaming), new(imported, renaming)];
            var dropped = DroppedLines([.. editor.Edited.Lines.Concat(imported.Lines)], job.Settings, names);
            droppedByAll = [.. droppedByAll?.Intersect(dropped) ?? dropped];
            var network = service.Failure is null ? editor.Finish(dropped) : new Network([], []);
            variants[job] = new VariantPlan(network, Style(job.Settings, names)) { Service = service };
            CheckSpiderStop(job, network);
            slips[job] = editor.Slips;
            NoteSlips(job, variants[job], names);
        }

        var shared = group.First.NetworkSettings;
        var running = services[shared.ServiceChoice()].Network;
        var usual = new VariantEditor(running, group.First.NetworkEdits, shared.Renaming(), networkOf);
        return new LayoutGroupPlan(imported, usual.Finish(droppedByAll!), variants);
    }

    /// <summary>The style of some settings for a network. What that lacks is left out of it in silence.</summary>
    public static MapStyle StyleFor(Network network, Settings settings)
    {
        var names = new NameLookup(network, settings.Renaming());
        return settings.MapStyle(new SettingContext(new ProblemList())
        {
            Lines = line => names.FindLines(line.Text).Select(found => found.Id),
            Stations = station => names.FindStations(station.Text).Select(found => found.Id),
        });
    }

    /// <summary>Takes on trust the names in a group whose data cannot be read.</summary>
    public void TakeOnTrust(LayoutGroup group)
    {
        foreach (var settings in group.Jobs.Select(job => job.Settings))
        {
            ReadStyle(settings, Trust, Trust);
            Settings.FilterKeys.SelectMany(settings.Items).ToList().ForEach(name => Trust(name));
        }

        List<string> Trust(YamlValue name) => Mention(name, [name.Text], _ => null);
    }

    /// <exception cref="AggregateException">The groups have these problems.</exception>
    public void ThrowIfFaulty()
    {
        problems.Add(mentions.Values.OfType<InputException>());
        problems.ThrowIfAny();
    }

    private void CheckSpiderStop(Job job, Network drawn)
    {
        if (job.Settings["from"] is { } name && drawn.Lines.Count > 0)
        {
            problems.Try(() => name.Blame(() => SpiderMap.Find(drawn, name.Text, job.Settings.Renaming())));
        }
    }

    private void NoteSlips(Job job, VariantPlan plan, NameLookup[] names)
    {
        var drawn = plan.Network;
        if (plan.Service.Failure is { } failure)
        {
            emptyVariants.Add(job.Place.Fault(failure.Message).Message);
            return;
        }

        if (drawn.Lines.Count == 0)
        {
            var causes = Settings.FilterKeys.Concat(["close", "when", "every"]).Where(key => job.Settings[key] is not null)
                .Select(key => $"'{key}'");
            emptyVariants.Add(job.Place.Fault($"{job.Name} has no line left; change its {string.Join(" or ", causes)}.").Message);
            return;
        }

        foreach (var name in job.Settings.Items("highlight").Where(entry => !HighlightSettings.IsStretch(entry)))
        {
            var lines = Lines(name, names);
            if (lines.Count > 0 && !drawn.Lines.Any(line => lines.Contains(line.Id)))
            {
                var advice = $"{job.Name} highlights the line '{name.Text}', which it leaves out; keep it, or highlight another.";
                slips[job].Add(name.Fault(advice).Message);
            }
        }
    }

    /// <summary>Notes what a name was found to mean. It is at fault until some job knows it.</summary>
    private List<string> Mention(YamlValue name, List<string> found, Func<YamlValue, InputException?> fault)
    {
        if (found.Count > 0)
        {
            mentions[name] = null;
        }
        else if (!mentions.ContainsKey(name))
        {
            mentions[name] = fault(name);
        }

        return found;
    }

    private List<string> Lines(YamlValue name, NameLookup[] names) =>
        Find(name, names, lookup => lookup.FindLines(name.Text).ConvertAll(line => line.Id), names[0].NoLine);

    private List<string> Stations(YamlValue name, NameLookup[] names) =>
        Find(name, names, lookup => lookup.FindStations(name.Text).ConvertAll(station => station.Id), names[0].NoStation);

    private List<string> Find(
        YamlValue name, NameLookup[] names, Func<NameLookup, List<string>> find, Func<string, InputException> fault) =>
        Mention(name, names.Select(find).FirstOrDefault(ids => ids.Count > 0, []), _ => name.Fault(fault(name.Text).Message));

    private MapStyle Style(Settings settings, NameLookup[] names) =>
        ReadStyle(settings, line => Lines(line, names), station => Stations(station, names));

    private MapStyle ReadStyle(
        Settings settings, Func<YamlValue, IEnumerable<string>> lines, Func<YamlValue, IEnumerable<string>> stations) =>
        settings.MapStyle(context with { Lines = lines, Stations = stations });

    private HashSet<string> DroppedLines(List<Line> lines, Settings settings, NameLookup[] names)
    {
        var kept = lines.Select(line => line.Id).ToHashSet();
        Filter("lines", name => Lines(name, names));
        Filter("modes", mode => Mention(mode, OfMode(mode), NoMode));

        // To exclude a mode that the data lacks does no harm.
        kept.ExceptWith(settings.Items("exclude-lines").SelectMany(name => Lines(name, names))
            .Concat(settings.Items("exclude-modes").SelectMany(OfMode)));
        return [.. lines.Select(line => line.Id).Except(kept)];

        void Filter(string key, Func<YamlValue, List<string>> find)
        {
            if (settings.Items(key) is { Count: > 0 } items)
            {
                kept.IntersectWith([.. items.SelectMany(find)]);
            }
        }

        List<string> OfMode(YamlValue mode) =>
            [.. lines.Where(line => JobReader.Modes(mode).Contains(line.Mode)
                || (line.Mode is null && mode.Text is "all" or "rail")).Select(line => line.Id)];

        InputException NoMode(YamlValue mode) => mode.Fault(lines.TrueForAll(line => line.Mode is null)
            ? "the data does not say which mode its lines are; choose them with 'lines'."
            : $"no line that was imported is of the mode '{mode.Text}'; only rail is, unless 'import' lists other 'modes'.");
    }
}
