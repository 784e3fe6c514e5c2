namespace Metro.Octilinear.Augmentation;

/// <summary>Joins the pieces of a plane graph in a row, each in the outer face of the others.</summary>
/// <remarks>Afterwards the graph is connected and has at least three vertices.</remarks>
internal static class Connector
{
    /// <param name="graph">The graph to add to.</param>
    /// <param name="outer">A corner of the outer face of one piece. For the others, the longest face is taken.</param>
    public static void Connect(GrowingGraph graph, Corner? outer)
    {
        while (graph.VertexCount < 3)
        {
            graph.AddVertex();
        }

        var piece = Pieces(graph);
        var outsides = new Corner[piece.Max() + 1];
        for (var vertex = 0; vertex < piece.Length; vertex++)
        {
            outsides[piece[vertex]] = new Corner(vertex, -1);
        }

        if (outsides.Length == 1)
        {
            return;
        }

        var faces = graph.Faces()
            .OrderByDescending(face => outer is { } corner && face.Contains(corner) ? int.MaxValue : face.Count)
            .DistinctBy(face => piece[face[0].Vertex]).ToDictionary(face => piece[face[0].Vertex]);
        for (var i = 1; i < outsides.Length; i++)
        {
            graph.Join(Anchor(i - 1), Anchor(i));
        }

        Corner Anchor(int index) => faces.TryGetValue(index, out var face)
            ? graph.Anchor([.. face.Select(graph.Current)])
            : outsides[index];
    }

    private static int[] Pieces(GrowingGraph graph)
    {
        var piece = Enumerable.Repeat(-1, graph.VertexCount).ToArray();
        var (count, open) = (0, new Stack<int>());
        for (var start = 0; start < piece.Length; start++)
        {
            if (piece[start] < 0)
            {
                piece[start] = count++;
                open.Push(start);
            }

            while (open.TryPop(out var vertex))
            {
                foreach (var next in graph.Around(vertex).Where(next => piece[next] < 0))
                {
                    piece[next] = piece[vertex];
                    open.Push(next);
                }
            }
        }

        return piece;
    }
}
