using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class FinishTests
{
    [Fact]
    public void Parallels_TwoLinesEitherSideOfASlant_ShareOneDirectionAndALoneLineHasNone()
    {
        var sketch = new NetworkSketch();
        IEnumerable<int> Stops(double y, double degrees) => Enumerable.Range(0, 6)
            .Select(i => sketch.Station(new Vec(0.3 * y, y) + (Vec.FromAngle(double.DegreesToRadians(degrees)) * i)));
        var network = sketch.Line(Stops(0, 21)).Line(Stops(1, 28)).Line(Stops(20, 25)).Build();

        var shared = Parallels.Of(network, [.. network.Nodes.Select(node => node.Position)]);

        Assert.All(shared[1..9], pull => Assert.Equal(1, pull.Unit.Dot(Compass.Unit(1)), 1e-9));
        Assert.All(shared[10..], pull => Assert.Equal(0, pull.Length));
    }

    [Fact]
    public void Spread_ShortHopsBeforeACorner_StayOnTheRunThatHasTheirBearing()
    {
        var sketch = new NetworkSketch();
        var stops = Enumerable.Range(0, 7).Select(x => sketch.Station(x, 0))
            .Concat(Enumerable.Range(1, 6).Select(y => sketch.Station(6, y))).ToList();
        var stages = new Stages(sketch.Line(stops).Build());
        var course = Course.Through([new(0, 0), new(5, 0), new(5, 7)], [0, 2]);

        var places = RefinedLayout.Of(stages.Skeleton, stages.Targets, [course]).Places[0];

        Assert.Equal([0, 0, 0, 0, 0, 0], places[..6].Select(place => place.Run));
        Assert.Equal([1, 1, 1, 1, 1, 1], places[7..].Select(place => place.Run));
    }

    [Fact]
    public void PageCover_AnArmTowardsAnEmptyCorner_IsLessEmptyThanOneInTheMiddle()
    {
        var page = new Box(new Vec(-20, -10), new Vec(20, 10));
        PageCover Arm(double x, double y) => PageCover.Of(Course.Through([default, new Vec(x, y)], [0]), page);
        var others = Arm(-18, -9) + Arm(-18, 9) + Arm(18, -9);

        Assert.InRange((others + Arm(18, 9)).Emptiness(), 0, (others + Arm(2, 1)).Emptiness() / 4);
    }

    [Fact]
    public void Occupancy_RandomBoxes_FindsAnEmptyGapAndNoEmptyBoxIsLarger()
    {
        var random = new Random(1);
        var page = new Box(default, new Vec(64, 64));
        Vec Cell() => new(random.Next(64), random.Next(64));
        foreach (var count in Enumerable.Range(0, 20))
        {
            var boxes = Enumerable.Range(0, count).Select(_ => Cell()).Select(at => new Box(at, at + new Vec(3.5, 0.5))).ToList();

            var (gap, share) = new Occupancy(page, boxes).LargestGap();

            Assert.DoesNotContain(boxes, gap.Grown(-0.1).Meets);
            Assert.Equal(gap.Width * gap.Height / (64 * 64), share);
            var empty = Enumerable.Range(0, 500).Select(_ => Box.Around(Cell(), Cell()))
                .Where(box => !boxes.Exists(box.Grown(-0.1).Meets));
            Assert.All(empty, box => Assert.InRange(box.Width * box.Height, 0, gap.Width * gap.Height));
        }
    }

    [Fact]
    public void Lay_EggShapedRing_HasOppositeSidesOfOneLength()
    {
        var sketch = new NetworkSketch();
        var stops = Enumerable.Range(0, 32).Select(i => Vec.FromAngle(Math.Tau * Math.Pow(i / 32.0, 1.3)))
            .Select(way => sketch.Station(new Vec(6 * way.X, 4 * way.Y * (1 + (0.3 * way.X))))).ToList();

        var map = LayoutEngine.Lay(sketch.Line([.. stops, stops[0]]).Build(), new LayoutOptions { Fidelity = 1 }, new RunLog());

        var sides = map.Network.Edges.SelectMany(edge => Polyline.Segments(edge.Course))
            .GroupBy(part => Compass.Nearest(part.Span))
            .ToDictionary(side => side.Key, side => side.Sum(part => part.Span.Length));
        Assert.Equal(8, sides.Count);
        Assert.All(Enumerable.Range(0, 4), way => Assert.InRange(sides[way] / sides[way + 4], 0.8, 1.25));
    }

    [Fact]
    public void Lay_TerminusJustShortOfAnotherLine_EndsWellBeforeIt()
    {
        var sketch = new NetworkSketch();
        var hub = sketch.Station(0, 0);
        var west = Enumerable.Range(1, 8).Select(y => sketch.Station(0, y)).ToList();
        var hook = new Vec[] { new(1, 0), new(2, 0), new(3, 1), new(3, 2), new(3, 3), new(2, 4), new(1, 4), new(0.1, 4.1) }
            .Select(sketch.Station).ToList();
        var network = sketch.Line([hub, .. west]).Line([hub, .. hook]).Build();

        var map = LayoutEngine.Lay(network, new LayoutOptions { Fidelity = 1 }, new RunLog()).Network;

        var end = map.Nodes[hook[^1]].Position;
        var other = map.Edges.Where(edge => edge.Carries("l1")).SelectMany(edge => Polyline.Segments(edge.Course));
        Assert.InRange(other.Min(part => end.DistanceTo(part.A, part.B)), 5 * Schematic.LinePitch, 20 * Schematic.LinePitch);
    }

    [Fact]
    public void Schematize_ThreeArms_PutsTheLegendInTheEmptyCorner()
    {
        var sketch = new NetworkSketch();
        var hub = sketch.Station(0, 0);
        foreach (var corner in (Vec[])[new(-1, -1), new(-1, 1), new(1, -1)])
        {
            sketch.Line([hub, .. Enumerable.Range(1, 12).Select(i => sketch.Station(corner * i))]);
        }

        var plan = MetroMap.Schematize(sketch.Build(), new MapOptions { Layout = new LayoutOptions { AspectRatio = 1 } }).Plan;

        var legend = plan.Panels["legend"].Box.Centre - plan.Page.Centre;
        Assert.True(legend is { X: > 0, Y: > 0 }, $"The legend is at {legend} from the middle.");
    }

    [Fact]
    public void Lay_TwoLinesThatEndAtOneStation_MeetThereAtTheirAngleWithoutABend()
    {
        var sketch = new NetworkSketch();
        var corner = sketch.Station(0, 0);
        sketch.Line([corner, .. Enumerable.Range(1, 5).Select(x => sketch.Station(x, 0))]);
        var network = sketch.Line([corner, .. Enumerable.Range(1, 5).Select(y => sketch.Station(0, y))]).Build();

        var figures = LayoutFigures.Measure(network, LayoutEngine.Lay(network, new LayoutOptions(), new RunLog()));

        Assert.Equal(0, figures.Bends);
        Assert.Equal(0, figures.HopErrorDegrees, 0.01);
    }
}
