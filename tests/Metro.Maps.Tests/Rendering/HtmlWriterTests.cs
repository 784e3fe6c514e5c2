using Metro.Maps.Rendering.Viewer;
using Metro.Maps.Text;

namespace Metro.Maps.Tests.Rendering;

public sealed class HtmlWriterTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Shown = "document.querySelector('#map > :not([hidden]) > svg')";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [BrowserFact]
    public async Task Viewer_Mouse_DragsAndZoomsAboutThePointer()
    {
        await using var tab = await Open("Bank");
        var start = await RedTrack(tab);
        await tab.Page.Mouse.MoveAsync(500, 400);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(560, 370);
        await tab.Page.Mouse.UpAsync();
        var dragged = await RedTrack(tab);
        Assert.Equal(start.X + 60, dragged.X, 0.5);
        Assert.Equal(start.Y - 30, dragged.Y, 0.5);

        await tab.Page.Mouse.MoveAsync((decimal)dragged.X, (decimal)dragged.Y);
        await tab.Page.Mouse.WheelAsync(0, -200);
        await tab.Page.WaitForExpressionAsync($"{Shown}.getScreenCTM().a > 2");
        Assert.Equal(dragged.X, (await RedTrack(tab)).X, 1.5);
        Assert.Empty(tab.Problems);
    }

    [BrowserFact]
    public async Task Viewer_Keyboard_PansZoomsAndFits()
    {
        await using var tab = await Open("Bank");
        var start = await RedTrack(tab);
        await tab.Page.Keyboard.PressAsync("ArrowLeft");
        Assert.Equal(start.X + 80, (await RedTrack(tab)).X, 0.5);
        await tab.Page.Keyboard.PressAsync("+");
        Assert.Equal(start.Length * 1.5, (await RedTrack(tab)).Length, 0.5);
        await tab.Page.Keyboard.PressAsync("0");
        Assert.Equal(start, await RedTrack(tab));
    }

    [BrowserFact]
    public async Task Viewer_Touch_PinchesAndDrags()
    {
        await using var tab = await Open("Bank");
        var start = await RedTrack(tab);
        await Touch("touchStart", 450, 550);
        await Touch("touchMove", 400, 600);
        await Touch("touchEnd");
        var pinched = await RedTrack(tab);
        Assert.Equal(start.Length * 2, pinched.Length, 1.0);
        await Touch("touchStart", 500);
        await Touch("touchMove", 600);
        await Touch("touchEnd");
        Assert.Equal(pinched.X + 100, (await RedTrack(tab)).X, 1.0);

        Task Touch(string type, params int[] xs) =>
            tab.Page.Client.SendAsync(
                "Input.dispatchTouchEvent", new { type, touchPoints = xs.Select((x, id) => new { x, y = 400, id }).ToArray() });
    }

    [BrowserFact]
    public async Task Viewer_Search_IgnoresAccentsAndCentresTheStation()
    {
        await using var tab = await Open("Bank", "Cité Université", "Cité");
        await tab.Page.Keyboard.PressAsync("/");
        await tab.Page.Keyboard.TypeAsync("cite");
        Assert.Equal(["Cité", "Cité Université"], await Texts(tab, "#matches bdi:first-child"));
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await tab.Page.Keyboard.PressAsync("Enter");
        var tick = (await (await tab.Page.QuerySelectorAsync("#stations [data-station='1']")).BoundingBoxAsync())!;
        Assert.Equal(500, (double)(tick.X + (tick.Width / 2)), 1.0);
        Assert.Equal(400, (double)(tick.Y + (tick.Height / 2)), 1.0);

        await tab.Page.TypeAsync("#search", "nowhere");
        Assert.Equal(["No station has that name."], await Texts(tab, "#status"));
    }

    [BrowserFact]
    public async Task Viewer_Search_FindsLettersThatAPlainKeyboardLacks()
    {
        await using var tab = await Open("Nørreport", "Kadıköy", "Młociny");
        foreach (var (typed, name) in new[] { ("norreport", "Nørreport"), ("kadikoy", "Kadıköy"), ("mlociny", "Młociny") })
        {
            await tab.Page.TypeAsync("#search", typed);
            Assert.Equal([name], await Texts(tab, "#matches bdi:first-child"));
            await tab.Page.Keyboard.PressAsync("Escape");
        }
    }

    [BrowserFact]
    public async Task Viewer_FindingAStationOffTheChosenLine_EndsTheFading()
    {
        await using var tab = await Open("Bank");
        await tab.Page.ClickAsync("#line-list button:nth-child(2)");
        await tab.Page.TypeAsync("#search", "bank");
        await tab.Page.Keyboard.PressAsync("Enter");
        Assert.Empty(await Texts(tab, ".faded"));
    }

    [BrowserFact]
    public async Task Viewer_LineWithoutAName_StillShowsItsColourBesideAStation()
    {
        await using var tab = await Open("", "Bank");
        await tab.Page.TypeAsync("#search", "bank");
        Assert.InRange(await tab.Evaluate<double>("document.querySelector('#matches .chip').offsetHeight"), 10, 20);
    }

    [BrowserFact]
    public async Task Viewer_ChoosingALine_FadesTheOthersAndTheirNames()
    {
        const string Faded =
            "[...document.querySelectorAll('#lines path, #station-labels text')].map(e => getComputedStyle(e).opacity < 1)";
        await using var tab = await Open("Bank");
        await tab.Page.ClickAsync("#line-list button:nth-child(2)");
        Assert.Equal([true, false, true], await tab.Evaluate<List<bool>>(Faded));
        var red = await RedTrack(tab);
        await tab.Page.Mouse.ClickAsync((decimal)red.X, (decimal)red.Y);
        Assert.Equal([false, true, false], await tab.Evaluate<List<bool>>(Faded));
        await tab.Page.Keyboard.PressAsync("Escape");
        Assert.Equal([false, false, false], await tab.Evaluate<List<bool>>(Faded));
    }

    [BrowserFact]
    public async Task Viewer_Switch_ShowsTheGeographyAndBack()
    {
        await using var tab = await Open("Bank");
        await tab.Page.ClickAsync("#switch");
        Assert.Equal("On the ground", await tab.Evaluate<string>($"{Shown}.querySelector('text').textContent"));
        await tab.Page.Keyboard.PressAsync("g");
        Assert.Equal("Bank", await tab.Evaluate<string>($"{Shown}.querySelector('text').textContent"));
    }

    [BrowserFact]
    public async Task Viewer_OnAPhone_OpensReadableAndBringsALineIntoView()
    {
        const string BlueTrack = "document.querySelectorAll('#lines path')[1].getBoundingClientRect().x";
        await using var tab = await Open("Bank", "Oval", "Angel");
        await tab.Page.SetViewportAsync(new() { Width = 320, Height = 600, HasTouch = true });
        await tab.Page.ReloadAsync();
        Assert.InRange(await tab.Evaluate<double>($"14 * {Shown}.getScreenCTM().a"), 12, 14);
        Assert.InRange((await RedTrack(tab)).X, 0, 320);
        Assert.True(await tab.Evaluate<double>(BlueTrack) > 320);
        await tab.Page.ClickAsync("#line-list button:nth-child(2)");
        Assert.InRange(await tab.Evaluate<double>(BlueTrack), 0, 320);
        await tab.Page.ClickAsync("#fit");
        Assert.Equal(320, await tab.Evaluate<double>($"600 * {Shown}.getScreenCTM().a"), 0.5);
    }

    [BrowserFact]
    public async Task Viewer_AStationsCard_TellsWhatIsClosedAndItsRingHoldsTheName()
    {
        await using var tab = await Open("U1", "Stephansplatz");
        await tab.Page.TypeAsync("#search", "steph");
        await tab.Page.Keyboard.PressAsync("Enter");
        Assert.Equal(["U1 is closed here"], await Texts(tab, "#card .note"));
        var ring = (await (await tab.Page.QuerySelectorAsync(".ring")).BoundingBoxAsync())!;
        var name = (await (await tab.Page.QuerySelectorAsync("#station-labels [data-station='1']")).BoundingBoxAsync())!;
        Assert.True(ring.X < name.X && ring.X + ring.Width > name.X + name.Width);
        Assert.True(ring.Y < name.Y && ring.Y + ring.Height > name.Y + name.Height);
    }

    [BrowserFact]
    public async Task Viewer_HostileNames_StayText()
    {
        await using var tab = await Open([.. Specimen.Hostile.Select(name => name.Given)]);
        await tab.Page.TypeAsync("#search", "onerror");
        Assert.Equal([Specimen.Hostile[4].Shown], await Texts(tab, "#matches bdi:first-child"));
        Assert.Equal(Specimen.Hostile.Select(name => name.Shown), await Texts(tab, "#station-labels text"));
        Assert.Equal(Specimen.Hostile[0].Shown, await tab.Page.GetTitleAsync());
        Assert.Equal(2, await tab.Evaluate<int>("document.querySelectorAll('script, img').length"));
        Assert.Empty(tab.Problems);
    }

    private static Task<List<string>> Texts(Tab tab, string selector) =>
        tab.Evaluate<List<string>>($"[...document.querySelectorAll('{selector}')].map(e => e.textContent)");

    /// <summary>The middle and the length of the red line in the window.</summary>
    private static async Task<(double X, double Y, double Length)> RedTrack(Tab tab)
    {
        var box = await tab.Evaluate<double[]>("""
            (r => [r.x + r.width / 2, r.y + r.height / 2, r.height])(
              document.querySelector('#lines path').getBoundingClientRect())
            """);
        return (box[0], box[1], box[2]);
    }

    private Task<Tab> Open(params string[] names)
    {
        var content = new ViewerContent(
            Specimen.Of(names),
            Specimen.Of("On the ground"),
            [new("red", names[0], Specimen.Red), new("blue", "B", Specimen.Blue)],
            [.. names.Select((name, i) => new ViewerStation($"s{i}", [name], ["red"])
            {
                Absences = i == 1 ? [("red", Absence.Closed)] : [],
            })]);
        File.WriteAllBytes(folder["map.html"], Specimen.Bytes(stream => HtmlWriter.Write(content, new Typesetter(), stream)));
        return browser.Open(folder["map.html"], touch: true);
    }
}
