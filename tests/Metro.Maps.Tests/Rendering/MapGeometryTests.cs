using System.Drawing;
using System.Xml.Linq;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Rendering;

public class MapGeometryTests
{
    private static readonly Lazy<MetroMap> PortEllery =
        new(() => MetroMap.Schematize(TransitData.Read(Repository.Sample("port-ellery-gtfs")).Network));

    [Theory]
    [InlineData("radial", LayoutKind.Refined)]
    [InlineData("trunks", LayoutKind.Refined)]
    [InlineData("trunks", LayoutKind.Geographic)]
    [InlineData("crossings", LayoutKind.Canonical)]
    public void Geometry_SeededCity_HasEveryHopOnItsStroke(string kind, LayoutKind layout) =>
        AssertTrue(Draw(Cities.OfKind(kind, 1), layout));

    [Fact]
    public void Geometry_SeededTangles_HaveEveryHopOnItsStroke() =>
        Assert.All(Enumerable.Range(0, 8), seed => AssertTrue(Draw(Cities.Tangle(seed), LayoutKind.Refined)));

    [Fact]
    public void Geometry_BusRoutesInOneStroke_FollowThatStroke()
    {
        var rail = Cities.Trunks(2);
        var edges = rail.Edges.Select(edge => edge with
        {
            Lines = [.. edge.Lines.Select(use => use with { Line = use.Line with { Mode = "bus" } })],
        });
        var map = Draw(new Network(rail.Nodes, [.. edges]), LayoutKind.Refined);

        Assert.Contains(map.Scene.Layers.Single(layer => layer.Id == Layer.Lines).Marks, mark => mark.LineIds.Count > 4);
        AssertTrue(map);
    }

    [Fact]
    public void Geometry_LinesMergedByColour_FollowTheCommonStroke()
    {
        var network = Cities.Trunks(1);
        var colours = network.Lines.ToDictionary(line => line.Id, _ => Specimen.Red);
        AssertTrue(Draw(network, LayoutKind.Refined, new MapStyle { MergeColours = true, LineColours = colours }));
    }

