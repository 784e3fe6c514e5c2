namespace Metro.Cli.Tests.Editing;

[Collection(nameof(EditorBrowser))]
public sealed class EditorPageTests(Browser browser)
{
    private const string LineInPieces = "Grey,grey,North Pier,45.2,-31\nGrey,grey,South Pier,45.19,-31\n"
        + "Grey,grey,Moor,45.04,-31\nGrey,grey,Moor Foot,45.03,-31\nGrey,grey,Infirmary,45.0180,-31.0010\n";

    [BrowserFact]
    public async Task Edit_DragRenameUndoSaveAndReload_ExportsWhatRenderGives()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        var before = await tab.Place("Airfield");
        var rise = (await tab.Place("Town Hall")).Y - before.Y;

        await tab.HoldGestures();
        await tab.Drag(before, right: 40, down: rise);
        Assert.True(await tab.Evaluate<bool>("document.querySelector('#overlay .ghost') !== null"));
        await tab.Evaluate<object>("release()");
        Assert.InRange((await tab.Place("Town Hall")).Y - (await tab.Place("Airfield")).Y, -rise / 4, rise / 4);

        await tab.TypeName("market", "<img src=x>\n");
        await tab.TypeName("quayside", "Harbour\n");
        await tab.Click("#undo");
        await tab.Click("#save");
        Assert.Equal(["Airfield is placed by hand", "Market is called <img src=x>"], await tab.Changes());
        var shown = await tab.Evaluate<string>("document.querySelector('#picture').innerHTML");
        Assert.Empty(tab.Problems);

