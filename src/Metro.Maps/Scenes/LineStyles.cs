using Metro.Maps.Diagnostics;
using Metro.Maps.Labels;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Each line's name and paint once the style is applied, and the strokes that the lines are drawn as.</summary>
internal sealed class LineStyles
{
    /// <summary>Numbers in a line's name are padded to this many digits, so that they sort by value.</summary>
    private const int SortDigits = 12;

    private readonly Dictionary<string, Line> lines = [];
    private readonly Dictionary<string, Line> strokeOf = [];
    private readonly ILookup<string, string> members;

    /// <summary>The ids of the lines that have no label, and whose id reads as a name.</summary>
    private readonly HashSet<string> namedById;

    private Dictionary<string, LinePaint> paints = [];

    public LineStyles(Network network, MapStyle style, PicturePlan? plan, RunLog runLog)
    {
        var theme = style.Theme;
        Known = Ranked(network, style, plan);
        namedById = [.. network.Lines.Where(line => GivenName(line) != line.Label).Select(line => line.Id)];
        var highlighted = network.Lines.Where(style.Highlights).ToHashSet();
        Vivid = style.ShowsChanges ? new LineStyles(network, style with { ShowsChanges = false }, plan, runLog) : this;
        var calm = network.Edges.SelectMany(edge => edge.Lines).Where(use => style.ShowsChanges && !use.IsNew)
            .Select(use => use.Line.Id).ToHashSet();
        var modes = new ModeStyles(theme, network.Lines);
        var trunk = LinePaint.Trunk(theme, network.Lines.Where(line => line.IsBus).Select(modes.Of).FirstOrDefault());
        Trunk = highlighted.Count > 0 ? trunk.Faded(theme) : style.ShowsChanges ? trunk.Calm(theme) : trunk;
        var firstOfItsLook = new Dictionary<(Colour, bool IsFaded), Line>();
        foreach (var given in network.Lines.OrderBy(line => Known[line.Id].Rank))
        {
            var line = Styled(given, style);
            var colour = line.Colour!.Value;
            var isFaded = highlighted.Count > 0 && !highlighted.Contains(given);
            firstOfItsLook.TryAdd((colour, isFaded), line);
            var stroke = style.MergeColours ? firstOfItsLook[(colour, isFaded)] : line;
            var paint = theme.Patterned ? LinePaint.Patterned(Known[stroke.Id].Rank, theme) : LinePaint.Coloured(colour, theme);
            lines[line.Id] = line;
            strokeOf[line.Id] = stroke;
            paint = line.IsReplacement ? paint.AsBus(theme) : paint.InStyle(modes.Of(stroke), theme);
            paints[line.Id] = isFaded ? paint.Faded(theme) : calm.Contains(line.Id) ? paint.Calm(theme) : paint;
        }

        if (theme.Patterned && Known.Count > LinePaint.PatternCount)
        {
            runLog.Advise($"The theme has {LinePaint.PatternCount} patterns for {Known.Count} lines, so some lines share one.");
        }

        var recoloured = network.Lines.Where(line => IsRecoloured(line, style)).OrderBy(line => Known[line.Id].Rank).ToList();
        if (recoloured.Count > 0 && !theme.Patterned)
        {
            runLog.Advise($"Chose another colour for {Phrase.Named("route", recoloured.ConvertAll(GivenName))}, since the data "
                + "gives routes that meet nearly the same one; --line-colour sets your own.");
        }

        Lines = [.. lines.Values.OrderBy(line => Known[line.Id].Rank)];
        members = Lines.ToLookup(line => strokeOf[line.Id].Id, line => line.Id);
    }

    /// <summary>The paints of what is new on a change map. On any other map, these.</summary>
    public LineStyles Vivid { get; private set; }

    /// <summary>The paint of a street that many bus routes share.</summary>
    public LinePaint Trunk { get; }

    public bool ShowsChanges => Vivid != this;

    /// <summary>The lines with their final names and colours, in the order of the legend.</summary>
    public IReadOnlyList<Line> Lines { get; }

    /// <summary>The places in the legend and the colours of the family's lines, before any is recoloured.</summary>
    public IReadOnlyDictionary<string, (int Rank, Colour Colour)> Known { get; }

