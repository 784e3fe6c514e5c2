using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>Draws a triconnected plane graph with one of the four constructions of Bekos, Kaufmann and Krug.</summary>
/// <remarks>
/// The drawing keeps the embedding, un-mirrored, and the outer face. <see cref="PlaneGraph.Outer"/> runs along the bottom from
/// left to right. The least x and the least y are 0, and there are at most <see cref="Bound"/> bends.
/// </remarks>
internal static class Drawer
{
    public const int MaxDegree = 8;

    /// <param name="graph">A triconnected plane graph.</param>
    /// <param name="degree">Picks the construction for this degree instead of that for the graph's own.</param>
    public static Drawing Draw(PlaneGraph graph, int? degree = null)
    {
        var allowed = Math.Max(degree ?? graph.MaxDegree, 4);
        if (graph.MaxDegree > allowed || allowed > MaxDegree)
        {
            throw new ArgumentException($"No drawer for degree {allowed} takes a graph of degree {graph.MaxDegree}.");
        }

        var order = LeftistOrder.Of(graph);
        var drawing = allowed switch
        {
            4 => Placement.Place(DegreeFourDrawer.Plan(graph, order)),
            5 => Placement.Place(DegreeFiveDrawer.Plan(graph, order)),
            6 => Placement.Place(DegreeSixDrawer.Plan(graph, order)),
            _ => DegreeEightDrawer.Draw(graph, order),
        };
        return drawing.MovedTo(default);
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
