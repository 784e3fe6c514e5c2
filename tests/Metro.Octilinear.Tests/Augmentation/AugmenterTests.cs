using Metro.Octilinear.Augmentation;
using Metro.Octilinear.Drawers;
using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Tests.Augmentation;

public sealed class AugmenterTests
{
    [Fact]
    public void Triconnect_AnyPlaneGraph_IsTriconnectedAndPlaneAtNoHigherDegree()
    {
        foreach (var seed in Enumerable.Range(0, 600))
        {
            var input = Lattices.Plane(seed);

            var graph = Augmenter.Triconnect(input).Graph;

            Assert.True(IsSimpleAndPlane(graph), $"seed {seed}");
            Assert.True(SurvivesLosingAnyTwo(graph), $"seed {seed}");
            Assert.Equal(Math.Max(3, input.MaxDegree), graph.MaxDegree);
        }
    }

    [Fact]
    public void Restore_DrawingOfAugmentedGraph_HasTheInputsEmbeddingAndOuterFace()
    {
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var rotations = Lattices.Rotations(Lattices.Connected(seed));
            var random = new Random(seed);
            var from = random.Next(rotations.Length);
            var outer = (from, rotations[from][random.Next(rotations[from].Length)]);
            var augmented = Augmenter.Triconnect(new PlaneGraph(rotations, outer));
            var faces = augmented.OuterFaces().ToList();
            var other = faces[random.Next(faces.Count)];

            foreach (var graph in new[] { augmented.Graph, new PlaneGraph(augmented.Graph.Neighbours, (other[0], other[1])) })
            {
                var drawing = augmented.Restore(Drawer.Draw(graph));

                Assert.Null(DrawingCheck.FindFault(drawing));
                Assert.Equal(rotations, Lattices.Rotations(drawing));
                Assert.Equal(Lattices.Face(rotations, outer).Order(), Lattices.OuterFace(drawing));
            }
        }
    }

    [Fact]
    public void Triconnect_TriconnectedGraph_AddsNothing()
    {
        foreach (var seed in Enumerable.Range(0, 100))
        {
            var graph = Augmenter.Triconnect(Lattices.Plane(seed)).Graph;

            var again = Augmenter.Triconnect(graph).Graph;

            Assert.Equal(graph.Neighbours, again.Neighbours);
            Assert.Equal(graph.Outer, again.Outer);
        }
    }

    [Theory]
    [InlineData("1|0", 2)]
    [InlineData("12|20|01", 1)]
    [InlineData("123|0|0|0", 0)]
    [InlineData("123|045|0|0|1|1", 0)]
    [InlineData("123|20|301|02", 0)]
    public void Triconnect_SmallGraph_AddsTheFewestVerticesThatCanDo(string rotations, int dummies)
    {
        int[][] input = [.. rotations.Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(list => list.Select(digit => digit - '0').ToArray())];

        Assert.Equal(dummies, Augmenter.Triconnect(Lattices.Plane(input)).DummyVertices);
    }

    private static bool IsSimpleAndPlane(PlaneGraph graph)
    {
        var darts = graph.Neighbours.SelectMany((list, from) => list.Select(to => (from, to))).ToList();
        var faces = darts.DistinctBy(dart => Lattices.Face(graph.Neighbours, dart).Min()).Count();
        return darts.Distinct().Count(dart => dart.from != dart.to) == darts.Count
            && graph.VertexCount - (darts.Count / 2) + faces == 2;
    }

    private static bool SurvivesLosingAnyTwo(PlaneGraph graph)
    {
        var all = Enumerable.Range(0, graph.VertexCount);
        return graph.VertexCount > 3 && all.All(a => all.Take(a).All(b => Reached(a, b) == graph.VertexCount));

        int Reached(int a, int b)
        {
            var seen = new bool[graph.VertexCount];
            seen[a] = seen[b] = true;
            Visit(Array.IndexOf(seen, false));
            return seen.AsSpan().Count(true);

            void Visit(int vertex)
            {
                seen[vertex] = true;
                foreach (var next in graph.Neighbours[vertex])
                {
                    if (!seen[next])
                    {
                        Visit(next);
                    }
                }
            }
        }
    }
}
