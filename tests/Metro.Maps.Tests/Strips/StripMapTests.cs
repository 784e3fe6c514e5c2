using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Strips;
using Metro.Maps.Tests.Generated;
using Metro.Maps.Tests.Scenes;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Strips;

public class StripMapTests
{
    private static readonly Network Aldermere = TransitData.Read(Repository.Sample("aldermere.osm")).Network;

    [Theory]
    [InlineData("1200x150mm")]
    [InlineData("400x900mm")]
    public void Draw_PlainLine_RunsStraightAndEvenlyAlongTheSheet(string paper)
    {
        var map = Draw(new StripOptions("1"), paper);

        var (width, height) = (Paper.Parse(paper).Width, Paper.Parse(paper).Height);
        var places = Aldermere.StationsOf(Aldermere.Lines.Single(line => line.Label == "1"))
            .Select(station => map.Schematic.Network.PositionOf(station.Id)).ToList();
        var steps = places.Zip(places.Skip(1), (from, to) => to - from).ToList();
        Assert.All(steps, step => Assert.Equal(0, step.DistanceTo(steps[0]), 6));
        Assert.Equal(0, width > height ? steps[0].Y : steps[0].X);
        Assert.InRange(places[0].DistanceTo(places[^1]) / Math.Max(map.Plan.Page.Width, map.Plan.Page.Height), 0.75, 1);
        Assert.Equal(width / height, map.Scene.Width / map.Scene.Height, 6);
        Assert.Equal(LayoutKind.Strip, map.Layout);
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(60, -45)]
    public void Draw_Names_AreLevelWhereTheyFitAndElseAllAtOneSlant(int stations, double degrees)
    {
        var sketch = new NetworkSketch();
        var network = sketch.Line([.. Enumerable.Range(0, stations).Select(x => sketch.Station(x, 0))]).Build();

        var names = StripMap.Draw(network, new StripOptions("1")).Scene.Marks(Layer.StationLabels).Cast<TextMark>();

        Assert.Equal([degrees], names.Select(name => name.Degrees + 0).Distinct());
    }

    [Fact]
    public void Draw_Ring_IsAnOblongOfTwoRows()
    {
        var network = Draw(new StripOptions("Circle")).Schematic.Network;

        Assert.Equal([3, 4], network.StationPositions().Values.CountBy(place => place.Y).Select(row => row.Value).Order());
        Assert.All(network.Edges, edge =>
            Assert.Equal(0, (edge.Course[1] - edge.Course[0]) is var step ? step.X * step.Y : 1, 6));
    }

    [Fact]
    public void Draw_OneWayLoop_HasStationsOnBothSidesAndAnArrow()
    {
        var map = Draw(new StripOptions("3"));

        var network = map.Schematic.Network;
        Assert.NotEqual(network.PositionOf(IdOf("Boating Lake")).Y, network.PositionOf(IdOf("Rose Garden")).Y);
        Assert.Contains(map.Scene.Marks(Layer.Lines), mark => mark is PathMark { Fill: not null });
    }

    [Fact]
    public void Draw_Interchange_HasTheBadgesOfItsLinesAndOfThoseAWalkAway()
    {
        var options = new ImportOptions { Corrections = [new SetWalk("Guildhall", "Museum")] };
        var network = TransitData.Read([Repository.Sample("aldermere.osm")], options).Network;

        var scene = StripMap.Draw(network, new StripOptions("1")).Scene;

        Assert.Equal(["2", "3", "4"], TextsAt(scene, Layer.Badges, "Central"));
        Assert.Equal(["4"], TextsAt(scene, Layer.Badges, "Guildhall"));
        Assert.Empty(TextsAt(scene, Layer.Badges, "Harbour"));
        Assert.Equal([IdOf("Guildhall")], scene.Marks("walks").Select(mark => mark.StationId).Distinct());
    }

    [Theory]
    [InlineData("2", "Theatre", "Hospital", "Hospital,Orchard Lane,South Gate,Two Bridges")]
    [InlineData("2", "Theatre", "South Gate", "Hospital,Lighthouse,Orchard Lane,Saltings,South Gate,Two Bridges")]
    [InlineData("2", "Saltings", "North Gate",
        "Beacon Hill,Cathedral,Central,North Gate,South Gate,Theatre,Two Bridges,University")]
    [InlineData("3", "Foundry", "Park Gate", "Boating Lake,Park Gate,Rose Garden,Zoo")]
    [InlineData("Circle", "East Gate", "Foundry", "Foundry,North Gate,West Gate")]
    public void Draw_Towards_KeepsTheColourOfWhatIsAheadOnly(string line, string at, string towards, string ahead)
    {
        var scene = Draw(new StripOptions(line) { At = at, Towards = towards }).Scene;

        var vivid = scene.Marks(Layer.StationLabels).Cast<TextMark>().Where(name => name.Rows[0].Colour == Theme.Default.Text)
            .Select(name => Aldermere.Stations.Single(station => station.Id == name.StationId).Name);
        Assert.Equal(ahead.Split(','), vivid.Order(StringComparer.Ordinal));
        Assert.Equal(["You are here"], TextsAt(scene, Layer.Here, at));
    }

    [Theory]
    [InlineData("Airport", "1200x200mm")]
    [InlineData("Harbour", "1200x200mm")]
    [InlineData("Airport", "400x900mm")]
    [InlineData("Harbour", "400x900mm")]
    public void Draw_Towards_RunsToTheRightOrDownwards(string end, string paper)
    {
        var scene = Draw(new StripOptions("1") { At = "Central", Towards = end }, paper).Scene;

        Assert.True((scene.Name(IdOf(end)).Origin - scene.Name(IdOf("Central")).Origin).Dot(new Vec(1, 1)) > 0);
        Assert.Equal(["1", $"towards {end}"], scene.Texts(Layer.Title));
    }

