using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Pictures;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>What a legend's sample of track shows besides the line.</summary>
internal enum LegendSign
{
    None,
    Interchange,

    /// <summary>Two lines, of which one stops.</summary>
    Passing,

    /// <summary>A trunk at a stop that some of its routes pass.</summary>
    TrunkPassing,

    /// <summary>A stop that is served in one direction only.</summary>
    Barb,
    Arrow,
    Cross,
    Walk,

    /// <summary>The band behind what is new.</summary>
    New,
}

/// <summary>One line's part in an entry of the legend.</summary>
/// <param name="Paint">What its part of the sample is painted with.</param>
/// <param name="Line">Its id; null where the entry is about a sign.</param>
/// <param name="Badge">Its badge, if the entry shows one.</param>
internal sealed record LegendKey(LinePaint Paint, string? Line = null, Badge? Badge = null);

/// <summary>One entry of the legend: a sample of track, perhaps badges, and what they mean.</summary>
/// <param name="Text">Its words.</param>
/// <param name="Keys">The lines that it is about, at least one.</param>
/// <param name="State">Whether the sample is of open, closed or planned track.</param>
/// <param name="Sign">The sign on the sample.</param>
internal sealed record LegendEntry(
    string Text, IReadOnlyList<LegendKey> Keys, ServiceState State = ServiceState.Open, LegendSign Sign = LegendSign.None)
{
    /// <summary>The heading that it stands under, if any.</summary>
    public string? Group { get; init; }

    /// <summary>A facility's sign, which stands in place of the sample.</summary>
    public Picture? Picture { get; init; }

    public IEnumerable<Badge> Badges => Keys.Select(key => key.Badge).OfType<Badge>();

    /// <summary>Whether its badges name lines, and so can do without its words.</summary>
    public bool IsOfBadgedLines => Keys.Any(key => key is { Line: not null, Badge: not null });

    /// <summary>The lines, and then each sign that a map uses.</summary>
    public static List<LegendEntry> AllOf(
        Network network, LineStyles lineStyles, MapTexts texts, Theme theme, Typesetter typesetter)
    {
        var entries = new LegendLines(network, lineStyles, texts, typesetter).Entries();
        var uses = network.Edges.SelectMany(edge => edge.Lines).ToList();
        var nodes = Enumerable.Range(0, network.Nodes.Count).Where(node => network.Nodes[node].Station is not null).ToList();
        LegendKey[] grey = [new(LinePaint.Coloured(theme.Patterned ? theme.Text : theme.MutedText, theme))];
        var anyClosed = uses.Exists(use => use.State == ServiceState.Closed);
        var anyShut = nodes.GroupBy(node => network.Nodes[node].Station!.Id).Any(parts => IsShut(network, parts));
        entries.AddRange(FrequencyKey.Entries(network, grey[0].Paint, texts.Words));
        Explain(nodes.Exists(node => IsInterchange(network, node)), "interchange", LegendSign.Interchange);
        Explain(nodes.Exists(node => IsPassed(network, node)), "passing", LegendSign.Passing);
        entries.AddRange(BusKey.Entries(network, lineStyles, grey[0].Paint, texts.Words, typesetter));
        Explain(uses.Exists(use => use.Travel != Travel.Both), "one-way", LegendSign.Arrow);
        Explain(network.Edges.Any(network.IsWalkingLink), "walk", LegendSign.Walk);
        Explain(uses.Exists(use => use.IsNew) || network.Stations.Any(station => station.IsNew), "new", LegendSign.New);
        Explain(anyClosed, lineStyles.ShowsChanges ? "withdrawn" : "closed", LegendSign.None, ServiceState.Closed);
        Explain(uses.Exists(use => use.State == ServiceState.Planned), "planned", LegendSign.None, ServiceState.Planned);
        Explain(anyShut, "station-closed", LegendSign.Cross, anyClosed ? ServiceState.Closed : ServiceState.Open);
        entries.AddRange(texts.Signs.Used.Where(sign => sign.Text.Length > 0)
            .Select(sign => new LegendEntry(sign.Text, grey) { Picture = sign.Picture }));
        return entries;

        void Explain(bool isUsed, string key, LegendSign sign, ServiceState state = ServiceState.Open) =>
            entries.AddRange(isUsed && texts.Words[key] is { Length: > 0 } text ? [new(text, grey, state, sign)] : []);
    }

    /// <summary>For each track at a node, the lines on it that stop there.</summary>
    private static List<HashSet<string>> Stopping(Network network, int node) =>
        [.. network.EdgesAt(node).Select(edge =>
            network.Edges[edge].Lines.Select(use => use.Line.Id).Where(network.Nodes[node].Serves).ToHashSet())];

    /// <summary>Whether a walk starts at a node, or lines meet, end or fork there.</summary>
    private static bool IsInterchange(Network network, int node)
    {
        var tracks = Stopping(network, node).FindAll(lines => lines.Count > 0);
        return tracks.Count > 2 || tracks.Exists(lines => !lines.SetEquals(tracks[0]))
            || network.EdgesAt(node).Any(edge => network.Edges[edge].Lines.Count == 0);
    }

    /// <summary>Whether a line always passes a plain station at which another on its track stops.</summary>
    private static bool IsPassed(Network network, int node)
    {
        var passing = network.Nodes[node].NotServing.Except(network.Nodes[node].Suspended)
            .Except(network.EdgesAt(node).SelectMany(edge => network.Trunks.On(network.Edges[edge])).Select(use => use.Line.Id));
        return network.EdgesAt(node).Zip(Stopping(network, node))
            .Any(track => track.Second.Count > 0 && passing.Any(network.Edges[track.First].Carries))
            && !IsInterchange(network, node);
    }

    /// <summary>Whether a station is closed, or each line that serves it is closed on all its tracks there.</summary>
    private static bool IsShut(Network network, IEnumerable<int> nodes) => nodes.All(node =>
        network.Nodes[node].Station!.State == ServiceState.Closed
        || network.EdgesAt(node).SelectMany(edge => network.Edges[edge].Lines)
            .All(use => !network.Nodes[node].Serves(use.Line.Id) || use.State == ServiceState.Closed));
}
