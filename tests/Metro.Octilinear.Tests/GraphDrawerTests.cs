using Metro.Octilinear.Drawers;
using Metro.Octilinear.Tests.Generated;

namespace Metro.Octilinear.Tests;

public class GraphDrawerTests
{
    private const string Prism = "0-1 0-2 0-3 1-2 1-4 2-5 3-4 3-5 4-5";

    [Fact]
    public void Draw_EachFaceAsOuterInEitherDirection_RunsCounterClockwiseRoundTheDrawing()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var plane = Polyhedra.Random(10, 4 + (seed % 5), seed);
            foreach (var face in Enumerable.Range(0, plane.Darts.FaceCount))
            {
                var cycle = plane.Darts.Around(face).Select(plane.Darts.Tail);
                int[] outer = [.. face % 2 == 0 ? cycle : cycle.Reverse()];

                Assert.Equal(outer.FromLeast(), OuterOf(new Graph(plane.Edges) { Outer = outer }).FromLeast());
                Assert.Equal(outer.Order(), OuterOf(new Graph(plane.Edges) { Outer = [.. outer.Order()] }).Order());
            }
        }
    }

    [Theory]
    [InlineData("0-2 0-3 0-4 1-2 1-3 1-4", new[] { 0, 2, 1, 4 })]
    [InlineData("0-1 1-2 0-2 0-3 1-3 0-4 1-4 2-5 5-6 0-7", new[] { 0, 1, 2 })]
    public void Draw_OuterCycleOfAGraphWithManyEmbeddings_IsTheWholeOuterFace(string edges, int[] outer) =>
        Assert.Equal(outer, OuterOf(new Graph(Drawings.Edges(edges)) { Outer = outer }).FromLeast());

    [Theory]
    [InlineData("", 0)]
    [InlineData("", 2)]
    [InlineData("1-0", 2)]
    [InlineData("0-1 1-2 2-0", 3)]
    [InlineData("0-1 0-2 0-3 0-4 0-5 0-6 0-7 0-8", 9)]
    [InlineData(Prism + " 7-8", 10)]
    public void Draw_NotTriconnected_DrawsItWithNoLimit(string edges, int vertexCount)
    {
        var graph = new Graph(Drawings.Edges(edges)) { VertexCount = vertexCount };

        Assert.All([false, true], tighten => Assert.Null(AssertDraws(graph, tighten).BendLimit));
    }

    [Fact]
    public void Draw_RandomPartsOfPlanarGraphs_KeepsEveryEdge()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var whole = Polyhedra.Random(6 + (seed % 40), 4 + (seed % 5), seed);
            var edges = whole.Edges.Where(_ => random.Next(6) > seed % 3).ToList();

            AssertDraws(new Graph(edges) { Outer = seed % 2 == 0 ? [] : [edges[0].To, edges[0].From] }, tighten: seed % 10 == 1);
        }
    }

    [Fact]
    public void Draw_Tightened_HasFewerBendsAndLessArea()
    {
        var graph = NestedFamily.Create(6, 12);
        var (plain, tight) = (AssertDraws(graph, tighten: false).Drawing, AssertDraws(graph, tighten: true).Drawing);

        Assert.InRange(tight.BendCount, 10, plain.BendCount - 1);
        Assert.True(tight.Width * tight.Height < plain.Width * plain.Height);
    }

    [Fact]
    public void Draw_TightenedFromCoordinatesBeyondTheSolver_StartsFromColumnsInstead()
    {
        var graph = NestedFamily.Create(6, 120);
        var (plain, tight) = (AssertDraws(graph, tighten: false), AssertDraws(graph, tighten: true));

        Assert.True(plain.Drawing.LongerSide > 1L << 55);
        Assert.Equal((false, true), (plain.IsTightened, tight.IsTightened));
        Assert.InRange(tight.Drawing.LongerSide, 1, 120 * 120);
        Assert.InRange(tight.Drawing.BendCount, 0, plain.Drawing.BendCount);
        Assert.Equal([0, 1, 2], tight.Drawing.AsDrawn().OuterCycle().FromLeast());
    }

    [Fact]
    public void Draw_TooFewLabels_IsRefused() => Assert.Contains(
        "each of its 2 vertices, not 1",
        Assert.Throws<GraphException>(() => GraphDrawer.Draw(new Graph([(0, 1)]) { Labels = ["a"] })).Message);

    [Fact]
    public void Graph_OuterChangedAfterwards_KeepsItsOwn()
    {
        int[] outer = [0, 1, 2];
        var graph = new Graph(Drawings.Edges(Prism)) { Outer = outer };
        outer[0] = 5;

        Assert.Equal([0, 1, 2], graph.Outer);
    }

    [Theory]
    [InlineData(null, 11)]
    [InlineData(5, 10)]
    [InlineData(8, 14)]
    public void Draw_ForcedDegree_GivesThatDrawersLimit(int? degree, int limit) =>
        Assert.Equal(limit, GraphDrawer.Draw(new Graph(Drawings.Edges(Prism)), new() { Degree = degree }).BendLimit);

    [Theory]
    [InlineData("0-3 0-4 0-5 1-3 1-4 1-5 2-3 2-4 2-5", "is not planar")]
    [InlineData("0-1 0-2 0-3 0-4 1-2 1-3 1-4 2-3 2-4 3-4", "is not planar")]
    [InlineData("0-1 1-1", "loop at vertex 1")]
    [InlineData("0-1 1-0", "repeated edge between 1 and 0")]
    [InlineData("9-0 9-1 9-2 9-3 9-4 9-5 9-6 9-7 9-8", "degree 9 at vertex 9")]
    [InlineData("0-2147483647", "from 0")]
    [InlineData(Prism, "no face with the outer vertices 0, 4, 5", 0, 4, 5)]
    [InlineData(Prism, "no vertex 6", 0, 1, 6)]
    public void Draw_GraphWithoutADrawing_NamesItAndTheCause(string edges, string cause, params int[] outer)
    {
        var failure = Assert.Throws<GraphException>(
            () => GraphDrawer.Draw(new Graph(Drawings.Edges(edges)) { Name = "odd", Outer = outer }));

        Assert.StartsWith("Graph 'odd' ", failure.Message);
        Assert.Contains(cause, failure.Message);
    }

    private static IEnumerable<int> OuterOf(Graph graph) => GraphDrawer.Draw(graph).Drawing.AsDrawn().OuterCycle();

    private static DrawnGraph AssertDraws(Graph graph, bool tighten)
    {
        var drawn = GraphDrawer.Draw(graph, new() { Tighten = tighten });

        Assert.Null(DrawingCheck.FindFault(drawn.Drawing));
        Assert.Equal(graph.VertexCount, drawn.Drawing.Vertices.Count);
        Assert.Equal(graph.Edges, drawn.Drawing.Edges.Select(edge => (edge.From, edge.To)));
        return drawn;
    }
}
