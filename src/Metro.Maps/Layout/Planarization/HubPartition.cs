using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>One end of a network edge at a node.</summary>
internal sealed record TrackEnd(int Index, bool IsStart, Edge Edge)
{
    public Vec Heading => IsStart ? Edge.Course[1] - Edge.Course[0] : Edge.Course[^2] - Edge.Course[^1];

    /// <summary>Whether it is the link of an earlier split, which is a hair's breadth long beside the longest track.</summary>
    public bool IsLinkAmong(IEnumerable<TrackEnd> ends) => Heading.Length < 5e-8 * ends.Max(other => other.Heading.Length);
}

/// <summary>Splits a hub between its lines, so that each runs through a part of its own and none uses the link.</summary>
/// <remarks>The tracks of one part then cross some of the other's, inside the interchange.</remarks>
internal static class HubPartition
{
    /// <summary>
    /// With more crossings than three lines make with three others, the hub is harder to read than a shared link.
    /// </summary>
    private const int MostCrossings = 9;

    /// <summary>Every subset of the groups of tracks is tried, which more groups would make slow.</summary>
    private const int MostGroups = 10;

    /// <summary>A part with one track fewer is worth this many crossings.</summary>
    private const int BalanceWeight = 4;

    /// <summary>Tracks are followed this many times the link's length, beyond which nearly parallel ones have parted.</summary>
    private const double RayLength = 1e4;

    /// <summary>
    /// The tracks that move to the new part, and the direction in which it lies; null where no such split will do.
    /// </summary>
    /// <param name="ends">The hub's tracks, counter-clockwise.</param>
    /// <param name="maxDegree">The most edges that a node may have.</param>
    public static (List<TrackEnd> Moved, Vec Towards)? Find(List<TrackEnd> ends, int maxDegree)
    {
        var joined = new UnionFind<int>();
        foreach (var line in ends.SelectMany(end => end.Edge.Lines, (end, use) => (use.Line.Id, end.Index))
            .GroupBy(use => use.Id))
        {
            line.ToList().ForEach(use => joined.Join(line.First().Index, use.Index));
        }

        var groups = ends.Where(end => !end.IsLinkAmong(ends)).GroupBy(end => joined.Find(end.Index)).ToList();
        var gaps = ends.Select((end, i) => Between(end.Heading, ends[(i + 1) % ends.Count].Heading)).ToList();
        var splits =
            from subset in Enumerable.Range(1, groups.Count > MostGroups ? 0 : (1 << groups.Count) - 1)
            let moved = groups.Where((_, i) => ((subset >> i) & 1) != 0).SelectMany(tracks => tracks).ToList()
            where moved.Count >= 2 && moved.Count < maxDegree && moved.Count <= ends.Count - 2
            from towards in gaps
            let crossings = CountCrossings(ends, moved, towards)
            where crossings <= MostCrossings
            orderby (BalanceWeight * Math.Max(moved.Count, ends.Count - moved.Count)) + crossings
            select ((List<TrackEnd>, Vec)?)(moved, towards);
        return splits.FirstOrDefault();
    }

    private static Vec Between(Vec from, Vec to) => Vec.FromAngle(from.Angle + ((from.TurnTo(to) + Math.Tau) % Math.Tau / 2));

    private static int CountCrossings(List<TrackEnd> ends, List<TrackEnd> moved, Vec towards)
    {
        var rays = moved.ConvertAll(end => new Segment(towards, end.Heading.Unit * RayLength));
        return ends.Except(moved).Sum(end =>
            rays.Count(new Segment(default, end.Heading.Unit * RayLength).Crosses) * (end.IsLinkAmong(ends)
                ? MostCrossings + 1
                : 1));
    }
}
