using System.Xml.Linq;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Cli.Tests.Batch;

/// <summary>Many variants of one network, drawn once for all the tests of <see cref="VariantTests"/>.</summary>
public sealed class DrawnVariants : IDisposable
{
    public DrawnVariants()
    {
        File.Copy(Path.Combine(Repository.Root, "pipelines", "expansion-line-5.geojson"), Shop["five.geojson"]);
        Shop.Run(Workshop.Variants(
            "{name: full}",
            "{name: kept, lines: [1, circle], modes: rail}",
            "{name: excluded, exclude-lines: 4}",
            "{name: closed, close: [{line: 2, from: Central, to: Two Bridges}, Ropewalk, {line: 4}]}",
            "{name: removed, close: [{from: Central, to: Two Bridges, remove: true}, "
                + "{station: Ropewalk, remove: true}, {station: Airport, remove: yes}]}",
            "{name: passed, close: [{station: Brewery, line: 4}]}",
            "{name: long-way, close: [{line: Circle, from: North Gate, via: South Gate, to: Foundry, remove: true}]}",
            "{name: extended, add: [{line: 2, planned: true, "
                + "stations: [Hospital, {name: Cliffs, at: [-29.976, 44.961], names: {fr: Falaises}}]}], language: fr}",
            "{name: infill, add: [{line: 1, stations: [Corn Exchange, {name: One}, {name: Two}, East Gate]}]}",
            "{name: express, add: [{line: X, colour: teal, stations: [Harbour, West Gate, Central]}]}",
            "{name: from-file, add: [{input: five.geojson, planned: true}]}",
            "{name: styled, title: A <b>bold</b> plan, line-colours: {1: '#123456'}, "
                + "line-names: {1: Red}, station-names: {Central: Hub}, highlight: Red}",
            "{name: alone, lines: [1, 2], own-layout: true, formats: [geojson, png, pdf, html], "
                + "size: 300, paper: A5, report: true, trace: true}",
            "{name: m, matrix: {theme: [beck, dark], language: [en, fr]}}")).Succeeded();
    }

    internal Workshop Shop { get; } = new();

    public void Dispose() => Shop.Dispose();
}

public sealed class VariantTests(DrawnVariants drawn) : IClassFixture<DrawnVariants>
{
    private readonly Workshop shop = drawn.Shop;

    [Fact]
    public void Batch_SharedLayout_GivesEachStationOnePosition()
    {
        var variants = shop.Jobs.Select(job => (string)job["variant"]).Where(name => name != "alone").ToList();

        var places = variants.SelectMany(name => shop.Map(name).Nodes).Where(node => node.Station is not null)
            .GroupBy(node => node.Id, node => node.Position);

        Assert.Equal(16, variants.Count);
        Assert.All(places, place => Assert.Single(place.Distinct()));
    }

    [Fact]
    public void Batch_SharedLayout_KeepsNamesInTheirPlacesOnThePage()
    {
        var (full, excluded) = (Labels("full"), Labels("excluded"));

        // A name moves a little where a bundle narrows, and may have to change sides where an interchange becomes a tick.
        Assert.InRange(excluded.Count(label => label.Value.DistanceTo(full[label.Key]) < 10), excluded.Count - 4, 32);
    }

    [Theory]
    [InlineData("full", "1 2 3 4 Circle", 37)]
    [InlineData("kept", "1 Circle", 16)]
    [InlineData("excluded", "1 2 3 Circle", 32)]
    [InlineData("from-file", "1 2 3 4 5 Circle", 40)]
    [InlineData("alone", "1 2", 22)]
    public void Batch_LinesChosen_DrawsJustThoseAndTheirStations(string variant, string lines, int stations)
    {
        var map = shop.Map(variant);

        Assert.Equal((lines, stations),
            (string.Join(' ', map.Lines.Select(line => line.Label).Order(StringComparer.Ordinal)), map.Stations.Count));
    }

    [Theory]
    [InlineData("closed", "", "")]
    [InlineData("removed",
        "1 Airport-Racecourse, 1 Fish Market-Ropewalk, 1 Ropewalk-West Gate, 2 Central-Theatre, "
        + "2 South Gate-Theatre, 2 South Gate-Two Bridges", "1 Fish Market-West Gate")]
    [InlineData("passed", "4 Brewery-East Gate, 4 Brewery-Gasworks", "4 East Gate-Gasworks")]
    [InlineData("extended", "", "2 Cliffs-Hospital")]
    [InlineData("infill", "1 Corn Exchange-East Gate", "1 Corn Exchange-One, 1 East Gate-Two, 1 One-Two")]
    [InlineData("express", "", "X Central-West Gate, X Harbour-West Gate")]
    [InlineData("from-file", "",
        "5 Fish Market-Sail Lofts, 5 Heathside-University, 5 Sail Lofts-Stadium, "
        + "5 Science Park-Stadium, 5 Science Park-University")]
    public void Batch_NetworkChanged_LosesAndGainsJustTheseHops(string variant, string lost, string gained) =>
        Assert.Equal((lost, gained),
            (string.Join(", ", Hops("full").Except(Hops(variant))), string.Join(", ", Hops(variant).Except(Hops("full")))));

