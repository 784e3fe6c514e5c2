using PuppeteerSharp.Input;

namespace Metro.Cli.Tests.Editing;

public sealed class EditorPageTests(Browser browser) : IClassFixture<Browser>
{
    private const string Entries = "[...document.querySelectorAll('#entries code')].map(entry => entry.textContent).join('|')";

    [BrowserFact]
    public async Task Edit_DragRenameUndoSaveAndReload_ExportsWhatRenderGives()
    {
        using var editor = new OpenEditor();
        await using var tab = await Open(editor);
        var airfield = await editor.IdOf("Airfield");
        var (before, hall) = (await Middle(tab, airfield), await editor.IdOf("Town Hall"));
        var rise = (await Middle(tab, hall))[1] - before[1];

        await tab.Page.Mouse.MoveAsync(before[0], before[1]);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(before[0] + 40, before[1] + rise, new MoveOptions { Steps = 4 });
        Assert.True(await tab.Evaluate<bool>("document.querySelector('#overlay .ghost') !== null"));
        await tab.Page.Mouse.UpAsync();
        await Until(tab, $"{Entries}.includes('station: Airfield')");
        Assert.InRange((await Middle(tab, hall))[1] - (await Middle(tab, airfield))[1], -rise / 4, rise / 4);

        await Rename(tab, "market", "<img src=x>");
        await Rename(tab, "quayside", "Harbour");
        await tab.Page.ClickAsync("#undo");
        await Until(tab, $"!{Entries}.includes('Harbour')");
        await tab.Page.ClickAsync("#save");
        await Until(tab, "document.querySelector('#status').textContent === 'Saved.'");
        var shown = await tab.Evaluate<string>("document.querySelector('#picture').innerHTML");

        editor.Restart();
        await using var reloaded = await Open(editor);
        Assert.Equal(shown, await reloaded.Evaluate<string>("document.querySelector('#picture').innerHTML"));
        Assert.Equal(0, await reloaded.Evaluate<int>("document.images.length"));
        Assert.Equal(
            MetroRun.Of("render", editor.MapFile, "-o", "-").Output,
            await reloaded.Evaluate<string>("fetch(document.querySelector('#exports a').href).then(answer => answer.text())"));
        Assert.Empty(tab.Problems.Concat(reloaded.Problems));
    }

    [BrowserFact]
    public async Task Doubt_OpenedAndCorrected_ShowsItsPlaceAndGoes()
    {
        using var editor = new OpenEditor(data => data + "Grey,grey,North Pier,45.2,-31\nGrey,grey,South Pier,45.19,-31\n"
            + "Grey,grey,Moor,45.04,-31\nGrey,grey,Moor Foot,45.03,-31\nGrey,grey,Infirmary,45.0180,-31.0010\n");
        await using var tab = await Open(editor);
        var doubts = await tab.Evaluate<int>("document.querySelectorAll('#doubts > li').length");

        await tab.Page.ClickAsync("#doubts button");
        await Until(tab, "document.querySelector('#doubts svg.ground') !== null");
        await tab.Page.ClickAsync("#doubts .row button:last-child");

        await Until(tab, $"{Entries}.startsWith('fix:')");
        Assert.InRange(await tab.Evaluate<int>("document.querySelectorAll('#doubts > li').length"), 0, doubts - 1);
        Assert.Empty(tab.Problems);
    }

    private static async Task Until(Tab tab, string condition)
    {
        for (var tries = 0; tries < 1200 && !await tab.Evaluate<bool>(condition); tries++)
        {
            await Task.Delay(50);
        }

        Assert.True(await tab.Evaluate<bool>(condition), $"{condition} {string.Join(' ', tab.Problems)}");
    }

    private static Task<decimal[]> Middle(Tab tab, string station) => tab.Evaluate<decimal[]>(
        $"(box => [box.x + box.width / 2, box.y + box.height / 2].map(Math.round))"
        + $"(document.querySelector('.handle[data-station=\"{station}\"]').getBoundingClientRect())");

    /// <summary>By the keyboard alone.</summary>
    private static async Task Rename(Tab tab, string search, string name)
    {
        await tab.Page.FocusAsync("#map");
        await tab.Page.Keyboard.PressAsync("/");
        await tab.Evaluate<object>("document.querySelector('#search').select()");
        await tab.Page.Keyboard.TypeAsync($"{search}\n");
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.Page.Keyboard.PressAsync("F2");
        await tab.Page.Keyboard.TypeAsync($"{name}\n");
        await Until(tab, $"{Entries}.includes('{name}')");
    }

    private async Task<Tab> Open(OpenEditor editor)
    {
        var tab = await browser.Open(editor.Address);
        await Until(tab, "document.querySelector('.handle') !== null");
        return tab;
    }
}
