using Metro.Maps.Labels;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>What a legend's sample of track shows besides the line.</summary>
internal enum LegendSign
{
    None,
    Arrow,
    Cross,
    Walk,
}

/// <summary>One entry of the legend: a sample of track, perhaps a badge, and what they mean.</summary>
/// <param name="Text">Its words.</param>
/// <param name="Paint">What the sample is painted with.</param>
/// <param name="State">Whether the sample is of open, closed or planned track.</param>
/// <param name="Sign">The sign on the sample.</param>
internal sealed record LegendEntry(
    string Text, LinePaint Paint, ServiceState State = ServiceState.Open, LegendSign Sign = LegendSign.None)
{
    /// <summary>The most stations that are named where a line no longer stops. More are left to their crosses.</summary>
    private const int MostNamed = 3;

    /// <summary>The id of the line that it is about, if any.</summary>
    public string? Line { get; init; }

    public Badge? Badge { get; init; }

    /// <summary>Each line, and then the less usual signs that a map uses.</summary>
    public static List<LegendEntry> AllOf(
        Network network, LineStyles lineStyles, MapTexts texts, Theme theme, Typesetter typesetter)
    {
        var entries = lineStyles.Lines.Select(line => Of(line, texts.KeyOf(line), texts.Routes.StateOf(line.Id))).ToList();
        foreach (var line in lineStyles.Lines)
        {
            var passed = network.Nodes.Where(node => node.Suspended.Contains(line.Id)).Select(node => node.Station)
                .OfType<Station>().Select(texts.PlainNameOf).Distinct().ToList();
            if (passed.Count > 0)
            {
                var text = passed.Count > MostNamed ? "Does not stop" : $"Does not stop at {string.Join(" / ", passed)}";
                entries.Add(Of(line, text, ServiceState.Open) with { Sign = LegendSign.Cross });
            }
        }

        var uses = network.Edges.SelectMany(edge => edge.Lines).ToList();
        var grey = LinePaint.Coloured(theme.Patterned ? theme.Text : theme.MutedText, theme);
        var closedStations = network.Stations.Any(station => station.State == ServiceState.Closed) || HasClosedCall(network);
        var anyClosed = uses.Exists(use => use.State == ServiceState.Closed);
        Explain(uses.Exists(use => use.Travel != Travel.Both), new("One way", grey, Sign: LegendSign.Arrow));
        Explain(network.Edges.Any(network.IsWalkingLink), new("Walk", grey, Sign: LegendSign.Walk));
        Explain(anyClosed, new("Closed", grey, ServiceState.Closed));
        Explain(uses.Exists(use => use.State == ServiceState.Planned), new("Planned", grey, ServiceState.Planned));
        Explain(
            closedStations, new("Station closed", grey, anyClosed ? ServiceState.Closed : ServiceState.Open, LegendSign.Cross));
        return entries;

        LegendEntry Of(Line line, string text, ServiceState state) => new(text, lineStyles.PaintOf(line.Id), state)
        {
            Line = line.Id,
            Badge = line.Label.Length > 0 ? Labels.Badge.Of(line, typesetter) : null,
        };

        void Explain(bool isUsed, LegendEntry entry) => entries.AddRange(isUsed ? [entry] : []);
    }

    /// <summary>Whether some line is closed on all its tracks at a station that it serves.</summary>
    private static bool HasClosedCall(Network network) => network.Nodes.Index().Any(node =>
        network.EdgesAt(node.Index).SelectMany(edge => network.Edges[edge].Lines).Where(use => node.Item.Serves(use.Line.Id))
            .GroupBy(use => use.Line.Id).Any(uses => uses.All(use => use.State == ServiceState.Closed)));
}
