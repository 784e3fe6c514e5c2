namespace Metro.Octilinear.Augmentation;

/// <summary>Makes every face a cycle, by a ring through the dead ends that hang in it.</summary>
/// <remarks>
/// Needs a connected graph of three vertices or more. A dead end is a stretch of a face that returns to the vertex where
/// it began and meets no other vertex that the face passes twice. Each needs a new edge, and a ring through them all
/// gives a leaf the degree 3 that it must have in the end, with no new vertex.
/// </remarks>
internal static class Biconnector
{
    public static void Biconnect(GrowingGraph graph)
    {
        foreach (var face in graph.Faces().Where(face => face.DistinctBy(corner => corner.Vertex).Count() < face.Count))
        {
            Encircle(graph, [.. DeadEnds(graph.Face(graph.Current(face[0]))).Select(graph.Anchor)]);
        }
    }

    private static IEnumerable<Corner[]> DeadEnds(List<Corner> face)
    {
        var visits = face.CountBy(corner => corner.Vertex).ToDictionary();
        var repeats = Enumerable.Range(0, face.Count).Where(i => visits[face[i].Vertex] > 1).ToList();
        return repeats.Zip([.. repeats.Skip(1), repeats[0] + face.Count])
            .Where(pair => face[pair.First].Vertex == face[pair.Second % face.Count].Vertex)
            .Select(pair => Enumerable.Range(pair.First + 1, pair.Second - pair.First - 1)
                .Select(i => face[i % face.Count]).ToArray());
    }

    private static void Encircle(GrowingGraph graph, List<Corner> anchors)
    {
        if (anchors.Count == 2)
        {
            graph.Join(anchors[0], anchors[1]);
            return;
        }

        var ring = anchors.ConvertAll(anchor => graph.Around(anchor.Vertex).Count == 1 ? anchor : Stalk(graph, anchor));
        for (var i = 1; i < ring.Count; i++)
        {
            graph.Join(ring[i - 1], ring[i]);
        }

        graph.Join(ring[^1], ring[0] with { Next = ring[1].Vertex });
    }

    private static Corner Stalk(GrowingGraph graph, Corner anchor)
    {
        var tip = graph.AddVertex();
        graph.Join(anchor, tip);
        return tip with { Next = anchor.Vertex };
    }
}
