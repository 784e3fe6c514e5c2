namespace Metro.Cli.Tests;

public class PosterCommandTests
{
    private static readonly string Town = Repository.Sample("larkfield.csv");

    [Fact]
    public void Render_SamplePoster_HasEveryPartAndNoWarning()
    {
        var run = MetroRun.Of("render", Repository.Sample("aldermere-poster.yaml"), "--effort", "low", "-o", "-").Succeeded();

        Assert.DoesNotContain("warning", run.Messages);
        Assert.All(
            ["title", "logo", "legend", "note", "index", "grid", "icons"], id => Assert.Contains($"<g id=\"{id}\"", run.Output));
        Assert.Contains("data-icon=\"cycles\"", run.Output);
        Assert.Contains("Cycle hire", run.Output);
    }

    [Fact]
    public void Render_OnPaper_GivesTheSvgItsSizeInMillimetres() => Assert.Matches(
        "<svg [^>]*width=\"210mm\" height=\"297mm\"",
        Render("--paper", "A4-portrait"));

    [Fact]
    public void Render_LanguageAndOwnWords_ChangeTheLegend()
    {
        Assert.Contains("Correspondance", Render("--language", "fr", "--strict"));
        Assert.Contains("Change here", Render("--word", "interchange=Change here"));
    }

    [Theory]
    [InlineData("--margin", "15", "15mm")]
    [InlineData("--bleed", "9cm", "from 0 to 50 mm")]
    [InlineData("--logo", "absent.svg", "absent.svg")]
    [InlineData("--corner", "legnd=top-left", "'legend'")]
    [InlineData("--corner", "legend=middle", "top-left")]
    [InlineData("--station-icon", "A=fery", "'ferry'")]
    [InlineData("--word", "interchang=x", "'interchange'")]
    [InlineData("--title-size", "0", "from 1 to 12")]
    public void Render_WrongValue_IsRefusedWithWhatIsRight(string option, string value, string hint) =>
        MetroRun.Of("render", Town, option, value, "-o", "-").Refused(hint);

    [Fact]
    public void Batch_ChangedLogo_RedrawsTheMap()
    {
        const string Pipeline = "networks: [{name: a, input: city.osm, logo: logo.svg, index: true}]";
        using var shop = new Batch.Workshop();
        string Drawn(string colour)
        {
            var logo = shop.Write("logo.svg", $"<svg><rect width='9' height='9' fill='{colour}'/></svg>");
            shop.Run(Pipeline).Succeeded();
            return File.ReadAllText(Directory.GetFiles(Path.Combine(Path.GetDirectoryName(logo)!, "out", "a"), "*.svg")[0]);
        }

        Assert.Contains("#123456", Drawn("#123456"));
        Assert.Contains("#654321", Drawn("#654321"));
    }

    [Fact]
    public void Batch_VariantWithFewerStations_KeepsThePageAndTheSquares()
    {
        using var shop = new Batch.Workshop();
        IEnumerable<string> Squares(string variant) =>
            shop.Svg(variant).Split('\n').Where(row => row.StartsWith("<rect", StringComparison.Ordinal));

        shop.Run("""
            networks:
              - {name: city, input: city.osm, paper: A3, index: true, variants: [{name: all}, {name: one, lines: [1]}]}
            """).Succeeded();

        Assert.Contains(Squares("all"), square => square.Contains("data-square=\"B2\"", StringComparison.Ordinal));
        Assert.Equal(Squares("all"), Squares("one"));
    }

    [Theory]
    [InlineData("--logo-size", "2", "'logo-size' does nothing")]
    [InlineData("--title-size", "2", "'title-size' does nothing")]
    [InlineData("--hide-icons", "bus", "'hide-icons' does nothing")]
    [InlineData("--corner", "note=top-left", "'corners: note' does nothing")]
    public void Render_SettingForAPartThatTheMapLacks_SaysSo(string option, string value, string warning) =>
        Assert.Contains(warning, MetroRun.Of("render", Town, option, value, "--strict", "-o", "-").Succeeded().Messages);

    [Fact]
    public void Render_IndexOnASmallSheet_WarnsAndNamesALargerOne()
    {
        static string Messages(string paper) =>
            MetroRun.Of("render", Town, "--index", "--paper", paper, "-o", "-").Succeeded().Messages;

        Assert.Matches(@"The index is [1-5]\.\d pt on this paper.* is A[3-6]\.", Messages("70x100mm"));
        Assert.DoesNotContain("The index", Messages("A3"));
    }

    [Fact]
    public void Batch_VariantsOwnLogoAndAStripsIndex_AreWarnedOf_AndACornerThatVariantsUseIsNot()
    {
        using var shop = new Batch.Workshop();
        shop.Write("a.svg", "<svg><circle r='9' filter='url(#f)'/></svg>");
        shop.Write("b.svg", "<svg><text>M</text></svg>");

        var messages = shop.Run("""
            networks:
              - name: city
                input: city.osm
                corners: {logo: top-left}
                variants: [{name: map, logo: a.svg}, {name: line, strip: {line: 1}, logo: b.svg, index: true}]
            """).Succeeded().Messages;

        Assert.Contains("a.svg has filters", messages);
        Assert.Contains("b.svg has text", messages);
        Assert.Contains("A strip takes no 'index' or 'corners'.", messages);
        Assert.DoesNotContain("does nothing", messages);
    }

    private static string Render(params string[] options) =>
        MetroRun.Of(["render", Town, "-o", "-", .. options]).Succeeded().Output;
}
