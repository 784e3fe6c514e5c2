using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Tests.Generated;

namespace Metro.Maps.Tests.Layout;

public class RefinedLayoutTests
{
    [Theory]
    [InlineData("radial", 6)]
    [InlineData("grid", 6)]
    [InlineData("crossings", 6)]
    [InlineData("trunks", 8)]
    public void Lay_GeneratedCities_IsRefinedWithoutFaultAndLikeTheCity(string kind, int count)
    {
        foreach (var network in Enumerable.Range(0, count).Select(seed => Cities.OfKind(kind, seed)))
        {
            var schematic = Refined(network);

            Assert.Empty(LayoutValidator.Check(network, schematic));
            Assert.InRange(LayoutFigures.Measure(network, schematic).BearingErrorDegrees, 0, 25);
        }
    }

    [Fact]
    public void Lay_TanglesOfLoopsHubsAndPieces_HasNoFault()
    {
        foreach (var network in Enumerable.Range(0, 40).Concat([54, 160, 200, 395, 443]).Select(Cities.Tangle))
        {
            var schematic = LayoutEngine.Lay(network, new LayoutOptions { Effort = Effort.Low }, new RunLog());

            Assert.Empty(LayoutValidator.Check(network, schematic));
        }
    }

    [Fact]
    public void Lay_WobblingLine_IsStraightWithEvenHops()
    {
        var sketch = new NetworkSketch();
        var network = sketch.Line(Enumerable.Range(0, 9).Select(i => sketch.Station(i * (1 + (0.1 * i)), 0.2 * (i % 2)))).Build();

        var figures = LayoutFigures.Measure(network, Refined(network));

        Assert.Equal(0, figures.Bends);
        Assert.Equal(0, figures.SpacingCv, 0.001);
    }

    [Fact]
    public void Lay_Ring_IsConvexAndAboutRound()
    {
        var sketch = new NetworkSketch();
        var stops = Enumerable.Range(0, 24).Select(i => sketch.Station(Vec.FromAngle(i * Math.Tau / 24) * 4)).ToList();
        var network = sketch.Line([.. stops, stops[0]]).Build();

        var schematic = Refined(network, new LayoutOptions { AspectRatio = 1 });

        var (figures, box) = (LayoutFigures.Measure(network, schematic), Bounds(schematic));
        Assert.Equal((8, 0), (figures.BendCost, figures.AcuteBends));
        Assert.InRange(box.Width / box.Height, 0.7, 1.4);
    }

    [Fact]
    public void Lay_RingWithADeepNotchOnTheGround_HasNoDent()
    {
        var sketch = new NetworkSketch();
        static double Radius(int stop) => 4 - Math.Max(0, 2.4 - (0.8 * Math.Abs(stop - 4)));
        var stops = Enumerable.Range(0, 16).Select(i => sketch.Station(Vec.FromAngle(i * Math.Tau / 16) * Radius(i))).ToList();
        var network = sketch.Line([.. stops, stops[0]]).Build();

        var figures = LayoutFigures.Measure(network, Refined(network, new LayoutOptions { Fidelity = 0.75 }));

        Assert.Equal(8, figures.BendCost);
    }

    [Fact]
    public void Lay_FourLinesThroughAHub_UseAllEightPortsWithoutABend()
    {
        var sketch = new NetworkSketch();
        var hub = sketch.Station(0, 0);
        foreach (var heading in new[] { 0.1, 0.7, 1.7, 2.2 }.Select(Vec.FromAngle))
        {
            sketch.Line(sketch.Station(heading * -2), sketch.Station(-heading), hub, sketch.Station(heading),
                sketch.Station(heading * 2));
        }

        var network = sketch.Build();
        var schematic = Refined(network);

        Assert.Equal(8, schematic.Network.EdgesAt(hub).Count);
        Assert.Equal(0, LayoutFigures.Measure(network, schematic).Bends);
    }

    [Fact]
    public void Lay_DistantPieces_KeepTheirSidesAndAreDrawnTogether()
    {
        var sketch = new NetworkSketch();
        sketch.Line(Enumerable.Range(0, 5).Select(i => sketch.Station(0, i)))
            .Line(Enumerable.Range(0, 5).Select(i => sketch.Station(300, i)));

        var nodes = Refined(sketch.Build()).Network.Nodes;

        Assert.InRange(nodes.Skip(5).Min(node => node.Position.X) - nodes.Take(5).Max(node => node.Position.X), 2, 12);
    }

