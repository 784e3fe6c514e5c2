using System.Text.Json;
using System.Text.Json.Nodes;
using Metro.Maps.Diagnostics;
using Metro.Maps.Editing;

namespace Metro.Cli.Tests.Editing;

/// <summary>The editor's server, on a map file of the sample table in a folder of its own.</summary>
internal sealed class OpenEditor : IDisposable
{
    public const string Original = "# My map\ninput: city.csv # the data\n";

    private readonly ScratchFolder folder = new();
    private EditorServer server;

    /// <param name="changeData">Changes the table.</param>
    /// <param name="mapFile">The map file's text; null for none, as when the editor starts with no input.</param>
    public OpenEditor(Func<string, string> changeData = null, string mapFile = Original)
    {
        var data = File.ReadAllText(Repository.Sample("larkfield.csv"));
        folder.Write("city.csv", changeData?.Invoke(data) ?? data);
        if (mapFile is not null)
        {
            folder.Write("city.yaml", mapFile);
        }

        Restart();
    }

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public string Address => server.Address;

    public string MapFile => folder["city.yaml"];

    public string Beside(string name) => folder[name];

    public void Stop() => server?.Dispose();

    public void Restart()
    {
        Stop();
        var store = new MapFileStore(MapFile);
        server = new EditorServer(new EditSession(store, store.Document, folder["unsaved"], new RunLog()));
        _ = server.Serve();
    }

    public async Task<JsonNode> State() => JsonNode.Parse(await Client.GetStringAsync($"{Address}state"));

    /// <summary>Sends a gesture, in which ' stands for ", and returns the answer.</summary>
    public async Task<JsonNode> Send(string gesture)
    {
        using var response = await Client.PostAsync($"{Address}gesture", new StringContent(gesture.Replace('\'', '"')));
        return JsonNode.Parse(await response.Content.ReadAsStringAsync());
    }

    /// <summary>Sends a gesture that must be taken.</summary>
    public async Task<JsonNode> Do(object gesture)
    {
        using var response = await Client.PostAsync($"{Address}gesture", new StringContent(JsonSerializer.Serialize(gesture)));
        var answer = JsonNode.Parse(await response.Content.ReadAsStringAsync());
        Assert.Null((string)answer["error"]);
        return answer;
    }

    public async Task<string> LineIdOf(string name) =>
        (string)(await State())["lines"].AsArray().Single(line => (string)line["name"] == name)["id"];

    public async Task<string> IdOf(string name) =>
        (string)(await State())["stations"].AsArray().Single(station => (string)station["names"][0] == name)["id"];

    public async Task AssertExportIsWhatRenderGives(string format) => Assert.Equal(
        MetroRun.Of("render", MapFile, "-o", "-", "--format", format).Succeeded().OutputBytes,
        await Client.GetByteArrayAsync($"{Address}map.{format}"));

    public void Dispose()
    {
        server.Dispose();
        Client.Dispose();
        folder.Dispose();
    }
}
