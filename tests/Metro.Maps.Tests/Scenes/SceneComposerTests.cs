using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Layout.Validation;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Scenes;

public class SceneComposerTests
{
    [Theory]
    [InlineData(LayoutKind.Refined, 3)]
    [InlineData(LayoutKind.Canonical, 1)]
    [InlineData(LayoutKind.Geographic, 3)]
    public void Compose_GeneratedCities_NamesEveryStationOnNothingElse(LayoutKind kind, int seeds)
    {
        foreach (var (index, (city, seed)) in Cities.Kinds.SelectMany(
            _ => Enumerable.Range(0, seeds), (city, seed) => (city, seed)).Index())
        {
            AssertClean(SceneAudit.Named(Cities.OfKind(city, seed), seed), kind, Theme.Names[index % Theme.Names.Count]);
        }
    }

    [Theory]
    [InlineData(LayoutKind.Refined)]
    [InlineData(LayoutKind.Geographic)]
    public void Compose_TinyTangles_NamesEveryStationOnNothingElse(LayoutKind kind)
    {
        for (var seed = 0; seed < (kind != LayoutKind.Refined ? 80 : Repository.IsCi ? 60 : 25); seed++)
        {
            var tangle = SceneAudit.Named(Cities.Tangle(seed).WithoutLoneNodes(), seed);
            AssertClean(tangle, kind, Theme.Names[seed % Theme.Names.Count]);
        }
    }

    [SharedTheory]
    [InlineData("berlin")]
    [InlineData("chicago")]
    [InlineData("stuttgart")]
    public void Compose_RealCity_NamesEveryStationOnNothingElse(string city) => AssertClean(
        NetworkReader.Read([Repository.Shared($"data/line-graphs/{city}.json")], new ImportOptions(), new RunLog()),
        LayoutKind.Refined, "beck");

    [SharedTheory]
    [InlineData("line-graphs/berlin.json")]
    [InlineData("line-graphs/chicago.json")]
    [InlineData("line-graphs/stuttgart.json")]
    [InlineData("osm/dresden-tram.json")]
    [InlineData("osm/moscow-tram.osm")]
    public void Schematize_RealCityWithRoomMade_NamesEveryStationOnNothingElse(string file)
    {
        var map = MetroMap.Schematize(TransitData.Read(Repository.Shared($"data/{file}")).Network);

        SceneAudit.AssertClean(map.Scene, map.Schematic.Network);
    }

    [Fact]
    public void Compose_VerticalRun_KeepsLevelNamesOnOneSide()
    {
        var sketch = new Sketch().Node("A", 0, 0);
        for (var name = 'B'; name <= 'H'; name++)
        {
            sketch.Node($"{name}", 0, name - 'A').Edge($"{(char)(name - 1)}", $"{name}", "1");
        }

        var scene = Compose(sketch.Map with { Network = SceneAudit.Named(sketch.Network, 1) }, new MapStyle()).Scene;

        Assert.Single(
            "BCDEFG".Select(name => scene.Name($"{name}"))
                .Select(mark => (Math.Round(mark.Origin.X, 6), mark.Anchor, mark.Degrees)).Distinct());
        Assert.Equal(0, scene.Name("B").Degrees);
    }

    [Fact]
    public void Compose_StationWalledInByTracks_LeadsItsNameOut()
    {
        var sketch = new Sketch().Node("A", 0, 0).Node("B", 9, 0).Node("X", 4, 0).Edge("A", "X", "1").Edge("X", "B", "1");
        for (var i = 1; i <= 40; i++)
        {
            var y = (i + 1) / 2 * 0.03 * (i % 2 == 0 ? 1 : -1);
            sketch.Node($"w{i}", 3, y).Node($"e{i}", 5, y).Edge($"w{i}", $"e{i}", "2");
        }

        var scene = Compose(sketch.Map, new MapStyle()).Scene;

        Assert.Equal("X", Assert.Single(scene.Marks("leaders")).StationId);
        SceneAudit.AssertClean(scene, sketch.Network);
    }

    [Fact]
    public void Compose_HubWithATrackEveryWay_NamesIt()
    {
        var sketch = new Sketch().Node("Hub", 0, 0);
        for (var spoke = 0; spoke < 24; spoke++)
        {
            var end = Geometry.Vec.FromAngle(spoke * Math.Tau / 24) * 6;
            sketch.Node($"s{spoke}", end.X, end.Y).Edge("Hub", $"s{spoke}", "1");
        }

        SceneAudit.AssertClean(Compose(sketch.Map, new MapStyle()).Scene, sketch.Network);
    }

    [Fact]
    public void Compose_Variant_KeepsThePageThePlacesTheSidesAndTheColours()
    {
        var whole = Lay(SceneAudit.Named(Cities.Radial(2), 2), LayoutKind.Refined);
        var (network, style) = (whole.Network, new MapStyle { Title = "Today" });
        var edges =
            network.Edges.Select(edge => edge with { Lines = [.. edge.Lines.Where(use => use.Line != network.Lines[0])] });
        var served = new Network(network.Nodes, [.. edges.Where(edge => edge.Lines.Count > 0)]);
        var part = whole with { Network = served.WithoutLoneNodes() };
        var full = Compose(whole, style);

        var variant = Compose(part, style with { Title = "Night" }, full.Plan with { IsForVariant = true });

        SceneAudit.AssertClean(variant.Scene, part.Network);
        Assert.Equal((full.Scene.Width, full.Scene.Height), (variant.Scene.Width, variant.Scene.Height));
        Assert.All(part.Network.Lines, line => Assert.Equal(Colour(full.Scene, line.Id), Colour(variant.Scene, line.Id)));
        var kept = part.Network.Stations.Count(station =>
            full.Scene.Name(station.Id).Origin.DistanceTo(variant.Scene.Name(station.Id).Origin) < 1e-6);
        Assert.InRange(kept, 0.8 * part.Network.Stations.Count, part.Network.Stations.Count);

        static Colour Colour(Scene scene, string line) =>
            scene.Marks(Layer.Lines).Cast<PathMark>().Last(mark => mark.LineIds.Contains(line)).Stroke!.Colour;
    }

    [Fact]
    public void Compose_VariantWithLongerNames_LeavesTheLinesWhereTheyWere()
    {
        var map = Lay(SceneAudit.Named(Cities.Radial(1), 1), LayoutKind.Geographic);
        var longer = map.Network.Stations.ToDictionary(station => station.Id, station => station.Name + " Junction");
        var full = Compose(map, new MapStyle());

        var variant = Compose(map, new MapStyle { StationNames = longer }, full.Plan with { IsForVariant = true }).Scene;

        SceneAudit.AssertClean(variant, map.Network);
        Assert.Equal(((PathMark)full.Scene.Marks(Layer.Lines)[0]).Steps, ((PathMark)variant.Marks(Layer.Lines)[0]).Steps);
    }

    private static void AssertClean(Network network, LayoutKind kind, string theme)
    {
        var style = new MapStyle { Theme = Theme.Load(theme), Title = "A map of the whole network", Credit = "Invented data" };
        var schematic = Lay(network, kind);
        SceneAudit.AssertClean(Compose(schematic, style).Scene, schematic.Network);
    }

    private static Schematic Lay(Network network, LayoutKind kind) =>
        LineOrder.Solve(LayoutEngine.Lay(network, new LayoutOptions { Kind = kind }, new RunLog()));

    private static Composition Compose(Schematic schematic, MapStyle style, PicturePlan plan = null) =>
        SceneComposer.Compose(schematic, style, SceneAudit.Typesetter, new RunLog(), plan);
}
