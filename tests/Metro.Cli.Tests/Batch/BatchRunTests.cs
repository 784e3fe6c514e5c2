using System.Diagnostics;
using System.Xml.Linq;

namespace Metro.Cli.Tests.Batch;

public sealed class BatchRunTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private static readonly string Three = Workshop.Variants("{name: a}", "{name: b, theme: dark}",
        "{name: c, exclude-lines: [3]}");

    private readonly Workshop shop = new();

    [Theory]
    [InlineData("themes", 8)]
    [InlineData("services", 6)]
    [InlineData("expansion", 3)]
    [InlineData("works", 3)]
    [InlineData("timetable", 7)]
    public void Batch_ShippedExample_DrawsEveryJob(string name, int jobs)
    {
        string[] folders = ["pipelines", "sample-networks", "sample-networks/port-ellery-gtfs", "sample-networks/dunhollow-gtfs"];
        foreach (var folder in folders)
        {
            Directory.CreateDirectory(shop[folder]);
            Array.ForEach(Directory.GetFiles(Path.Combine(Repository.Root, folder)),
                file => File.Copy(file, shop[$"{folder}/{Path.GetFileName(file)}"]));
        }

        var run = MetroRun.Of("batch", shop[$"pipelines/{name}.yaml"]).Succeeded();

        Assert.Contains($"{jobs} drawn, 0 up to date, 0 failed", run.Messages);
        Assert.Equal(jobs, Directory.GetFiles(shop[$"pipelines/out/{name}"], "*.svg", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void Rerun_AfterEachKindOfChange_DoesOnlyTheJobsThatItTouches()
    {
        string[] all = ["city/a", "city/b", "city/c"];
        Assert.Equal(all, Workshop.Done(shop.Run(Three)));
        var first = shop.Output();

        Assert.Empty(Workshop.Done(shop.Run("# A comment changes nothing.\n" + Three)));
        Assert.Equal(["city/b"], Workshop.Done(shop.Run(Three.Replace("theme: dark", "title: New", StringComparison.Ordinal))));
        Assert.Equal(["city/b", "city/c"], Workshop.Done(shop.Run(Three.Replace("[3]", "[4]", StringComparison.Ordinal))));
        Assert.Equal(["city/c"], Workshop.Done(shop.Run(Three)));
        File.Delete(shop["out/city/a.svg"]);
        File.Delete(shop["out/city/b.geojson"]);
        Assert.Equal(["city/a", "city/b"], Workshop.Done(shop.Run(Three)));
        shop.Write("out/_jobs/city/c.json", "{ broken");
        Assert.Equal(["city/c"], Workshop.Done(shop.Run(Three)));
        Assert.Equal(first, shop.Output());

        Assert.Equal(all, Workshop.Done(shop.Run(Three, "--force")));
        File.AppendAllText(shop["city.osm"], "\n");
        Assert.Equal(all, Workshop.Done(shop.Run(Three)));
    }

    [Fact]
    public void Rerun_ThemeFileOrAnotherVariantsAdditionChanged_RedoesWhatDependsOnIt()
    {
        MetroRun.Of("theme", "dark", "-o", shop["own.json"]).Succeeded();
        var yaml = Workshop.Variants("{name: a}", "{name: b, theme: own.json}");
        shop.Run(yaml).Succeeded();

        File.AppendAllText(shop["own.json"], "\n");
        Assert.Equal(["city/b"], Workshop.Done(shop.Run(yaml)));
        Assert.Equal(["city/a", "city/b"], Workshop.Done(shop.Run(yaml.Replace("own.json", "modern", StringComparison.Ordinal))));
        Assert.Equal(3, Workshop.Done(shop.Run(yaml + "      - {name: c, add: {line: 9, stations: [Harbour, Stadium]}}")).Length);
    }

    [Fact]
    public void Batch_SomeJobsFail_FinishesTheOthersAndExitsOne()
    {
        shop.Write("broken.json", "{\"type\": \"Feat");
        var yaml = Workshop.Variants("{name: none, lines: 1, exclude-lines: 1}",
            "{name: fine}") + "  - {name: broken, input: broken.json}\n  - {name: gone, input: gone.json}";

        var run = shop.Run(yaml);

        Assert.Equal(1, run.ExitCode);
        Assert.Equal(["failed", "done", "failed", "failed"], shop.Jobs.Select(job => (string)job["status"]));
        Assert.Equal("No line is left to draw.", (string)shop.Jobs[0]["errors"][0]);
        Assert.Contains("broken.json", (string)shop.Jobs[2]["errors"][0]);
        Assert.Equal(["broken/full failed", "city/none failed", "gone/full failed"], Workshop.Done(shop.Run(yaml)));
    }

    [Fact]
    public void Shards_RunApartAndMerged_GiveTheFilesOfOneRun()
    {
        shop.Run(Three, "--jobs", "1").Succeeded();
        using var merged = new Workshop();
        foreach (var shard in new[] { "2/2", "1/2" })
        {
            using var machine = new Workshop();
            machine.Run(Three, "--shard", shard).Succeeded();
            foreach (var (name, text) in machine.Output())
            {
                Assert.False(File.Exists(merged["out/" + name]));
                merged.Write("out/" + name, text);
            }
        }

        Assert.False(File.Exists(merged["out/manifest.json"]));
        Assert.Empty(Workshop.Done(merged.Run(Three).Succeeded()));
        Assert.Equal(shop.Output(), merged.Output());
    }

    [Fact]
    public void Batch_Killed_LeavesNoBrokenFileAndTheRerunFinishes()
    {
        const int Count = 60;
        var yaml = Workshop.Variants(Enumerable.Range(0, Count).Select(i => $"{{name: v{i}, title: Map {i}}}"));
        var start = new ProcessStartInfo(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, "metro.dll"), "batch", shop.Write("maps.yaml", yaml)])
        {
            RedirectStandardError = true,
        };
        using (var process = Process.Start(start))
        {
            Assert.StartsWith("[1/", process.StandardError.ReadLine());
            process.Kill();
            process.WaitForExit();
        }

        var left = shop.Output().Where(file => !file.Key.Contains("/.metro-", StringComparison.Ordinal)).ToList();
        shop.Write("out/city/.metro-draft.tmp", "<svg");
        var redone = Workshop.Done(shop.Run(yaml).Succeeded());

        var whole = shop.Output();
        Assert.InRange(redone.Length, 1, Count - 1);
        Assert.All(left, file => Assert.Equal(whole[file.Key], file.Value));
        Assert.Equal((3 * Count) + 2, whole.Count);
        Assert.All(whole.Where(file => file.Key.EndsWith(".svg", StringComparison.Ordinal)),
            file => Assert.Equal("svg", XElement.Parse(file.Value).Name.LocalName));
    }

    [Fact]
    public void Batch_OnATerminal_DrawsABarInsteadOfLines()
    {
        using var screen = new StringWriter();

        CommandLine.Run(["batch", shop.Write("maps.yaml", Three)], new Terminal(Stream.Null, screen) { IsInteractive = true });

        Assert.DoesNotContain("city/a", screen.ToString());
        Assert.Contains($"\r[{new string('#', 10),-30}] 1/3\r", screen.ToString());
    }

    [BrowserFact]
    public async Task Gallery_InChromium_FlipsBetweenTwoVariantsInOnePlace()
    {
        const string Shown = """
            Promise.all([...document.querySelectorAll('#sheet img')].map(picture => picture.decode())).then(() =>
              [...document.querySelectorAll('#sheet img')].filter(picture => getComputedStyle(picture).visibility === 'visible')
                .map(picture => picture.alt).join())
            """;
        shop.Run(Workshop.Variants(
            "{name: day}", "{name: nuit d+été, theme: dark}", "{name: works, title: <script>alert(1)</script>}")).Succeeded();

        await using var tab = await browser.Open(shop["out/index.html"]);

        Assert.InRange(await tab.Evaluate<double>("document.querySelector('.show').getBoundingClientRect().bottom"), 0, 800);
        await tab.Page.ClickAsync("article[data-name='city/day'] .show");
        Assert.Equal("city/day", await tab.Evaluate<string>(Shown));
        await tab.Page.ClickAsync("#flip");
        Assert.Equal("city/nuit d+été", await tab.Evaluate<string>(Shown));
        await tab.Page.ClickAsync("#close");
        await tab.Page.ClickAsync("article[data-name='city/works'] .show");
        Assert.Equal("city/works", await tab.Evaluate<string>(Shown));
        await tab.Page.Keyboard.PressAsync("f");
        Assert.Equal("city/day", await tab.Evaluate<string>(Shown));
        Assert.Equal("city/day.svg", await tab.Evaluate<string>("document.querySelector('#files a').getAttribute('href')"));
        const string UnderPointer = "(box => (600 - box.top) / box.height)(sheet.getBoundingClientRect())";
        var share = await tab.Evaluate<double>(UnderPointer);
        await tab.Evaluate<bool>("stage.dispatchEvent(new WheelEvent('wheel', {deltaY: -100, clientX: 500, clientY: 600}))");
        Assert.Equal(1.2, await tab.Evaluate<double>("Number(zoom.value)"), 3);
        Assert.Equal(share, await tab.Evaluate<double>(UnderPointer), 0.01);
        await tab.Evaluate<bool>("stage.dispatchEvent(new WheelEvent('wheel', {deltaX: 9, clientX: 500, clientY: 600}))");
        Assert.Equal(1.2, await tab.Evaluate<double>("Number(zoom.value)"), 3);
        await tab.Evaluate<bool>("stage.dispatchEvent(new WheelEvent('wheel', {deltaY: -600, clientX: 500, clientY: 400}))");
        var top = await tab.Evaluate<double>("stage.scrollTop");
        await tab.Page.Mouse.MoveAsync(500, 400);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(500, 350);
        await tab.Page.Mouse.UpAsync();
        Assert.Equal(top + 50, await tab.Evaluate<double>("stage.scrollTop"), 1.0);
        Assert.Equal("city/day", await tab.Evaluate<string>(Shown));
        var boxes = await tab.Evaluate<double[][]>(
            "[...document.querySelectorAll('#sheet img')].map(p => [p.x, p.y, Math.round(100 * p.width / p.naturalWidth)])");
        Assert.Equal(boxes[0], boxes[1]);
        Assert.InRange(boxes[0][2], 10, 1000);
        Assert.Contains("<script>alert(1)</script>", await tab.Evaluate<string>("document.body.innerText"));
        Assert.Empty(tab.Problems);
    }

    [BrowserFact]
    public async Task Booklet_InChromium_StepsThroughItsPages()
    {
        const string Shown = "[...document.images].filter(p => !p.hidden && p.naturalWidth).map(p => p.alt).join()";
        shop.Run("layout: geographic\n" + Workshop.Variants("{name: a}", "{name: b, title: <b>}", "{name: all, pages: true}"))
            .Succeeded();

        await using var tab = await browser.Open(shop["out/city/all.html"]);

        Assert.Equal("a", await tab.Evaluate<string>(Shown));
        await tab.Page.ClickAsync("#next");
        Assert.Equal("<b>", await tab.Evaluate<string>(Shown));
        await tab.Page.Keyboard.PressAsync("ArrowLeft");
        Assert.Equal("a", await tab.Evaluate<string>(Shown));
        Assert.Empty(tab.Problems);
    }

    [BrowserFact]
    public async Task Booklet_PagesWithOneTitle_AreListedWithTheirNames()
    {
        shop.Run("layout: geographic\ntitle: Town\n" + Workshop.Variants("{name: a}", "{name: b}", "{name: all, pages: true}"))
            .Succeeded();

        await using var tab = await browser.Open(shop["out/city/all.html"]);

        Assert.Equal(["1. Town (a)", "2. Town (b)"], await tab.Evaluate<string[]>("[...page.options].map(page => page.text)"));
        Assert.Equal(0, await tab.Evaluate<int>("document.documentElement.scrollHeight - innerHeight"));
    }

    public void Dispose() => shop.Dispose();
}
