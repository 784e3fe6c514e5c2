using System.Globalization;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Tracks;

/// <summary>One way to sort a layer's tracks into lines: by a column, by colour, or each on its own.</summary>
/// <param name="Column">The column that labels the lines; null where they have no labels.</param>
/// <param name="Lines">The lines, with their tracks.</param>
internal sealed record TrackReading(string? Column, List<InferredLine> Lines)
{
    /// <summary>
    /// The weights of the evidence, each of which runs from 0 to 1. The lines' shape leads. A readable, brief label, stations
    /// that use the same words and the header (which weighs 1) decide between readings of like shape.
    /// </summary>
    private const double ShapeWeight = 4, ReadableWeight = 1.5, EchoWeight = 0.6, BrevityWeight = 0.5;

    /// <summary>What a reading loses if it tells no two tracks apart, or makes a line of each for want of a column.</summary>
    private const double LastResortLoss = 1;

    /// <summary>A different reading that scores within this of the best is a close call.</summary>
    private const double CloseMargin = 0.25;

    /// <summary>Two readings that agree on this share of the track differ only in their labels.</summary>
    private const double SameLines = 0.9;

    /// <summary>A label of this many letters or more is not brief at all, and a longer text before a colon is no label.</summary>
    private const int LongLabel = 25, LongestHeading = 40;

    /// <summary>A programmer's identifier is a poor label. A rider's code is shorter, and a number shorter still.</summary>
    private const double IdentifierWorth = 0.3, ShortestIdentifier = 10, LongestNumber = 4;

    /// <summary>No network has more lines, so a column with more values numbers the pieces.</summary>
    private const int MostLines = 2000;

    /// <summary>How many of the best readings are tried against the stations.</summary>
    private const int Finalists = 6;

    /// <summary>Each cell names one line or lists several. What follows a colon says which section or direction it is.</summary>
    public static TrackReading By(string column, Layer layer)
    {
        static string Heading(string value) =>
            value.Split([": ", "："], StringSplitOptions.TrimEntries)[0] is { Length: > 0 and <= LongestHeading } head
                ? head
                : value;

        // In "Line: Red", the heading is a mere caption.
        var values = layer.Rows.SelectMany(track => track.Values(column)).Distinct().ToList();
        var isCaption = values.Select(Heading).Distinct().ToList() is [var only] && !only.Any(char.IsDigit)
            && !values.Exists(Names.HasArrow);
        var texts = values.ToDictionary(value => value, value => isCaption ? value : Heading(value));
        var lists = new LineLists(texts.Values, []);
        string[] Labels(Row track) => lists.Split(track.Values(column).Select(value => texts[value]));
        var bySpelling = layer.Rows
            .SelectMany(Labels, (track, label) => (track, label))
            .GroupBy(mention => mention.label, mention => mention.track).Select(tracks => Line(tracks.Key, tracks));
        return new(column, [.. bySpelling.GroupBy(line => LineLabels.Core(line.Label))
            .Select(same => InferredLine.Join(InferredLine.LabelOf(same.Select(line => line.Label)), [.. same]))]);
    }

    /// <summary>The reading whose lines hang together best, and the column of another that is nearly as good.</summary>
    /// <param name="layer">The tracks.</param>
    /// <param name="colourColumn">Tells lines apart that have no labels.</param>
    /// <param name="geometry">How the tracks meet.</param>
    /// <param name="echo">The share of the stations that name, by its label, one of the lines that pass them.</param>
    public static (TrackReading Reading, string? Rival) Best(
        Layer layer, string? colourColumn, TrackGeometry geometry, Func<List<InferredLine>, double> echo)
    {
        TrackReading Unlabelled(Func<Row, string?> identity) =>
            new(null, [.. layer.Rows.GroupBy(identity).Select(tracks => Line("", tracks))]);

        var readings = layer.Columns.Where(column => layer.Values(column).Distinct().Count() is > 0 and <= MostLines)
            .Select(column => By(column, layer)).Where(reading => reading.Lines.Count > 0)
            .Prepend(Unlabelled(track => track[colourColumn]))
            .Concat(layer.Rows.Count <= MostLines ? [Unlabelled(track => track.Place)] : []);
        var finalists = readings
            .Select(reading => new Trial(reading, layer, new LineShape(reading.Lines, geometry).Score(layer.Rows), colourColumn))
            .OrderByDescending(trial => trial.Score).Take(Finalists)
            .Select(trial =>
                trial with { Echo = trial.Reading is { Column: not null, Lines.Count: > 1 } ? echo(trial.Reading.Lines) : 0 })
            .OrderByDescending(trial => trial.Score).ToList();

        // A key may sort the tracks best, and another column have the labels for the same lines.
        var alike = finalists.FindAll(trial => trial.Reading.IsLike(finalists[0].Reading, layer));
        var best = alike.Select(trial => trial with { Echo = alike.Max(other => other.Echo) }).MaxBy(trial => trial.Score)!;
        var rival = finalists.Except(alike).FirstOrDefault(trial => trial.Score > best.Score - CloseMargin && trial.Readable > 0);
        return (best.Readable > 0 ? best.Reading : new(null, best.Reading.Lines.ConvertAll(line => Line("", line.Tracks))),
            rival?.Reading.Column);
    }

