using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Cli.Tests.Batch;

/// <summary>Each variant is what was typed, on the map that 'render' draws.</summary>
public sealed class StableBaseTests : IDisposable
{
    private readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Batch_WorksAndCorrections_LeaveTheUsualMapAsRenderDrawsIt()
    {
        shop.Run(Workshop.Variants(
            "{name: usual}",
            "{name: skip, title: Works, close: {line: 1, from: Harbour, to: Central}, "
                + "add: {line: B, mode: bus, stations: [Harbour, Ropewalk, Central]}}",
            "{name: across, close: Zoo, add: {line: B, mode: bus, stations: [Zoo, Airport]}}",
            "{name: split, fix: {split-line: 1, from: Central, to: Airport, name: X}}")).Succeeded();

        var alone = Rendered(shop["city.osm"]).StationPositions();
        Assert.All(["usual", "skip", "split"], variant => Assert.Equal(alone, shop.Map(variant).StationPositions()));
        Assert.Equal(["Central-Ropewalk", "Harbour-Ropewalk"], shop.Hops("skip", "B"));
        Assert.Equal(["Airport-Zoo"], shop.Hops("across", "B"));
        Assert.Contains("Airport-Racecourse", shop.Hops("split", "X"));
    }

    [Fact]
    public void Batch_RoutesForOneLine_KeepTheirOwnHopsAndOnePlaceForEachStation()
    {
        const string Mill = "{name: Mill, at: [-30.012, 45.004]}";
        shop.Run(Workshop.Variants(
            $"{{name: a, add: {{line: N, stations: [Harbour, {Mill}, Library, Foundry]}}}}",
            "{name: b, add: {line: N, stations: [Harbour, Library]}}",
            $"{{name: c, add: {{line: N, stations: [Stadium, {Mill}, Foundry]}}}}")).Succeeded();

        Assert.Equal(["Foundry-Library", "Harbour-Mill", "Library-Mill"], shop.Hops("a", "N"));
        Assert.Equal(["Harbour-Library"], shop.Hops("b", "N"));
        Assert.Equal(["Foundry-Mill", "Mill-Stadium"], shop.Hops("c", "N"));
        Assert.Equal(shop.Map("a").StationPositions(), shop.Map("c").StationPositions());
    }

    [Fact]
    public void Batch_MapFileAsInput_IsThatMapAndFollowsItsEdits()
    {
        var map = shop.Write("maps/city.yaml", "input: ../city.osm\ntitle: Tuned\nfix: {remove: Zoo}\n"
            + "shape: {line: 1, from: Harbour, to: West Gate, direction: north}\n");
        const string Pipeline = "formats: [svg, geojson]\nnetworks: [{name: city, input: maps/city.yaml}]";

        shop.Run(Pipeline).Succeeded();

        Assert.Equal(Rendered(map).StationPositions(), shop.Map("full").StationPositions());
        Assert.DoesNotContain("Zoo", shop.Svg("full"));
        File.WriteAllText(map, File.ReadAllText(map).Replace("Tuned", "Retuned", StringComparison.Ordinal));
        shop.Run(Pipeline).Succeeded();
        Assert.Contains("Retuned", shop.Svg("full"));
    }

    [Fact]
    public void Close_NameWithItsLine_PicksOneOfTwoNamesakes()
    {
        shop.Write("city.osm", "line,station,lat,lon\nA,Ash,45,10\nA,Park,45,10.01\nA,Cedar,45,10.02\n"
            + "B,Ash,45,10\nB,Park,45.03,10\nB,Elm,45.04,10\n");

        shop.Run(Workshop.Variants("{name: a, close: Park @ B}")).Succeeded();

        var map = shop.Map("a");
        var closed = Assert.Single(map.Stations, station => station.State == ServiceState.Closed);
        Assert.All(map.Hops().Where(hop => hop.StationA == closed.Id || hop.StationB == closed.Id),
            hop => Assert.Equal("B", hop.Line));
    }

    [Fact]
    public void Render_LikeAMapWhoseStationHasBeenRenamed_KeepsItsHint()
    {
        const string Rows = "line,id,station,lat,lon\nA,1,Ash,45,10\nA,2,Birch,45,10.01\nA,3,Cedar,45,10.02\nA,4,Elm,45,10.03\n";
        const string Map =
            "input: town.csv\nshape: {line: A, from: Ash, to: Cedar, direction: north}\nlabel-sides: {Cedar: west}\n";
        shop.Write("town.csv", Rows);
        MetroRun.Of("render", shop.Write("town.yaml", Map), "-o", shop["old.geojson"]).Succeeded();
        shop.Write("town.csv", Rows.Replace("Cedar", "Yew", StringComparison.Ordinal));

        MetroRun.Of("render", shop["town.yaml"], "--like", shop["old.geojson"], "--strict", "-o", shop["new.geojson"])
            .Succeeded();

        Assert.Equal(Places("old.geojson"), Places("new.geojson"));

        List<Vec> Places(string file) => [.. Read(file).StationPositions().Values.OrderBy(place => place.Y)];
    }

    private Network Read(string file) => NetworkReader.Read([shop[file]], new ImportOptions(), new RunLog());

    private Network Rendered(string input)
    {
        MetroRun.Of("render", input, "-o", shop["alone.geojson"]).Succeeded();
        return Read("alone.geojson");
    }
}
