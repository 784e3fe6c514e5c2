using System.Text.Json.Nodes;
using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Cli.Tests.Stored;

/// <summary>What users stored with release 0.1.0 still opens whole, and what their scripts read is still written.</summary>
/// <remarks>That release wrote or ran the files in the folder 0.1.0, from the sample city. Never write them again.</remarks>
public sealed class StoredFilesTests : IDisposable
{
    private static readonly string Release = Path.Combine(Repository.Root, "tests/Metro.Cli.Tests/Stored/0.1.0");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("line-graph.geojson")]
    [InlineData("schematic.geojson")]
    public void LineGraph_OpensWithEveryStationLineAndTranslation(string name)
    {
        var data = TransitData.Read(Stored(name));

        Assert.Empty(data.Warnings);
        Assert.Equal((37, 5, 43), (data.Network.Stations.Count, data.Network.Lines.Count, data.Network.Edges.Count));
        Assert.Equal(46, data.Network.Hops().Count);
        Assert.Equal(4, data.Network.Edges.SelectMany(edge => edge.Lines).Count(use => use.Travel != Travel.Both));
        Assert.Contains(data.Network.Stations, station => station.Translations.GetValueOrDefault("fr") == "Porte Ouest");
        Assert.Contains("OpenStreetMap", data.Network.Credit);
    }

    /// <summary>The editor saved these two files, in version 1 of the map file.</summary>
    [Fact]
    public void MapFile_WithItsLayout_GivesTheStoredStationsAndNames()
    {
        var stored = Path.Combine(Release, "..", "map-file-1");

        var run = MetroRun.Of("render", Path.Combine(stored, "larkfield.yaml"), "-o", folder["map.geojson"]).Succeeded();

        Assert.DoesNotContain("warning", run.Messages);
        Assert.Equal(Places(Path.Combine(stored, "larkfield.layout.geojson")), Places(folder["map.geojson"]));
        Assert.Empty(Picture(Path.Combine(stored, "larkfield.layout.geojson")).Except(Picture(folder["map.geojson"])));

        // The legend keeps its anchor, but its box follows its rows.
        static IEnumerable<string> Picture(string path) => TransitData.Read(path).Network.Record.Picture
            .Select(entry => (entry.Key, Value: entry.Key == "panel legend" ? entry.Value.Take(2) : entry.Value))
            .Select(entry => $"{entry.Key} {string.Join(' ', entry.Value.Select(number => Math.Round(number, 4) + 0.0))}");

        static IEnumerable<string> Places(string path) =>
            TransitData.Read(path).Network.Nodes.Select(node => $"{node.Station.Name} {node.Position.X:F1} {node.Position.Y:F1}");
    }

    [Fact]
    public void Pipeline_WithItsThemeAndSchematic_MakesTheSameJobsAndKeys()
    {
        MetroRun.Of("batch", Stored("pipeline.yaml"), "-o", folder["out"]).Succeeded();

        var (before, now) = (Json(Stored("manifest.json")), Json(folder["out/manifest.json"]));
        Assert.Equal(1, (int)now["version"]);
        Assert.Equal(Jobs(before), Jobs(now));
        Assert.Empty(Keys(before).Except(Keys(now)));
        Assert.Contains("fill=\"#faf8f3\"", File.ReadAllText(folder["out/aldermere/night-fr.svg"]));

        static IEnumerable<string> Jobs(JsonNode manifest) => manifest["jobs"].AsArray().Select(job => string.Join(' ',
            [job["status"], job["title"], job["figures"]["stations"], .. job["files"].AsArray().Select(file => file["path"])]));
    }

    [Fact]
    public void Report_KeepsItsKeys()
    {
        MetroRun.Of("render", Stored("line-graph.geojson"), "-o", folder["map.svg"], "--report", folder["report.json"])
            .Succeeded();

        // Timings are named after the stages, which may change.
        var kept = Keys(Json(Stored("report.json"))).Where(key => !key.StartsWith("/seconds/", StringComparison.Ordinal));
        Assert.Empty(kept.Except(Keys(Json(folder["report.json"]))));
    }

    [Fact]
    public void Graphs_AreDrawnWithEveryVertexAndEdge()
    {
        MetroRun.Of("draw", Stored("graphs.jsonl"), "-o", folder["drawings.jsonl"]).Succeeded();

        var (before, now) = (Json(Stored("drawings.jsonl")), Json(folder["drawings.jsonl"]));
        Assert.Empty(Keys(before).Except(Keys(now)));
        Assert.Equal(before["vertices"].AsArray().Count, now["vertices"].AsArray().Count);
        Assert.Equal(before["edges"].AsArray().Count, now["edges"].AsArray().Count);
    }

    private static string Stored(string name) => Path.Combine(Release, name);

    private static JsonNode Json(string path) => JsonNode.Parse(File.ReadAllText(path));

    /// <summary>The path of every key, with the items of a list taken together.</summary>
    private static IEnumerable<string> Keys(JsonNode node, string path = "") => node switch
    {
        JsonObject entries => entries.SelectMany(entry => Keys(entry.Value, $"{path}/{entry.Key}")).Append(path),
        JsonArray items => items.SelectMany(item => Keys(item, path)).Append(path),
        _ => [path],
    };
}
