using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class PlanarizerTests
{
    [Theory]
    [InlineData("tangle", 400)]
    [InlineData("radial", 10)]
    [InlineData("crossings", 10)]
    [InlineData("trunks", 10)]
    public void Planarize_RandomNetworks_GivesASimplePlaneGraphWithTheSameHops(string kind, int count)
    {
        foreach (var network in Enumerable.Range(0, count).Select(seed => Cities.OfKind(kind, seed)))
        {
            var plane = Planarizer.Planarize(network, 6);

            var segments = plane.Edges.Select(edge => new Segment(plane.Positions[edge.From], plane.Positions[edge.To])).ToList();
            Assert.DoesNotContain(segments, a => segments.Exists(a.Crosses));
            Assert.All(Enumerable.Range(0, plane.Positions.Count), vertex =>
            {
                var neighbours = plane.Around(vertex).Select(plane.Head).ToList();
                Assert.InRange(neighbours.Count, 1, 6);
                Assert.Distinct(neighbours.Append(vertex));
            });
            Assert.True(network.Hops().SetEquals(plane.Network.Hops()));
        }
    }

    [Fact]
    public void Planarize_TwoLinesThatCross_AddsOneVertexOfDegreeFour()
    {
        var sketch = new NetworkSketch();
        sketch.Line(sketch.Station(-1, 0), sketch.Station(1, 0)).Line(sketch.Station(0, -1), sketch.Station(0, 1));

        var plane = Planarizer.Planarize(sketch.Build(), 6);

        Assert.Equal(5, plane.Positions.Count);
        Assert.Equal(4, plane.Around(4).Count);
    }

    [Fact]
    public void Planarize_ChordThatCutsATerminus_FollowsTheRealTrackRoundIt()
    {
        var sketch = new NetworkSketch();
        var chords = sketch.Line(sketch.Station(-2, 0), sketch.Station(2, 0))
            .Line(sketch.Station(0, -2), sketch.Station(0, 1)).Build();
        var (start, end) = (chords.Edges[0].Course[0], chords.Edges[0].Course[1]);
        Edge round = chords.Edges[0] with { Course = [start, Vec.Lerp(start, end, 0.5) + new Vec(0, 2000), end] };

        var plane = Planarizer.Planarize(new Network(chords.Nodes, [round, chords.Edges[1]]), 6);

        Assert.Equal([1, 1, 1, 1, 2], plane.Positions.Select((_, vertex) => plane.Around(vertex).Count));
    }

    [Theory]
    [InlineData(0.3, true, 3)]
    [InlineData(0.3, false, 4)]
    [InlineData(5.0, true, 4)]
    public void Fold_JunctionOutsideAStation_GoesOnlyIfNearAndAllLinesStop(double distance, bool allStop, int edges)
    {
        var sketch = new NetworkSketch();
        var (before, station, junction) = (sketch.Station(-1, 0), sketch.Station(0, 0), sketch.Junction(new Vec(distance, 0)));
        var built = sketch.Line(before, station, junction, sketch.Station(distance + 1, 1))
            .Line(before, station, junction, sketch.Station(distance + 1, -1)).Build();
        var network = new Network([.. built.Nodes.Select(
            (node, n) => n == station && !allStop ? node with { NotServing = ["l1"] } : node)], built.Edges);

        var (folded, stubs) = StubFolder.Fold(network);

        Assert.Equal((edges, 4 - edges), (folded.Edges.Count, stubs.Count));
        Assert.True(network.Hops().SetEquals(folded.Hops()));
    }

    [Theory]
    [InlineData(8, 8, 1)]
    [InlineData(8, 6, 2)]
    [InlineData(12, 8, 2)]
    public void Planarize_Hub_IsSplitOnlyPastTheDegreeLimit(int arms, int maxDegree, int parts)
    {
        var sketch = new NetworkSketch();
        var hub = sketch.Station(0, 0);
        for (var arm = 0; arm < arms; arm++)
        {
            sketch.Line(hub, sketch.Station(Vec.FromAngle(arm * Math.Tau / arms)));
        }

        var plane = Planarizer.Planarize(sketch.Build(), maxDegree);

        Assert.Equal(parts, plane.Network.Nodes.Count(node => node.Station!.Id == "s0"));
        Assert.Equal(plane.Network.Nodes.Count, plane.Positions.Count);
    }
}