    /// <summary>A layout as it is drawn. A stroke has the id of the first line that it stands for.</summary>
    public Network StrokesOf(Schematic schematic)
    {
        var network = schematic.Network;
        var mergesColours = members.Count < Lines.Count;
        if (mergesColours || !network.Trunks.AreNone)
        {
            var strokes = StrokeMerger.Merge(network, line => strokeOf[line.Id], IsHighlighted);
            return mergesColours ? LineOrder.Solve(schematic with { Network = strokes }).Network : strokes;
        }

        var edges = network.Edges.Select(edge => edge with { Lines = [.. edge.Lines.Select(Restyled)] });
        return new Network([.. network.Nodes.Select((node, i) => node with { OnlyWayOn = network.OnlyWayOn(i) })], [.. edges]);

        bool IsHighlighted(Line line) => Trunk.IsFaded && !paints[line.Id].IsFaded;

        EdgeLine Restyled(EdgeLine use) => use with { Line = lines[use.Line.Id] };
    }

    /// <summary>The same strokes, with some lines faded too. A stroke fades if all that it stands for do.</summary>
    public LineStyles Fading(HashSet<string> ids, Theme theme)
    {
        var faded = (LineStyles)MemberwiseClone();
        faded.Vivid = ShowsChanges ? Vivid.Fading(ids, theme) : faded;
        faded.paints = paints.ToDictionary(line => line.Key, line =>
            !line.Value.IsFaded && members[line.Key].Append(line.Key).All(ids.Contains) ? line.Value.Faded(theme) : line.Value);
        return faded;
    }

    public Line Line(string id) => lines[id];

    /// <summary>What the legend calls one of <see cref="Lines"/>; empty where it has no name.</summary>
    public string NameOf(Line line) => line.Label.Length == 0 && namedById.Contains(line.Id) ? line.Id : line.Label;

    public LinePaint PaintOf(string line) => StrokeMerger.IsTrunk(line) ? Trunk : paints[line];

    /// <summary>The ids of the lines that some strokes stand for.</summary>
    public string[] Members(params IEnumerable<string> strokes) =>
        [.. strokes.SelectMany(stroke => members[stroke].Concat(StrokeMerger.RoutesOfTrunk(stroke))).Distinct()];

    public bool IsFaded(StationSymbol symbol) => symbol.Lines.Count > 0 && symbol.Lines.All(line => PaintOf(line).IsFaded);

    /// <summary>The family's lines, and after them this map's others in the order of their names, each with a colour.</summary>
    private static Dictionary<string, (int Rank, Colour Colour)> Ranked(Network network, MapStyle style, PicturePlan? plan)
    {
        var known = (plan?.Lines ?? style.KnownLines)?.ToDictionary() ?? [];
        var added = network.Lines.Where(line => !known.ContainsKey(line.Id))
            .OrderBy(line => SortKey(GivenName(line)), StringComparer.Ordinal).ToList();
        var knownColours = known.ToDictionary(line => line.Key, line => line.Value.Colour);
        var colours = new RouteColours(network, style).Choose(added, knownColours);
        added.ForEach(line => known[line.Id] = (known.Count, colours[line.Id]));
        return known;
    }

    /// <summary>A line's label or, where the data gives no name but an id such as "Northern", that.</summary>
    private static string GivenName(Line line)
    {
        var id = line.Id;
        var readsAsName =
            id.Length > 2 && char.IsUpper(id[0]) && char.IsLower(id[1]) && id.All(c => char.IsLetter(c) || c is ' ' or '&');
        return line.Label.Length == 0 && readsAsName ? id : line.Label;
    }

    /// <summary>Sorts "U2" before "U10", and lines with no name last.</summary>
    private static string SortKey(string label)
    {
        var start = 0;
        var key = "";
        while (start < label.Length)
        {
            var digits = label.Skip(start).TakeWhile(char.IsAsciiDigit).Count();
            key += digits > 0 ? label.Substring(start, digits).PadLeft(SortDigits, '0') : char.ToUpperInvariant(label[start]);
            start += Math.Max(1, digits);
        }

        return key.Length == 0 ? "\uffff" : key;
    }

    /// <summary>
    /// Whether a bus route has a colour of Metro's in place of the data's. Any other that the family knows is an outdated one.
    /// </summary>
    private bool IsRecoloured(Line line, MapStyle style) => line.IsBus && line.Colour is { } own && style.ColourOf(line) is null
        && Known[line.Id].Colour != own && DistinctColours.Offers(style.Theme, Known[line.Id].Colour);

    /// <summary>A line with the name and colour that the style gives it by its id or its name, or else its own.</summary>
    private Line Styled(Line line, MapStyle style)
    {
        var name = Array.Find(line.Keys, style.LineNames.ContainsKey) is { } named ? style.LineNames[named] : line.Label;
        var colour = style.ColourOf(line) ?? (IsRecoloured(line, style) ? null : line.Colour) ?? Known[line.Id].Colour;
        return line with { Label = NameWrapper.Unbroken(NameWrapper.Clean(name)), Colour = colour };
    }
}