    [Fact]
    public void Lay_WideBundlesSideBySide_KeepClearByTheirWidths()
    {
        var sketch = new NetworkSketch();
        foreach (var x in new[] { 0, 0.05 })
        {
            var stops = Enumerable.Range(0, 6).Select(y => sketch.Station(x, y)).ToList();
            Enumerable.Range(0, 8).ToList().ForEach(_ => sketch.Line(stops));
        }

        var nodes = Refined(sketch.Build()).Network.Nodes;

        var apart = nodes.Take(6).Min(a => nodes.Skip(6).Min(b => a.Position.DistanceTo(b.Position)));
        var lineWidths = (apart / Schematic.LinePitch) - 8;
        Assert.InRange(lineWidths, 2.25, 50);
    }

    [Fact]
    public void Lay_WideBundlesThatCrossAtASlant_CrossAtARightAngle()
    {
        var sketch = new NetworkSketch();
        foreach (var heading in new[] { 0, 1.05 }.Select(Vec.FromAngle))
        {
            var stops = new[] { -1.5, -0.5, 0.5, 1.5 }.Select(way => sketch.Station(heading * way)).ToList();
            Enumerable.Range(0, 5).ToList().ForEach(_ => sketch.Line(stops));
        }

        var at = Refined(sketch.Build()).Network.Nodes.Select(node => node.Position).ToList();

        Assert.Equal(0, (at[2] - at[1]).Unit.Dot((at[6] - at[5]).Unit), 6);
    }

    [Theory]
    [InlineData("radial")]
    [InlineData("grid")]
    [InlineData("crossings")]
    [InlineData("trunks")]
    public void Lay_GeneratedCity_LeavesTwoLineWidthsBetweenTracksSideBySide(string kind)
    {
        var map = Refined(Cities.OfKind(kind, 1), new LayoutOptions { Effort = Effort.Low }).Network;
        var runs = map.Edges.SelectMany(edge => Polyline.Segments(edge.Course), (edge, run) => (edge.Lines, Run: run)).ToList();
        static bool AreSideBySide(Segment a, Segment b) => Math.Abs(a.Span.Unit.Cross(b.Span.Unit)) < 1e-3
            && Math.Abs(a.ShareNearest(b.A) - a.ShareNearest(b.B)) * a.Span.Length > 0.1;

        var lineWidths =
            from a in runs
            from b in runs
            where a != b && AreSideBySide(a.Run, b.Run)
            select (a.Run.DistanceTo(b.Run) / Schematic.LinePitch) - ((a.Lines.Count + b.Lines.Count) / 2.0);

        Assert.InRange(lineWidths.Min(), 2, 15);
    }

    [Fact]
    public void Lay_MoreEffort_NeverCostsMore()
    {
        var costs = Enum.GetValues<Effort>().Select(effort =>
        {
            var log = new RunLog();
            LayoutEngine.Lay(Cities.Crossings(2), new LayoutOptions { Effort = effort }, log);
            return log.Counts.Single(count => count.Key == "cost").Value;
        }).ToList();

        Assert.Equal(costs.OrderDescending(), costs);
        Assert.True(costs[^1] < costs[0]);
    }

    [Fact]
    public void Lay_Twice_GivesTheSamePoints()
    {
        var network = Cities.Crossings(1);

        Assert.Equal(Refined(network).Network.Edges.SelectMany(edge => edge.Course),
            Refined(network).Network.Edges.SelectMany(edge => edge.Course));
    }

    [Fact]
    public void Lay_MoreFidelity_TradesBendsForTruerHops()
    {
        var network = Cities.Crossings(2);

        var simple = LayoutFigures.Measure(network, Refined(network, new LayoutOptions { Fidelity = 0 }));
        var faithful = LayoutFigures.Measure(network, Refined(network, new LayoutOptions { Fidelity = 1 }));

        Assert.True(simple.Bends < faithful.Bends);
        Assert.True(simple.HopErrorDegrees > faithful.HopErrorDegrees);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1.8)]
    public void Lay_AspectRatio_ComesNearIt(double ratio)
    {
        var box = Bounds(Refined(Cities.Radial(3), new LayoutOptions { AspectRatio = ratio }));

        Assert.InRange(box.Width / box.Height / ratio, 0.75, 1.33);
    }

    [Theory]
    [InlineData(1.5, null, "fidelity")]
    [InlineData(double.NaN, null, "fidelity")]
    [InlineData(0.5, 0.0, "aspect ratio")]
    public void Lay_OptionOutOfRange_IsRefused(double fidelity, double? ratio, string named)
    {
        var options = new LayoutOptions { Fidelity = fidelity, AspectRatio = ratio };

        Assert.Contains(named, Assert.Throws<InputException>(() => Refined(Cities.Radial(0), options)).Message);
    }

    private static Box Bounds(Schematic schematic) => Box.Around(schematic.Network.Edges.SelectMany(edge => edge.Course));

    private static Schematic Refined(Network network, LayoutOptions? options = null)
    {
        var schematic = LayoutEngine.Lay(network, options ?? new LayoutOptions(), new RunLog());
        Assert.Equal(LayoutKind.Refined, schematic.Kind);
        return schematic;
    }
}
