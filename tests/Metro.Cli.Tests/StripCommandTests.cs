using Metro.Cli.Tests.Batch;

namespace Metro.Cli.Tests;

public class StripCommandTests
{
    [Fact]
    public void Strip_EveryFormat_IsWrittenAndTheLineGraphHasTheLinesHops()
    {
        using var shop = new Workshop();
        string[] files = [.. "svg png pdf html geojson".Split(' ').Select(format => shop[$"out/city/strip.{format}"])];

        var outputs = files.SelectMany(file => new[] { "-o", file });
        MetroRun.Of(["strip", shop["city.osm"], "--line", "3", "--size", "600", .. outputs]).Succeeded();
        MetroRun.Of("import", shop["city.osm"], "-o", shop["out/city/ground.geojson"]).Succeeded();

        var line = Assert.Single(shop.Map("strip").Lines).Id;
        Assert.Equal(shop.Hops("ground", line), shop.Hops("strip", line));
        Assert.All(files, file => Assert.True(new FileInfo(file).Length > 1000));
    }

    [Fact]
    public void Strip_MapFile_HeedsItsLanguageCorrectionsAndClosures()
    {
        using var shop = new Workshop();
        var file = shop.Write("city.yaml", """
            input: city.osm
            language: fr
            station-names: {Ropewalk: Corderie}
            fix: [{walk: [Guildhall, Museum]}]
            close: [{line: 1, from: Harbour, to: Ropewalk}]
            """);

        var svg = MetroRun.Of("strip", file, "--line", "1", "--at", "Central", "--towards", "Harbour", "-o", "-")
            .Succeeded().Output;

        Assert.Contains("Vous êtes ici", svg);
        Assert.Matches("<title>1 [^<]*Corderie</title>", svg);
        Assert.Contains("id=\"walks\"", svg);
        Assert.Contains("id=\"legend\"", svg);
    }

    [Fact]
    public void Strip_PostersOptions_GiveSignsALogoANoteAndBleed()
    {
        var svg = MetroRun.Of(
            "strip", Repository.Sample("aldermere.osm"), "--line", "1", "--paper", "900x200mm", "--bleed", "3mm",
            "--logo", Repository.Sample("aldermere-logo.svg"), "--note", "No bicycles", "--station-icon", "Harbour=ferry",
            "-o", "-").Succeeded().Output;

        Assert.All(
            ["width=\"906mm\"", "id=\"logo\"", ">No bicycles<", "data-icon=\"ferry\"", ">Ferry<"],
            part => Assert.Contains(part, svg));
    }

    [Fact]
    public void Strip_FeedAndADirection_ShowsMinutes() => Assert.Contains(
        ">12 min<",
        MetroRun.Of("strip", Repository.Sample("port-ellery-gtfs"), "--line", "B",
            "--at", "Market Square", "--towards", "Fairground", "-o", "-").Succeeded().Output);

    [Fact]
    public void Strip_MapFileWithSettingsOfAWholeMap_SaysThatTheyAreNotShown()
    {
        using var shop = new Workshop();
        var file = shop.Write("city.yaml", "input: city.osm\nhighlight: [2]\nindex: true\nfrequency: false\n");

        var run = MetroRun.Of("strip", file, "--line", "1", "--strict", "-o", "-").Succeeded();

        Assert.Contains("line 2: a strip does not show 'highlight', 'index'.", run.Messages);
    }

    [Fact]
    public void Batch_StripWithSettingsOfAWholeMap_TellsOfItsOwnOnly()
    {
        using var shop = new Workshop();

        var run = shop.Run("index: true\n" + Workshop.Variants("{name: a, strip: {line: 1}, highlight: [2]}")).Succeeded();

        Assert.Contains("a strip does not show 'highlight'.", run.Messages);
    }

    [Fact]
    public void Strip_WithoutALine_IsRefused() => MetroRun.Of("strip", Repository.Sample("aldermere.osm")).Refused("--line");

    [Fact]
    public void Batch_EachLine_DrawsWhatTheCommandDoesAndCanBeBound()
    {
        using var shop = new Workshop();

        var run =
            shop.Run(Workshop.Variants("{name: train, strip: {each: line}}", "{name: all, pages: [train], formats: [html]}"));

        Assert.Equal(
            ["city/all", "city/train-1", "city/train-2", "city/train-3", "city/train-4", "city/train-Circle"],
            Workshop.Done(run.Succeeded()));
        Assert.Equal(MetroRun.Of("strip", shop["city.osm"], "--line", "2", "-o", "-").Output, shop.Svg("train-2"));
        Assert.Equal(5, File.ReadAllText(shop["out/city/all.html"]).Split("<img data-name=\"train-").Length - 1);
        Assert.Contains("city/train-Circle.svg", File.ReadAllText(shop["out/index.html"]));
    }

    [Fact]
    public void Batch_EachPlatform_IsShardedResumedAndWithdrawn()
    {
        using var shop = new Workshop();
        var pipeline = Workshop.Variants("{name: sign, strip: {each: platform, line: 2, at: Two Bridges}}");
        string[] signs = [.. "Orchard-Lane Saltings South-Gate".Split(' ').Select(next => $"city/sign-2-Two-Bridges-to-{next}")];

        var first = Workshop.Done(shop.Run(pipeline, "--shard", "1/2").Succeeded());
        var rest = Workshop.Done(shop.Run(pipeline).Succeeded());

        Assert.Equal(2, first.Length);
        Assert.Equal(signs, first.Concat(rest).Order(StringComparer.Ordinal));
        Assert.Empty(Workshop.Done(shop.Run(pipeline).Succeeded()));

        shop.Run(pipeline + "    close: {line: 2, from: Two Bridges, to: Lighthouse}\n").Succeeded();

        Assert.Equal(2, shop.Jobs.Count);
        Assert.False(File.Exists(shop[$"out/{signs[1]}.svg"]));
    }

    [Theory]
    [InlineData("{line: 7}", "no line '7'")]
    [InlineData("{each: line, at: Nowhere}", "no station 'Nowhere'")]
    [InlineData("{each: stop}", "platform")]
    [InlineData("{each: line, towards: Zoo}", "'towards' is for one strip")]
    [InlineData("{at: Zoo}", "'line' is missing")]
    [InlineData("true", "{each: line}")]
    public void Batch_StripThatCannotBeMade_IsRefusedWithItsLine(string strip, string message)
    {
        using var shop = new Workshop();

        shop.Run(Workshop.Variants($"{{name: a, strip: {strip}}}")).Refused("line 6", message);
    }
}
