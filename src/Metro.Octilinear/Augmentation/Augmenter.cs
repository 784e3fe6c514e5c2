using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Augmentation;

/// <summary>Makes a plane graph triconnected with dummy vertices and edges, so that the drawers can take it.</summary>
/// <remarks>
/// Needs a simple graph. Afterwards it is a subdivision of part of the result, with the same embedding and outer face.
/// The maximum degree is the input's, or 3 where that is less. A triconnected graph gains nothing. Takes linear time
/// but for sorting.
/// </remarks>
internal static class Augmenter
{
    public static AugmentedGraph Triconnect(PlaneGraph graph) => Triconnect(graph.Neighbours, graph.Outer);

    /// <param name="neighbours">
    /// Each vertex's neighbours, counter-clockwise. There may be any number of pieces, and lone vertices.
    /// </param>
    /// <param name="outer">A directed edge that has the outer face on its right, if that face is given.</param>
    public static AugmentedGraph Triconnect(IReadOnlyList<int[]> neighbours, (int From, int To)? outer)
    {
        var graph = new GrowingGraph(neighbours);
        Corner? outside = outer is var (from, to) ? new Corner(to, from) : null;
        Connector.Connect(graph, outside);
        outside ??= graph.Faces().MaxBy(face => face.Count)![0];
        Biconnector.Biconnect(graph);
        new FaceSplitter(graph).SplitAll();
        return new AugmentedGraph(graph, graph.Current(outside.Value));
    }
}
