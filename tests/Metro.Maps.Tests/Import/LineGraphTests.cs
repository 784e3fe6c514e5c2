using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Import;

public sealed class LineGraphTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Theory]
    [InlineData("lisbon.geojson", 4, 50)]
    [InlineData("aldermere.osm", 5, 38)]
    [InlineData("port-ellery-gtfs", 3, 15)]
    public void Write_ThenRead_GivesTheSameBytes(string sample, int lines, int stations)
    {
        var first = Imported.Sample(sample, new ImportOptions { Planned = true });
        var second = town.File(first.Text).Read();
        Assert.Equal((lines, stations), (second.Network.Lines.Count, second.Network.Stations.Count));
        Assert.Equal(first.Text, second.Text);
    }

    [Fact]
    public void Write_ThenRead_KeepsTheExtraProperties()
    {
        var result = town.File(Imported.Sample("aldermere.osm", new ImportOptions { Planned = true }).Text).Read();
        Assert.Equal("Phare", result.NodeOf("Lighthouse").Station.Translations["fr"]);
        Assert.Equal(ServiceState.Planned, result.EdgeOf("Alder Wood", "New Quarter").Lines[0].State);
        Assert.Equal(("subway", "© OpenStreetMap contributors"), (result.Network.Lines[0].Mode, result.Network.Credit));
        Assert.NotEqual(Travel.Both, result.EdgeOf("Zoo", "Rose Garden").Lines[0].Travel);
    }

    [Fact]
    public void Read_Stations_AreAsGivenAndOneOnNoLineIsNamed()
    {
        town.Put("A#2", 0.01, 0).GeoJson(
            Node("A", 1, "'station_id':'s','station_label':'A'"), Node("A#2", 2, "'station_label':'A'"),
            Node("B", 3, "'station_id':''"),
            Node("C", 4, "'station_id':'s'"), Node("D", 5, "'station_id':'d','station_label':'D'"), Edge(1, 2, "A A#2"),
            Edge(2, 3, "A#2 B"), Edge(3, 4, "B C"));
        var result = town.Read();
        Assert.Equal(["s", "A", null, "s"], result.Network.Nodes.Select(node => node.Station?.Id));
        Assert.Equal("Left out 1 station on no line: D.", result.Warnings);
    }

    [Fact]
    public void Read_Metres_AreTakenAsWebMercator()
    {
        var inMetres = string.Join(',', Node("A", 1), Node("B", 2), Edge(1, 2, "A B"))
            .Replace(",50.0", ",6446275.0", StringComparison.Ordinal);
        Assert.Equal(6446275, town.GeoJson(inMetres).Read().Network.Nodes[0].Position.Y);
    }

    [Theory]
    [InlineData(1, 2, "feature 2 repeats the node id '1'")]
    [InlineData(2, 9, "feature 3 ends at the node '9'")]
    public void Read_BrokenIds_SaysWhere(int second, int end, string words) =>
        Assert.Contains(words, town.GeoJson(Node("A", 1), Node("B", second), Edge(1, end, "A B")).Refusal());

    [Fact]
    public void Read_LaterVersion_IsRefused() =>
        Assert.Contains(
            "later version", town.Json($"{{'properties':{{'metro_format':2}},'features':[{Edge(1, 2, "A B")}]}}").Refusal());

    [Fact]
    public void Read_WithoutALine_DropsWhatOnlyItServed()
    {
        var result =
            town.File(Imported.Sample("lisbon.geojson").Text).Read(new ImportOptions { ExcludeLines = ["Azul", "Verde"] });
        Assert.Equal(("Amarela Vermelha", 24, ""), (result.Lines, result.Network.Stations.Count, result.Warnings));
    }

    [Fact]
    public void Read_TwoGraphs_ShareWhatAgreesAndKeepCollidingIdsApart()
    {
        town.Put("X", 9, 9).GeoJson(Node("A", 1), Node("B", 2), Edge(1, 2, "A B"))
            .GeoJson(Node("X", 1, "'station_id':'1','station_label':'X'"), Node("B", 2), Edge(1, 2, "X B"));
        var result = town.Read();
        Assert.Equal(("A-B B-X", "L"), (result.Hops(), result.Lines));
        Assert.Distinct(result.Network.Nodes.Select(node => node.Id));
    }

    private string Node(string place, int id, string station = null) =>
        town.Point(place, $"'id':{id},{station ?? $"'station_id':'{id}','station_label':'{place}'"}");

    private string Edge(int from, int to, string course) =>
        town.Track($"'from':'{from}','to':'{to}','lines':[{{'id':'l','label':'L','color':'ff0000'}}]", course);
}
