using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Scenes.Stops;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Scenes;

public class BusMapTests
{
    private static readonly Network Town = Cities.BusTown(120, seed: 1);
    private static readonly LayoutOptions Small = new() { Paper = "A5", Effort = Effort.Low };
    private static readonly Lazy<MetroMap> OnSmallSheet = new(() => Draw(Town, Small));

    public static TheoryData<int> Seeds => [1, 2, 3, 4, 5, 6];

    [Fact]
    public void Schematize_NamesWouldBeTooSmall_NamesFewerAndKeepsEveryTick()
    {
        var map = OnSmallSheet.Value;

        Assert.InRange(Named(map).Count, Town.Stations.Count / 4, Town.Stations.Count * 3 / 4);
        Assert.InRange(map.Plan.PointsOn(Paper.Parse("A5")), 6.5, 20);
        Assert.Equal(Town.Stations.Count, map.Scene.Marks(Layer.Stations).DistinctBy(mark => mark.StationId).Count());
    }

    [Theory]
    [InlineData("A2", NameChoice.Auto)]
    [InlineData("A5", NameChoice.All)]
    public void Schematize_RoomForAllOrAllAskedFor_NamesEveryStop(string paper, NameChoice names) =>
        Assert.Equal(Town.Stations.Count, Named(Draw(Town, Small with { Paper = paper, Names = names })).Count);

    [Fact]
    public void Schematize_LikeItself_KeepsItsNamesAndNumbers()
    {
        var map = OnSmallSheet.Value;

        var again = Draw(Town, Small with { Like = map.Georeferenced() });

        Assert.Equal(Named(map), Named(again));
        Assert.Equal(map.Scene.Texts(Layer.Badges).Order(), again.Scene.Texts(Layer.Badges).Order());
    }

    [Fact]
    public void Schematize_NameAddedAndDropped_ChangesJustThose()
    {
        var map = OnSmallSheet.Value;
        var added = map.Schematic.Signage.Unnamed.Order(StringComparer.Ordinal).First();
        var dropped = Named(map).First();
        var style = new MapStyle { Named = new Dictionary<string, bool> { [added] = true, [dropped] = false } };

        var changed = Draw(Town, Small with { Like = map.Georeferenced() }, style);

        Assert.Equal([.. Named(map).Where(id => id != dropped), added], Named(changed));
    }

