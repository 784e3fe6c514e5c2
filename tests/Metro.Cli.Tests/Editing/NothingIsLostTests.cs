namespace Metro.Cli.Tests.Editing;

[Collection(nameof(EditorBrowser))]
public sealed class NothingIsLostTests(Browser browser)
{
    [BrowserFact]
    public async Task TypedText_SaveOrAnotherGestureBeforeEnter_IsTaken()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.TypeName("market", "Bazaar");
        await tab.ClickLabel("Put the name to the south");
        await tab.TypeName("quayside", "Harbour");
        await tab.Press("Control+s");
        await tab.Until("document.querySelector('#unsaved').hidden && document.querySelector('#status').textContent");
        Assert.Contains("Market: Bazaar\n  Quayside: Harbour", await File.ReadAllTextAsync(editor.MapFile));

        await tab.Click("#page-tab");
        await tab.Page.TypeAsync("#map-title", "Larkfield");
        await tab.Click("#save");
        Assert.Equal("Saved as city.yaml.", await tab.Text("#status"));
        Assert.Contains("title: Larkfield", await File.ReadAllTextAsync(editor.MapFile));

        // An emptied box takes its change back.
        await tab.Page.FocusAsync("#map-title");
        await tab.Press("Control+a", "Backspace", "Enter");
        await tab.Find("harbour");
        await tab.Press("F2", "Backspace", "Enter");
        Assert.Equal(["The name Bazaar stands to the south", "Market is called Bazaar"], await tab.Changes());
    }

    [BrowserFact]
    public async Task TypedText_WhileAnEarlierChangeSettles_Stays()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.HoldGestures();

        await tab.TypeName("market", "Bazaar\n");
        await tab.TypeName("quayside", "Har");
        await tab.Evaluate<object>("release()");
        await tab.Settled();
        await tab.Type("bour\n");

        Assert.Equal(["Market is called Bazaar", "Quayside is called Harbour"], await tab.Changes());
    }

    [BrowserFact]
    public async Task Name_OfTwoRows_KeepsItsBreakWhenEdited()
    {
        using var editor = new OpenEditor(mapFile: OpenEditor.Original + "station-names: {Market: \"Old\\nMarket\"}\n");
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.Find("old market");
        await tab.Press("F2", "ArrowRight");
        await tab.Type("s\n");

        Assert.Equal("Old\nMarkets", await tab.Text("#name"));
    }

    [BrowserFact]
    public async Task Merge_OfARenamedStation_KeepsTheNewName()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.TypeName("arena", "Stadium\n");
        await tab.Settled();
        await tab.TypeName("beech park", "The Beeches\n");
        await tab.Settled();
        await tab.Find("stadium", adds: true);
        await tab.DoubleClick("#merge");

        Assert.Contains("Beech Park and Arena are one station", await tab.Changes());
        Assert.Equal("The Beeches", await tab.Text("#selection-title"));
        Assert.Empty(await tab.Texts("#warnings li"));
    }

    [BrowserFact]
    public async Task Entries_ThatComeThroughAMergeKey_StayAndCanBeRemoved()
    {
        using var editor = new OpenEditor(mapFile:
            "x-house: &house\n  station-names: {Market: Bazaar}\n  exclude-lines: [Green]\n  title: House\n<<: *house\n"
            + "input: city.csv\n");
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.TypeName("quayside", "Harbour\n");
        await tab.Click("#lines-tab");
        await tab.ClickLabel("Hide Red");
        Assert.Equal(
            ["Green is hidden", "Red is hidden", "Market is called Bazaar", "Quayside is called Harbour", "The title is House"],
            await tab.Changes());

        await tab.Click("#changes-tab");
        foreach (var change in new[] { "Green is hidden", "Red is hidden", "The title is House" })
        {
            await tab.ClickLabel($"Remove: {change}");
            await tab.Settled();
        }

        Assert.Equal(["Market is called Bazaar", "Quayside is called Harbour"], await tab.Changes());
    }

    [BrowserFact]
    public async Task Save_NameWithAReplacementCharacter_OpensAgain()
    {
        using var editor = new OpenEditor(data => data.Replace("Mill Lane", "M\uFFFDhle"));
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.TypeName("hle", "Mill");
        await tab.Press("Control+s");
        await tab.Settled();

        Assert.Contains(">Mill<", MetroRun.Of("render", editor.MapFile, "-o", "-").Succeeded().Output);
    }

    [BrowserFact]
    public async Task Save_FileThatChangedOnDisk_OffersToReloadOrToSaveACopy()
    {
        const string Theirs = "input: city.csv\ntitle: Theirs\n";
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.TypeName("market", "Bazaar\n");
        await File.WriteAllTextAsync(editor.MapFile, Theirs);

        await tab.Press("Control+s");
        await tab.Until("document.querySelector('dialog').open");
        await tab.Click("dialog button:nth-child(2)");
        Assert.Equal(["The title is Theirs"], await tab.Changes());

        await File.AppendAllTextAsync(editor.MapFile, "# again\n");
        await tab.Press("Control+z", "Control+s");
        await tab.Until("document.querySelector('dialog').open");
        await tab.Press("Enter", "Enter");
        await tab.Until("document.querySelector('#file').textContent === 'city-2.yaml'");
        Assert.Equal(Theirs + "# again\n", await File.ReadAllTextAsync(editor.MapFile));
        Assert.Contains(">Bazaar<", MetroRun.Of("render", editor.Beside("city-2.yaml"), "-o", "-").Succeeded().Output);
    }

    [BrowserFact]
    public async Task SaveAs_ATakenNameAndThenAFreeOne_ReplacesNothing()
    {
        using var editor = new OpenEditor();
        await File.WriteAllTextAsync(editor.Beside("night.yaml"), "# Theirs");
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.TypeName("market", "Bazaar");
        await tab.Click("#save-as");
        await tab.Type("night\n");
        await tab.Until("document.querySelector('dialog[open]')?.textContent.includes('night.yaml already')");
        await tab.Type("day map\n");

        Assert.Equal("Saved as day map.yaml.", await tab.Text("#status"));
        Assert.Equal("# Theirs", await File.ReadAllTextAsync(editor.Beside("night.yaml")));
        Assert.Equal(OpenEditor.Original, await File.ReadAllTextAsync(editor.MapFile));
        Assert.Contains(">Bazaar<", MetroRun.Of("render", editor.Beside("day map.yaml"), "-o", "-").Succeeded().Output);
    }

    [BrowserFact]
    public async Task SaveAndExport_WhileADrawnLineSettles_WaitForIt()
    {
        using var editor = new OpenEditor(mapFile: null);
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.Put((150, 400), "West");
        await tab.Put((350, 400), "East");
        await tab.HoldGestures();

        await tab.Click("#finish");
        await tab.Press("Control+s");
        await tab.Evaluate<object>("release()");
        await tab.Until("document.querySelector('#status').textContent === 'Saved as city.yaml.'");

        await tab.HoldGestures();
        await tab.TypeName("west", "Sunset");
        await tab.Export("svg");
        await tab.Evaluate<object>("release()");
        Assert.Contains(">Sunset<", await tab.Exported());
    }

    [BrowserFact]
    public async Task UnsavedChanges_TabReloadedOrServerStopped_AreToldOfAndRecovered()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        await tab.Drag(await tab.Place("Airfield"), right: 0, down: 60);
        await tab.Settled();

        await tab.Page.ReloadAsync();
        await tab.Until("document.querySelector('#unsaved')?.hidden === false");
        var shown = await editor.State();
        editor.Stop();
        await tab.Until("document.querySelector('#stopped-unsaved').checkVisibility()");

        editor.Restart();
        await using var again = await EditorTab.Open(browser, editor);
        await again.Press("Escape", "Escape");
        await again.Until("document.querySelector('dialog').open");
        await again.Click("dialog .primary");
        Assert.Equal(["Airfield is placed by hand"], await again.Changes());
        Assert.Equal((string)shown["svg"], (string)(await editor.State())["svg"]);
    }
}
