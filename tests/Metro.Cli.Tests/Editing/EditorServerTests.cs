using System.Net;
using System.Net.Sockets;
using System.Numerics;
using System.Text.Json.Nodes;
using Metro.Maps.Diagnostics;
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
    [InlineData("{'kind':'save-as','name':'maps/city'}")]
    [InlineData("{'kind':'save-as','name':' '}")]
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

    [Fact]
    public void Edit_PortThatIsTaken_SaysSo()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        var run = MetroRun.Of("edit", editor.MapFile, "--no-open", "--port", $"{((IPEndPoint)taken.LocalEndpoint).Port}");

        Assert.Contains($"cannot listen on {taken.LocalEndpoint}", run.Messages);
    }

    [Theory]
    [InlineData("Quayside", -30, 0)]
    [InlineData("Mill Lane", 0, 20)]
    [InlineData("Mill Lane", 0, 45)]
    [InlineData("Town Hall", 20, 15)]
    [InlineData("Market", 0, 30)]
    [InlineData("Infirmary", 30, 0)]
    public async Task Drag_AStation_LandsAtTheDropAndLeavesTheFarEnds(string name, float right, float down)
    {
        // In pixels, of which a name is 14 high.
        const float Near = 7;
        const float Unmoved = 14;
        var before = await editor.State();

        var after = await Drag(name, right, down);

        Assert.InRange(Vector2.Distance(Place(before, name) + new Vector2(right, down), Place(after, name)), 0, Near);
        Assert.All(["Airfield", "Southgate", "Beech Park"],
            far => Assert.InRange(Vector2.Distance(Place(before, far), Place(after, far)), 0, Unmoved));
    }

    [SharedFact]
    public async Task Drag_ThatLeavesNamesOnLeaders_KeepsTheSizeOfNames()
    {
        var london = YamlText.Scalar(Repository.Shared("data/line-graphs/london.json"));
        using var other = new OpenEditor(mapFile: $"input: {london}\npaper: A3\n");
        var before = await other.State();
        var way = new Vector2(-9.67f, -18.17f) / (float)before["millimetresPerPixel"];
        var drop = Place(before, "Maida Vale") + Point(before["origin"]) + way;

        var after = await other.Do(
            new { kind = "place", places = new[] { new { station = await other.IdOf("Maida Vale"), x = drop.X, y = drop.Y } } });

        Assert.Equal((double)before["pixelsPerUnit"], (double)after["pixelsPerUnit"], 0.001);
    }

    [Fact]
    public async Task Drag_BesideAHintThatCannotHold_LeavesThatPartAlone()
    {
        const string Hint = "shape: [{align: [Beech Park, Arena, College, Mill Lane, Westwood, Town Hall], along: vertical}]\n";
        using var other = new OpenEditor(mapFile: OpenEditor.Original + Hint);
        var before = await other.State();
        var drop = Place(before, "Airfield") + Point(before["origin"]) + new Vector2(0, 30);

        var after = await other.Do(
            new { kind = "place", places = new[] { new { station = await other.IdOf("Airfield"), x = drop.X, y = drop.Y } } });

        Assert.Contains("cannot hold", (string)Assert.Single(after["warnings"].AsArray())["text"]);
        Assert.All(["Westwood", "Beech Park"],
            far => Assert.InRange(Vector2.Distance(Place(before, far), Place(after, far)), 0, 3));
    }

    [Fact]
    public async Task Merge_OfTheEndsOfAStretchAndARow_RaisesNoWarning()
    {
        string[] stations = [await editor.IdOf("Arena"), await editor.IdOf("Beech Park")];
        await editor.Do(new { kind = "stretch", line = await editor.LineIdOf("Green"), stations });
        await editor.Do(new { kind = "align", stations, along = "horizontal" });

        var state = await editor.Do(new { kind = "merge", stations });

        Assert.Empty(state["warnings"].AsArray());
    }

    [Fact]
    public async Task Import_OneMoreLine_KeepsTheLayout()
    {
        var before = await Drag("Airfield", right: 0, down: 60);
        var header = File.ReadLines(editor.Beside("city.csv")).First();
        var table = $"{header}\nGrey,grey,Westwood,45.0010,-31.0400\nGrey,grey,Heath,44.99,-31.045\n";
        (await editor.Client.PostAsync($"{editor.Address}file?name=grey.csv", new StringContent(table))).Dispose();

        var after = await editor.Do(new { kind = "import" });

        Assert.Equal(4, after["lines"].AsArray().Count);
        Assert.All(["Airfield", "Lark Hill", "Southgate"],
            far => Assert.InRange(Vector2.Distance(Place(before, far), Place(after, far)), 0, 14));
    }

    [Fact]
    public async Task Remove_AnEarlierDrag_GivesTheMapOfTheLaterChangeAlone()
    {
        string[] stations = [await editor.IdOf("Bridge End"), await editor.IdOf("Quayside")];
        var later = new { kind = "stretch", line = await editor.LineIdOf("Blue"), stations, direction = "west" };
        var alone = (string)(await editor.Do(later))["svg"];
        await editor.Do(new { kind = "undo" });
        var first = await Drag("Airfield", right: 0, down: 60);
        await editor.Do(later);

        var state = await editor.Do(new { kind = "remove", subject = first["entries"][0]["subject"] });

        Assert.Equal(alone, (string)state["svg"]);
    }

    [Fact]
    public async Task Remove_EveryChangeInTurn_GivesTheFirstMapBack()
    {
        var first = (string)(await editor.State())["svg"];
        await Drag("Airfield", right: 0, down: 60);
        await editor.Do(new { kind = "set", key = "paper", value = "A4-portrait" });
        await editor.Do(new { kind = "rename", station = await editor.IdOf("Market"), name = "The Old Corn Market Exchange" });
        var state = await Drag("Mill Lane", right: 0, down: 45);

        // The later drag, the paper, the earlier drag and the name.
        foreach (var index in new[] { 1, 2, 0, 0 })
        {
            state = await editor.Do(new { kind = "remove", subject = state["entries"][index]["subject"] });
        }

        Assert.Equal(first, (string)state["svg"]);
    }

    [Fact]
    public async Task Save_SettingsThatHaveNoControl_KeepsThemAsWritten()
    {
        const string Text = "fidelity: 0.4 # mine\nimport: {modes: [rail]}\ninput: city.csv\nfull-names: true\nx-note: [kept]\n";
        using var other = new OpenEditor(mapFile: Text);

        await other.Do(new { kind = "hide", line = await other.LineIdOf("Red") });
        await other.Do(new { kind = "save" });

        Assert.StartsWith(Text, await File.ReadAllTextAsync(other.MapFile));
    }

    public void Dispose() => editor.Dispose();

    /// <summary>In pixels from the layout's origin, since the page may grow on any side.</summary>
    private static Vector2 Place(JsonNode state, string name) =>
        Point(state["stations"].AsArray().Single(station => (string)station["names"][0] == name)) - Point(state["origin"]);

    private static Vector2 Point(JsonNode point) => new((float)point["x"], (float)point["y"]);

    private async Task<JsonNode> Drag(string name, float right, float down)
    {
        var state = await editor.State();
        var from = Place(state, name) + Point(state["origin"]);
        var place = new { station = await editor.IdOf(name), x = from.X + right, y = from.Y + down };
        return await editor.Do(new { kind = "place", places = new[] { place } });
    }
}
