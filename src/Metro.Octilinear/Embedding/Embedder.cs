namespace Metro.Octilinear.Embedding;

/// <summary>A connected piece of a graph.</summary>
/// <param name="Vertices">Its vertices in the whole graph, ascending.</param>
/// <param name="Plane">Its embedding, on the indices of <paramref name="Vertices"/>; null for a vertex without edges.</param>
internal sealed record GraphComponent(int[] Vertices, PlaneGraph? Plane);

/// <summary>Turns an edge list into plane graphs in linear time, or says why it has no octilinear drawing.</summary>
/// <remarks>
/// The vertices of <see cref="Graph.Outer"/> are joined to an extra vertex, the apex, which so stands in the outer face.
/// Without them, a piece's largest face is its outer face.
/// </remarks>
internal static class Embedder
{
    // Guards against vertex numbers that are really ids.
    private const int MostLoneVertices = 100_000;

    public static IReadOnlyList<GraphComponent> Embed(Graph graph, int maxDegree)
    {
        CheckVertices(graph);
        var edges = CheckEdges(graph, maxDegree);
        var rotations = LeftRightPlanarity.Embed(graph.VertexCount, graph.Edges)
            ?? throw new GraphException(graph, "is not planar");
        int[] outer = [.. graph.Outer.Distinct().Where(vertex => rotations[vertex].Length > 0)];
        if (outer.Length > 0)
        {
            rotations = InsideCycle(graph, outer, edges) ?? UnderApex(graph, outer) ?? throw new GraphException(
                graph, $"has no face with the outer vertices {string.Join(", ", outer.Take(12).Select(graph.LabelOf))}"
                + (outer.Length > 12 ? " and so on" : ""));
        }

        return Split(rotations, outer);
    }

    private static void CheckVertices(Graph graph)
    {
        if (graph.VertexCount > MostLoneVertices + (2L * graph.Edges.Count))
        {
            throw new GraphException(graph, "has far more vertex numbers than edges: number the vertices from 0, without gaps");
        }

        if (graph.Labels is { } labels && labels.Count != graph.VertexCount)
        {
            throw new GraphException(graph, $"needs a label for each of its {graph.VertexCount} vertices, not {labels.Count}");
        }

        var named = graph.Edges.SelectMany(edge => new[] { edge.From, edge.To }).Concat(graph.Outer);
        if (named.Cast<int?>().FirstOrDefault(vertex => vertex < 0 || vertex >= graph.VertexCount) is { } stray)
        {
            throw new GraphException(
                graph, FormattableString.Invariant($"has no vertex {stray}, but names it in an edge or as outer"));
        }
    }

    private static HashSet<(int, int)> CheckEdges(Graph graph, int maxDegree)
    {
        var seen = new HashSet<(int, int)>();
        var degrees = new int[graph.VertexCount];
        foreach (var (from, to) in graph.Edges)
        {
            if (from == to || !seen.Add(Sorted(from, to)))
            {
                throw new GraphException(graph, from == to
                    ? $"has a loop at vertex {graph.LabelOf(from)}"
                    : $"has a repeated edge between {graph.LabelOf(from)} and {graph.LabelOf(to)}");
            }

            degrees[from]++;
            degrees[to]++;
        }

        var highest = degrees.DefaultIfEmpty().Max();
        if (highest > maxDegree)
        {
            var limit = highest > 8 ? "an octilinear drawing allows 8" : $"the drawer that was asked for allows {maxDegree}";
            throw new GraphException(
                graph, $"has degree {highest} at vertex {graph.LabelOf(Array.IndexOf(degrees, highest))}, and {limit}");
        }

        return seen;
    }

    private static (int, int) Sorted(int a, int b) => a < b ? (a, b) : (b, a);

    // This and the next give rotations in which each outer vertex's first edge has the outer face on its right.
    private static int[][]? UnderApex(Graph graph, int[] outer)
    {
        var apex = graph.VertexCount;
        var rotations = LeftRightPlanarity.Embed(apex + 1, [.. graph.Edges, .. outer.Select(vertex => (apex, vertex))]);
        return rotations is null ? null : WithoutApex(rotations[..apex], outer, outer[1 % outer.Length]);
    }

