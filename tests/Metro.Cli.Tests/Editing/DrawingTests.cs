using System.Numerics;
using System.Text.Json;

namespace Metro.Cli.Tests.Editing;

[Collection(nameof(EditorBrowser))]
public sealed class DrawingTests(Browser browser)
{
    private const string Shuttle =
        "add: [{line: Shuttle, planned: true, stations: [Westwood, {name: Heath, at: [-31.04, 44.99]}]}]\n";

    [BrowserFact]
    public async Task Draw_ThreeLinesFromNothing_SavesAMapThatRenders()
    {
        using var editor = new OpenEditor(mapFile: null);
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.Put((220, 400), "West");
        await tab.Put((350, 400), "Centre");
        await tab.Page.ReloadAsync();
        await tab.Until("document.querySelectorAll('#stops li').length === 2");
        await tab.Put((450, 300), "East");
        await tab.Click("#finish");
        var drawn = await tab.Places();
        Assert.InRange(Vector2.Distance(drawn["West"], new Vector2(220, 400)), 0, 15);
        Assert.InRange(Vector2.Distance(drawn["East"], new Vector2(450, 300)), 0, 15);

        var (x, y) = await tab.Place("Centre");
        await tab.Press("l");
        await tab.Put((x, y - 120), "North");
        await tab.ClickAt(x, y);
        await tab.Put((x, y + 120), "South");

        // By the keyboard alone, and without waiting for the line to be taken.
        await tab.Press("Enter", "Enter", "l");
        await tab.Until("document.querySelector('#drawn-name').value === 'Line 3' && document.body.dataset.tool === 'line'");
        await tab.Find("south");
        await tab.Press("Shift+ArrowRight", "Space");
        await tab.Type("Docks\n");
        await tab.Find("east");
        await tab.Press("Control+s");
        await tab.Until("document.querySelector('#status').textContent");

        Assert.Equal(
            ["Line 1 is drawn from West to East", "Line 2 is drawn from North to South", "Line 3 is drawn from South to East"],
            await tab.Changes());
        Assert.Empty(await tab.Texts("#warnings li"));
        Assert.True((await tab.Place("North")).Y < (await tab.Place("Centre")).Y);
        await editor.AssertExportIsWhatRenderGives("svg");
    }

    [BrowserFact]
    public async Task Draw_ExtendInsertPlanAndClose_BecomeEntries()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);

        var (x, y) = await tab.Place("Westwood");
        await tab.ClickAt(x, y);
        await tab.Click("#extensions button");
        await tab.Put((x, y + 70), "Heath");
        await tab.Click("#finish");
        await tab.Settled();
        await tab.Click("#entries input");

        var one = await tab.Place("Infirmary");
        var other = await tab.Place("North Street");
        await tab.Click("#tool-station");
        await tab.Put(((one.X + other.X) / 2, (one.Y + other.Y) / 2), "Clinic\n");
        await tab.Settled();

        await tab.Find("town hall");
        await tab.Find("airfield", adds: true);
        await tab.Click("#close-stretch");
        await tab.Press("Control+s");

        Assert.Equal(
            ["Red is planned from Westwood to Heath", "Clinic is a new station on Blue, between Infirmary and North Street",
                "Red is closed from Town Hall to Airfield"],
            await tab.Changes());
        Assert.Empty(await tab.Texts("#warnings li"));
        await editor.AssertExportIsWhatRenderGives("svg");

        // Westwood lies at 31.04° west, 45.001° north, and its neighbour a kilometre away.
        var text = await File.ReadAllTextAsync(editor.MapFile);
        Assert.Matches(@"\{name: Heath, at: \[-31\.0[34]\d*, 44\.9[89]\d*\]\}\], planned: true\}", text);
    }

    [BrowserFact]
    public async Task Merge_ADrawnStationWithAnOldOne_IsAChangeLikeAnyOther()
    {
        using var editor = new OpenEditor(mapFile: OpenEditor.Original + Shuttle);
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.Find("arena");
        await tab.Find("heath", adds: true);
        await tab.Click("#merge");
        await tab.Press("Control+s");

        Assert.Equal(["Shuttle is planned from Westwood to Arena", "Arena and Heath are one station"], await tab.Changes());
        Assert.DoesNotContain("Heath", (await tab.Places()).Keys);
        Assert.Empty(await tab.Texts("#warnings li"));
        await editor.AssertExportIsWhatRenderGives("svg");
    }

    [BrowserFact]
    public async Task DrawnLine_WithChangesOfItsOwn_IsPlannedHiddenAndRemovedWithThem()
    {
        using var editor = new OpenEditor(mapFile: OpenEditor.Original + Shuttle + "line-colours: {Shuttle: navy}\n");
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.TypeName("heath", "Moor\n");
        await tab.Find("westwood", adds: true);
        await tab.Click("#insert");
        await tab.Type("Halt\n");
        await tab.Settled();
        Assert.Equal(2, (await tab.Texts("#entries :checked")).Length);

        await tab.Click("#entries input");
        Assert.Empty(await tab.Texts("#entries :checked"));

        await tab.Click("#lines-tab");
        await tab.ClickLabel("Hide Shuttle");
        Assert.Empty(await tab.Texts("#warnings li"));

        await tab.Click("#changes-tab");
        await tab.Click("#entries .sign");
        Assert.Empty(await tab.Changes());
    }

    [BrowserFact]
    public async Task Draw_StationWithATakenName_KeepsTheSketchAndSaysWhy()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        var (x, y) = await tab.Place("Westwood");

        await tab.Press("l");
        await tab.ClickAt(x, y);
        await tab.Put((x, y + 70), "Market");
        await tab.Click("#finish");

        Assert.StartsWith("There is a station called Market already.", await tab.Text("#status"));
        Assert.Equal("Market", await tab.Text("#stops input"));
    }

    [BrowserFact]
    public async Task Drop_FilesOnAnEmptyMap_ImportsTheGoodOneAndReplacesNothing()
    {
        using var editor = new OpenEditor(mapFile: null);
        await using var tab = await EditorTab.Open(browser, editor);
        var table = await File.ReadAllTextAsync(editor.Beside("city.csv"));

        await Drop(tab, "notes.txt", "Buy milk");
        await tab.Until("document.querySelector('#status.error')");
        Assert.False(File.Exists(editor.Beside("notes.txt")));

        await Drop(tab, "city.csv", table.Replace("Market", "Bazaar"));
        await tab.Until("document.querySelector('.handle')");
        await tab.Click("#save");
        await tab.Settled();
        Assert.Equal(table, await File.ReadAllTextAsync(editor.Beside("city.csv")));
        Assert.Contains(">Bazaar<", MetroRun.Of("render", editor.MapFile, "-o", "-").Succeeded().Output);
    }

    private static Task<bool> Drop(EditorTab tab, string name, string text) => tab.Evaluate<bool>($$"""
        {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([{{JsonSerializer.Serialize(text)}}], '{{name}}'));
          document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
        }
        """);
}