    [Fact]
    public void Batch_ClosureWithVia_TakesTheLongWayRoundARing() =>
        Assert.Equal(["Circle Foundry-North Gate"], Hops("long-way").Where(hop => hop.StartsWith('C')));

    [Fact]
    public void Batch_ExpressAdded_RidesTheTrackThatIsThere() =>
        Assert.Equal(shop.Map("full").Edges.Count, shop.Map("express").Edges.Count);

    [Theory]
    [InlineData("closed", ServiceState.Closed, "Alder Wood, Eastmoor, Gasworks, Museum, Ropewalk, Stadium, Theatre", "2 4")]
    [InlineData("extended", ServiceState.Planned, "Cliffs", "2")]
    [InlineData("from-file", ServiceState.Planned, "Heathside, Sail Lofts, Science Park", "5")]
    [InlineData("infill", ServiceState.Planned, "", "")]
    public void Batch_OutOfService_MarksTheStationsAndLines(string variant, ServiceState state, string stations, string lines)
    {
        var map = shop.Map(variant);

        Assert.Equal(stations, string.Join(", ",
            map.Stations.Where(station => station.State == state).Select(station => station.Name).Order(StringComparer.Ordinal)));
        Assert.Equal(lines, string.Join(' ', map.Edges.SelectMany(edge => edge.Lines).Where(use => use.State == state)
            .Select(use => use.Line.Id).Distinct().Order(StringComparer.Ordinal)));
    }

    [Theory]
    [InlineData("styled", "Hub", true)]
    [InlineData("styled", "Central", false)]
    [InlineData("styled", "A <b>bold</b> plan", true)]
    [InlineData("extended", "Falaises", true)]
    [InlineData("m-dark-fr", "Ouest", true)]
    [InlineData("m-dark-en", "Ouest", false)]
    public void Batch_WordingChanged_ShowsInThePicture(string variant, string words, bool isShown) => Assert.Equal(
        isShown, XElement.Parse(shop.Svg(variant)).Descendants()
            .Where(mark => mark.Name.LocalName == "text")
            .Select(text => string.Join(' ', text.DescendantNodes().OfType<XText>().Select(row => row.Value)))
            .Any(text => text.Contains(words, StringComparison.Ordinal)));

    [Fact]
    public void Batch_RecolouredAndHighlighted_FadesTheOtherLines()
    {
        var other = shop.Map("full").Lines.Single(line => line.Id == "2").Colour.ToString();

        Assert.Contains("#123456", shop.Svg("styled"));
        Assert.Contains(other, shop.Svg("full"));
        Assert.DoesNotContain(other, shop.Svg("styled"));
    }

    [Fact]
    public void Batch_Matrix_MakesAJobForEachCombinationAndWarnsOfAMissingLanguage()
    {
        var jobs = shop.Jobs.TakeLast(4).Select(job => ((string)job["variant"], job["warnings"].AsArray().Count));

        Assert.Equal([("m-beck-en", 1), ("m-beck-fr", 0), ("m-dark-en", 1), ("m-dark-fr", 0)], jobs);
        Assert.NotEqual(shop.Svg("m-beck-fr"), shop.Svg("m-dark-fr"));
    }

    [Fact]
    public void Batch_OwnLayout_IsWhatRenderDraws()
    {
        MetroRun.Of("render", shop["city.osm"], "-o", shop["render.svg"]).Succeeded();
        using var other = new Workshop();

        other.Run(Workshop.Variants("{name: own, own-layout: true}", "{name: other, add: {line: 9, stations: [Harbour, Zoo]}}"))
            .Succeeded();

        Assert.Equal(File.ReadAllText(shop["render.svg"]), other.Svg("own"));
    }

    [Fact]
    public void Manifest_Job_ListsItsFilesAndFigures()
    {
        var job = shop.Jobs.Single(job => (string)job["variant"] == "alone");
        var files = job["files"].AsArray().Select(file => (string)file["path"]).ToList();

        Assert.Equal(
            ["city/alone.geojson", "city/alone.png", "city/alone.pdf", "city/alone.html", "city/alone.report.json"],
                files.Take(5));
        Assert.Contains("city/alone.trace/drawing.jsonl", files);
        Assert.All(files, file => Assert.NotEqual(0, new FileInfo(shop["out/" + file]).Length));
        Assert.Equal(("done", "refined", 22), ((string)job["status"], (string)job["layout"], (int)job["figures"]["stations"]));
    }

    private List<string> Hops(string variant)
    {
        var map = shop.Map(variant);
        var names = map.Stations.ToDictionary(station => station.Id, station => station.Name);
        return [.. map.Hops()
            .Select(hop =>
                $"{hop.Line} "
                + string.Join('-', new[] { names[hop.StationA], names[hop.StationB] }.Order(StringComparer.Ordinal)))
                .Order(StringComparer.Ordinal)];
    }

    private Dictionary<string, Vec> Labels(string variant) => XElement.Parse(shop.Svg(variant)).Descendants()
        .Single(group => (string)group.Attribute("id") == "station-labels").Elements().ToDictionary(
            label => (string)label.Attribute("data-station"),
            label => label.Elements().Select(row => new Vec((double)row.Attribute("x"), (double)row.Attribute("y"))).First());
}