    [Fact]
    public void Schematize_BusRoutes_HaveTheirNumberInSightOfEveryStop()
    {
        var scene = OnSmallSheet.Value.Scene;
        var numbers = scene.Marks(Layer.Badges).OfType<TextMark>().ToLookup(mark => mark.LineIds[0], mark => mark.Origin);
        var ticks = scene.Marks(Layer.Stations).Cast<PathMark>().ToLookup(mark => mark.StationId, mark => mark.Steps[0].To);
        var em = ((TextMark)scene.Marks(Layer.StationLabels)[0]).Rows[0].Size;

        Assert.All(Town.Lines, line => Assert.All(Town.StationsOf(line), stop =>
            Assert.InRange(numbers[line.Id].Min(ticks[stop.Id].First().DistanceTo) / em, 0, 20)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Unnamed_RandomTown_NamesEachEndAndLeavesNoLongGap(int seed)
    {
        var town = Cities.BusTown(300, seed);

        var unnamed = new MainStops(town).Unnamed(share: 0, new Dictionary<string, bool>());

        Assert.InRange(unnamed.Count, town.Stations.Count / 2, town.Stations.Count);
        Assert.All(town.Lines.Select(town.StationsOf), stops => Assert.Empty(unnamed.Intersect([stops[0].Id, stops[^1].Id])));
        var named = Enumerable.Range(0, town.Nodes.Count).Where(node => !unnamed.Contains(town.Nodes[node].Station!.Id));
        var ways = ShortestWays.From(named, way => town.EdgesAt(way.End).Select(edge => (town.Edges[edge].Other(way.End), 1.0)));
        Assert.InRange(ways.Max(way => way.Length), 2, 3);
    }

    [Fact]
    public void Unnamed_TimepointAndRailStations_AreNamed()
    {
        var sketch = new NetworkSketch { Mode = "bus" };
        int[] street = [.. Enumerable.Range(0, 9).Select(x => sketch.Station(x, 0))];
        sketch.Line(street).Mode = "tram";
        sketch.Line(sketch.Station(1, -1), street[1], sketch.Station(1, 1), sketch.Station(1, 2));
        var network = sketch.Build().WithStations(stop => stop with { IsTimepoint = stop.Id == "s6" });

        var unnamed = new MainStops(network).Unnamed(share: 0.3, new Dictionary<string, bool>());

        Assert.Equal(["s2", "s3", "s4", "s5", "s7"], unnamed.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("bus", 5, 5)]
    [InlineData("bus", 6, 1)]
    [InlineData("tram", 6, 6)]
    public void Merge_LinesOnOneStreet_AreOneStrokeIfManyBuses(string mode, int lines, int strokes)
    {
        var merged = StrokeMerger.Merge(Street(mode, lines), line => line, _ => false);

        Assert.All(merged.Edges, edge => Assert.Equal(strokes, edge.Lines.Count));
    }

    [Theory]
    [InlineData(1, 4, 6)]
    [InlineData(5, 1, 1)]
    public void Lanes_MoreRoutesOnPartOfABusyStreet_JudgesItWhole(int hops, int elsewhere, int there)
    {
        var sketch = new NetworkSketch { Mode = "bus" };
        int[] stops = [.. Enumerable.Range(0, 11).Select(x => sketch.Station(x, 0))];
        Enumerable.Range(0, 6).ToList().ForEach(route => sketch.Line(route < 4 ? stops : stops[..(hops + 1)]));
        var network = sketch.Build();

        Assert.Equal((there, elsewhere), (network.Trunks.Lanes(network.Edges[0]), network.Trunks.Lanes(network.Edges[^1])));
    }

    [Fact]
    public void Merge_OneRouteOfATrunkPassesAStop_MarksThatStop()
    {
        var street = Street("bus", 6);
        var express = new Network(
            [.. street.Nodes.Select((node, i) => node with { NotServing = i == 1 ? ["l2"] : [] })], street.Edges);

        var merged = StrokeMerger.Merge(express, line => line, _ => false);

        Assert.Equal([false, true, false, false], merged.Nodes.Select(node => node.IsPassedInTrunk));
        Assert.Empty(merged.Nodes[1].NotServing);
    }

    [Fact]
    public void AllOf_RoutesPartAtABareJunction_JoinsEachToTheTrunk()
    {
        var sketch = new NetworkSketch { Mode = "bus" };
        int[] street = [sketch.Station(0, 0), sketch.Junction(new Vec(1, 0))];
        int[] ends = [sketch.Station(2, 0), sketch.Station(1, 1)];
        Enumerable.Range(0, 6).ToList().ForEach(route => sketch.Line([.. street, ends[route % 2]]));
        var strokes = StrokeMerger.Merge(sketch.Build(), line => line, _ => false);

        var joint = Assert.Single(TrunkJoint.AllOf(new TrackPlan(strokes, new StrokeMetrics(20, 16, 40))));

        Assert.Equal((1, 7), (joint.Mouths.Count, joint.Bars.Count));
        Assert.Equal(6, joint.Branches.DistinctBy(branch => branch.Line).Count());
    }

    [Fact]
    public void Schematize_CircularRouteWithNoKnownTerminus_HasNoSolidBadge()
    {
        var sketch = new NetworkSketch { Mode = "bus" };
        int[] ring = [.. Enumerable.Range(0, 8).Select(step => sketch.Station(Vec.FromAngle(step * Math.Tau / 8)))];

        var plates = Draw(sketch.Line([.. ring, ring[0]]).Build(), Small).Scene.Marks(Layer.Badges).OfType<PathMark>();

        Assert.Equal(Theme.Default.Background, Assert.Single(plates.Select(plate => plate.Fill).Distinct()));
    }

    [Fact]
    public void Schematize_HighlightedRouteOfATrunk_HasItsOwnStroke()
    {
        var map = Draw(Street("bus", 7), Small, new MapStyle { Highlight = ["3"] });

        Assert.Equal(["l1 l2 l4 l5 l6 l7", "l3"],
            map.Scene.Marks(Layer.Lines).Select(mark => string.Join(' ', mark.LineIds)).Distinct());
        Assert.Equal(7, map.Schematic.Network.Edges[0].Lines.Count);
    }

    [Theory]
    [InlineData("subway light_rail bus ferry", "Solid Hollow Thin Dotted")]
    [InlineData("train bus", "Solid Thin")]
    [InlineData("bus ferry", "Solid Dotted")]
    [InlineData("ferry", "Solid")]
    public void ModeStyles_SomeModes_TheBoldestIsSolid(string modes, string expected)
    {
        Line[] lines = [.. modes.Split(' ').Select(mode => new Line(mode, mode) { Mode = mode })];

        Assert.Equal(expected, string.Join(' ', lines.Select(new ModeStyles(Theme.Default, lines).Of)));
    }

    [Fact]
    public void Read_ThemeWithOneMode_KeepsTheOthers()
    {
        var theme = ThemeReader.Read("""{"version": 1, "modes": {"tram": "thin"}}""", "mine.json");

        Assert.Equal((ModeStyle.Thin, ModeStyle.Dotted), (theme.Modes["tram"], theme.Modes["ferry"]));
    }

    [Theory]
    [InlineData("""{"modes": {"boat": "thin"}}""", "'boat' is not a mode")]
    [InlineData("""{"modes": {"bus": "wavy"}}""", "one of solid, hollow, thin, dotted")]
    [InlineData("""{"modes": "thin"}""", "must be an object")]
    public void Read_FaultyModes_SaysWhatIsWrong(string theme, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ThemeReader.Read(theme, "mine.json")).Message,
            StringComparison.Ordinal);

    private static MetroMap Draw(Network network, LayoutOptions layout, MapStyle? style = null) =>
        MetroMap.Schematize(network, new MapOptions { Layout = layout, Style = style ?? new MapStyle() });

    private static HashSet<string> Named(MetroMap map) =>
        [.. map.Scene.Marks(Layer.StationLabels).Select(mark => mark.StationId!)];

    private static Network Street(string mode, int lines)
    {
        var sketch = new NetworkSketch { Mode = mode };
        int[] stops = [.. Enumerable.Range(0, 4).Select(x => sketch.Station(x, 0))];
        for (var line = 0; line < lines; line++)
        {
            sketch.Line(stops);
        }

        return sketch.Build();
    }
}
