using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Landscapes;
using Metro.Maps.Landscapes.Painting;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Scenes;
using static Metro.Maps.Tests.Landscapes.Ground;

namespace Metro.Maps.Tests.Landscapes;

public sealed class WaterTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string, int> Cases =>
        new() { { "radial", 1 }, { "radial", 2 }, { "trunks", 3 }, { "crossings", 4 } };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Schematize_WindingRiver_IsLaidOutWithEveryStationOnItsOwnBank(string kind, int seed)
    {
        var network = Cities.OfKind(kind, seed);
        var river = Winding(Centre(network), Vec.FromAngle(new Random(seed).NextDouble() * Math.Tau));

        var map = Draw(network, new LandscapeOptions { Water = [Write(folder, Feature.River("Avon", river))] });

        var course = Assert.Single(map.Schematic.Water);
        Assert.All(Polyline.Segments(course.Points), straight =>
            Assert.Equal(0, Math.IEEERemainder(straight.Span.Angle, Compass.Step), 1e-3));
        Assert.Contains("Avon", map.Scene.Marks(Layer.Water).OfType<TextMark>().Select(name => name.Rows[0].Text));
        AssertParts(river, map);
        AssertNoTextOnAShore(map);
    }

    [Fact]
    public void Schematize_RiverBesideALine_IsOnThePage()
    {
        var sketch = new NetworkSketch();
        var network = sketch.Line([.. Enumerable.Range(0, 9).Select(x => sketch.Station(x, 0))]).Build();
        var middle = network.Nodes[4].Position;
        Vec[] river = [.. Enumerable.Range(-40, 81).Select(i => middle + new Vec(500 * i, 500 + (80 * Math.Sin(i))))];

        var map = Draw(network, new LandscapeOptions { Water = [Write(folder, Feature.River("Avon", river))] });

        Assert.Empty(map.Warnings);
        Assert.True(map.Schematic.IsWaterIn(map.Plan.Content));
    }

    [Fact]
    public void Schematize_LikeAMapWhoseIslandLineWasShorter_KeepsTheMainlandAndAPlainShore()
    {
        var (shorter, land) = CityWithAnIsland(onIsland: 3);
        var before = Draw(shorter, land);
        var options = new MapOptions { Landscape = land, Layout = new LayoutOptions { Like = Stored(before) } };

        var after = MetroMap.Schematize(CityWithAnIsland().Item1, options);

        static int Corners(MetroMap map) => map.Schematic.Water.Sum(course => course.Points.Count);
        Assert.InRange(Corners(after), 1, Corners(before) + 4);
        Assert.All(Places(before).Zip(Places(after)).Take(13),
            place => Assert.InRange(place.First.DistanceTo(place.Second), 0, 1));
    }

    [Fact]
    public void Schematize_RiverInTheCanonicalLayout_KeepsEveryStationOnItsOwnBank()
    {
        var (network, landscape) = CityWithARiver();

        AssertParts(RiverThrough(network), Draw(network, landscape, LayoutKind.Canonical));
    }

    [Fact]
    public void Schematize_LandInTheGeographicLayout_IsDrawnToScale()
    {
        var (network, land) = CityWithAnIsland();

        var scene = Draw(network, land, LayoutKind.Geographic).Scene;

        var hub = Place(scene, network.Nodes[3]);
        var kilometre = Place(scene, network.Nodes[4]) - hub;
        var isWet = Water(scene).Holder();
        Assert.Equal((false, true), (isWet(hub - (kilometre * 3.6)), isWet(hub - (kilometre * 4))));
        Assert.Equal(2, Banks(scene, ClearOf(network)).Distinct().Count(bank => bank >= 0));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Schematize_IslandInALake_KeepsEveryStationOnItsOwnLand(string kind, int seed)
    {
        var network = Cities.OfKind(kind, seed);
        var shore = Circle(Centre(network), 2000);
        var farShore = Circle(Centre(network), 2700);

        var map = Draw(network, new LandscapeOptions { Water = [Write(folder, Feature.Area("Lake", farShore, shore))] });

        var stations = ClearOf(network, shore, farShore).ToLookup(station => station.Position.DistanceTo(Centre(network)) switch
        {
            < 2000 => "island",
            < 2700 => "lake",
            _ => "mainland",
        });
        Assert.DoesNotContain(-1, Banks(map.Scene, ClearOf(network)));
        Assert.DoesNotContain(Assert.Single(Banks(map.Scene, stations["island"]).Distinct()),
            Banks(map.Scene, stations["mainland"]));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Schematize_CoastlineInPiecesWithGaps_HasTheSeaOnItsRight(string kind, int seed)
    {
        var network = Cities.OfKind(kind, seed);
        var east = network.Nodes.MaxBy(node => node.Position.X);
        var northwards = Winding(east.Position + new Vec(1000, 0), new Vec(0, 1));
        var pieces = northwards.Chunk(7).Where(piece => piece.Length > 1).Reverse()
            .Select(piece => new Feature("'natural':'coastline'", "LineString", piece));

        var map = Draw(network, new LandscapeOptions { Water = [Write(folder, pieces)] });

        var sea = Water(map.Scene).EnvelopeInternal;
        Assert.Equal([true], map.Schematic.Water.Where(course => course.Width > 0).Select(course => course.IsShore).Distinct());
        Assert.NotEqual(-1, Assert.Single(Banks(map.Scene, ClearOf(network)).Distinct()));
        Assert.Equal(map.Scene.Width, sea.MaxX, 0.01);
        Assert.InRange(sea.MinX, map.Scene.Width / 3, map.Scene.Width);
        AssertNoTextOnAShore(map);
    }

    [Fact]
    public void Schematize_LandWithAnIslandThatNoTrackReaches_KeepsItsLineOnItToTheSouthWest()
    {
        var (network, land) = CityWithAnIsland();

        var map = Draw(network, land);

        var stations = ClearOf(network);
        var banks = Banks(map.Scene, stations);
        Assert.DoesNotContain(-1, banks);
        Assert.Equal([.. Enumerable.Repeat(banks[0], 13), .. Enumerable.Repeat(banks[^1], 4)], banks);
        Assert.NotEqual(banks[0], banks[^1]);
        Assert.True(Place(map.Scene, stations[^1]) - Place(map.Scene, stations[3]) is { X: < 0, Y: > 0 });
        Assert.NotEmpty(map.Schematic.Water);
        AssertNoTextOnAShore(map);
    }

    [Fact]
    public void Schematize_LandInNeighbouringPolygons_HasNoStraitAlongTheirSeam()
    {
        var network = Cities.Radial(1);
        var seam = Winding(Centre(network), new Vec(0, 1))[40..81];
        var halves = ((double[])[-11_000, 11_000]).Select(side =>
            Feature.Area("Borough", [.. seam, seam[^1] + new Vec(side, 0), seam[0] + new Vec(side, 0), seam[0]]));

        var map = Draw(network, new LandscapeOptions { Land = [Write(folder, halves)] });

        Assert.DoesNotContain(map.Schematic.Water, course => course is { IsShore: false, Width: > 0 });
        Assert.Single(Banks(map.Scene, ClearOf(network)).Distinct());
    }

    [Fact]
    public void Schematize_WaterGivenAsLand_SaysSoAndDrawsNone()
    {
        var network = Cities.Radial(1);

        var map =
            Draw(network, new LandscapeOptions { Water = [Write(folder, Feature.Area("City", Circle(Centre(network), 2e4)))] });

        Assert.Contains(map.Warnings, warning => warning.Contains("polygons of land go with --land", StringComparison.Ordinal));
        Assert.True(Water(map.Scene).IsEmpty);
    }

    [Fact]
    public void Schematize_RiverInAWebOfCanals_DrawsTheRiverAlone()
    {
        var network = Cities.Radial(1);
        var river = Winding(Centre(network), new Vec(1, 0));
        var canals = Enumerable.Range(-2, 5).SelectMany(i => (Vec[])[Vec.FromAngle(1), Vec.FromAngle(2.2)], (i, along) =>
            new Feature("'waterway':'canal'", "LineString", Winding(Centre(network) + new Vec(2500 * i, 0), along)));

        var map = Draw(network, new LandscapeOptions { Water = [Write(folder, canals.Append(Feature.River("Spree", river)))] });

        Assert.Equal("Spree", Assert.Single(map.Schematic.Water).Name);
    }

    [Fact]
    public void Read_AQuarterOfCloseCanalsAndThreeLakes_HasTheLakesAndTheRiverAndNoOtherWater()
    {
        var network = Cities.Radial(1);
        var centre = Centre(network);
        var quarter = centre + new Vec(-1500, 1500);
        var canals = Enumerable.Range(0, 26).Select(i => 120.0 * i).SelectMany(offset => (Feature[])
        [
            new("'waterway':'canal'", "LineString", [quarter + new Vec(offset, 0), quarter + new Vec(offset, 3000)]),
            new("'waterway':'canal'", "LineString", [quarter + new Vec(0, offset), quarter + new Vec(3000, offset)]),
        ]);
        var lakes = Enumerable.Range(-1, 3).Select(i => Feature.Area("Lake", Circle(centre + new Vec(4200 * i, -5000), 1600)));
        var file = Write(folder, [.. canals, .. lakes, Feature.River("Amstel", Winding(centre, new Vec(1, 0)))]);

        var courses = Landscape.Read(network, new LandscapeOptions { Water = [file] }, default, new()).Courses;

        Assert.Equal(["Lake", "Amstel"], courses.Select(course => course.Name).Distinct());
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void Schematize_ScribblesThatCrossThemselves_StillGiveAMapWithDryStations(int seed, bool areCoasts)
    {
        var network = Cities.Radial(seed);
        var random = new Random(seed);
        var scribbles = Enumerable.Range(0, 12).Select(i =>
        {
            var centre = Centre(network) + (Noise() * 14_000);
            Vec[] points = [.. Enumerable.Range(0, 9).Select(_ => centre + (Noise() * 5000))];
            return i % 2 == 0
                ? Feature.Area("Pond", [.. points, points[0]])
                : new Feature(areCoasts ? "'natural':'coastline'" : "'waterway':'river'", "LineString", points);
        });

        var map = Draw(network, new LandscapeOptions { Water = [Write(folder, scribbles)] });

        Assert.DoesNotContain(-1, Banks(map.Scene, ClearOf(network)));

        Vec Noise() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Like_ItsOwnFile_KeepsStationsAndWater(bool hasIsland)
    {
        var (network, landscape) = hasIsland ? CityWithAnIsland() : CityWithARiver();
        var before = Draw(network, landscape);

        var again = Draw(network, landscape, like: Stored(before));

        Assert.Equal(Places(before), Places(again));
        Assert.NotEmpty(again.Schematic.Water);
        Assert.Equal(before.Schematic.Water.Select(course => course.Points),
            again.Schematic.Water.Select(course => course.Points));
    }

    [Fact]
    public void Like_AMapThatStoresNoWater_KeepsStationsAndPutsEachOnItsBank()
    {
        var (network, landscape) = CityWithARiver();
        var before = Draw(network, new LandscapeOptions());

        var after = Draw(network, landscape, like: Stored(before));

        Assert.Equal(Places(before), Places(after));
        AssertParts(RiverThrough(network), after);
        AssertNoTextOnAShore(after);
    }

    [Fact]
    public void Like_AMapThatStoresNoWater_TakesARiverRoundTheLegendInItsWay()
    {
        var network = Cities.Radial(2);
        var before = Draw(network, new LandscapeOptions());
        var legend = before.Plan.Panels[Layer.Legend].Box.Centre;
        var towards = (legend - Centre(before.Schematic.Network)).Unit;
        var river = Feature.River("Avon", [Centre(network) - (towards * 3e4), Centre(network) + (towards * 3e4)]);

        var after = Draw(network, new LandscapeOptions { Water = [Write(folder, river)] }, like: Stored(before));

        var isWet = Water(after.Scene).Holder();
        Assert.False(Water(after.Scene).IsEmpty);
        Assert.DoesNotContain(after.Scene.Marks(Layer.Legend).OfType<TextMark>(), text => isWet(text.Origin));
    }

    [Fact]
    public void Like_AMapThatStoresNoWater_PartsAnIslandFromTheLinesBesideIt()
    {
        var (network, land) = CityWithAnIsland();

        var map = Draw(network, land, like: Stored(Draw(network, new LandscapeOptions())));

        var banks = Banks(map.Scene, ClearOf(network));
        Assert.Equal([13, 4], banks.Where(bank => bank >= 0).CountBy(bank => bank).Select(bank => bank.Value));
    }

    [Fact]
    public void Like_ACityWhoseLineHasGrown_LaysTheSameRiverOutAgain()
    {
        var (network, landscape) = CityWithARiver();
        var end = Enumerable.Range(0, network.Nodes.Count).First(node => network.EdgesAt(node).Count == 1);
        var from = network.Nodes[end].Position;
        var added = new Node("new", from + ((from - Centre(network)).Unit * 600), new Station("new", "New"));
        var track = new Edge(end, network.Nodes.Count, network.Edges[network.EdgesAt(end)[0]].Lines, [from, added.Position]);
        var before = Draw(network, landscape);

        var after = Draw(new Network([.. network.Nodes, added], [.. network.Edges, track]), landscape, like: Stored(before));

        var was = Regions.Line(Assert.Single(before.Schematic.Water).Points);
        Assert.All(Assert.Single(after.Schematic.Water).Points.Skip(1).SkipLast(1), corner =>
            Assert.InRange(was.Distance(Regions.Point(corner)), 0, 1));
        AssertParts(RiverThrough(network), after);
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

    private static Vec[] RiverThrough(Network network) => Winding(Centre(network), Vec.FromAngle(0.4));

    private static List<Vec> Places(MetroMap map) => [.. map.Schematic.Network.Nodes.Select(node => node.Position)];

    /// <summary>Asserts that all stations are dry, and that no piece of land holds stations of both banks.</summary>
    private static void AssertParts(Vec[] river, MetroMap map)
    {
        var stations = ClearOf(map.Source, river);
        var sides = stations.ToLookup(station =>
            Polyline.Segments(river).Count(new Segment(stations[0].Position, station.Position).Crosses) % 2);
        Assert.DoesNotContain(-1, Banks(map.Scene, ClearOf(map.Source)));
        Assert.NotEqual(Assert.Single(Banks(map.Scene, sides[0]).Distinct()),
            Assert.Single(Banks(map.Scene, sides[1]).Distinct()));
    }

    private static void AssertNoTextOnAShore(MetroMap map)
    {
        var scene = map.Scene with { Layers = [.. map.Scene.Layers.Where(layer => layer.Id != Layer.Water)] };
        var inPixels = new Box(new Vec(0, -scene.Height), new Vec(scene.Width, 0));
        var sheet = new InkedPage(scene, map.Schematic.Network, inPixels, em: 1, SceneAudit.Typesetter);
        var shores = Water(map.Scene).Boundary;
        Assert.NotEmpty(sheet.Panels);
        Assert.DoesNotContain(sheet.Names.Select(name => name.Box).Where(row => row.Half.Y > 2).Concat(sheet.Panels), text =>
            shores.Intersects(Regions.Hull(text.Grown(-1, -2).Corners.Select(corner => corner with { Y = -corner.Y }))));
    }

    private Network Stored(MetroMap map)
    {
        var path = folder.Write("layout.geojson", "");
        map.Save(path);
        return TransitData.Read(path).Network;
    }

    private (Network, LandscapeOptions) CityWithARiver()
    {
        var network = Cities.Radial(2);
        return (network, new LandscapeOptions { Water = [Write(folder, Feature.River("Avon", RiverThrough(network)))] });
    }

    /// <summary>A cross of 13 stations on one island, and a line of 4 on another.</summary>
    private (Network, LandscapeOptions) CityWithAnIsland(int onIsland = 4)
    {
        var sketch = new NetworkSketch();
        var across = Enumerable.Range(-3, 7).Select(x => sketch.Station(x, 0)).ToList();
        sketch.Line(across).Line([.. Enumerable.Range(-3, 7).Select(y => y == 0 ? across[3] : sketch.Station(0, y))]);
        var network = sketch.Line([.. Enumerable.Range(0, onIsland)
            .Select(i => sketch.Station(-5 - (0.4 * i), -4 - (0.8 * i)))]).Build();
        var origin = network.Nodes[3].Position;
        var land = Write(
            folder, Feature.Area("Main", Circle(origin, 3800)), Feature.Area("Isle", Circle(origin - new Vec(5600, 5200), 1900)));
        return (network, new LandscapeOptions { Land = [land] });
    }
}
