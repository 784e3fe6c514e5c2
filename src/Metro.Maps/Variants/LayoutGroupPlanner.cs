using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Variants;

/// <summary>A layout group with its data read and every name found.</summary>
/// <param name="Imported">The network before any variant changes it.</param>
/// <param name="Union">Everything that runs in any variant.</param>
/// <param name="Style">The network's own style, for which the layout leaves room.</param>
/// <param name="Variants">What runs in each variant, and how it looks.</param>
internal sealed record LayoutGroupPlan(
    Network Imported,
    VariantService Union,
    MapStyle Style,
    IReadOnlyDictionary<Job, (VariantService Service, MapStyle Style)> Variants);

/// <summary>Checks the layout groups of a pipeline against their data, and plans them.</summary>
/// <remarks>
/// A default may name a line that only one network has, so a name in a style or a filter is wrong only if no job knows it.
/// </remarks>
internal sealed class LayoutGroupPlanner
{
    /// <summary>Stands in for the variants' titles where the network has none, so that they all find room in one place.</summary>
    private const string SomeTitle = "Network map";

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
        var union = new UnionNetwork(networkOf(group.First.Source));
        var additionSlips = group.Additions.ToDictionary(addition => addition.Key, _ => new List<string>());
        foreach (var addition in group.Additions)
        {
            var additions = new AdditionApplier(union, additionSlips[addition.Key]);
            problems.Try(addition.Source is { } source
                ? () => additions.AddNetwork(addition, networkOf(source))
                : () => additions.AddInline(addition));
        }

        var variants = new Dictionary<Job, (VariantService, MapStyle)>();
        var keptByAny = new HashSet<string>();
        foreach (var job in group.Jobs)
        {
            var names = new NameResolver(union.Network, job.Settings);
            var lines = KeptLines(union.Network, job.Settings, names);
            keptByAny.UnionWith(lines);
            var service = new ServicePlanner(union, job).Plan(lines, names, problems);
            variants[job] = (service, Style(job.Settings, names));
            slips[job] = [.. job.Additions.SelectMany(addition => additionSlips[addition.Key])];
            NoteSlips(job, service.Lines, names);
        }

        var whole = new VariantService(union.Network);
        whole.KeepOnly(keptByAny);

        // The network's style may name lines that no variant keeps; those are left out of it in silence.
        var settings = group.First.NetworkSettings;
        var drawn = new NameResolver(whole.Apply().Part, settings);
        var style = ReadStyle(
            settings,
            line => drawn.FindLines(line.Text).Select(found => found.Id),
            station => drawn.FindStations(station.Text).Select(found => found.Id));
        return new LayoutGroupPlan(union.Imported, whole, style with { Title = style.Title ?? SomeTitle }, variants);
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

    private void NoteSlips(Job job, HashSet<string> drawn, NameResolver names)
    {
        if (drawn.Count == 0)
        {
            var causes = Settings.FilterKeys.Append("close").Where(key => job.Settings[key] is not null)
                .Select(key => $"'{key}'");
            emptyVariants.Add(job.Place.Fault($"{job.Name} has no line left; change its {string.Join(" or ", causes)}.").Message);
            return;
        }

        foreach (var name in job.Settings.Items("highlight"))
        {
            var lines = names.FindLines(name.Text);
            if (lines.Count > 0 && !lines.Exists(line => drawn.Contains(line.Id)))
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

    private List<string> Lines(YamlValue name, NameResolver names) =>
        Mention(name, names.FindLines(name.Text).ConvertAll(line => line.Id), names.NoLine);

    private MapStyle Style(Settings settings, NameResolver names) => ReadStyle(
        settings,
        line => Lines(line, names),
        station => Mention(station, names.FindStations(station.Text).ConvertAll(found => found.Id), names.NoStation));

    private MapStyle ReadStyle(
        Settings settings, Func<YamlValue, IEnumerable<string>> lines, Func<YamlValue, IEnumerable<string>> stations) =>
        settings.MapStyle(context with { Lines = lines, Stations = stations });

    private HashSet<string> KeptLines(Network network, Settings settings, NameResolver names)
    {
        var kept = network.Lines.Select(line => line.Id).ToHashSet();
        Filter("lines", name => Lines(name, names));
        Filter("modes", mode => Mention(mode, OfMode(mode), NoMode));

        // To exclude a mode that the data lacks does no harm.
        kept.ExceptWith(settings.Items("exclude-lines").SelectMany(name => Lines(name, names))
            .Concat(settings.Items("exclude-modes").SelectMany(OfMode)));
        return kept;

        void Filter(string key, Func<YamlValue, List<string>> find)
        {
            if (settings.Items(key) is { Count: > 0 } items)
            {
                kept.IntersectWith([.. items.SelectMany(find)]);
            }
        }

        List<string> OfMode(YamlValue mode) =>
            [.. network.Lines.Where(line => JobReader.Modes(mode).Contains(line.Mode)
                || (line.Mode is null && mode.Text is "all" or "rail")).Select(line => line.Id)];

        InputException NoMode(YamlValue mode) => mode.Fault(network.Lines.All(line => line.Mode is null)
            ? "the data does not say which mode its lines are; choose them with 'lines'."
            : $"no line that was imported is of the mode '{mode.Text}'; only rail is, unless 'import' lists other 'modes'.");
    }
}
