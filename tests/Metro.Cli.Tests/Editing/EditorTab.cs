using System.Numerics;
using PuppeteerSharp;
using PuppeteerSharp.Input;
using Browser = Metro.Testing.Browser;

namespace Metro.Cli.Tests.Editing;

/// <summary>The editor's page in a browser, used by mouse and keyboard as its user would.</summary>
internal sealed class EditorTab(Tab tab) : IAsyncDisposable
{
    /// <summary>In milliseconds. Only a test that fails waits so long.</summary>
    private const int Patience = 60_000;

    public IPage Page => tab.Page;

    public IReadOnlyCollection<string> Problems => tab.Problems;

    public static async Task<EditorTab> Open(Browser browser, OpenEditor editor, string host = "127.0.0.1")
    {
        var opened = new EditorTab(await browser.Open(editor.Address.Replace("127.0.0.1", host)));
        await opened.Until("document.querySelector('.sheet')");
        return opened;
    }

    public Task<T> Evaluate<T>(string expression) => tab.Evaluate<T>(expression);

    public Task Until(string condition) => Page.WaitForExpressionAsync(
        $"Boolean({condition})", new WaitForFunctionOptions { Timeout = Patience, PollingInterval = 20 });

    /// <summary>Waits until every gesture has its answer.</summary>
    public Task Settled() => Until("!document.body.classList.contains('busy')");

    /// <summary>The texts of some elements, once the map has settled.</summary>
    public async Task<string[]> Texts(string selector)
    {
        await Settled();
        return await Evaluate<string[]>(
            $"[...document.querySelectorAll('{selector}')].map(found => found.matches('input, textarea') ? found.value "
            + ": found.textContent)");
    }

    public async Task<string> Text(string selector) => Assert.Single(await Texts(selector));

    public Task<string[]> Changes() => Texts("#entries .words");

    public Task<string> Focused() => Evaluate<string>("document.activeElement.id || document.activeElement.ariaLabel");

    public Task Type(string text) => Page.Keyboard.TypeAsync(text);

    /// <summary>Presses keys in turn, each such as "F2" or "Control+s".</summary>
    public async Task Press(params string[] chords)
    {
        foreach (var keys in chords.Select(chord => chord.Split('+')))
        {
            foreach (var key in keys)
            {
                await Page.Keyboard.DownAsync(key);
            }

            foreach (var key in keys.Reverse())
            {
                await Page.Keyboard.UpAsync(key);
            }
        }
    }

    /// <summary>Selects a station by the keyboard alone.</summary>
    public async Task Find(string name, bool adds = false)
    {
        await Page.FocusAsync("#map");
        await Press("/");
        await Type(name);
        await Press(adds ? "Shift+Enter" : "Enter");
    }

    /// <summary>Types a station's new name, and does not yet confirm it.</summary>
    public async Task TypeName(string station, string name)
    {
        await Find(station);
        await Press("F2");
        await Type(name);
    }

    public Task Click(string selector) => Page.ClickAsync(selector);

    public Task ClickLabel(string label) => Click($"[aria-label=\"{label}\"]");

    /// <summary>The second click comes after the first has had its effect, and meets whatever is then in that place.</summary>
    public async Task DoubleClick(string selector)
    {
        var (x, y) = await Middle(selector);
        await ClickAt(x, y);
        await Settled();
        await Page.Mouse.ClickAsync(x, y, new ClickOptions { Count = 2 });
    }

    public Task ClickAt(decimal x, decimal y) => Page.Mouse.ClickAsync(x, y);

    /// <summary>Where a station is on the screen.</summary>
    public async Task<(decimal X, decimal Y)> Place(string name)
    {
        await Settled();
        var id = await Evaluate<string>(
            $"import('./state.js').then(({{ editor }}) => editor.state.stations.find(found => found.names[0] === '{name}').id)");
        return await Middle($".handle[data-station=\"{id}\"]");
    }

    public async Task<(decimal X, decimal Y)> Middle(string selector)
    {
        var middle = await Evaluate<decimal[]>("(box => [box.x + box.width / 2, box.y + box.height / 2].map(Math.round))"
            + $"(document.querySelector('{selector}').getBoundingClientRect())");
        return (middle[0], middle[1]);
    }

    public async Task Drag((decimal X, decimal Y) from, decimal right, decimal down)
    {
        await Page.Mouse.MoveAsync(from.X, from.Y);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(from.X + right, from.Y + down, new MoveOptions { Steps = 2 });
        await Page.Mouse.UpAsync();
    }

    /// <summary>By name, where each station is on the screen.</summary>
    public async Task<Dictionary<string, Vector2>> Places()
    {
        await Settled();
        var places = await Evaluate<Dictionary<string, float[]>>("""
            import('./state.js').then(({ editor }) => Object.fromEntries(editor.state.stations.map(({ names, x, y }) => {
              const onScreen = new DOMPoint(x, y).matrixTransform(document.querySelector('#canvas').getScreenCTM());
              return [names[0], [onScreen.x, onScreen.y]];
            })))
            """);
        return places.ToDictionary(place => place.Key, place => new Vector2(place.Value));
    }

    /// <summary>The screen's pixels in a millimetre of the paper.</summary>
    public Task<float> PixelsPerMillimetre() => Evaluate<float>("import('./state.js').then(({ editor }) => "
        + "document.querySelector('#canvas').getScreenCTM().a / editor.state.millimetresPerPixel)");

    /// <summary>Clicks a point with a drawing tool, and names the new station.</summary>
    public async Task Put((decimal X, decimal Y) at, string name)
    {
        await ClickAt(at.X, at.Y);
        await Type(name);
    }

    /// <summary>Asks for a download, which <see cref="Exported"/> takes in place of the browser.</summary>
    public async Task Export(string format)
    {
        await Evaluate<bool>("""
            window.exported = new Promise(take => {
              HTMLAnchorElement.prototype.click = function () { take(fetch(this.href).then(file => file.text())); };
            });
            true
            """);
        await Click("#export");
        await Click($"#exports [name={format}]");
    }

    public Task<string> Exported() => Evaluate<string>("exported");

    /// <summary>Holds every gesture back until the page's <c>release()</c> is called, as a slow layout would.</summary>
    public Task HoldGestures() => Evaluate<bool>("""
        {
          const gate = new Promise(open => { window.release = open; }), plain = fetch;
          window.fetch = async (path, options) => { if (path === 'gesture') await gate; return plain(path, options); };
        }
        true
        """);

    public ValueTask DisposeAsync() => tab.DisposeAsync();
}

/// <summary>A fact that needs Chromium and the real cities.</summary>
internal sealed class RealCityBrowserFactAttribute : FactAttribute
{
    public RealCityBrowserFactAttribute() => Skip = Repository.SkipWithoutShared ?? new BrowserFactAttribute().Skip;
}

/// <summary>The editor's tests share one browser.</summary>
[CollectionDefinition(nameof(EditorBrowser))]
public sealed class EditorBrowser : ICollectionFixture<Browser>;
