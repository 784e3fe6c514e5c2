using System.Net;
using Metro.Maps.Editing;

namespace Metro.Cli.Tests.Editing;

public sealed class EditorServerTests : IDisposable
{
    private readonly OpenEditor editor = new();

    [Theory]
    [InlineData("Host", "elsewhere.example")]
    [InlineData("Origin", "http://elsewhere.example")]
    [InlineData("Origin", "null")]
    public async Task Request_WithAnotherHostOrOrigin_IsRefused(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{editor.Address}state");
        request.Headers.Add(header, value);

        using var response = await editor.Client.SendAsync(request);

        Assert.InRange((int)response.StatusCode, 400, 404);
    }

    [Theory]
    [InlineData("/state", HttpStatusCode.Forbidden)]
    [InlineData("/0123456789abcdef0123456789abcdef/state", HttpStatusCode.Forbidden)]
    [InlineData("city.csv", HttpStatusCode.NotFound)]
    [InlineData("..%2fcity.csv", HttpStatusCode.NotFound)]
    public async Task Request_WithoutTheTokenOrForAFile_IsRefused(string path, HttpStatusCode status) =>
        Assert.Equal(status, (await editor.Client.GetAsync(new Uri(new Uri(editor.Address), path))).StatusCode);

    [Theory]
    [InlineData("{'kind':'set','key':'input','value':'other.csv'}")]
    [InlineData("{'kind':'set','key':'theme','value':'other.json'}")]
    [InlineData("{'kind':'set','key':'paper','value':'A99'}")]
    [InlineData("{'kind':'rename','station':'none','name':'X'}")]
    [InlineData("[")]
    public async Task Gesture_ThatCannotBeMade_ChangesNothing(string gesture)
    {
        Assert.DoesNotContain("bug", (string)(await editor.Send(gesture))["error"]);
        Assert.False((bool)(await editor.State())["canUndo"]);
    }

    [Fact]
    public async Task Gesture_TooLarge_IsRefused() =>
        Assert.Contains("too large", (string)(await editor.Send(new string(' ', EditorServer.LargestRequest + 1)))["error"]);

    [Fact]
    public async Task Save_AfterEveryKindOfGesture_GivesTheMapThatWasShown()
    {
        var (hall, quay) = (await editor.IdOf("Town Hall"), await editor.IdOf("Quayside"));
        var (arena, park, market) = (await editor.IdOf("Arena"), await editor.IdOf("Beech Park"), await editor.IdOf("Market"));
        var lines = (await editor.State())["lines"].AsArray().ToDictionary(line => (string)line["name"], line => line["id"]);
        string[] gestures =
        [
            $"'stretch','line':'{lines["Blue"]}','stations':['{hall}','{quay}'],'direction':'south-west'",
            $"'align','stations':['{arena}','{park}'],'along':'horizontal'",
            $"'place','places':[{{'station':'{market}','x':400,'y':200}}]",
            $"'side','station':'{hall}','side':'north-east'", $"'rename','station':'{market}','name':'Old\\nMarket'",
            $"'colour','line':'{lines["Red"]}','colour':'#ff8800'", $"'merge','stations':['{arena}','{park}']",
            $"'hide','line':'{lines["Green"]}'", "'set','key':'theme','value':'modern'", "'set','key':'title','value':'A: #1'",
            "'set','key':'paper','value':'A4-portrait'",
        ];
        foreach (var gesture in gestures)
        {
            Assert.Null((await editor.Send($"{{'kind':{gesture}}}"))["error"]);
        }

        var shown = await editor.State();
        var saved = await editor.Send("{'kind':'save'}");

        Assert.Equal(gestures.Length, shown["entries"].AsArray().Count);
        Assert.Equal((string)shown["svg"], (string)saved["svg"]);
        Assert.StartsWith(OpenEditor.Original, await File.ReadAllTextAsync(editor.MapFile));
        foreach (var format in new[] { "svg", "png", "pdf", "html", "geojson" })
        {
            await editor.AssertExportIsWhatRenderGives(format);
        }
    }

    [Fact]
    public async Task Save_FileThatChangedOnDisk_IsLeftAlone()
    {
        await editor.Send("{'kind':'set','key':'title','value':'Mine'}");
        await File.WriteAllTextAsync(editor.MapFile, "input: theirs.csv\n");

        Assert.Contains("changed on disk", (string)(await editor.Send("{'kind':'save'}"))["error"]);
        Assert.Equal("input: theirs.csv\n", await File.ReadAllTextAsync(editor.MapFile));
    }

    public void Dispose() => editor.Dispose();
}
