using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Finds the passages that join the rings of one station.</summary>
internal static class Necks
{
    /// <summary>The courses that make one interchange of a station's rings.</summary>
    /// <param name="network">The map's network.</param>
    /// <param name="ringsAt">For each node of the station, its rings.</param>
    public static List<IReadOnlyList<Vec>> Join(Network network, IReadOnlyDictionary<int, List<OrientedBox>> ringsAt)
    {
        var necks = new List<IReadOnlyList<Vec>>();
        foreach (var rings in ringsAt.Values)
        {
            necks.AddRange(rings.Zip(rings.Skip(1), (a, b) => (Vec[])[a.Centre, b.Centre]));
        }

        var joined = new UnionFind<int>();
        foreach (var edge in ringsAt.Keys.SelectMany(network.EdgesAt).Distinct().Select(e => network.Edges[e]))
        {
            if (edge.Lines.Count == 0 && ringsAt.ContainsKey(edge.From) && ringsAt.ContainsKey(edge.To))
            {
                necks.Add(Docked(edge.Course, ringsAt[edge.From], ringsAt[edge.To]));
                joined.Join(edge.From, edge.To);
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

    private static Vec Dock(IReadOnlyList<OrientedBox> rings, Vec towards, Vec node) =>
        rings.Select(ring => ring.NearestTo(towards)).DefaultIfEmpty(node).MinBy(towards.DistanceTo);
}