    [Fact]
    public void Draw_LineThatReversesOnASpur_GoesOnFromThere()
    {
        var sketch = new NetworkSketch();
        var (west, spur, east) = (sketch.Station(0, 0), sketch.Station(1, 1), sketch.Station(2, 0));
        var fork = sketch.Junction(new Vec(1, 0));
        var open = sketch.Line(west, fork, spur, fork, east).Build();
        Node[] nodes = [.. open.Nodes];
        nodes[fork] = nodes[fork] with { Excluded = [new("l1", nodes[west].Id, nodes[east].Id)] };

        var map = StripMap.Draw(new Network(nodes, open.Edges), new StripOptions("1") { At = "s0", Towards = "s1" });

        Assert.Equal(["1", "towards Carford"], map.Scene.Texts(Layer.Title));
    }

    [Fact]
    public void Draw_LineThatRunsOnlyWestwards_RunsToTheRight()
    {
        var sketch = new NetworkSketch();
        var both = sketch.Line(sketch.Station(2, 0), sketch.Station(1, 0), sketch.Station(0, 0)).Build();
        var edges = both.Edges.Select(edge => edge with { Lines = [edge.Lines[0] with { Travel = Travel.Forward }] });

        var scene = StripMap.Draw(new Network(both.Nodes, [.. edges]), new StripOptions("1")).Scene;

        Assert.True(scene.Name("s0").Origin.X < scene.Name("s2").Origin.X);
    }

    [Fact]
    public void Draw_LineThatEndsInALoop_IsHeadedByItsFarSide()
    {
        var sketch = new NetworkSketch();
        int[] stops = [.. new Vec[] { new(0, 0), new(1, 0), new(2, 0), new(4, 1), new(6, 0), new(4, -1) }.Select(sketch.Station)];
        var network = sketch.Line([.. stops, stops[2]]).Build();

        var map = StripMap.Draw(network, new StripOptions("1") { At = "s0", Towards = "s1" });

        Assert.Equal(["1", "towards Elmford"], map.Scene.Texts(Layer.Title));
    }

    [Fact]
    public void Draw_StopWithDozensOfLines_HasAllTheirBadgesButSmaller()
    {
        var sketch = new NetworkSketch();
        int[] stops = [sketch.Station(0, 0), sketch.Station(1, 0)];
        sketch.Line(stops).Line(stops[1], sketch.Station(2, 0));
        for (var line = 0; line < 30; line++)
        {
            sketch.Line(stops[0], sketch.Station(line, 1));
        }

        var badges = StripMap.Draw(sketch.Build(), new StripOptions("1")).Scene.Marks(Layer.Badges).OfType<TextMark>()
            .ToLookup(badge => badge.StationId, badge => badge.Rows[0].Size);

        Assert.Equal(30, badges["s0"].Count());
        Assert.InRange(badges["s0"].Max() / badges["s1"].Single(), 0.6, 0.7);
    }

    [Fact]
    public void Draw_HeadingOnANarrowSheet_BreaksBetweenNames()
    {
        var heading = Draw(new StripOptions("2"), "300x900mm").Scene.Marks(Layer.Title).OfType<TextMark>().Last();

        Assert.True(heading.Rows.Count > 1);
        Assert.All(heading.Rows.SkipLast(1), row => Assert.Matches(" [/–]$", row.Text));
    }

    [Fact]
    public void Draw_FeedWithTimes_GivesEachStopAheadItsMinutes()
    {
        var network = TransitData.Read([Repository.Sample("port-ellery-gtfs")], new ImportOptions { Timetable = true }).Network;

        var scene = StripMap.Draw(network, new StripOptions("B") { At = "Market Square", Towards = "Fairground" }).Scene;

        Assert.Equal(["3 min", "6 min", "9 min", "12 min"], scene.Texts("minutes"));
    }

    [Theory]
    [InlineData("9", null, null, "there is no line '9'")]
    [InlineData("A", null, null, "there is no line 'A'; choose from 1, 2, 3, 4, Circle.")]
    [InlineData("1", "Zoo", null, "The line '1' does not call at 'Zoo'.")]
    [InlineData("1", "Centrall", null, "did you mean 'Central'?")]
    [InlineData("1", "Central", "Central", "cannot also lead towards it")]
    public void Draw_WhatIsNotThere_IsRefused(string line, string? at, string? towards, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => Draw(new StripOptions(line) { At = at, Towards = towards })).Message);

    [Fact]
    public void Draw_LineOverTheLimit_IsRefused()
    {
        var sketch = new NetworkSketch();
        var network =
            sketch.Line([.. Enumerable.Range(0, StripViews.MostStations + 1).Select(x => sketch.Station(x, 0))]).Build();

        Assert.Contains(
            "over the limit", Assert.Throws<InputException>(() => StripMap.Draw(network, new StripOptions("1"))).Message);
    }

    private static MetroMap Draw(StripOptions strip, string paper = null) =>
        StripMap.Draw(Aldermere, strip, new MapOptions { Layout = new LayoutOptions { Paper = paper } });

    private static string IdOf(string name) => Aldermere.Stations.Single(station => station.Name == name).Id;

    private static IEnumerable<string> TextsAt(Scene scene, string layer, string station) =>
        scene.Marks(layer).OfType<TextMark>().Where(text => text.StationId == IdOf(station)).Select(text => text.Rows[0].Text);
}
