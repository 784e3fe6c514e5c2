using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>Keeps the separate pieces of a network in their places relative to each other.</summary>
internal static class ComponentTies
{
    /// <summary>
    /// The shortest pairs of vertices that would join all pieces, each from a piece already joined to a new one.
    /// </summary>
    public static List<(int A, int B)> Bridges(PlaneNetwork plane, IReadOnlyList<Vec> at)
    {
        var pieces = Of(plane);
        var onTracks = Enumerable.Range(0, at.Count).Where(vertex => !plane.IsWater(vertex)).ToList();
        var members = onTracks.ToLookup(pieces.Find);
        var outside = onTracks.FindAll(vertex => !pieces.Together(vertex, 0));
        var nearest = at.Select(_ => (Vertex: 0, Distance: double.MaxValue)).ToArray();
        var bridges = new List<(int A, int B)>();
        for (var piece = pieces.Find(0); outside.Count > 0;)
        {
            foreach (var a in members[piece])
            {
                foreach (var b in outside)
                {
                    nearest[b] = at[a].DistanceTo(at[b]) is var distance && distance < nearest[b].Distance
                        ? (a, distance)
                        : nearest[b];
                }
            }

            var next = outside.MinBy(vertex => nearest[vertex].Distance);
            bridges.Add((nearest[next].Vertex, next));
            piece = pieces.Find(next);
            outside.RemoveAll(vertex => pieces.Find(vertex) == piece);
        }

        return bridges;
    }

    /// <summary>Moves pieces that lie far outside all the others, such as another town's, towards them.</summary>
    public static Vec[] DrawnTogether(PlaneNetwork plane, Vec[] at)
    {
        return Closed(Closed(at, new Vec(1, 0)), new Vec(0, 1));

        // Takes out every wide band, across an axis, that no edge enters.
        Vec[] Closed(Vec[] points, Vec axis)
        {
            const double Widest = 6;
            var shift = new double[points.Length];
            var removed = 0.0;
            var reached = double.MaxValue;
            var spans = plane.Edges.Select(edge => (edge, A: points[edge.From].Dot(axis), B: points[edge.To].Dot(axis)));
            foreach (var (index, (edge, a, b)) in spans.OrderBy(span => Math.Min(span.A, span.B)).Index())
            {
                removed += Math.Max(0, Math.Min(a, b) - reached - Widest);
                reached = index == 0 ? Math.Max(a, b) : Math.Max(reached, Math.Max(a, b));
                shift[edge.From] = shift[edge.To] = removed;
            }

            return [.. points.Select((point, vertex) => point - (axis * shift[vertex]))];
        }
    }

    private static UnionFind<int> Of(PlaneNetwork plane)
    {
        var pieces = new UnionFind<int>();
        foreach (var edge in plane.Edges.Where(edge => !edge.IsWater))
        {
            pieces.Join(edge.From, edge.To);
        }

        return pieces;
    }
}
