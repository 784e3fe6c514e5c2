using Metro.Octilinear.Bounds;
using Metro.Octilinear.Drawers;
using Metro.Octilinear.Embedding;

namespace Metro.Octilinear;

/// <summary>A number of bends that every planar octilinear drawing of a graph has at least.</summary>
public sealed class LowerBound
{
    internal LowerBound(int bends, bool isProven, bool isTriconnected = true)
    {
        Bends = bends;
        IsProven = isProven;
        IsTriconnected = isTriconnected;
    }

    /// <summary>No drawing has fewer bends.</summary>
    public int Bends { get; }

    /// <summary>Whether this is the integer program's optimum. If not, it is the best bound proven in the time.</summary>
    public bool IsProven { get; }

    /// <summary>Whether the graph is triconnected. If not, no program is solved and the bound is 0.</summary>
    public bool IsTriconnected { get; }

    /// <summary>Solves the integer program over angles and turns, for the graph's outer face or else for every face.</summary>
    /// <param name="graph">A simple planar graph. Unless it is triconnected, its embedding is open and the bound is 0.</param>
    /// <param name="timeLimit">When to stop: by default after 10 seconds, and never for an infinite time.</param>
    /// <exception cref="GraphException">The graph has no planar octilinear drawing, or none with its outer face.</exception>
    public static LowerBound Find(Graph graph, TimeSpan? timeLimit = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var limit = timeLimit == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : timeLimit ?? TimeSpan.FromSeconds(10);
        ArgumentOutOfRangeException.ThrowIfLessThan(limit, TimeSpan.Zero, nameof(timeLimit));
        if (Embedder.Embed(graph, Drawer.MaxDegree) is not [{ Plane: { } plane }] || !plane.IsTriconnected())
        {
            return new LowerBound(0, isProven: false, isTriconnected: false);
        }

        if (graph.Outer.Distinct().Count() is 1 or 2)
        {
            throw new GraphException(graph, "needs at least three outer vertices to tell which face is meant");
        }

        var (bends, isProven) = BendProgram.Solve(plane, keepsOuterFace: graph.Outer.Count > 0, limit);
        return new LowerBound(bends, isProven);
    }
}
