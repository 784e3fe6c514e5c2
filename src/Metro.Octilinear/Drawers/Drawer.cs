using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>Draws a triconnected plane graph with one of the four constructions of Bekos, Kaufmann and Krug.</summary>
/// <remarks>
/// The drawing keeps the embedding, un-mirrored, and the outer face. <see cref="PlaneGraph.Outer"/> runs along the bottom from
/// left to right, except in a few tiny graphs. The least x and y are 0, and there are at most <see cref="Bound"/> bends.
/// </remarks>
internal static class Drawer
{
    public const int MaxDegree = 8;

    /// <param name="graph">A triconnected plane graph.</param>
    /// <param name="degree">Picks the construction for this degree instead of that for the graph's own.</param>
    public static Drawing Draw(PlaneGraph graph, int? degree = null) => DrawInOrder(graph, degree).Drawing;

    /// <summary>As <see cref="Draw"/>, with the canonical order that was used.</summary>
    public static (Drawing Drawing, CanonicalOrder Order) DrawInOrder(PlaneGraph graph, int? degree = null)
    {
        var allowed = Math.Max(degree ?? graph.MaxDegree, 4);
        if (graph.MaxDegree > allowed || allowed > MaxDegree)
        {
            throw new ArgumentException($"No drawer for degree {allowed} takes a graph of degree {graph.MaxDegree}.");
        }

        // Below 14 vertices, a base edge can cost more than degree 6 has to spare. The next one on the outer face is then tried.
        foreach (var edge in graph.OuterCycle().Zip(graph.OuterCycle().Skip(1).Append(graph.Outer.From)))
        {
            var based = edge == graph.Outer ? graph : new PlaneGraph(graph.Neighbours, edge);
            var order = LeftistOrder.Of(based);
            var drawing = allowed switch
            {
                4 => CoordinateAssignment.Place(DegreeFourDrawer.Plan(based, order)),
                5 => CoordinateAssignment.Place(DegreeFiveDrawer.Plan(based, order)),
                6 => CoordinateAssignment.Place(DegreeSixDrawer.Plan(based, order)),
                _ => DegreeEightDrawer.Draw(based, order),
            };
            if (drawing.BendCount <= Bound(graph.VertexCount, allowed))
            {
                return (drawing.MovedTo(default), order);
            }
        }

        throw new InvalidOperationException($"The drawer for degree {allowed} went over its bound.");
    }

    /// <summary>The most bends that the construction for this degree gives a graph of n vertices.</summary>
    public static int Bound(int n, int degree) => degree switch
    {
        <= 4 => n + 5,
        5 => (2 * n) - 2,
        6 => (3 * n) - 8,
        _ => (4 * n) - 10,
    };
}
