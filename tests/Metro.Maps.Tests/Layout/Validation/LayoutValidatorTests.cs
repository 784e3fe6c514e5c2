using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Layout.Validation;

public sealed class LayoutValidatorTests
{
    [Fact]
    public void Check_FaithfulMap_HasNoFault() => Assert.Empty(Kinds(Parallel(), Parallel().Map));

    [Fact]
    public void Check_StationReplaced_ReportsStationsAndHops()
    {
        var source = new Sketch().Node("A", 0, 0).Node("B", 1, 0).Edge("A", "B", "1");
        var map = new Sketch().Node("A", 0, 0).Node("C", 1, 0).Edge("A", "C", "1");

        Assert.Equal(
            ["StationLost: B", "StationInvented: C", "HopLost: line 1 from A to B", "HopInvented: line 1 from A to C"],
            LayoutValidator.Check(source.Network, map.Map).Select(fault => fault.ToString()));
    }

    [Fact]
    public void Check_StationOnNoLineLeftOut_HasNoFault() => Assert.Empty(Kinds(Parallel().Node("E", 9, 9), Parallel().Map));

    [Theory]
    [InlineData(0.008, 0)]
    [InlineData(0.009, 1)]
    [InlineData(1, 0)]
    public void Check_SlantedSegment_IsAFaultOverHalfADegree(double rise, int faults)
    {
        var sketch = new Sketch().Node("A", 0, 0).Node("B", 1, rise).Edge("A", "B", "1");

        Assert.Equal(Enumerable.Repeat(FaultKind.SegmentOffAngle, faults), Kinds(sketch, sketch.Map));
        Assert.Empty(Kinds(sketch, sketch.Map with { Kind = LayoutKind.Geographic }));
    }

    [Theory]
    [InlineData(3.5)]
    [InlineData(double.NaN)]
    public void Check_CourseMissesItsNode_IsAFault(double end)
    {
        var whole = Parallel().Network;
        var cut = new Network(whole.Nodes, [whole.Edges[0] with { Course = [new Vec(0, 0), new Vec(end, 0)] }, whole.Edges[1]]);

        Assert.Contains(FaultKind.EdgeOffItsNodes, Kinds(Parallel(), new Schematic(cut, LayoutKind.Refined)));
    }

    [Fact]
    public void Check_CornerOnAnotherEdge_IsTouching() =>
        Assert.Equal([FaultKind.EdgesTouching], Kinds(Parallel(), Parallel((2, 0)).Map));

    [Fact]
    public void Check_EdgesLeaveByOnePort_IsTouching()
    {
        var sketch = new Sketch().Node("A", 0, 0).Node("B", 4, 0).Node("C", 2, 1).Edge("A", "B", "1").Edge("A", "C", "2", (1, 0));

        Assert.Equal([FaultKind.EdgesTouching], Kinds(sketch, sketch.Map));
    }

    [Fact]
    public void Check_CrossingThatTheGroundLacks_IsAFault() =>
        Assert.Equal([FaultKind.CrossingsAdded], Kinds(Parallel(), Parallel((1, 1), (1, -1), (3, -1), (3, 1)).Map));

    [Fact]
    public void Check_TrueCrossingOnACorner_HasNoFault()
    {
        var sketch = new Sketch().Node("A", 0, 0).Node("B", 4, 0).Node("C", 2, 2).Node("D", 3, -1)
            .Edge("A", "B", "1").Edge("C", "D", "2", (2, 0));

        Assert.Equal(1, Crossings.Allowed(sketch.Network));
        Assert.Empty(Kinds(sketch, sketch.Map));
    }

    [Fact]
    public void Check_CrossingInsideAnInterchange_HasNoFault()
    {
        var source = new Sketch().Node("A", 0, 0).Node("B", 2, 2).Node("C", -1, 2).Edge("A", "B", "1").Edge("A", "C", "2");
        var map = new Sketch().Node("A", 0, 0).Node("A2", 1, 0).Node("B", 2, 2).Node("C", -1, 2)
            .Edge("A", "B", "1").Edge("A2", "C", "2").Edge("A", "A2", "");

        Assert.Empty(Kinds(source, map.Map));
    }

    [Theory]
    [InlineData("2", 1)]
    [InlineData("1", 0)]
    public void Allowed_JunctionOfTwoTracks_IsACrossingUnlessALineJoinsThem(string second, int crossings)
    {
        var sketch = new Sketch().Node("x", 0, 0).Node("A", -1, 0).Node("B", 1, 0).Node("C", 0, 1).Node("D", 0, -1)
            .Edge("A", "x", "1").Edge("x", "B", "1").Edge("C", "x", second).Edge("x", "D", second);

        Assert.Equal(crossings, Crossings.Allowed(sketch.Network));
    }

    private static Sketch Parallel(params (double, double)[] bends) =>
        new Sketch().Node("A", 0, 0).Node("B", 4, 0).Node("C", 0, 2).Node("D", 4, 2).Edge("A", "B", "1")
            .Edge("C", "D", "2", bends);

    private static IEnumerable<FaultKind> Kinds(Sketch source, Schematic map) =>
        LayoutValidator.Check(source.Network, map).Select(fault => fault.Kind);
}