    private static InferredLine Line(string label, IEnumerable<Row> tracks)
    {
        var line = new InferredLine(label);
        line.Tracks.AddRange(tracks);
        return line;
    }

    /// <summary>Whether two readings sort nearly all the track into the same lines.</summary>
    private bool IsLike(TrackReading other, Layer layer)
    {
        static Func<Row, string> Sorter(List<InferredLine> lines)
        {
            var numbers = lines.Index().SelectMany(line => line.Item.Tracks, (line, track) => (line.Index, track))
                .ToLookup(pair => pair.track, pair => pair.Index);
            return track => string.Join(' ', numbers[track]);
        }

        var mine = Sorter(Lines);
        var theirs = Sorter(other.Lines);
        var cells = layer.Rows.GroupBy(track => (Mine: mine(track), Theirs: theirs(track)))
            .Select(cell => (cell.Key.Mine, cell.Key.Theirs, Weight: cell.Sum(LineShape.Weight))).ToList();
        var agreed = Math.Min(
            cells.GroupBy(cell => cell.Mine).Sum(same => same.Max(cell => cell.Weight)),
            cells.GroupBy(cell => cell.Theirs).Sum(same => same.Max(cell => cell.Weight)));
        return agreed >= SameLines * cells.Sum(cell => cell.Weight);
    }

    private sealed record Trial(TrackReading Reading, Layer Layer, double Shape, string? ColourColumn)
    {
        public double Echo { get; init; }

        /// <summary>Under a header that says nothing, one word for all tracks is no label.</summary>
        public double Readable =>
            Reading.Column is null || (Count == 1 && Hint <= 0) ? 0 : Reading.Lines.Average(line => Worth(line.Label));

        public double Score
        {
            get
            {
                var brevity = Reading.Lines.Average(line => Math.Max(0, 1 - (line.Label.Length / (double)LongLabel)));
                var labels = Readable > 0 ? (Readable * (ReadableWeight + (BrevityWeight * brevity))) + Hint
                    : Reading.Column is null ? 0
                    : -LastResortLoss;
                var isLastResort = Count == 1 || (Reading.Column is null && ColourColumn is null && Count == Layer.Rows.Count);
                return (ShapeWeight * Shape) + labels + (EchoWeight * Echo) - (isLastResort ? LastResortLoss : 0);
            }
        }

        private int Count => Reading.Lines.Count;

        private double Hint { get; } = Headers.LineHint(Reading.Column ?? "");

        /// <summary>1 for what a rider might call a line, little for an identifier, and 0 for the rest.</summary>
        private double Worth(string label)
        {
            if (double.TryParse(label, CultureInfo.InvariantCulture, out _))
            {
                // Under a header that says nothing, a number is a label only if it recurs, or the stations use it.
                var recurs = Count * 2 <= Layer.Rows.Count || Echo > 0.5;
                return label.Length > LongestNumber || label.Contains('.') ? 0 : Hint > 0 ? 1 : recurs ? (1 + Echo) / 2 : 0;
            }

            var hasHump = label.Zip(label.Skip(1)).Any(pair => char.IsLower(pair.First) && char.IsUpper(pair.Second));
            var isIdentifier = !label.Contains(' ') && (label.Contains('_') || (hasHump && label.Length >= ShortestIdentifier));
            var isHexColour = label.Length == 6 && label.All(char.IsAsciiHexDigit);
            return isIdentifier ? (Hint > 0 ? IdentifierWorth : 0)
                : ColumnGuess.IsReadable(label) && ColumnGuess.HasLetter(label) && !isHexColour ? 1
                : 0;
        }
    }
}
