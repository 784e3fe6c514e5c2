using System.Numerics;
using Metro.Octilinear.Augmentation;
using Metro.Octilinear.Drawers;
using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;
using Metro.Octilinear.Tightening;

namespace Metro.Octilinear;

/// <summary>Draws planar graphs of degree at most 8 with horizontal, vertical and diagonal segments and few bends.</summary>
public static class GraphDrawer
{
    /// <summary>Finds an embedding and draws it. A graph that is not triconnected is augmented first, piece by piece.</summary>
    /// <param name="graph">A simple planar graph.</param>
    /// <param name="options">The drawer to use, and whether to tighten.</param>
    /// <returns>A drawing that has been checked, in exact arithmetic, to be planar and octilinear.</returns>
    /// <exception cref="GraphException">The graph has no such drawing, or none with its outer face or by that drawer.</exception>
    public static DrawnGraph Draw(Graph graph, DrawOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        options ??= new DrawOptions();
        if (options.Degree is < 4 or > Drawer.MaxDegree)
        {
            throw new ArgumentOutOfRangeException(nameof(options), "The degree must be from 4 to 8.");
        }

        var pieces = Embedder.Embed(graph, options.Degree ?? Drawer.MaxDegree);
        var isTriconnected = pieces is [{ Plane: { } only }] && only.IsTriconnected();
        var sheet = new Sheet(graph);
        var isTightened = options.Tighten;
        foreach (var (vertices, plane) in pieces)
        {
            if (plane is null)
            {
                sheet.Add(vertices, new Drawing([default], []), new CanonicalOrder([new([0], [])]));
                continue;
            }

            var augmented = isTriconnected ? null : Augmenter.Triconnect(plane);
            var (drawing, order) = DrawPiece(plane, augmented, options.Degree);
            if (options.Tighten)
            {
                // The drawer for degree 8 bends more, but its coordinates stay small.
                var tight = options.Degree is null && plane.MaxDegree <= 6
                    ? Tightener.Tighten(drawing, spare: () => DrawPiece(plane, augmented, Drawer.MaxDegree).Drawing)
                    : Tightener.Tighten(drawing);
                drawing = tight ?? drawing;
                isTightened = isTightened && tight is not null;
            }

            sheet.Add(vertices, drawing, order);
        }

        var whole = sheet.ToDrawing();
        if (DrawingCheck.FindFault(whole) is { } fault)
        {
            throw new InvalidOperationException($"In the drawing of '{graph.Name}', {fault}.");
        }

        int? limit = isTriconnected ? Drawer.Bound(graph.VertexCount, options.Degree ?? pieces[0].Plane!.MaxDegree) : null;
        return new DrawnGraph(graph, whole, limit, isTightened) { Sequence = sheet.Sequence, Colours = sheet.Colours };
    }

    private static (Drawing Drawing, CanonicalOrder Order) DrawPiece(PlaneGraph plane, AugmentedGraph? augmented, int? degree)
    {
        var (drawing, order) = Drawer.DrawInOrder(augmented?.Graph ?? plane, degree);
        return (augmented?.Restore(drawing) ?? drawing, order);
    }

    /// <summary>Sets the drawings of a graph's pieces side by side, under the graph's own vertex numbers.</summary>
    private sealed class Sheet(Graph graph)
    {
        private readonly GridPoint[] points = new GridPoint[graph.VertexCount];
        private readonly Dictionary<(int, int), IReadOnlyList<GridPoint>> bends = [];
        private BigInteger left;

        public List<int> Sequence { get; } = [];

        public Dictionary<(int, int), EdgeColour> Colours { get; } = [];

        /// <param name="vertices">The piece's vertices, ascending. The order may have dummy vertices after them.</param>
        /// <param name="drawing">The piece's drawing.</param>
        /// <param name="order">The order in which it was drawn.</param>
        public void Add(int[] vertices, Drawing drawing, CanonicalOrder order)
        {
            drawing = drawing.MovedTo(new GridPoint(left, 0));
            left += drawing.Width + 2;
            foreach (var (vertex, point) in vertices.Zip(drawing.Vertices))
            {
                points[vertex] = point;
            }

            foreach (var edge in drawing.Edges)
            {
                bends[(vertices[edge.From], vertices[edge.To])] = edge.Bends;
            }

            Sequence.AddRange(order.Paths.SelectMany(path => path.Vertices).Where(IsReal).Select(vertex => vertices[vertex]));
            foreach (var (foot, head, colour) in order.ColouredEdges.Where(edge => IsReal(edge.Foot) && IsReal(edge.Head)))
            {
                Colours[(vertices[Math.Min(foot, head)], vertices[Math.Max(foot, head)])] = colour;
            }

            bool IsReal(int vertex) => vertex < vertices.Length;
        }

        public Drawing ToDrawing() => new(points, [.. graph.Edges.Select(edge =>
            new DrawnEdge(edge.From, edge.To, bends.GetValueOrDefault(edge) ?? [.. bends[(edge.To, edge.From)].Reverse()]))]);
    }
}
