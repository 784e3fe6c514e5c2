using Metro.Maps.Geometry;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Inference;

/// <summary>A line, with all that the rows have said of it so far.</summary>
internal sealed class InferredLine(string label)
{
    /// <summary>A ring's gap is a hop if it is no more than this many times its longest.</summary>
    private const double WidestGap = 1.5;

    public static string[] RingWords { get; } =
        Headers.Vocabulary("ring loop cycle circle circular circulaire circolare anello кольцевая 环线 環状 環狀 순환");

    public string Label { get; set; } = label;

    public string Id { get; set; } = "";

    public string? Mode { get; set; }

    /// <summary>Whether any station names it, alone or with a set of lines.</summary>
    public bool IsNamed { get; set; }

    /// <summary>Whether a column says that it is a ring.</summary>
    public bool IsRing { get; set; }

    /// <summary>Every label under which rows name it.</summary>
    public HashSet<string> Spellings { get; } = [label];

    /// <summary>Those spellings that a table of lines gives to the whole line, such as its id and its translations.</summary>
    public HashSet<string> Keys { get; } = [];

    public List<Row> Tracks { get; } = [];

    /// <summary>The lists of its stations.</summary>
    public List<Run> Runs { get; } = [];

    /// <summary>The colours that its rows give, each with how much the row is this line's alone.</summary>
    public List<(Colour Colour, double Weight)> Colours { get; } = [];

    public Colour? Colour => Colours.GroupBy(vote => vote.Colour).MaxBy(votes => votes.Sum(vote => vote.Weight))?.Key;

    /// <summary>Its track, or else its runs from station to station.</summary>
    public IEnumerable<IReadOnlyList<Vec>> Course => Tracks.Count > 0
        ? Tracks.SelectMany(track => track.Parts)
        : Runs.Select(run => run.Stations.Select(station => station.Position).OfType<Vec>().ToArray());

    /// <summary>The lines on each track.</summary>
    public static ILookup<Row, InferredLine> ByTrack(IEnumerable<InferredLine> lines) =>
        lines.SelectMany(line => line.Tracks, (line, track) => (line, track)).ToLookup(pair => pair.track, pair => pair.line);

    /// <summary>Of several spellings, the shortest is the label. Remarks in brackets that differ are not part of it.</summary>
    public static string LabelOf(IEnumerable<string> spellings) => spellings.Distinct().ToList() is [var only]
        ? only
        : spellings.Select(Names.WithoutBrackets).CountBy(spelling => spelling)
            .OrderBy(spelling => spelling.Key.Length).ThenByDescending(spelling => spelling.Value).First().Key;

    /// <summary>One line made of its directions, sections or variants.</summary>
    public static InferredLine Join(string label, IReadOnlyCollection<InferredLine> parts)
    {
        var whole = new InferredLine(label) { Mode = parts.First().Mode, IsNamed = parts.Any(part => part.IsNamed) };
        whole.Spellings.UnionWith(parts.SelectMany(part => part.Spellings));
        whole.Keys.UnionWith(parts.SelectMany(part => part.Keys));
        whole.Tracks.AddRange(parts.SelectMany(part => part.Tracks).Distinct());
        whole.Runs.AddRange(parts.SelectMany(part => part.Runs));
        whole.Colours.AddRange(parts.SelectMany(part => part.Colours));
        whole.IsRing = parts.All(part => part.IsRing);
        return whole;
    }

    /// <summary>
    /// A ring's list goes on to its first station if a column says so, or if its label does and the gap is a hop.
    /// </summary>
    public void CloseRing()
    {
        foreach (var stations in Runs.Where(run => run.Order is StopOrder.Listed or StopOrder.Numbered)
            .Select(run => run.Stations))
        {
            var isOpen = stations.Count > 2 && stations.DistinctBy(station => station.Name).Count() == stations.Count;
            var gapIsHop = isOpen
                && stations[0].MetresTo(stations[^1]) < WidestGap * stations.Zip(stations.Skip(1), (a, b) => a.MetresTo(b)).Max();
            stations.AddRange((isOpen && IsRing) || (gapIsHop && Headers.Mentions(Label, RingWords)) ? [stations[0]] : []);
        }
    }
}

/// <summary>Stations of one line that a file lists together.</summary>
/// <param name="Row">The first row that does so.</param>
/// <param name="Stations">In the order that the file gives, if it gives one.</param>
/// <param name="Order">How firmly it gives that order.</param>
internal sealed record Run(Row Row, List<Station> Stations, StopOrder Order);
