using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Layout;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class SourceIdTests : IDisposable
{
    private const string Table = """
        OBJECTID,route_id,line,stop_id,station,lat,lon
        1,r1,Red,a1,Ash,50,10
        2,r1,Red,b1,Birch,50,10.01
        3,r1,Red,c1,Cedar,50,10.02
        4,r2,Blue,d2,Dale,50.01,10.01
        5,r2,Blue,b2,Birch,50,10.01
        6,r2,Blue,e2,Elm,49.99,10.01
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Read_Table_TakesTheIdColumnsAndNotTheSerialNumbers()
    {
        var network = Read("stops.csv", Table);

        Assert.Equal(["b1", "b2"], Named(network, "Birch").SourceIds);
        Assert.Equal(["r2"], network.Lines.Single(line => line.Label == "Blue").SourceIds);
    }

    [Fact]
    public void Read_TableWithoutIdsOrPositions_GivesTheNamesAndNoPlace()
    {
        var network = Read("stops.csv", "line,station\nRed,Ash\nRed,Birch\nRed,Cedar\nBlue,Birch\nBlue,Elm");

        Assert.Equal(["Birch"], Named(network, "Birch").SourceIds);
        Assert.Equal(["Blue"], network.Lines.Single(line => line.Label == "Blue").SourceIds);
        Assert.Empty(ThroughASchematic(network).TruePlaces());
    }

    [Fact]
    public void Read_GeoJson_TakesTheFeaturesOwnIds()
    {
        var network = Read("city.geojson", """
            {"type": "FeatureCollection", "features": [
            {"type": "Feature", "id": "L7", "properties": {"name": "Red"},
             "geometry": {"type": "LineString", "coordinates": [[10, 50], [10.005, 50], [10.01, 50]]}},
            {"type": "Feature", "id": 11, "properties": {"name": "Ash"}, "geometry": {"type": "Point", "coordinates": [10, 50]}},
            {"type": "Feature", "id": 12, "properties": {"name": "Elm"}, "geometry": {"type": "Point", "coordinates": [10.01,50]}}
            ]}
            """);

        Assert.Equal(["12"], Named(network, "Elm").SourceIds);
        Assert.Equal(["L7"], network.Lines[0].SourceIds);
    }

    [Fact]
    public void Read_LineInPiecesWithSerialNumbers_IsKnownByItsName()
    {
        folder.Write("stops.csv", "station,lat,lon\nAsh,50,10\nBirch,50,10.01\nElm,50,10.02");
        folder.Write("track.csv", """
            OBJECTID,line,WKT
            7,Red,"LINESTRING (10 50, 10.005 50, 10.01 50)"
            8,Red,"LINESTRING (10.01 50, 10.015 50, 10.02 50)"
            """);

        Assert.Equal(["Red"], TransitData.Read([folder["stops.csv"], folder["track.csv"]]).Network.Lines.Single().SourceIds);
    }

    [Fact]
    public void Read_Osm_GivesTheElementsOfTheFile()
    {
        var text = File.ReadAllText(Repository.Sample("aldermere.osm")).Replace('\'', '"');
        var network = TransitData.Read(Repository.Sample("aldermere.osm")).Network;
        var lists = network.Stations.Select(station => station.SourceIds).Concat(network.Lines.Select(line => line.SourceIds));

        Assert.All(lists, ids => Assert.NotEmpty(ids));
        Assert.All(lists.SelectMany(ids => ids), id => Assert.Contains($"<{id.Replace("/", " id=\"")}\"", text));
    }

    [Fact]
    public void Read_TwoFeeds_GivesEachIdAsItIsAndWithItsFeedsNumber()
    {
        var feed = Repository.Sample("port-ellery-gtfs");
        File.WriteAllBytes(folder["copy.zip"], Feed.Zip(Feed.SampleFiles()));
        var alone = TransitData.Read(feed).Network;
        var both = TransitData.Read([feed, folder["copy.zip"]]).Network;

        var stops = alone.Stations.SelectMany(station => station.SourceIds);
        Assert.Equal(
            stops.SelectMany(id => new[] { id, $"1:{id}", $"2:{id}" }).ToHashSet(),
            both.Stations.SelectMany(station => station.SourceIds).ToHashSet());
        Assert.Subset(both.Lines.SelectMany(line => line.SourceIds).ToHashSet(), alone.Lines[0].SourceIds.ToHashSet());
    }

    [Fact]
    public void With_Corrections_KeepEveryId()
    {
        var network = Read("stops.csv", Table);

        Assert.Equal(["a1", "d2"], Named(network.With(new MergeStations(["Ash", "Dale"], "West")), "West").SourceIds);
        Assert.Equal(["r1", "r2"], network.With(new JoinLines(["Red", "Blue"])).Lines.Single().SourceIds);
        Assert.Equal(["b1", "b2"], Named(network.With(new SplitStation("Birch", ["Blue"], "Low")), "Low").SourceIds);
    }

    [Fact]
    public void With_AnotherFilesExtension_AddsItsIds()
    {
        var more = Read("more.csv", "route_id,line,stop_id,station,lat,lon\nx,Red,c9,Cedar,50,10.02\nx,Red,f9,Fir,50,10.03");
        var network = Read("stops.csv", Table).With(new AddNetwork(more));

        Assert.Equal(["c1", "c9"], Named(network, "Cedar").SourceIds);
        Assert.Equal(["f9"], Named(network, "Fir").SourceIds);
        Assert.Equal(["r1", "x"], network.Lines.Single(line => line.Label == "Red").SourceIds);
    }

    [Fact]
    public void Schematic_DrawnAgainFromItsFile_KeepsIdsAndTruePlaces()
    {
        var again = ThroughASchematic(ThroughASchematic(Read("stops.csv", Table)));

        Assert.Equal(["b1", "b2"], Named(again, "Birch").SourceIds);
        Assert.Equal(["r1"], again.Lines.Single(line => line.Label == "Red").SourceIds);
        Assert.Equal(new GeoPoint(10.01, 49.99), again.PlaceOf(Named(again, "Elm")));
    }

    private static Station Named(Network network, string name) => network.Stations.Single(station => station.Name == name);

    private Network Read(string name, string text)
    {
        File.WriteAllText(folder[name], text);
        return TransitData.Read(folder[name]).Network;
    }

    private Network ThroughASchematic(Network network)
    {
        MetroMap.Schematize(network, new() { Layout = new() { Effort = Effort.Low } }).Save(folder["map.geojson"]);
        return TransitData.Read(folder["map.geojson"]).Network;
    }
}
