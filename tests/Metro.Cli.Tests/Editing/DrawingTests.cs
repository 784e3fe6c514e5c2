using System.Text.Json;

namespace Metro.Cli.Tests.Editing;

[Collection(nameof(EditorBrowser))]
public sealed class DrawingTests(Browser browser)
{
    [BrowserFact]
    public async Task Draw_ThreeLinesFromNothing_SavesAMapThatRenders()
    {
        using var editor = new OpenEditor(mapFile: null);
        await using var tab = await EditorTab.Open(browser, editor);

        await Put(tab, (150, 400), "West");
        await Put(tab, (350, 400), "Centre");
        await tab.Page.ReloadAsync();
        await tab.Until("document.querySelectorAll('#stops li').length === 2");
        await Put(tab, (550, 400), "East");
        await tab.Click("#finish");

        var (x, y) = await tab.Place("Centre");
        await tab.Press("l");
        await Put(tab, (x, y - 120), "North");
        await tab.ClickAt(x, y);
        await Put(tab, (x, y + 120), "South");
        await tab.Press("Enter", "Enter");
        await tab.Settled();

        // By the keyboard alone.
        await tab.Press("l");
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
        await Put(tab, (x, y + 70), "Heath");
        await tab.Click("#finish");
        await tab.Settled();
        await tab.Click("#entries input");

        var one = await tab.Place("Infirmary");
        var other = await tab.Place("North Street");
        await tab.Click("#tool-station");
        await Put(tab, ((one.X + other.X) / 2, (one.Y + other.Y) / 2), "Clinic\n");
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
    public async Task Draw_StationWithATakenName_KeepsTheSketchAndSaysWhy()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        var (x, y) = await tab.Place("Westwood");

        await tab.Press("l");
        await tab.ClickAt(x, y);
        await Put(tab, (x, y + 70), "Market");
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

    private static async Task Put(EditorTab tab, (decimal X, decimal Y) at, string name)
    {
        await tab.ClickAt(at.X, at.Y);
        await tab.Type(name);
    }

    private static Task<bool> Drop(EditorTab tab, string name, string text) => tab.Evaluate<bool>($$"""
        {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([{{JsonSerializer.Serialize(text)}}], '{{name}}'));
          document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
        }
        """);
}
