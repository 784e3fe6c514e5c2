using Metro.Octilinear.Drawers;
using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;
using Metro.Octilinear.Tests.Generated;

namespace Metro.Octilinear.Tests.Drawers;

public class DrawerTests
{
    public static TheoryData<int> Degrees => [4, 5, 6, 7, 8];

    [Theory]
    [MemberData(nameof(Degrees))]
    public void Draw_SmallGraphsWithEveryBaseEdge_HoldsTheTheorem(int degree)
    {
        for (var seed = 0; seed < 48; seed++)
        {
            foreach (var graph in Polyhedra.WithEveryBase(Polyhedra.Random(4 + (seed / 4), degree, seed)))
            {
                AssertDraws(graph, degree);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Degrees))]
    public void Draw_LargerGraphs_HoldsTheTheorem(int degree)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            AssertDraws(Polyhedra.Random(20 + (3 * seed), degree, seed), degree);
        }
    }

    [Theory]
    [InlineData(4, 4)]
    [InlineData(5, 5)]
    [InlineData(6, 6)]
    [InlineData(4, 6)]
    [InlineData(6, 8)]
    public void Draw_NestedFamilyWithEveryBaseEdge_HoldsTheTheorem(int family, int degree) =>
        Assert.All(Polyhedra.WithEveryBase(Plane(NestedFamily.Create(family, 18))), graph => AssertDraws(graph, degree));

    [Fact]
    public void Draw_BaseEdgeThatCostsTooMuch_TakesAnotherOnTheOuterFace()
    {
        var graph = Plane(new Graph(Drawings.Edges(
            "0-3 0-4 0-5 0-6 1-3 1-5 1-6 2-4 2-5 2-6 3-5 3-6 4-5 4-6 5-6"))
        { Outer = [3, 0, 5] });

        Assert.Equal(14, CoordinateAssignment.Place(DegreeSixDrawer.Plan(graph, LeftistOrder.Of(graph))).BendCount);
        Assert.InRange(AssertDraws(graph, 6).BendCount, 1, 13);
    }

    [Fact]
    public void Draw_TriangulationWhoseOuterVerticesAllHaveDegreeEight_StaysWithinFourNLessTen()
    {
        // An octahedron with a vertex in each of the three faces beside the outer one, and in the three beyond those.
        var graph = Plane(new Graph(Drawings.Edges(
            "0-1 1-2 0-2 3-4 4-5 3-5 0-3 0-4 1-4 1-5 2-5 2-3 6-0 6-1 6-4 7-1 7-2 7-5 8-2 8-0 8-3 "
            + "9-0 9-3 9-4 10-1 10-4 10-5 11-2 11-5 11-3 12-0 12-9 12-3 13-1 13-10 13-4 14-2 14-11 14-5"))
        { Outer = [0, 1, 2] }, maxDegree: 8);

        Assert.All(graph.OuterCycle(), vertex => Assert.Equal(8, graph.Neighbours[vertex].Length));
        Assert.All(Polyhedra.WithEveryBase(graph), based => AssertDraws(based, 8));
    }

    [Fact]
    public void Draw_DegreeFour_BendsNoMoreEdgesThanThereAreFaces()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var graph = Polyhedra.Random(30, 4, seed);

            Assert.InRange(Drawer.Draw(graph).Edges.Count(edge => edge.Bends.Count > 0), 1, graph.Darts.FaceCount);
        }
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(6, 1)]
    public void Draw_RedEdges_HaveAtMostSoManyBends(int degree, int most)
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var (drawing, order) = Drawer.DrawInOrder(Polyhedra.Random(40, degree, seed), degree);
            var reds = order.ColouredEdges.Where(edge => edge.Colour == EdgeColour.Red)
                .Select(edge => (edge.Foot, edge.Head)).ToHashSet();

            Assert.NotEmpty(reds);
            Assert.All(
                drawing.Edges.Where(edge => reds.Contains((edge.From, edge.To))),
                edge => Assert.InRange(edge.Bends.Count, 0, edge.To == order.Last ? 1 : most));
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    public void Draw_ThousandsOfLayersOnASmallStack_DoesNotOverflow(int degree)
    {
        DrawnGraph drawn = null;
        var thread = new Thread(
            () => drawn = GraphDrawer.Draw(NestedFamily.Create(4, 6000), new() { Degree = degree }), 256 * 1024);

        thread.Start();
        thread.Join();

        Assert.InRange(drawn.Drawing.BendCount, 1999, Drawer.Bound(6000, degree));
    }

    [Theory]
    [InlineData(3, 105)]
    [InlineData(4, 105)]
    [InlineData(5, 198)]
    [InlineData(6, 292)]
    [InlineData(7, 390)]
    [InlineData(8, 390)]
    public void Bound_HundredVertices_IsTheTheorems(int degree, int bends) => Assert.Equal(bends, Drawer.Bound(100, degree));

    private static PlaneGraph Plane(Graph graph, int maxDegree = 6) => Embedder.Embed(graph, maxDegree)[0].Plane;

    private static Drawing AssertDraws(PlaneGraph graph, int degree)
    {
        var (drawing, order) = Drawer.DrawInOrder(graph, degree);

        Assert.Null(DrawingCheck.FindFault(drawing));
        Assert.InRange(drawing.BendCount, 0, Drawer.Bound(graph.VertexCount, degree));
        Assert.Equal(default, drawing.Corner);
        var drawn = drawing.AsDrawn();
        Assert.Equal(graph.Neighbours.Select(Drawings.FromLeast), drawn.Neighbours.Select(Drawings.FromLeast));
        Assert.Equal(graph.OuterCycle().FromLeast(), drawn.OuterCycle().FromLeast());
        Assert.True((order.First, order.Second) == graph.Outer || (degree == 6 && graph.VertexCount < 14));
        Assert.True(drawing.Vertices[order.First].X < drawing.Vertices[order.Second].X);
        return drawing;
    }
}
