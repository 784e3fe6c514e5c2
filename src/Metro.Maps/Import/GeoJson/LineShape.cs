using Metro.Maps.Geometry;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// Measures how much the lines of a reading look like lines: connected, barely branching, and ending at termini.
/// </summary>
/// <remarks>
/// An operator or a mode read as a line has many ends and pieces. A section ends where the next one begins. A direction has a
/// twin with the same ends.
/// </remarks>
internal static class LineShape
{
    /// <summary>What a line loses if all its ends are cuts. Not all of it, since true lines do meet end to end.</summary>
    private const double CutLoss = 0.5;

    /// <summary>What a line loses each time its surplus ends and pieces double. It levels off, as depots add many ends.</summary>
    private const double BranchLoss = 0.2;

    /// <summary>What a line loses if another has the same ends.</summary>
    private const double TwinLoss = 0.2;

    /// <summary>Ends that point the same way within this many map metres are those of one double track.</summary>
    private const double SameEnd = 300;

    /// <summary>From 0 to 1: the mean over the track, in which track without a line counts as 0.</summary>
    public static double Of(LineReading reading, TrackGeometry geometry)
    {
        var lines = reading.Lines()
            .Select(line => (Id: line.Key, Tracks: line.ToList(), Ends: LooseEnds(line, reading, geometry))).ToList();
        var twins = lines.Where(line => line.Ends.Count > 0).GroupBy(line => Signature(line.Ends), line => line.Id)
            .Where(same => same.Count() > 1).SelectMany(same => same).ToHashSet();
        var quality = lines.ToDictionary(line => line.Id, line =>
        {
            var pieces = Pieces(line.Tracks, line.Id, reading, geometry);
            var surplus = (2 * (pieces - 1)) + Math.Max(0, line.Ends.Count - (2 * pieces));
            var cutShare = line.Ends.Count(end => IsCut(end.End, end.Track, reading, geometry)) / Math.Max(1.0, line.Ends.Count);
            var twinLoss = twins.Contains(line.Id) ? TwinLoss : 0;
            return (1 - (CutLoss * cutShare)) * (1 - twinLoss) / (1 + (BranchLoss * Math.Log2(1 + surplus)));
        });

        // A line that only lists its stops has no length, and must still count.
        double Weight(Feature track) => geometry.Length(track) + 1;

        return reading.Tracks.Sum(track =>
            Weight(track) * reading.Of(track).Select(name => quality[name.Id]).DefaultIfEmpty().Average())
            / reading.Tracks.Sum(Weight);
    }

    /// <summary>The ends from which no track of the same line goes on.</summary>
    private static List<(LooseEnd End, Feature Track)> LooseEnds(
        IGrouping<string, Feature> line, LineReading reading, TrackGeometry geometry) =>
        [.. line.SelectMany(geometry.Ends, (track, end) => (End: end, Track: track))
            .Where(own => !own.End.Onward.Exists(next => reading.Puts(next, line.Key)))
            .DistinctBy(own => (Cell(own.End.At), Math.Round(own.End.Heading.Angle / (Math.PI / 2)) % 4))];

    private static (long X, long Y) Cell(Vec at) => ((long)Math.Round(at.X / SameEnd), (long)Math.Round(at.Y / SameEnd));

    private static string Signature(List<(LooseEnd End, Feature Track)> ends) =>
        string.Join(' ', ends.Select(own => Cell(own.End.At)).Order());

    private static int Pieces(List<Feature> tracks, string lineId, LineReading reading, TrackGeometry geometry)
    {
        var pieces = new UnionFind<Feature>();
        var joins = tracks.Sum(track => geometry.Ends(track).SelectMany(end => end.Touching)
            .Count(other => reading.Puts(other, lineId) && pieces.Join(track, other)));
        return tracks.Count - joins;
    }

    /// <summary>
    /// Whether a line gives way to another here: it joins it between stations, or the other begins where it ends.
    /// </summary>
    private static bool IsCut(LooseEnd end, Feature track, LineReading reading, TrackGeometry geometry)
    {
        bool BeginsHere(Feature next) => end.Touching.Contains(next)
            && geometry.Ends(next).Exists(other => other.Touching.Contains(track) && other.Onward.Contains(track)
                && reading.Of(next).Any(name => !other.Onward.Exists(behind => reading.Puts(behind, name.Id))));

        var onward = end.Onward.FindAll(next => reading.Of(next).Length > 0);
        return onward.Count > 0 && (end.Stations.Count == 0 || onward.Exists(BeginsHere));
    }
}
