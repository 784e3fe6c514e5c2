using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Metro.Testing;

/// <summary>
/// A headless Chromium for the tests of one class. Use it as a class fixture, with <see cref="BrowserFactAttribute"/>.
/// </summary>
public sealed class Browser : IAsyncLifetime
{
    private readonly Lazy<Task<IBrowser>> chromium;
    private string? profile;

    public Browser() => chromium = new(Launch);

    /// <summary>Chromium or Chrome on the PATH, if there is one.</summary>
    public static string? Executable { get; } = (
        from name in new[] { "chromium", "google-chrome", "chrome.exe" }
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    /// <summary>A Fontconfig file to use instead of the machine's, which hides the installed fonts.</summary>
    public string? FontConfiguration { get; init; }

    /// <summary>
    /// Opens a local file, or an address on loopback, in a new tab of 1,000 by 800 pixels, and waits for its fonts.
    /// </summary>
    public async Task<Tab> Open(string path, bool touch = false)
    {
        var page = await (await chromium.Value).NewPageAsync();
        var problems = new ConcurrentQueue<string>();
        page.PageError += (_, error) => problems.Enqueue(error.Message);
        page.Dialog += (_, shown) => problems.Enqueue($"A dialog opened: {shown.Dialog.Message}");
        page.RequestFailed += (_, failed) => problems.Enqueue($"Could not load {failed.Request.Url}");
        await page.SetViewportAsync(new ViewPortOptions { Width = 1000, Height = 800, HasTouch = touch });
        await page.GoToAsync(new Uri(path).AbsoluteUri);
        await page.EvaluateExpressionAsync("document.fonts.ready.then(() => true)");
        return new Tab(page, problems);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (chromium is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await chromium.Value).DisposeAsync();
        }

        try
        {
            if (profile is not null)
            {
                Directory.Delete(profile, recursive: true);
            }
        }
        catch (IOException)
        {
            // A child process of the browser may still be writing; the folder is a temporary one.
        }
    }

    private Task<IBrowser> Launch() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Executable,
        Headless = true,
        UserDataDir = profile = Directory.CreateTempSubdirectory("metro-browser-").FullName,
        Timeout = 120_000,
        Env = { ["FONTCONFIG_FILE"] = FontConfiguration ?? "fonts.conf" },
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });
}

/// <summary>An open page, and its script errors, dialogs and failed requests so far.</summary>
public sealed record Tab(IPage Page, IReadOnlyCollection<string> Problems) : IAsyncDisposable
{
    public Task<T> Evaluate<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public ValueTask DisposeAsync() => Page.DisposeAsync();
}

/// <summary>A fact that is skipped where there is no Chromium, except in CI.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Browser.Executable is null && !Repository.IsCi ? "Needs chromium on the PATH." : null;
}
