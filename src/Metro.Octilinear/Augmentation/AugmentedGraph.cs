using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Augmentation;

/// <summary>A triconnected plane graph whose first vertices are those of the graph that it was made from.</summary>
internal sealed class AugmentedGraph
{
    private readonly GrowingGraph grown;

    /// <param name="grown">The finished graph.</param>
    /// <param name="outside">A corner of the outer face.</param>
    public AugmentedGraph(GrowingGraph grown, Corner outside)
    {
        this.grown = grown;
        Graph = new PlaneGraph(grown.ToNeighbours(), (outside.Next, outside.Vertex));
    }

    public PlaneGraph Graph { get; }

    public int InputVertices => grown.InputVertices;

    public int DummyVertices => grown.VertexCount - grown.InputVertices;

    /// <summary>The edges that are no part of an edge of the input.</summary>
    public int DummyEdges => grown.DummyEdgeCount;

    public bool IsDummyEdge(int a, int b) => grown.IsDummyEdge(a, b);

    /// <summary>
    /// The faces that the input's outer face was split into, as their vertices counter-clockwise round the graph.
    /// </summary>
    /// <remarks>Any two vertices in a row may be taken as the base edge.</remarks>
    public IEnumerable<int[]> OuterFaces()
    {
        var seen = new HashSet<Corner>();
        var open = new Stack<Corner>([new Corner(Graph.Outer.To, Graph.Outer.From)]);
        while (open.TryPop(out var start))
        {
            if (!seen.Contains(start))
            {
                var face = grown.Face(start);
                seen.UnionWith(face);
                face.FindAll(corner => IsDummyEdge(corner.Vertex, corner.Next))
                    .ForEach(corner => open.Push(new Corner(corner.Next, corner.Vertex)));
                yield return [.. face.Select(corner => corner.Vertex).Reverse()];
            }
        }
    }

    /// <summary>
    /// Drops the dummies from a drawing of <see cref="Graph"/>. Each edge that is left runs from its lower vertex.
    /// </summary>
    public Drawing Restore(Drawing drawing)
    {
        var drawn = drawing.Edges.ToDictionary(edge => (edge.From, edge.To), edge => edge.Bends);
        var paths = Enumerable.Range(0, InputVertices)
            .SelectMany(from => grown.Around(from).Where(next => !IsDummyEdge(from, next)).Select(next => grown.Path(from, next)))
            .Where(path => path[0] < path[^1]);
        return new Drawing(
            [.. drawing.Vertices.Take(InputVertices)], [.. paths.Select(path => new DrawnEdge(path[0], path[^1], Bends(path)))]);

        GridPoint[] Bends(List<int> path)
        {
            List<GridPoint> course = [drawing.Vertices[path[0]]];
            foreach (var (a, b) in path.Zip(path.Skip(1)))
            {
                course.AddRange(drawn.TryGetValue((a, b), out var bends) ? bends : drawn[(b, a)].Reverse());
                course.Add(drawing.Vertices[b]);
            }

            return [.. course.Where(
                (point, i) => i > 0 && i < course.Count - 1 && Heading(course[i - 1], point) != Heading(point, course[i + 1]))];
        }
    }

    private static (int, int) Heading(GridPoint from, GridPoint to) => ((to.X - from.X).Sign, (to.Y - from.Y).Sign);
}