    [Fact]
    public void Geometry_OneWayLoop_IsRiddenOneWay()
    {
        var geometry = MetroMap.Schematize(TransitData.Read(Repository.Sample("aldermere.osm")).Network).Geometry;
        var names = geometry.Stations.ToDictionary(station => station.Id, station => station.Name);
        var oneWay = geometry.Lines.Single(line => line.Name == "3").Hops.Where(hop => !hop.RunsBackward);

        Assert.Equal(
            ["Boating Lake>Zoo", "Park Gate>Boating Lake", "Rose Garden>Park Gate", "Zoo>Rose Garden"],
            oneWay.Select(hop => $"{names[hop.From]}>{names[hop.To]}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public void FindHop_ByTheFeedsIds_GivesThePointAndHeadingInEitherDirection()
    {
        var geometry = PortEllery.Value.Geometry;
        var there = geometry.FindHop("A", "QUAY", "CUST");
        var back = geometry.FindHop("A", "CUST", "QUAY");
        var start = VecOf(there.At(0).Point);
        var step = VecOf(there.At(0.1).Point) - start;

        Assert.InRange(start.DistanceTo(VecOf(geometry.FindStation("QUAY").At)), 0, 0.1);
        Assert.InRange(VecOf(there.At(0.25).Point).DistanceTo(VecOf(back.At(0.75).Point)), 0, 0.02);
        Assert.Equal(0.1 * Polyline.Length([.. there.Path.Select(VecOf)]), step.Length, 0.05);
        Assert.Equal((double.RadiansToDegrees(Math.Atan2(step.X, -step.Y)) + 360) % 360, there.At(0.05).Heading, 0.5);
        Assert.Equal((there.At(0.05).Heading + 180) % 360, back.At(0.95).Heading, 0.02);
        Assert.Equal(there.At(1), there.At(7));
        Assert.Throws<ArgumentOutOfRangeException>(() => there.At(double.NaN));
        Assert.Null(geometry.FindHop("A", "QUAY", "MKT"));
    }

    [Fact]
    public void FindWay_PastAStation_JoinsTheHopsInEitherDirection()
    {
        var geometry = PortEllery.Value.Geometry;
        var (first, second) = (geometry.FindHop("A", "MKT", "CUST"), geometry.FindHop("A", "CUST", "QUAY"));

        var way = geometry.FindWay("A", "MKT", "QUAY");

        Assert.Equal((first.From, second.To), (way.From, way.To));
        Assert.Equal(first.Path.Concat(second.Path).Distinct(), way.Path);
        Assert.Equal((first.At(0), second.At(1)), (way.At(0), way.At(1)));
        Assert.Equal(way.Path.Reverse(), geometry.FindWay("A", "QUAY", "MKT").Path);
        Assert.Null(geometry.FindWay("R-N", "QUAY", "MKT"));
        Assert.Null(geometry.FindWay("A", "MKT", "MKT"));
    }

    [Fact]
    public void Svg_AStationAndALine_HaveTheirSourceIdsAndThePlace()
    {
        var svg = XDocument.Load(new MemoryStream(Specimen.Bytes(stream => PortEllery.Value.Write(stream, MapFormat.Svg))));
        var groups = svg.Descendants().Where(group => group.Attribute("data-source-ids") is not null)
            .ToLookup(group => group.Attribute("data-source-ids").Value);

        Assert.Equal("-129.993 -39.9982", groups["CUST"].Single().Attribute("data-ground").Value);
        Assert.Equal("lines", groups["R-N R-S"].First().Parent.Attribute("id").Value);
    }

    private static MetroMap Draw(Network network, LayoutKind layout, MapStyle style = null) =>
        MetroMap.Schematize(network, new() { Layout = new() { Kind = layout, Effort = Effort.Low }, Style = style ?? new() });

    private static Vec VecOf(PointF point) => new(point.X, point.Y);

    /// <summary>The hops are the map's, each point lies on a stroke of its line, and no path doubles back or strays.</summary>
    private static void AssertTrue(MetroMap map)
    {
        var geometry = map.Geometry;
        var width = map.Scene.Courses.LineWidth;
        var boxes = geometry.Stations.ToDictionary(
            station => station.Id, station => RectangleF.Inflate(station.SymbolBox, (float)width, (float)width));
        var hops = geometry.Lines.SelectMany(line => line.Hops, (line, hop) => Hop.Between(line.Id, hop.From, hop.To));
        Assert.Equal(map.Schematic.Network.Hops(), hops.ToHashSet());
        foreach (var line in geometry.Lines)
        {
            var strokes = map.Scene.Layers.Single(layer => layer.Id == Layer.Lines).Marks.Cast<PathMark>()
                .Where(mark => mark.Stroke is not null && mark.LineIds.Contains(line.Id)).SelectMany(Segments).ToList();
            foreach (var hop in line.Hops)
            {
                var path = hop.Path.Select(VecOf).ToList();
                Assert.True(boxes[hop.From].Contains(hop.Path[0]), $"{hop.From} to {hop.To} starts off its station.");
                Assert.True(boxes[hop.To].Contains(hop.Path[^1]), $"{hop.From} to {hop.To} ends off its station.");
                Assert.All(path, point => Assert.Contains(strokes, stroke => point.DistanceTo(stroke.A, stroke.B) < width / 10));
                var steps = Polyline.Segments(path).Select(step => step.B - step.A).Where(step => step.Length > width / 2);
                var turnsBack = steps.Zip(steps.Skip(1)).Any(turn => turn.First.Unit.Dot(turn.Second.Unit) < -0.99);
                Assert.False(hop.RunsForward && turnsBack, $"{hop.From} to {hop.To} doubles back.");
            }
        }
    }

    private static IEnumerable<Segment> Segments(PathMark mark) => mark.Steps.Zip(mark.Steps.Skip(1))
        .Where(pair => pair.Second.Verb is PathVerb.Line or PathVerb.Cubic)
        .SelectMany(pair => Polyline.Segments(pair.Second.Verb == PathVerb.Line
            ? [pair.First.To, pair.Second.To]
            : new Curve(pair.First.To, pair.Second.Control1, pair.Second.Control2, pair.Second.To).Flattened()));
}