        editor.Restart();
        await using var reloaded = await EditorTab.Open(browser, editor, "localhost");
        Assert.Equal(shown, await reloaded.Evaluate<string>("document.querySelector('#picture').innerHTML"));
        Assert.Equal(0, await reloaded.Evaluate<int>("document.images.length"));
        await reloaded.Export("svg");
        Assert.Equal(MetroRun.Of("render", editor.MapFile, "-o", "-").Output, await reloaded.Exported());
        Assert.Empty(reloaded.Problems);
    }

    [BrowserFact]
    public async Task Doubt_OpenedAndAnsweredByADoubleClick_ShowsItsPlaceAndGoes()
    {
        using var editor = new OpenEditor(data => data + LineInPieces);
        await using var tab = await EditorTab.Open(browser, editor);
        var doubts = (await tab.Texts("#doubts > li")).Length;

        await tab.Click("#checks-tab");
        await tab.Click("#doubts summary");
        await tab.Until("document.querySelector('#doubts svg.ground')");
        Assert.Equal(
            ["Change the map: Grey does not run directly between Moor and South Pier",
                "Keep the map: Grey runs directly between Moor and South Pier"],
            await tab.Texts("#doubts [open] button"));
        Assert.DoesNotContain(Path.GetDirectoryName(editor.MapFile), await tab.Text("#doubts [open]"));
        await tab.DoubleClick("#doubts button:last-of-type");

        Assert.Equal(["Grey runs directly between Moor and South Pier"], await tab.Changes());
        Assert.InRange((await tab.Texts("#doubts > li")).Length, 0, doubts - 1);
        Assert.Empty(tab.Problems);
    }

    [BrowserFact]
    public async Task Doubts_ThirtyOrMore_LeaveTheOtherPanelsInTheWindow()
    {
        var strays = Enumerable.Range(0, 30).Select(line => LineInPieces.Replace("Grey,", $"Grey {line},"));
        using var editor = new OpenEditor(data => data + string.Concat(strays), OpenEditor.Original + "layout: geographic\n");
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.Click("#checks-tab");
        await tab.Page.FocusAsync("#doubts li:last-child summary");

        Assert.InRange((await tab.Texts("#doubts > li")).Length, 30, int.MaxValue);
        Assert.InRange((await tab.Middle("#lines-tab")).Y, 0, 400);
        Assert.InRange((await tab.Middle("#selection-title")).Y, 0, 400);
    }

    [BrowserFact]
    public async Task HiddenLine_WithHintsStylesAndDoubts_RaisesNothing()
    {
        using var editor = new OpenEditor(data => data + LineInPieces, OpenEditor.Original
            + "line-colours: {Grey: navy}\nstation-names: {Moor: Fell}\n"
            + "shape: [{line: Grey, from: Moor, to: Infirmary, straight: true}]\n");
        await using var tab = await EditorTab.Open(browser, editor);
        Assert.NotEmpty(await tab.Texts("#doubts li"));

        await tab.Click("#lines-tab");
        await tab.ClickLabel("Hide Grey");

        Assert.Empty(await tab.Texts("#checks-panel li"));
        Assert.Equal("map", await tab.Focused());
    }

    [BrowserFact]
    public async Task Changes_ThatConflict_AreNamedInWordsMarkedAndLit()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.Find("town hall");
        await tab.Find("quayside", adds: true);
        await tab.ClickLabel("Run south");
        await tab.Find("bridge end");
        await tab.Find("quayside", adds: true);
        await tab.ClickLabel("Run south-west");

        Assert.Equal(
            "“Blue runs south from Town Hall to Quayside” cannot hold: it conflicts with "
            + "“Blue runs south-west from Bridge End to Quayside”, which comes later.",
            await tab.Text("#status"));
        Assert.Equal(2, (await tab.Texts("#entries .warning")).Length);
        await tab.Page.HoverAsync("#entries li");
        Assert.Equal(3, (await tab.Texts("#lit circle")).Length);
    }

    [BrowserFact]
    public async Task Name_DraggedToASideAndThatChangeRemoved_GoesThereAndBack()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);
        var name = $"#station-labels [data-station=\"{await editor.IdOf("Mill Lane")}\"]";
        var before = await tab.Middle(name);
        var across = (await tab.Place("Mill Lane")).Y - before.Y;

        await tab.Drag(before, right: 0, down: 3 * across);
        Assert.Equal(Math.Sign(-across), Math.Sign((await tab.Place("Mill Lane")).Y - (await tab.Middle(name)).Y));
        Assert.Empty(await tab.Texts("#warnings li"));
        await tab.DoubleClick("#entries .sign");

        Assert.Empty(await tab.Changes());
        Assert.Equal(before, await tab.Middle(name));
    }

    [BrowserFact]
    public async Task Keyboard_AfterASearch_TravelsMovesRenamesAndUndoes()
    {
        using var editor = new OpenEditor();
        await using var tab = await EditorTab.Open(browser, editor);

        await tab.Find("mill lane");
        await tab.Press("Alt+ArrowLeft");
        var before = await tab.Place("Westwood");
        await tab.Press("Shift+ArrowDown");
        await tab.Until("document.querySelector('#entries li')");
        Assert.True((await tab.Place("Westwood")).Y > before.Y);

        await tab.TypeName("market", "Bazaar\n");
        Assert.Equal(["Westwood is placed by hand", "Market is called Bazaar"], await tab.Changes());
        Assert.Equal("name", await tab.Focused());
        await tab.Find("arena");
        await tab.Press("Control+z");
        Assert.Equal(["Westwood is placed by hand"], await tab.Changes());

        await tab.Page.FocusAsync("#entries .sign");
        await tab.Press("Enter");
        Assert.Empty(await tab.Changes());
        Assert.Equal("map", await tab.Focused());
    }

    [BrowserFact]
    public async Task Search_AnySpelling_FindsTheExactNameFirst()
    {
        using var editor = new OpenEditor(data => data.Replace("Westwood", "Market Street").Replace("Arena", "Große Straße")
            .Replace("Meadows", "Elephant & Castle").Replace("Airfield", "Aéroport"));
        await using var tab = await EditorTab.Open(browser, editor);
        (string Typed, string Found)[] searches =
        [
            ("MARKET", "Market"), ("market", "Market"), ("grosse strasse", "Große Straße"), ("aeroport", "Aéroport"),
            ("elephant and castle", "Elephant & Castle"),
        ];

        foreach (var (typed, found) in searches)
        {
            await tab.Find(typed);
            Assert.Equal(found, await tab.Text("#selection-title"));
        }
    }
}
