using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;
using Metro.Octilinear.Tests.Generated;

namespace Metro.Octilinear.Tests.Ordering;

public class LeftistOrderTests
{
    [Fact]
    public void Of_RandomGraphs_AlwaysTakesTheLeftmostPathThatTheDefinitionAllows()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var graph = Polyhedra.Random(5 + (seed % 30), 4 + (seed % 5), seed);
            var order = LeftistOrder.Of(graph);
            Assert.Equal(
                [.. graph.OuterCycle().Take(2), graph.OuterCycle().Last()], new[] { order.First, order.Second, order.Last });
            List<int> contour = [order.First, order.Second];
            var placed = contour.ToHashSet();
            foreach (var path in order.Paths.Skip(1).SkipLast(1))
            {
                var leftmost = Allowed(graph, placed, order.Last).MinBy(vertices => Feet(vertices).Min(contour.IndexOf));

                Assert.Equal(leftmost.Order(), path.Vertices.Order());
                Assert.Equal(Feet(path.Vertices).OrderBy(contour.IndexOf), path.Feet);
                contour = [.. contour[..(contour.IndexOf(path.Feet[0]) + 1)],
                    .. path.Vertices, .. contour[contour.IndexOf(path.Feet[^1])..]];
                placed.UnionWith(path.Vertices);
            }

            Assert.Equal(graph.Edges.Order(), order.ColouredEdges
                .Select(edge => (Math.Min(edge.Foot, edge.Head), Math.Max(edge.Foot, edge.Head))).Order());

            IEnumerable<int> Feet(int[] vertices) =>
                vertices.SelectMany(vertex => graph.Neighbours[vertex]).Where(placed.Contains);
        }
    }

    // What is left of a face, if it is a singleton or a chain on two feet, and the rest of the graph stays connected.
    private static IEnumerable<int[]> Allowed(PlaneGraph graph, HashSet<int> placed, int last) =>
        from face in Enumerable.Range(0, graph.Darts.FaceCount)
        let rest = graph.Darts.Around(face).Select(graph.Darts.Tail).Where(vertex => !placed.Contains(vertex)).ToArray()
        let taken = placed.Concat(rest).ToHashSet()
        where !rest.Contains(last) && graph.Darts.Around(face).Count() - rest.Length >= 2 && rest.Length > 0
        where rest.Length == 1 || rest.All(vertex => graph.Neighbours[vertex].Count(taken.Contains) == 2)
        where rest.All(vertex => !graph.Neighbours[vertex].All(taken.Contains)) && Reach(graph, taken, last) == graph.VertexCount
        select rest;

    private static int Reach(PlaneGraph graph, HashSet<int> taken, int start)
    {
        HashSet<int> seen = [.. taken, start];
        for (var open = new Stack<int>([start]); open.TryPop(out var vertex);)
        {
            graph.Neighbours[vertex].Where(seen.Add).ToList().ForEach(open.Push);
        }

        return seen.Count;
    }
}
