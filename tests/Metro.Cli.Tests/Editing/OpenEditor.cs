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

    public OpenEditor(Func<string, string> changeData = null)
    {
        var data = File.ReadAllText(Repository.Sample("larkfield.csv"));
        folder.Write("city.csv", changeData?.Invoke(data) ?? data);
        folder.Write("city.yaml", Original);
        Restart();
    }

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public string Address => server.Address;

    public string MapFile => folder["city.yaml"];

    public void Restart()
    {
        server?.Dispose();
        var store = new MapFileStore(MapFile);
        server = new EditorServer(new EditSession(store, store.Document, new RunLog()));
        _ = server.Serve();
    }

    public async Task<JsonNode> State() => JsonNode.Parse(await Client.GetStringAsync($"{Address}state"));

    /// <summary>Sends a gesture, in which ' stands for ", and returns the answer.</summary>
    public async Task<JsonNode> Send(string gesture)
    {
        using var response = await Client.PostAsync($"{Address}gesture", new StringContent(gesture.Replace('\'', '"')));
        return JsonNode.Parse(await response.Content.ReadAsStringAsync());
    }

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
