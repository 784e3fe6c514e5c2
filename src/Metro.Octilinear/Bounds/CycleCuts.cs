using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Bounds;

/// <summary>A cycle that needs this many left turns if it runs counter-clockwise, with its inside on the left.</summary>
internal sealed record CycleCut(int[] Darts, int Bends);

/// <summary>The cycle bound of section 3.1: a k-cycle with σ edge ends inside it needs ⌈(σ − 3k + 8)/3⌉ bends.</summary>
internal static class CycleCuts
{
    private const int Longest = 12;

    /// <summary>Paths tried, after which no longer cycles are sought.</summary>
    private const int Work = 300_000;

    /// <summary>The short cycles whose bound is positive, shortest first, in both directions.</summary>
    public static List<CycleCut> Find(PlaneGraph graph)
    {
        var darts = graph.Darts;
        var cuts = new List<CycleCut>();
        var most = 500 + darts.Count;
        var path = new List<int>();
        var isOnPath = new bool[graph.VertexCount];
        var work = 0;
        for (var length = 3; length <= Longest && work < Work && cuts.Count < most; length++)
        {
            foreach (var dart in Enumerable.Range(0, darts.Count))
            {
                Extend(dart, length);
            }
        }

        return cuts;

        // Finds each cycle once, from its lowest vertex.
        void Extend(int dart, int length)
        {
            work++;
            path.Add(dart);
            var start = darts.Tail(path[0]);
            var head = darts.Head(dart);
            if (path.Count == length && head == start && BendsNeeded(darts, path) is > 0 and var bends)
            {
                cuts.Add(new CycleCut([.. path], bends));
            }
            else if (path.Count < length && head > start && !isOnPath[head])
            {
                isOnPath[head] = true;
                foreach (var next in darts.From(head))
                {
                    Extend(next, length);
                }

                isOnPath[head] = false;
            }

            path.RemoveAt(path.Count - 1);
        }
    }

    public static int BendsNeeded(Darts darts, IReadOnlyList<int> cycle)
    {
        var inside = 0;
        foreach (var (index, dart) in cycle.Index())
        {
            for (var end = darts.Next(dart); end != cycle[(index + 1) % cycle.Count]; end = darts.Clockwise(end))
            {
                inside++;
            }
        }

        return Math.Max(0, (inside - (3 * cycle.Count) + 8 + 2) / 3);
    }
}
