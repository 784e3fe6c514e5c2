using Metro.Maps.Batch.Pipelines;
using Metro.Maps.Batch.Variants;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Batch;

/// <summary>A family with its data read and every name found.</summary>
/// <param name="Union">Everything that runs in any variant.</param>
/// <param name="Style">The network's own style, for which the layout leaves room.</param>
/// <param name="Variants">What runs in each variant, and how it looks.</param>
internal sealed record LayoutGroupPlan(
    VariantService Union, MapStyle Style, IReadOnlyDictionary<Job, (VariantService Service, MapStyle Style)> Variants);

/// <summary>Checks the families of a pipeline against their data, and plans them.</summary>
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

    public LayoutGroupPlanner() => context = new SettingContext(problems);

    /// <param name="family">The family.</param>
    /// <param name="networkOf">Gives the network of each of its sources.</param>
    public LayoutGroupPlan Plan(LayoutGroup family, Func<NetworkSource, Network> networkOf)
    {
        var graft = new UnionNetwork(networkOf(family.First.Source));
        foreach (var addition in family.Additions)
        {
            problems.Try(addition.Source is { } source
                ? () => new AdditionApplier(graft).AddNetwork(addition, networkOf(source))
                : () => new AdditionApplier(graft).AddInline(addition));
        }

        var (network, anyLines) = (graft.Network, new HashSet<string>());
        var variants = family.Jobs.ToDictionary(job => job, job =>
        {
            var names = new NameResolver(network, job.Settings);
            var lines = KeptLines(network, job.Settings, names);
            anyLines.UnionWith(lines);
            return (new ServicePlanner(graft, names).Plan(job, lines, problems), Style(job.Settings, names));
        });
        var union = new VariantService(network);
        foreach (var (e, edge) in network.Edges.Index())
        {
            edge.Lines.Where(use => !anyLines.Contains(use.Line.Id)).ToList().ForEach(use => union.Set(e, use.Line.Id, null));
        }

        // The network's style may name lines that no variant keeps; those are left out of it in silence.
        var settings = family.First.NetworkSettings;
        var drawn = new NameResolver(union.Apply().Part, settings);
        var style = ReadStyle(
            settings,
            line => drawn.FindLines(line.Text).Select(found => found.Id),
            station => drawn.FindStations(station.Text).Select(found => found.Id));
        return new LayoutGroupPlan(union, style with { Title = style.Title ?? SomeTitle }, variants);
    }

    /// <summary>Takes on trust the names in a family whose data cannot be read.</summary>
    public void Excuse(LayoutGroup family)
    {
        foreach (var settings in family.Jobs.Select(job => job.Settings))
        {
            ReadStyle(settings, Trust, Trust);
            Settings.FilterKeys.SelectMany(settings.Items).ToList().ForEach(name => Trust(name));
        }

        List<string> Trust(YamlValue name) => Mention(name, [name.Text], _ => null);
    }

    /// <exception cref="AggregateException">The families have these problems.</exception>
    public void Conclude()
    {
        problems.Add(mentions.Values.OfType<InputException>());
        problems.ThrowIfAny();
    }

    private List<string> Mention(YamlValue name, List<string> found, Func<YamlValue, InputException?> fault)
    {
        mentions[name] = found.Count > 0 ? null : mentions.TryGetValue(name, out var earlier) ? earlier : fault(name);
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
