using Metro.Octilinear.Embedding;
using Metro.Octilinear.Tests.Generated;

namespace Metro.Octilinear.Tests.Embedding;

public class EmbeddingTests
{
    [Fact]
    public void Embed_ShuffledPartsOfPlanarGraphs_SatisfiesEulersFormula()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var edges = Shuffled(Polyhedra.Random(5 + (seed % 60), 8, seed).Edges.Where(_ => random.Next(8) >= seed % 4), random);

            var planes = Embedder.Embed(new Graph(edges), 8).Select(piece => piece.Plane).OfType<PlaneGraph>().ToList();

            Assert.Equal(edges.Length, planes.Sum(plane => plane.EdgeCount));
            Assert.All(planes, plane => Assert.Equal(2, plane.VertexCount - plane.EdgeCount + plane.Darts.FaceCount));
        }
    }

    [Fact]
    public void Embed_TriconnectedGraphAndOneMoreEdge_IsPlanarJustIfTheEndsShareAFace()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var graph = Polyhedra.Random(8 + (seed % 30), 4 + (seed % 3), seed);
            foreach (var other in Enumerable.Range(1, graph.VertexCount - 1).Except(graph.Neighbours[0]))
            {
                var edges = Shuffled(graph.Edges.Append((0, other)), new Random(seed));

                Assert.Equal(
                    Faces(0).Intersect(Faces(other)).Any(), LeftRightPlanarity.Embed(graph.VertexCount, edges) is not null);
            }

            IEnumerable<int> Faces(int vertex) => graph.Darts.From(vertex).Select(graph.Darts.LeftFace);
        }
    }

    [Fact]
    public void IsTriconnected_GraphsThatLostEdges_AgreesWithRemovingEveryPairOfVertices()
    {
        var verdicts = new HashSet<bool>();
        for (var seed = 0; seed < 300; seed++)
        {
            var edges = Shuffled(Polyhedra.Random(6 + (seed % 7), 6, seed).Edges, new Random(seed))[(1 + (seed % 2))..];
            var graph = Embedder.Embed(new Graph(edges), 8)[0].Plane;
            var vertices = Enumerable.Range(0, graph.VertexCount).ToList();
            var expected = vertices.All(a => vertices.Take(a).All(b => Embedder.Embed(Without(a, b), 8).Count == 3));

            Assert.Equal(expected, graph.IsTriconnected());
            verdicts.Add(expected);

            Graph Without(params int[] gone) =>
                new(edges.Where(edge => !gone.Contains(edge.From) && !gone.Contains(edge.To))) { VertexCount = vertices.Count };
        }

        Assert.Equal(2, verdicts.Count);
    }

    private static (int From, int To)[] Shuffled(IEnumerable<(int From, int To)> edges, Random random)
    {
        (int, int)[] turned = [.. edges.Select(edge => random.Next(2) == 0 ? edge : (edge.To, edge.From))];
        random.Shuffle(turned);
        return turned;
    }
}
