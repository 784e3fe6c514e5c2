using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace Metro.Cli.Tests;

public sealed class RenderCommandTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    /// <summary>A red line from Alder to Cedar, and a blue one from Birch to a station with a hostile name.</summary>
    private const string Town = """
        {"type": "FeatureCollection", "features": [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [10.00, 50.00]},
         "properties": {"id": "a", "station_id": "a", "station_label": "Alder"}},
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [10.01, 50.00]},
         "properties": {"id": "b", "station_id": "b", "station_label": "Birch"}},
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [10.02, 50.00]},
         "properties": {"id": "c", "station_id": "c", "station_label": "Cedar"}},
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [10.01, 50.01]},
         "properties": {"id": "d", "station_id": "d", "station_label": "<b>&\u0007"}},
        {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[10.00, 50.00], [10.01, 50.00]]},
         "properties": {"from": "a", "to": "b", "lines": [{"id": "r", "label": "Red", "color": "dc0000"}]}},
        {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[10.01, 50.00], [10.02, 50.00]]},
         "properties": {"from": "b", "to": "c", "lines": [{"id": "r", "label": "Red", "color": "dc0000"}]}},
        {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[10.01, 50.00], [10.01, 50.01]]},
         "properties": {"from": "b", "to": "d", "lines": [{"id": "u", "label": "Blue", "color": "0000c8"}]}}]}
        """;

    private static readonly string[] Formats = ["svg", "png", "pdf", "html", "geojson"];

    private readonly ScratchFolder folder = new();

    private string Input => folder.Write("town.geo.json", Town);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Render_ToStandardOutput_WritesOnlyTheMapThere()
    {
        var run = MetroRun.Of("render", Input, "-o", "-").Succeeded();
        Assert.Equal(["<b>&", "Alder", "Birch", "Cedar"], Names(run).Order(StringComparer.Ordinal));
        Assert.Equal("Drew 4 stations on 2 lines (refined layout): standard output\n", run.Messages);
        Assert.Equal("", MetroRun.Of("render", Input, "-o", "-", "--quiet").Succeeded().Messages);
        Assert.Contains("write_svg", MetroRun.Of("--verbose", "render", Input, "-o", "-").Succeeded().Messages);
        Assert.StartsWith(
            "%PDF", MetroRun.Of("render", Input, "-o", "-", "--format", "pdf").Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Render_WithNoOutput_NamesItAfterTheInputAndSaysSo()
    {
        Assert.EndsWith(": town.svg", InAProcess(Input).Trim(), StringComparison.Ordinal);
        Assert.Equal("svg", XDocument.Load(folder["town.svg"]).Root!.Name.LocalName);
    }

    [Fact]
    public async Task Render_InAnotherProcessAndCulture_GivesTheSameBytesInEveryFormat()
    {
        string[] options = [Input, "--fidelity", "0.25", "--title", "Town", "--size", "500", "--paper", "21x29.7cm"];

        // Turkish has a decimal comma and a dotless i. An async test's culture ends with it.
        await Task.Yield();
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        MetroRun.Of(["render", .. options, .. Formats.SelectMany(format => new[] { "-o", folder[$"first.{format}"] })])
            .Succeeded();
        InAProcess([.. options, .. Formats.SelectMany(format => new[] { "-o", $"second.{format}" })]);
        Assert.All(Formats,
            format => Assert.Equal(File.ReadAllBytes(folder[$"first.{format}"]), File.ReadAllBytes(folder[$"second.{format}"])));
    }

    [Fact]
    public void Render_StyleOptions_ReachTheMap()
    {
        var run = MetroRun.Of(
            "render", Input, "-o", "-", "--title", "T&C", "--credit", "By us", "--no-legend", "--line-colour", "Red=#0a0",
            "--line-name", "Blue=U9", "--station-name", "Alder=Elm", "--label-side", "Cedar=south").Succeeded();
        Assert.Contains("Elm", Names(run));
        Assert.All(["T&amp;C", "By us", "#00aa00", ">U9<"], text => Assert.Contains(text, run.Output));
        Assert.All(["id=\"legend\"", "#dc0000", "Alder"], text => Assert.DoesNotContain(text, run.Output));
    }

    [Fact]
    public void Render_WithACopiedTheme_GivesTheBuiltInOnesMap()
    {
        MetroRun.Of("theme", "dark", "-o", folder["night.json"]).Succeeded();
        var dark = MetroRun.Of("render", Input, "-o", "-", "--theme", "dark").Succeeded().Output;
        Assert.Equal(dark, MetroRun.Of("render", Input, "-o", "-", "--theme", folder["night.json"]).Succeeded().Output);
        Assert.NotEqual(dark, MetroRun.Of("render", Input, "-o", "-").Succeeded().Output);
        MetroRun.Of("render", Input, "-o", folder["night.json"], "--theme", folder["night.json"]).Refused("is an input");
    }

    [Theory]
    [InlineData("refined")]
    [InlineData("canonical")]
    [InlineData("geographic")]
    public void Render_Report_TellsTheLayoutFiguresWarningsAndTimings(string layout)
    {
        var run = MetroRun.Of(
            "render", Input, "-o", folder["map.svg"], "--layout", layout, "--report", "-", "--highlight", "Green").Succeeded();
        var report = JsonDocument.Parse(run.Output).RootElement;
        Assert.Equal(layout, report.GetProperty("layout").GetString());
        Assert.Equal((4, 2), (report.GetProperty("stations").GetInt32(), report.GetProperty("lines").GetInt32()));
        Assert.Equal(0, report.GetProperty("figures").GetProperty("line_swaps").GetInt32());
        Assert.Contains("'Green'", Assert.Single(report.GetProperty("warnings").EnumerateArray()).GetString());
        Assert.Equal(JsonValueKind.Number, report.GetProperty("seconds").GetProperty("import").ValueKind);
    }

    [Fact]
    public void Render_Trace_PicturesEachStageAndLeavesTheMapAsItIs()
    {
        var run = MetroRun.Of(
            "render", Input, "-o", "-", "--layout", "canonical", "--trace", folder["trace"], "--report", folder["report.json"]);
        var pictures = Directory.GetFiles(folder["trace"], "*.svg");
        Assert.Equal(7, pictures.Length);
        Assert.All(pictures, path => Assert.True(XDocument.Load(path).Descendants().Count() > 7, path));
        Assert.Equal(MetroRun.Of("render", Input, "-o", "-", "--layout", "canonical").Output, run.Succeeded().Output);

        // The trace shows the very drawing that the report counts.
        var counts = JsonDocument.Parse(File.ReadAllText(folder["report.json"])).RootElement.GetProperty("counts");
        var drawing = JsonDocument.Parse(File.ReadAllText(folder["trace/drawing.jsonl"])).RootElement;
        Assert.Equal(counts.GetProperty("augmented_vertices").GetInt32(), drawing.GetProperty("vertices").GetArrayLength());
        Assert.Equal(
            counts.GetProperty("bends_drawn").GetInt32(),
            drawing.GetProperty("edges").EnumerateArray().Sum(edge => edge.GetProperty("bends").GetArrayLength()));
    }

    [UnixFact]
    public void Render_TerminatedOrHungUpWhileWriting_LeavesNoFile()
    {
        // Nothing reads this pipe, so the command waits with the other output drafted.
        Process.Start("mkfifo", [folder["pipe.svg"]]).WaitForExit();
        StopWhileWriting("TERM", 143);
        StopWhileWriting("HUP", 129);
    }

    private void StopWhileWriting(string signal, int status)
    {
        using var process = Start(Input, "-o", "maps/a.svg", "-o", "pipe.svg");
        SpinWait.SpinUntil(() => process.HasExited || Directory.Exists(folder["maps"]));
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        if (!process.WaitForExit(TimeSpan.FromMinutes(1)))
        {
            process.Kill();
        }

        Assert.StartsWith("Stopped.", process.StandardError.ReadToEnd(), StringComparison.Ordinal);
        Assert.Equal(status, process.ExitCode);
        Assert.False(Directory.Exists(folder["maps"]));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("{\"type\": \"FeatureCollection\", \"features\": [{\"ty")]
    [InlineData("Dear diary")]
    public void Render_ABadInput_NamesItAndKeepsTheOldMap(string? content)
    {
        var input = content is null ? folder["bad.json"] : folder.Write("bad.json", content);
        MetroRun.Of("render", input, "-o", folder.Write("map.svg", "old"), "-o", folder["new/map.png"]).Refused("bad.json");
        Assert.Equal("old", File.ReadAllText(folder["map.svg"]));
        Assert.Equal(content is null ? 1 : 2, Directory.GetFileSystemEntries(folder.Root).Length);
    }

    [Theory]
    [InlineData("must end in .svg", "-o", "map.jpg")]
    [InlineData("16,384", "--size", "16385")]
    [InlineData("'A11' is not a paper size", "--paper", "A11")]
    [InlineData("from 0 to 1", "--fidelity", "2")]
    [InlineData("LINE=COLOUR", "--line-colour", "Red")]
    [InlineData("or crimson, not 'reddish'", "--line-colour", "Red=reddish")]
    [InlineData("'7' is not a choice for '--label-side'", "--label-side", "Alder=7")]
    [InlineData("'missing.ttf'", "--font", "missing.ttf")]
    [InlineData("contradicts", "--format", "png")]
    public void Render_ABadOption_WritesNothing(string words, params string[] options)
    {
        MetroRun.Of(["render", Input, "-o", folder["map.svg"], .. options]).Refused(words);
        Assert.Single(Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("-o")]
    [InlineData("--report")]
    public void Render_OverItsInput_IsRefused(string option)
    {
        MetroRun.Of("render", Input, "-o", folder["map.svg"], option, folder["./town.geo.json"]).Refused("is an input");
        Assert.Equal(Town, File.ReadAllText(folder["town.geo.json"]));
    }

    [BrowserFact]
    public async Task Render_Html_FindsStationsUnderTheMapsNamesInBothPictures()
    {
        MetroRun.Of("render", Input, "-o", folder["map.html"], "--station-name", "Birch=Beech", "--line-name", "Red=R1")
            .Succeeded();
        await using var tab = await browser.Open(folder["map.html"]);
        await tab.Page.TypeAsync("#search", "birch\n");
        Assert.Equal("Beech Blue R1",
            await tab.Evaluate<string>("[...document.querySelectorAll('#card bdi')].map(e => e.textContent).join(' ')"));
        await tab.Page.ClickAsync("#switch");
        Assert.True(
            await tab.Evaluate<bool>(
                "document.querySelector('.ring:has(+ #geographic-lines)').getBoundingClientRect().width > 0"));
        Assert.Empty(tab.Problems);
    }

    private static IEnumerable<string> Names(MetroRun run) => XDocument.Parse(run.Output).Root!.Elements()
        .Single(group => (string?)group.Attribute("id") == "station-labels").Elements().Select(text => text.Value);

    /// <summary>Renders with the built command, and returns its messages.</summary>
    private string InAProcess(params string[] args)
    {
        using var process = Start(args);
        var messages = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, messages);
        return messages;
    }

    private Process Start(params string[] args)
    {
        // Under nohup, the command would inherit a hang-up signal that is ignored.
        string[] launcher = OperatingSystem.IsLinux() ? ["env", "--default-signal=HUP"] : [];
        string[] words = [.. launcher, "dotnet", typeof(Terminal).Assembly.Location, "render", .. args];
        return Process.Start(new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardError = true,
        })!;
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix signals." : null;
    }
}
