using System.Text.Json.Nodes;

namespace Metro.Cli.Tests.Batch;

/// <summary>What a published map must not tell: another variant's plans, or where its maker keeps files.</summary>
public sealed class LeakTests : IDisposable
{
    private const string Today = "{name: today, formats: [svg, geojson, html, pdf], report: true, trace: true}";

    private const string PlannedLine = """
        {"type": "FeatureCollection", "properties": {"credit": "Secret Consultants"}, "features": [
          {"type": "Feature", "properties": {"id": "a", "station_id": "a", "station_label": "Stadium"},
           "geometry": {"type": "Point", "coordinates": [-30.0216, 45.0162]}},
          {"type": "Feature", "properties": {"id": "secret-b", "station_id": "secret-b", "station_label": "Secret Park"},
           "geometry": {"type": "Point", "coordinates": [-30.01, 45.02]}},
          {"type": "Feature", "properties": {"from": "a", "to": "secret-b", "lines": [{"id": "secret-6", "label": "Secret"}]},
           "geometry": {"type": "LineString", "coordinates": [[-30.0216, 45.0162], [-30.01, 45.02]]}}]}
        """;

    private readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Batch_AnotherVariantAddsStationsAndALine_LeavesNoTraceOfThemInThisOne()
    {
        shop.Write("secret.geojson", PlannedLine);
        const string Hints = "shape: [{line: 1, from: Corn Exchange, to: Secret Halt, direction: north}, "
            + "{line: 1, from: Corn Exchange, to: Secret Halt, direction: east}]\n";
        shop.Run(Workshop.Variants(Today)).Succeeded();
        var alone = Counts();

        shop.Run(Hints + Workshop.Variants(
            Today,
            "{name: plan, add: [{line: 1, stations: [Corn Exchange, {name: Secret Halt}, East Gate]}, {input: secret.geojson}]}"))
            .Succeeded();

        Assert.All(["Secret Halt", "Secret Park", "Secret Consultants"], word => Assert.Contains(word, Text("plan.geojson")));
        var files = shop.Output().Where(file => file.Key.StartsWith("city/today", StringComparison.Ordinal)).ToList();
        Assert.Equal(14, files.Count);
        Assert.Empty(files.Where(file => file.Value.Contains("secret", StringComparison.OrdinalIgnoreCase))
            .Select(file => file.Key));
        Assert.Equal(alone, Counts());
    }

    [Fact]
    public void Batch_VariantRemovesAStationOfTheData_LeavesNoTraceOfIt()
    {
        shop.Write("town.csv", "line,station,lat,lon\nA,Ash,45,10\nA,Secret,45,10.01\nA,Cedar,45.005,10.02\n");

        shop.Run("formats: [svg, geojson, html]\ntrace: true\nnetworks: [{name: city, input: town.csv, variants: "
            + "[{name: today, close: [{station: Secret, remove: true}]}, {name: plan}]}]").Succeeded();

        Assert.Contains("Secret", Text("plan.geojson"));
        Assert.Empty(shop.Output().Where(file => file.Key.Contains("city/today") && file.Value.Contains("Secret"))
            .Select(file => file.Key));
        Assert.Single(shop.Map("today").Edges);
    }

    [Fact]
    public void Render_HintThatCannotHold_LeavesNoPathInTheGeoJson()
    {
        var file = shop.Write("private.yaml", "input: city.osm\nshape:\n"
            + "  - {line: 1, from: Corn Exchange, to: East Gate, direction: north}\n"
            + "  - {line: 1, from: Corn Exchange, to: East Gate, direction: east}\n");

        var run = MetroRun.Of("render", file, "-o", shop["map.geojson"]).Succeeded();

        Assert.Contains("cannot hold", run.Messages);
        Assert.DoesNotContain("private.yaml", File.ReadAllText(shop["map.geojson"]));
    }

    private string Text(string name) => File.ReadAllText(shop[$"out/city/{name}"]);

    /// <summary>The sizes of today's network, as its GeoJSON and its report give them.</summary>
    private string Counts()
    {
        var report = JsonNode.Parse(Text("today.report.json"));
        var map = shop.Map("today");
        return $"{map.Nodes.Count} {map.Edges.Count} {report["nodes"]} {report["edges"]} {report["stations"]} {report["lines"]}";
    }
}
