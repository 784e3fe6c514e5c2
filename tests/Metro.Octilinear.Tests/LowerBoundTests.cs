using System.Text.Json;
using Metro.Octilinear.Embedding;
using Metro.Octilinear.Tests.Generated;

namespace Metro.Octilinear.Tests;

public class LowerBoundTests
{
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    [Theory]
    [InlineData(4, 6, 1)]
    [InlineData(4, 30, 9)]
    [InlineData(5, 6, 2)]
    [InlineData(5, 24, 14)]
    [InlineData(6, 12, 10)]
    [InlineData(6, 18, 18)]
    public void Find_NestedFamily_ProvesThePapersBound(int degree, int vertexCount, int bends) =>
        Assert.Equal((bends, true), Solve(NestedFamily.Create(degree, vertexCount)));

    [Fact]
    public void Find_NoOuterFace_IsTheLeastOverAllFaces()
    {
        var graphs = Enumerable.Range(1, 5).Select(seed => Polyhedra.Random(9, 3 + seed, seed));
        foreach (var plane in graphs.Append(Embedder.Embed(NestedFamily.Create(5, 12), 5)[0].Plane))
        {
            var byFace = Enumerable.Range(0, plane.Darts.FaceCount)
                .Select(face => new Graph(plane.Edges) { Outer = [.. plane.Darts.Around(face).Select(plane.Darts.Tail)] })
                .Select(graph => (Bound: Solve(graph).Bends, Drawn: GraphDrawer.Draw(graph).Drawing.BendCount)).ToList();

            Assert.All(byFace, face => Assert.InRange(face.Bound, 0, face.Drawn));
            Assert.Equal((byFace.Min(face => face.Bound), true), Solve(new Graph(plane.Edges)));
        }
    }

    [Fact]
    public void Find_NoTime_GivesTheBoundOfDisjointCyclesUnproven()
    {
        var bound = LowerBound.Find(NestedFamily.Create(4, 300), TimeSpan.Zero);

        Assert.Equal((99, false), (bound.Bends, bound.IsProven));
    }

    [Fact]
    public void Find_InfiniteTimeLimit_RunsToTheOptimum() =>
        Assert.True(LowerBound.Find(NestedFamily.Create(4, 9), Timeout.InfiniteTimeSpan) is { Bends: 2, IsProven: true });

    [Fact]
    public void Find_NotTriconnected_IsZeroUnproven() =>
        Assert.Equal((0, false), Solve(new Graph(Drawings.Edges("0-1 1-2 0-2 2-3"))));

    [Fact]
    public void Find_OuterThatFitsTwoFaces_Throws() =>
        Assert.Throws<GraphException>(() => LowerBound.Find(new Graph(NestedFamily.Create(4, 6).Edges) { Outer = [0, 1] }));

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void Create_AnyNumberOfVertices_IsTriconnectedAndWithinTheDegree(int degree)
    {
        for (var vertexCount = 6; vertexCount < 32; vertexCount++)
        {
            var plane = Assert.Single(Embedder.Embed(NestedFamily.Create(degree, vertexCount), degree)).Plane;

            Assert.Equal(vertexCount, plane.VertexCount);
            Assert.True(plane.IsTriconnected());
        }
    }

    [SharedFact]
    public void Find_GraphsWithKnownAnswers_GivesThem()
    {
        var path = Repository.Shared("data/graphs/families.jsonl");
        using var stream = File.OpenRead(path);
        var known = GraphFile.Read(stream).Zip(File.ReadLines(path).Select(line => JsonElement.Parse(line)))
            .Where(pair => pair.Second.TryGetProperty("ilp_bends", out _)).ToList();

        Assert.NotEmpty(known);
        Assert.All(known, pair => Assert.Equal((pair.Second.GetProperty("ilp_bends").GetInt32(), true), Solve(pair.First)));
    }

    private static (int Bends, bool IsProven) Solve(Graph graph)
    {
        var bound = LowerBound.Find(graph, Minute);
        return (bound.Bends, bound.IsProven);
    }
}
