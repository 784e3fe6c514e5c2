using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Tracks;

/// <summary>Measures how much some lines look like lines: connected, barely branching, and ending at termini.</summary>
/// <remarks>
/// An operator or a mode read as a line has many ends and pieces. A section ends where the next one begins.
/// </remarks>
internal sealed class LineShape
{
    /// <summary>What a line loses if all its ends are cuts. Not all of it, since true lines do meet end to end.</summary>
    private const double CutLoss = 0.5;

    /// <summary>What a line loses each time its surplus ends and pieces double. It levels off, as depots add many ends.</summary>
    private const double BranchLoss = 0.2;

    /// <summary>Ends that point the same way within this many map metres are those of one double track.</summary>
    private const double SameEnd = 300;

    private readonly Dictionary<InferredLine, (List<TrackGeometry.End> LooseEnds, int Pieces)> outlines;
    private readonly ILookup<Row, (InferredLine Line, TrackGeometry.End End)> looseOn;
    private readonly ILookup<Row, InferredLine> linesOn;

    public LineShape(List<InferredLine> lines, TrackGeometry geometry)
    {
        outlines = lines.ToDictionary(line => line, geometry.Outline);
        looseOn = lines.SelectMany(line => outlines[line].LooseEnds, (line, end) => (line, end)).ToLookup(own => own.end.Track);
        linesOn = InferredLine.ByTrack(lines);
    }

    /// <summary>What a track counts for. One that only lists its stops has no length, and must still count.</summary>
    public static double Weight(Row track) => track.Parts.Sum(GroundMetric.Length) + 1;

    /// <summary>From 0 to 1: the mean over the tracks, in which one without a line counts as 0.</summary>
    public double Score(List<Row> tracks)
    {
        var quality = outlines.Keys.ToDictionary(line => line, line =>
        {
            var ends = Ends(line);
            var pieces = outlines[line].Pieces;
            var surplus = (2 * (pieces - 1)) + Math.Max(0, ends.Count - (2 * pieces));
            var cutShare = ends.Count(IsCut) / Math.Max(1.0, ends.Count);
            return (1 - (CutLoss * cutShare)) / (1 + (BranchLoss * Math.Log2(1 + surplus)));
        });
        return tracks.Sum(track => Weight(track) * linesOn[track].Select(line => quality[line]).DefaultIfEmpty().Average())
            / tracks.Sum(Weight);
    }

    /// <summary>The lines that begin where one ends.</summary>
    public IEnumerable<InferredLine> Successors(InferredLine line) => outlines[line].LooseEnds.SelectMany(Successors).Distinct();

    private static (long X, long Y) Cell(TrackGeometry.End end) =>
        ((long)Math.Round(end.At.X / SameEnd), (long)Math.Round(end.At.Y / SameEnd));

    private List<TrackGeometry.End> Ends(InferredLine line) =>
        [.. outlines[line].LooseEnds.DistinctBy(end => (Cell(end), Math.Round(end.Heading.Angle / (Math.PI / 2)) % 4))];

    private IEnumerable<InferredLine> Successors(TrackGeometry.End end) =>
        end.Onward.SelectMany(track => looseOn[track]).Where(other => end.Faces(other.End)).Select(other => other.Line);

    /// <summary>Whether a line gives way to another here: it joins it between stations, or the other begins.</summary>
    private bool IsCut(TrackGeometry.End end) => end.Onward.Any(linesOn.Contains) && (!end.IsAtStation || Successors(end).Any());
}
