using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Landscapes;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Scenes;
using static Metro.Maps.Tests.Landscapes.Ground;

namespace Metro.Maps.Tests.Landscapes;

public sealed class ZoneTests : IDisposable
{
    private static readonly LandscapeOptions FromStations = new() { StationZones = true };

    private readonly ScratchFolder folder = new();

    [Theory]
    [MemberData(nameof(WaterTests.Cases), MemberType = typeof(WaterTests))]
    public void Schematize_NestedZones_KeepEveryStationInItsZone(string kind, int seed)
    {
        var network = Cities.OfKind(kind, seed);
        double[] radii = [2000, 4500, 40000];
        var circles = Array.ConvertAll(radii, radius => Circle(Centre(network), radius));
        var file = Write(folder, circles.Select((circle, i) => Feature.Area($"{i + 1}", circle)));

        var scene = Draw(network, new LandscapeOptions { Zones = file }).Scene;

        Assert.All(ClearOf(network, circles), station => Assert.Equal(
            $"{1 + radii.Count(radius => radius < station.Position.DistanceTo(Centre(network)))}",
            ZoneAt(scene, Place(scene, station))));
    }

    [Theory]
    [MemberData(nameof(WaterTests.Cases), MemberType = typeof(WaterTests))]
    public void Schematize_StationZonesSideBySide_AreNamedPatchesInTintsThatDiffer(string kind, int seed)
    {
        var network = Zoned(Cities.OfKind(kind, seed), at => at.X < 0 ? "West" : at.Y < 0 ? "South" : "North");

        var scene = Draw(network, FromStations).Scene;

        Assert.All(ClearOf(network), station => Assert.Equal(station.Station.Zones[0], ZoneAt(scene, Place(scene, station))));
        Assert.Equal(3, scene.Marks(Layer.Zones).OfType<PathMark>().DistinctBy(zone => zone.Fill).Count());
        Assert.All(scene.Marks(Layer.Zones).OfType<TextMark>(), name =>
            Assert.Equal(name.Rows[0].Text, ZoneAt(scene, name.Origin)));
        Assert.Equal(3, scene.Marks(Layer.Zones).OfType<TextMark>().Count());
    }

    [Fact]
    public void Schematize_StationsInTwoZones_LieOnTheirBorder()
    {
        const double NamePixels = 14;
        var sketch = new NetworkSketch();
        var across = Enumerable.Range(-5, 11).Select(x => sketch.Station(x, 0)).ToList();
        sketch.Line(across).Line([.. Enumerable.Range(-5, 11).Select(y => y == 0 ? across[5] : sketch.Station(0, y))]);
        var network = Zoned(sketch.Build(), at => at.Length switch { < 2500 => "1", < 3500 => "1/2", _ => "2" });

        var scene = Draw(network, FromStations).Scene;

        var border = Shape(scene.Marks(Layer.Zones).OfType<PathMark>().Single(zone => zone.Zone == "1")).Boundary;
        var stations = ClearOf(network).ToLookup(station => station.Station.Zones[0]);
        Assert.Equal(4, stations["1/2"].Count(station => border.Distance(Regions.Point(Place(scene, station))) < NamePixels));
        Assert.All(stations["1"].Concat(stations["2"]), station =>
            Assert.Equal(station.Station.Zones[0], ZoneAt(scene, Place(scene, station))));
    }

    [Fact]
    public void Schematize_AZoneForEachStation_SaysSoAndDrawsNone()
    {
        var map = Draw(Zoned(Cities.Radial(1), at => $"Z{at.GetHashCode()}"), FromStations);

        Assert.Contains(map.Warnings, warning => warning.Contains("patchwork", StringComparison.Ordinal));
        Assert.DoesNotContain(map.Scene.Layers, layer => layer.Id == Layer.Zones);
    }

    [Fact]
    public void Read_TwoRingsOfWhichTheOuterComesFirst_RunFromTheCentre()
    {
        var network = TransitData.Read(Repository.Sample("aldermere.osm")).Network;
        var options = new LandscapeOptions { Zones = Repository.Sample("aldermere-zones.geojson") };

        var zones = Landscape.Read(network, options, default, new()).Zones;

        Assert.Equal((true, "1 2"), (zones.AreRings, string.Join(' ', zones.Names)));
    }

    public void Dispose() => folder.Dispose();

    /// <summary>A network whose stations have zones by their places from its centre.</summary>
    private static Network Zoned(Network network, Func<Vec, string> zoneAt) => new(
        [.. network.Nodes.Select(node => node with
        {
            Station = node.Station is { } station ? station with { Zones = [zoneAt(node.Position - Centre(network))] } : null,
        })],
        network.Edges);
}
