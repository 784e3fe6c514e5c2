using System.Numerics;
using Metro.Maps.Diagnostics;

namespace Metro.Cli.Tests.Editing;

/// <summary>The map does what the hand meant, and no more.</summary>
[Collection(nameof(EditorBrowser))]
public sealed class HandTests(Browser browser)
{
    private const string StraightOnPaper =
        OpenEditor.Original + "paper: A4\nshape: [{line: Red, from: Westwood, to: Market, direction: east}]\n";

    [RealCityBrowserFact]
    public async Task Drag_InterchangesAndNamesOfVienna_KeepsTheScaleAndWhatIsFar()
    {
        var wien = YamlText.Scalar(Repository.Shared("data/line-graphs/wien.json"));
        using var editor = new OpenEditor(mapFile: $"input: {wien}\npaper: A3\n");
        await using var tab = await EditorTab.Open(browser, editor);
        var before = await tab.Places();
        var millimetre = await tab.PixelsPerMillimetre();
        var farSymbol = $"#stations [data-station=\"{await editor.IdOf("Spittelau")}\"]";
        var symbol = await tab.Evaluate<string>($"document.querySelector('{farSymbol}').tagName");

        // Praterstern takes along the two arms that start there.
        (string, Vector2, int)[] drags = [("Praterstern", new(42, 0), 18), ("Stephansplatz", new(0, 30), 9)];
        foreach (var (name, way, most) in drags)
        {
            await tab.Drag(await tab.Place(name), (decimal)(way.X * millimetre), (decimal)(way.Y * millimetre));
            var after = await tab.Places();

            Assert.InRange(Vector2.Distance(before[name] + (way * millimetre), after[name]) / millimetre, 0, 5);
            Assert.InRange(Moved(after, 10), 1, most);
            Assert.Equal(millimetre, await tab.PixelsPerMillimetre(), 0.001);
            Assert.Equal(symbol, await tab.Evaluate<string>($"document.querySelector('{farSymbol}').tagName"));
            await tab.Click("#undo");
        }

        await tab.Find("herrengasse");
        await tab.ClickLabel("Put the name to the north-east");
        Assert.Contains("The name Herrengasse stands to the north-east", await tab.Changes());
        await tab.Click("#fit");
        Assert.InRange(Moved(await tab.Places(), 10), 0, 3);
        Assert.Equal(millimetre, await tab.PixelsPerMillimetre(), 0.001);

        int Moved(Dictionary<string, Vector2> after, float millimetres) =>
            before.Count(place => Vector2.Distance(place.Value, after[place.Key]) > millimetres * millimetre);
    }

    [BrowserFact]
    public async Task Drag_ThatStopsShort_SaysWhatIsInTheWay()
    {
        using var editor = new OpenEditor(mapFile: StraightOnPaper);
        await using var tab = await EditorTab.Open(browser, editor);
        var from = await tab.Place("Quayside");

        await tab.Drag(from, right: 0, down: 790 - from.Y);
        Assert.Matches(@"^Quayside stopped \d+ mm short\. The paper ends there\.", await tab.Text("#status"));

        await tab.Click("#undo");
        await tab.Drag(await tab.Place("Mill Lane"), right: 0, down: 90);
        Assert.Contains("It is held by “Red runs east from Westwood to Market”.", await tab.Text("#status"));
    }

    [BrowserFact]
    public async Task Drag_OffAPageThatHasNoPaper_EnlargesIt()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.Press("-");
        var before = await tab.Places();
        var lowest = before.MaxBy(place => place.Value.Y).Key;

        await tab.Drag(await tab.Place(lowest), right: 0, down: 110);

        var after = await tab.Places();
        Assert.InRange(Vector2.Distance(before[lowest] + new Vector2(0, 110), after[lowest]), 0, 8);
        Assert.InRange(Vector2.Distance(before["Lark Hill"], after["Lark Hill"]), 0, 8);
    }

    [BrowserFact]
    public async Task ArrowKeys_WhileEarlierStepsSettle_AddUp()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.Find("airfield");
        var before = (await tab.Places())["Airfield"];
        var zoom = await tab.Evaluate<float>("document.querySelector('#canvas').getScreenCTM().a");
        await tab.HoldGestures();

        await tab.Press("ArrowDown", "ArrowDown");
        await tab.Until("document.body.classList.contains('busy')");
        await tab.Press("ArrowDown", "ArrowDown", "Control+s");
        await tab.Evaluate<object>("release()");

        // A step is 14 of the picture's pixels.
        Assert.InRange(((await tab.Places())["Airfield"].Y - before.Y) / zoom, 3.5 * 14, 4.5 * 14);
    }

    [BrowserFact]
    public async Task LayOutAfresh_AfterALineIsHidden_GivesTheMapOfTheFileAlone()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.Click("#lines-tab");
        await tab.ClickLabel("Hide Red");

        await tab.Click("#page-tab");
        await tab.Click("#afresh");

        await tab.Settled();
        await File.WriteAllTextAsync(editor.Beside("alone.yaml"), OpenEditor.Original + "exclude-lines: [Red]\n");
        Assert.Equal(
            MetroRun.Of("render", editor.Beside("alone.yaml"), "-o", "-").Succeeded().Output,
            (string)(await editor.State())["svg"]);
    }

    [BrowserFact]
    public async Task Name_DraggedOntoItsOwnTrack_TakesTheNextSideWithNoWarning()
    {
        using var editor = new OpenEditor(mapFile: StraightOnPaper);
        await using var tab = await EditorTab.Open(browser, editor);
        var name = await tab.Middle($"#station-labels [data-station=\"{await editor.IdOf("Mill Lane")}\"]");
        var (x, y) = await tab.Place("Mill Lane");

        await tab.Drag(name, right: x - 40 - name.X, down: y + 5 - name.Y);

        Assert.Contains("The name Mill Lane stands to the south-west", await tab.Changes());
        Assert.Empty(await tab.Texts("#warnings li"));
    }

    [BrowserFact]
    public async Task Remove_AHintAfterReopening_MovesOnlyItsOwnStretch()
    {
        using var editor = new OpenEditor();
        string[] stations = [await editor.IdOf("Bridge End"), await editor.IdOf("Quayside")];
        await editor.Do(new { kind = "stretch", line = await editor.LineIdOf("Blue"), stations, direction = "west" });
        await editor.Do(new { kind = "save" });
        editor.Restart();
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.Press("-");
        var before = await tab.Places();
        var nameHeight = 14 * await tab.Evaluate<float>("document.querySelector('#canvas').getScreenCTM().a");

        await tab.Click("#entries .sign");

        var after = await tab.Places();
        Assert.True(after["Quayside"].Y > after["Bridge End"].Y + nameHeight);
        Assert.All(["Westwood", "Airfield", "Lark Hill", "Beech Park"],
            name => Assert.InRange(Vector2.Distance(before[name], after[name]), 0, nameHeight));
    }
}
