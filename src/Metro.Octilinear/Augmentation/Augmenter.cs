using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Augmentation;

/// <summary>Makes a plane graph triconnected with dummy vertices and edges, so that the drawers can take it.</summary>
/// <remarks>
/// Needs a simple connected graph. Afterwards it is a subdivision of part of the result, with the same embedding and outer face.
/// The maximum degree is the input's, or 3 where that is less. A triconnected graph gains nothing. Takes linear time
/// but for sorting.
/// </remarks>
internal static class Augmenter
{
    public static AugmentedGraph Triconnect(PlaneGraph plane)
    {
        var graph = new GrowingGraph(plane.Neighbours);
        var outside = new Corner(plane.Outer.To, plane.Outer.From);
        if (graph.VertexCount == 2)
        {
            // The next step needs a face with three vertices.
            graph.Join(new Corner(0, 1), graph.AddVertex());
        }

        Biconnector.Biconnect(graph);
        new FaceSplitter(graph).SplitAll();
        return new AugmentedGraph(graph, graph.Current(outside));
    }
}
