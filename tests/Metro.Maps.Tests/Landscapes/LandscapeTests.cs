using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Landscapes;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Scenes;

namespace Metro.Maps.Tests.Landscapes;

/// <summary>Generated water and zones round generated cities, judged from the finished scene alone.</summary>
public sealed class LandscapeTests : IDisposable
{
    /// <summary>In map metres. A station nearer than this to a shore or a border may be taken for either side.</summary>
    private const double Doubtful = 120;

    private readonly ScratchFolder folder = new();

    public static TheoryData<string, int> Cases =>
        new() { { "radial", 1 }, { "radial", 2 }, { "trunks", 3 }, { "crossings", 4 } };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Schematize_WindingRiver_KeepsEveryStationDryOnItsOwnBank(string kind, int seed)
    {
        var (network, random) = (Cities.OfKind(kind, seed), new Random(seed));
        var along = Vec.FromAngle(random.NextDouble() * Math.Tau);
        Vec[] river =
        [
            .. Enumerable.Range(-60, 121)
                .Select(i => Centre(network) + (along * (500 * i)) + (along.Left * (900 * Math.Sin(i / 3.0)))),
        ];

        var scene = Draw(network, new LandscapeOptions { Water = [Write(("River", "LineString", river))] });

        var drawn = Assert.Single(scene.Marks(Layer.Water).OfType<PathMark>());
        var (stations, course) = (ClearOf(network, river), Segments(drawn));
        Assert.All(stations, station =>
        {
            var at = Place(scene, station);
            var onGround = Crossings(Polyline.Segments(river), stations[0].Position, station.Position);
            Assert.Equal(onGround % 2, Crossings(course, Place(scene, stations[0]), at) % 2);
            Assert.True(course.Min(piece => at.DistanceTo(piece.A, piece.B)) > drawn.Stroke.Width / 2);
        });
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Schematize_IslandInALake_KeepsEveryStationOnItsOwnLand(string kind, int seed)
    {
        var network = Cities.OfKind(kind, seed);
        var (shore, farShore) = (Circle(network, 2000), Circle(network, 2700));
        var lake = Write(("Lake", "Polygon", [.. farShore, .. Enumerable.Reverse(shore)]));

        var scene = Draw(network, new LandscapeOptions { Water = [lake] });

        var water = scene.Marks(Layer.Water).OfType<PathMark>().ToList();
        var stations = network.Nodes.Where(node => node.Station is not null).ToList();
        Assert.NotEmpty(water);
        Assert.All(water.Where(mark => mark.Fill is not null), mark =>
            Assert.DoesNotContain(stations, station => Holds(mark, Place(scene, station))));
        var outlines = water.SelectMany(Segments).ToList();
        var outermost = stations.MaxBy(station => station.Position.DistanceTo(Centre(network)));
        Assert.All(stations.Where(station => station.Position.DistanceTo(Centre(network)) < 2000), islander =>
            Assert.NotEqual(0, Crossings(outlines, Place(scene, islander), Place(scene, outermost))));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Schematize_NestedZones_KeepEveryStationInItsZone(string kind, int seed)
    {
        var network = Cities.OfKind(kind, seed);
        double[] radii = [2000, 4500, 40000];
        var file = Write([.. radii.Select((radius, i) => ($"{i + 1}", "Polygon", Circle(network, radius)))]);

        var scene = Draw(network, new LandscapeOptions { Zones = file });

        var zones = scene.Marks(Layer.Zones).OfType<PathMark>().ToList();
        Assert.All(ClearOf(network, Circle(network, radii[0])).Intersect(ClearOf(network, Circle(network, radii[1]))), station =>
            Assert.Equal(
                $"{1 + radii.Count(radius => radius < station.Position.DistanceTo(Centre(network)))}",
                zones.FindLast(zone => Holds(zone, Place(scene, station)))?.Zone));
    }

    [Fact]
    public void Read_TwoRingsOfWhichTheOuterComesFirst_RunFromTheCentre()
    {
        var network = TransitData.Read(Repository.Sample("aldermere.osm")).Network;

        var options = new LandscapeOptions { Zones = Repository.Sample("aldermere-zones.geojson") };

        var zones = Landscape.Read(network, options, turn: default, new()).Zones;

        Assert.Equal((true, "1 2"), (zones.AreRings, string.Join(' ', zones.Names)));
    }

    [Fact]
    public void Schematize_WaterOfAnotherCity_SaysSo()
    {
        var options =
            new MapOptions { Landscape = new LandscapeOptions { Water = [Repository.Sample("aldermere-water.geojson")] } };

        var map = MetroMap.Schematize(TransitData.Read(Repository.Sample("lisbon.geojson")).Network, options);

        Assert.Contains("aldermere-water.geojson", Assert.Single(map.Warnings));
    }

    public void Dispose() => folder.Dispose();

    private static Vec Centre(Network network) => new(
        Statistics.Median(network.Nodes.Select(node => node.Position.X)),
        Statistics.Median(network.Nodes.Select(node => node.Position.Y)));

    private static Vec[] Circle(Network network, double radius) =>
        [.. Enumerable.Range(0, 49).Select(i => Centre(network) + (Vec.FromAngle(i % 48 * Math.Tau / 48) * radius))];

    private static List<Node> ClearOf(Network network, Vec[] border) =>
    [
        .. network.Nodes.Where(node => node.Station is not null
            && Polyline.Segments(border).All(piece => node.Position.DistanceTo(piece.A, piece.B) > Doubtful)),
    ];

    private static Scene Draw(Network network, LandscapeOptions landscape) => MetroMap.Schematize(
        network, new MapOptions { Landscape = landscape, Layout = new LayoutOptions { Effort = Effort.Low } }).Scene;

    private static Vec Place(Scene scene, Node station) => Box.Around(
        scene.Marks(Layer.Stations).OfType<PathMark>().First(mark => mark.StationId == station.Station.Id).Steps
            .Where(step => step.Verb != PathVerb.Close).Select(step => step.To)).Centre;

    private static int Crossings(IEnumerable<Segment> course, Vec from, Vec to) => course.Count(new Segment(from, to).Crosses);

    private static bool Holds(PathMark area, Vec point) => Crossings(Segments(area), point, new Vec(-7919, -5003)) % 2 == 1;

    private static List<Segment> Segments(PathMark mark)
    {
        var (segments, start, at) = (new List<Segment>(), default(Vec), default(Vec));
        foreach (var step in mark.Steps)
        {
            var to = step.Verb == PathVerb.Close ? start : step.To;
            start = step.Verb == PathVerb.Move ? to : start;
            segments.AddRange(step.Verb switch
            {
                PathVerb.Move => [],
                PathVerb.Cubic => Polyline.Segments(new Curve(at, step.Control1, step.Control2, to).Flattened()),
                _ => [new Segment(at, to)],
            });
            at = to;
        }

        return segments;
    }

    /// <summary>A GeoJSON file. A polygon's points are rings of 49, one after the other.</summary>
    private string Write(params (string Name, string Type, Vec[] Points)[] features)
    {
        static string List(IEnumerable<Vec> points) => $"[{string.Join(',', points.Select(WebMercator.Unproject).Select(Pair))}]";
        static string Pair(Vec point) => FormattableString.Invariant($"[{point.X},{point.Y}]");
        var texts = features.Select(feature => $"{{'type':'Feature','properties':{{'name':'{feature.Name}'}},"
            + $"'geometry':{{'type':'{feature.Type}','coordinates':"
            + (feature.Type == "Polygon" ? $"[{string.Join(',', feature.Points.Chunk(49).Select(List))}]" : List(feature.Points))
            + "}}");
        return folder.Write(
            "land.geojson", $"{{'type':'FeatureCollection','features':[{string.Join(',', texts)}]}}".Replace('\'', '"'));
    }
}
