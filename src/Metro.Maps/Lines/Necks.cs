using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Finds the passages that join the rings of one station.</summary>
internal static class Necks
{
    /// <summary>The courses that make one interchange of a station's rings.</summary>
    /// <param name="plan">The map's lines.</param>
    /// <param name="ringsAt">For each node of the station, its rings.</param>
    public static List<IReadOnlyList<Vec>> Join(TrackPlan plan, IReadOnlyDictionary<int, List<OrientedBox>> ringsAt)
    {
        var network = plan.Network;
        var necks = new List<IReadOnlyList<Vec>>();
        foreach (var rings in ringsAt.Values)
        {
            necks.AddRange(rings.Zip(rings.Skip(1), (a, b) => (Vec[])[a.Centre, b.Centre]));
        }

        var joined = new UnionFind<int>();
        foreach (var (e, edge) in ringsAt.Keys.SelectMany(network.EdgesAt).Distinct().Select(e => (e, network.Edges[e])))
        {
            if (ringsAt.ContainsKey(edge.From) && ringsAt.ContainsKey(edge.To) && joined.Join(edge.From, edge.To))
            {
                necks.Add(edge.Lines.Count == 0
                    ? Docked(edge.Course, ringsAt[edge.From], ringsAt[edge.To])
                    : Beside(plan, e, ringsAt));
            }
        }

        // Parts that no link joins are joined directly, the nearest first.
        var ringed = ringsAt.Keys.Where(node => ringsAt[node].Count > 0).ToList();
        var pairs = ringed.SelectMany((a, i) => ringed.Skip(i + 1).Select(b => (A: a, B: b)));
        foreach (var (a, b) in pairs.OrderBy(pair => At(pair.A).DistanceTo(At(pair.B))))
        {
            if (joined.Join(a, b))
            {
                necks.Add(Docked([At(a), At(b)], ringsAt[a], ringsAt[b]));
            }
        }

        return necks;

        Vec At(int node) => network.Nodes[node].Position;
    }

    /// <summary>A course between two nodes, with each end moved to the nearest of the rings there.</summary>
    public static IReadOnlyList<Vec> Docked(
        IReadOnlyList<Vec> course, IReadOnlyList<OrientedBox> from, IReadOnlyList<OrientedBox> to)
    {
        var start = Dock(from, course[1], course[0]);
        var end = Dock(to, course.Count > 2 ? course[^2] : start, course[^1]);
        return [start, .. course.Skip(1).SkipLast(1), end];
    }

    /// <summary>A passage that runs beside a link with lines, from ring to ring, so that it covers none.</summary>
    private static List<Vec> Beside(TrackPlan plan, int e, IReadOnlyDictionary<int, List<OrientedBox>> ringsAt)
    {
        var edge = plan.Network.Edges[e];
        var course = plan.Network.Edges[e].Course;
        var lefts = Polyline.Segments(course).Select(segment => segment.Span.Unit.Left).ToList();
        var outermost = plan.EndsAt(edge.From).Where(end => end.Lane.Bundle.Edge == e)
            .Max(end => (end.Tip - course[0]).Dot(lefts[0]));
        var offset = outermost + plan.Pen.RingRadius;
        var points = course.Select((point, i) =>
        {
            var before = lefts[Math.Max(0, i - 1)];
            var after = lefts[Math.Min(i, lefts.Count - 1)];
            return point + ((before + after) * (offset / (1 + Math.Max(0, before.Dot(after)))));
        }).ToList();

        // A ring may stand a little along the link, so each end slides along to the nearest one.
        Vec Slid(Vec end, Vec left, int node) => end + (left.Left * (Dock(ringsAt[node], end, end) - end).Dot(left.Left));
        return [Slid(points[0], lefts[0], edge.From), .. points[1..^1], Slid(points[^1], lefts[^1], edge.To)];
    }

    private static Vec Dock(IReadOnlyList<OrientedBox> rings, Vec towards, Vec node) =>
        rings.Select(ring => ring.NearestTo(towards)).DefaultIfEmpty(node).MinBy(towards.DistanceTo);
}
