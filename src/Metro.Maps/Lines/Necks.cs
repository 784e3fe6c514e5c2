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
            var between = rings.Skip(1).Select((ring, i) => Shortest(rings[..(i + 1)], ring));
            necks.AddRange(between.Select(neck => (Vec[])[neck.A, neck.B]));
        }

        var joined = new UnionFind<int>();
        foreach (var (e, edge) in ringsAt.Keys.SelectMany(network.EdgesAt).Distinct().Select(e => (e, network.Edges[e])))
        {
            if (ringsAt.ContainsKey(edge.From) && ringsAt.ContainsKey(edge.To) && joined.Join(edge.From, edge.To))
            {
                necks.Add(edge.Lines.Count == 0
                    ? Docked(edge.Course, ringsAt[edge.From], ringsAt[edge.To], plan.Pen)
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
                necks.Add(Docked([At(a), At(b)], ringsAt[a], ringsAt[b], plan.Pen));
            }
        }

        return necks;

        Vec At(int node) => network.Nodes[node].Position;
    }

    /// <summary>The shortest way from one of some rings' cores to another core.</summary>
    public static Segment Shortest(IEnumerable<OrientedBox> from, OrientedBox to) =>
        from.SelectMany(ring => new[] { to.Centre, to.At(to.Half), to.At(-to.Half) }.Select(ring.NearestTo))
            .Select(start => new Segment(start, to.NearestTo(start))).MinBy(neck => Math.Round(neck.Span.Length, 6));

    /// <summary>A course between two nodes. An end that no ring covers is moved to the nearest ring there.</summary>
    public static IReadOnlyList<Vec> Docked(
        IReadOnlyList<Vec> course, IReadOnlyList<OrientedBox> from, IReadOnlyList<OrientedBox> to, StrokeMetrics pen)
    {
        return [Dock(from, course[0]), .. course.Skip(1).SkipLast(1), Dock(to, course[^1])];

        // An end that stays keeps the course octilinear.
        Vec Dock(IReadOnlyList<OrientedBox> rings, Vec end) =>
            Nearest(rings, end) is var nearest && nearest.DistanceTo(end) > pen.Pitch / 2 ? nearest : end;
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
        Vec Slid(Vec end, Vec left, int node) => end + (left.Left * (Nearest(ringsAt[node], end) - end).Dot(left.Left));
        return [Slid(points[0], lefts[0], edge.From), .. points[1..^1], Slid(points[^1], lefts[^1], edge.To)];
    }

    private static Vec Nearest(IReadOnlyList<OrientedBox> rings, Vec point) =>
        rings.Select(ring => ring.NearestTo(point)).DefaultIfEmpty(point).MinBy(point.DistanceTo);
}