    /// <summary>Where the outer vertices are listed round a cycle, makes that cycle the whole of the outer face.</summary>
    private static int[][]? InsideCycle(Graph graph, int[] outer, HashSet<(int, int)> edges)
    {
        var sides = outer.Select((vertex, index) => Sorted(vertex, outer[(index + 1) % outer.Length])).ToArray();
        if (outer.Length < 3 || !sides.All(edges.Contains))
        {
            return null;
        }

        // The apex is also joined to a vertex in the middle of each side.
        var apex = graph.VertexCount;
        var isSide = sides.ToHashSet();
        var wheel = sides.SelectMany((side, index) => new[]
        {
            (apex, outer[index]), (apex, apex + 1 + index), (side.Item1, apex + 1 + index), (side.Item2, apex + 1 + index),
        });
        var others = graph.Edges.Where(edge => !isSide.Contains(Sorted(edge.From, edge.To)));
        if (LeftRightPlanarity.Embed(apex + 1 + sides.Length, [.. others, .. wheel]) is not { } found)
        {
            return null;
        }

        var rotations = WithoutApex(found[..apex], outer, apex + 1, apex + sides.Length);
        foreach (var (index, vertex) in outer.Index())
        {
            // Whatever lies outside the two sides hangs on this vertex alone, and can be swung inside.
            var around = rotations[vertex];
            var next = Array.FindIndex(around, other => other > apex);
            var previous = Array.FindLastIndex(around, other => other > apex);
            rotations[vertex] =
            [
                outer[(index + 1) % outer.Length],
                .. around[..next], .. around[(previous + 1)..], .. around[(next + 1)..previous],
                outer[(index + outer.Length - 1) % outer.Length],
            ];
        }

        return rotations;
    }

    /// <summary>
    /// Starts each outer vertex's rotation at the apex, mirrored so that the first has one edge before another.
    /// </summary>
    private static int[][] WithoutApex(int[][] rotations, int[] outer, int earlier, int? later = null)
    {
        foreach (var vertex in outer)
        {
            var at = Array.IndexOf(rotations[vertex], rotations.Length);
            rotations[vertex] = [.. rotations[vertex][(at + 1)..], .. rotations[vertex][..at]];
        }

        var first = rotations[outer[0]];
        if (Array.IndexOf(first, earlier) > Array.IndexOf(first, later ?? first[0]))
        {
            Array.ForEach(rotations, Array.Reverse);
        }

        return rotations;
    }

    private static List<GraphComponent> Split(int[][] rotations, int[] outer)
    {
        var pieceOf = Enumerable.Repeat(-1, rotations.Length).ToArray();
        var local = new int[rotations.Length];
        var members = new List<List<int>>();
        for (var vertex = 0; vertex < rotations.Length; vertex++)
        {
            if (pieceOf[vertex] < 0)
            {
                for (var open = new Stack<int>([vertex]); open.TryPop(out var reached);)
                {
                    pieceOf[reached] = members.Count;
                    Array.ForEach(Array.FindAll(rotations[reached], other => pieceOf[other] < 0), open.Push);
                }

                members.Add([]);
            }

            local[vertex] = members[pieceOf[vertex]].Count;
            members[pieceOf[vertex]].Add(vertex);
        }

        var outerOf = outer.ToLookup(vertex => pieceOf[vertex], vertex => local[vertex]);
        return [.. members.Select((vertices, piece) => new GraphComponent([.. vertices], vertices.Count == 1 ? null
            : WithOuterFace(
                [.. vertices.Select(vertex => Array.ConvertAll(rotations[vertex], other => local[other]))], outerOf[piece])))];
    }

    private static PlaneGraph WithOuterFace(int[][] neighbours, IEnumerable<int> outer)
    {
        if (outer.FirstOrDefault(-1) is >= 0 and var first)
        {
            return new PlaneGraph(neighbours, (first, neighbours[first][0]));
        }

        var darts = new Darts(neighbours);
        var dart = darts.Around(Enumerable.Range(0, darts.FaceCount).MaxBy(face => darts.Around(face).Count())).First();
        return new PlaneGraph(neighbours, (darts.Head(dart), darts.Tail(dart)));
    }
}
