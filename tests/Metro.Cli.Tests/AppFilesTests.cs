using System.Text.Json.Nodes;
using Metro.Cli.Tests.Batch;

namespace Metro.Cli.Tests;

public sealed class AppFilesTests : IDisposable
{
    private readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Render_Geometry_IsWrittenByItsNameOrBesideTheMap()
    {
        Render("--geometry", shop["drawn.json"]).Succeeded();
        MetroRun.Of("render", shop.Write("a.yaml", "input: city.osm\ngeometry: true"), "-o", shop["a.svg"]).Succeeded();

        Assert.Equal(37, Stations("drawn.json").Count);
        Assert.Equal(37, Stations("a.geometry.json").Count);
        Render("--geometry", shop["drawn.svg"]).Refused("must end in .json");
    }

    [Fact]
    public void Render_GeometryNamedByAMapFile_ReplacesOnlyItsOwnFile()
    {
        string[] run = ["render", shop.Write("a.yaml", "input: city.osm\nlayout: geographic\ngeometry: app.json"), "-o", "-"];
        MetroRun.Of(run).Succeeded();
        MetroRun.Of([.. run, "--title", "Moved"]).Succeeded();
        shop.Write("app.json", "mine");

        MetroRun.Of(run).Refused("app.json", "your own work");
        Assert.Equal("mine", File.ReadAllText(shop["app.json"]));
    }

    [Fact]
    public void Strip_Geometry_HasItsLinesHops()
    {
        var run = MetroRun.Of("strip", shop["city.osm"], "--line", "2", "-o", shop["2.html"], "--geometry", "-").Succeeded();
        var drawn = JsonNode.Parse(run.Output);

        Assert.Equal(11, Assert.Single(drawn["lines"].AsArray())["hops"].AsArray().Count);
        Assert.Equal(12, drawn["stations"].AsArray().Count(station => station["ground"] is not null));
    }

    [Fact]
    public void Batch_Variants_KeepIdsAndPlacesAndTakeStretches()
    {
        var run = shop.Run(Workshop.Variants(
            "{name: full, geometry: true}",
            "{name: works, geometry: true, close: [{line: 1, from: Harbour, to: Ropewalk}], exclude-lines: [3]}",
            "{name: word, highlight: ['1:Harbour..Central', 4]}",
            "{name: entry, highlight: [{line: 1, from: Harbour, to: Central}, 4]}")).Succeeded();
        var full = Stations("out/city/full.geometry.json").ToDictionary(station => (string)station["id"], Facts);
        var works = JsonNode.Parse(File.ReadAllText(shop["out/city/works.geometry.json"]));

        Assert.DoesNotContain("warning", run.Messages);
        Assert.All(works["stations"].AsArray(), station => Assert.Equal(full[(string)station["id"]], Facts(station)));
        Assert.Equal(2, works["lines"][0]["hops"].AsArray().Count(hop => (string)hop["state"] == "closed"));
        Assert.All(shop.Map("works").Stations, station => Assert.Contains(station.SourceIds[0], full[station.Id]));
        Assert.Equal(shop.Svg("word"), shop.Svg("entry"));
        Assert.NotEqual(shop.Svg("full"), shop.Svg("entry"));

        static string Facts(JsonNode station) => $"{station["source_ids"]} {station["ground"]} {station["at"]}";
    }

    [Theory]
    [InlineData("1:Harbour..Central,2:Central..Theatre", "1:Harbour..Central|2:Central..Theatre")]
    [InlineData("4,1: Harbour .. Central", "4|1:Harbour..Central")]
    [InlineData("1:Harbour..Fish, Market", "1:Harbour..Fish Market")]
    [InlineData("1:Harbour...Central", "1:Harbour..Central")]
    public void Render_Stretches_AreReadAsTyped(string typed, string meant)
    {
        var run = Render("--highlight", typed).Succeeded();

        Assert.DoesNotContain("warning", run.Messages);
        Assert.Equal(Render([.. meant.Split('|').SelectMany(one => new[] { "--highlight", one })]).Output, run.Output);
    }

    [Fact]
    public void Render_StretchWithoutAnEnd_IsRefused() => Render("--highlight", "1:Harbour..").Refused("LINE:FROM..TO");

    private JsonArray Stations(string file) => JsonNode.Parse(File.ReadAllText(shop[file]))["stations"].AsArray();

    private MetroRun Render(params string[] options) =>
        MetroRun.Of(["render", shop["city.osm"], "--layout", "geographic", "-o", "-", .. options]);
}
