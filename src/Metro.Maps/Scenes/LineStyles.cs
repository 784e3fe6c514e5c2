using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Each line's name and ink once the style is applied, and the strokes that the lines are drawn as.</summary>
internal sealed class LineStyles
{
    private readonly Dictionary<string, Line> lines = [];
    private readonly Dictionary<string, LinePaint> inks = [];
    private readonly Dictionary<string, Line> strokeOf = [];
    private readonly ILookup<string, string> members;

    public LineStyles(Network network, MapStyle style, SharedSceneLayout? frame, RunLog runLog)
    {
        var theme = style.Theme;
        var known = new Dictionary<string, (int Rank, Colour Colour)>(frame?.Lines ?? new Dictionary<string, (int, Colour)>());
        var colours = new DistinctColours(theme, known.Values.Select(line => line.Colour)
            .Concat(network.Lines.Select(line => line.Colour).OfType<Colour>()).Concat(style.LineColours.Values));
        foreach (var line in network.Lines.Where(line => !known.ContainsKey(line.Id))
            .OrderBy(line => SortKey(line.Label), StringComparer.Ordinal))
        {
            known[line.Id] = (known.Count, line.Colour ?? colours.Next());
        }

        Known = known;
        var highlighted = network.Lines.Where(line => style.Highlight.Contains(line.Id) || style.Highlight.Contains(line.Label))
            .ToHashSet();
        var strokes = new Dictionary<(Colour, bool), Line>();
        foreach (var line in network.Lines.OrderBy(line => known[line.Id].Rank))
        {
            var colour = style.LineColours.TryGetValue(line.Id, out var given)
                || style.LineColours.TryGetValue(line.Label, out given)
                ? given
                : line.Colour ?? known[line.Id].Colour;
            var name = style.LineNames.GetValueOrDefault(line.Id) ?? style.LineNames.GetValueOrDefault(line.Label) ?? line.Label;
            var isFaded = highlighted.Count > 0 && !highlighted.Contains(line);
            var styled = lines[line.Id] = line with { Label = NameWrapper.Clean(name).Replace('\n', ' '), Colour = colour };
            var stroke = strokeOf[line.Id] = style.MergeColours && !strokes.TryAdd((colour, isFaded), styled)
                ? strokes[(colour, isFaded)]
                : styled;
            var ink = theme.Patterned ? LinePaint.Patterned(known[stroke.Id].Rank, theme) : LinePaint.Coloured(colour, theme);
            inks[line.Id] = isFaded ? ink.Faded(theme) : ink;
        }

        if (theme.Patterned && known.Count > LinePaint.PatternCount)
        {
            runLog.Warn($"The theme has {LinePaint.PatternCount} patterns for {known.Count} lines, so some lines share one.");
        }

        Lines = [.. lines.Values.OrderBy(line => known[line.Id].Rank)];
        members = Lines.ToLookup(line => strokeOf[line.Id].Id, line => line.Id);
    }

    /// <summary>The lines with their final names and colours, in the order of the legend.</summary>
    public IReadOnlyList<Line> Lines { get; }

    /// <summary>The places and colours of the family's lines, before any is recoloured.</summary>
    public IReadOnlyDictionary<string, (int Rank, Colour Colour)> Known { get; }

    /// <summary>A layout as it is drawn. A stroke has the id of the first line that it stands for.</summary>
    public Network StrokesOf(Schematic schematic)
    {
        var network = schematic.Network;
        if (members.Count < Lines.Count)
        {
            return LineOrder.Solve(schematic with { Network = ColourMerger.Merge(network, strokeOf) }).Network;
        }

        var edges = network.Edges.Select(edge => edge with { Lines = [.. edge.Lines.Select(Styled)] });
        return new Network(network.Nodes, [.. edges]);

        EdgeLine Styled(EdgeLine use) => use with { Line = lines[use.Line.Id] };
    }

    public Line Line(string id) => lines[id];

    public LinePaint InkOf(string line) => inks[line];

    /// <summary>The ids of the lines that some strokes stand for.</summary>
    public string[] Members(params IEnumerable<string> strokes) => [.. strokes.SelectMany(stroke => members[stroke])];

    public bool IsFaded(StationSymbol symbol) => symbol.Lines.Count > 0 && symbol.Lines.All(line => inks[line].IsFaded);

    /// <summary>Sorts "U2" before "U10", and lines with no name last.</summary>
    private static string SortKey(string label)
    {
        var (start, key) = (0, "");
        while (start < label.Length)
        {
            var digits = label.Skip(start).TakeWhile(char.IsAsciiDigit).Count();
            key += digits > 0 ? label.Substring(start, digits).PadLeft(12, '0') : char.ToUpperInvariant(label[start]);
            start += Math.Max(1, digits);
        }

        return key.Length == 0 ? "\uffff" : key;
    }
}
