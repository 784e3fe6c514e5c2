using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Metro.Maps.Geometry;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Text;
using Metro.Maps.Text;

namespace Metro.Maps.Tests.Rendering;

public class SvgWriterTests(Browser browser) : IClassFixture<Browser>
{
    private static readonly XNamespace Ns = "http://www.w3.org/2000/svg";
    private static readonly Typesetter Typesetter = new();

    private static readonly Scene Latin = Specimen.Of(
        Specimen.Label(new Vec(300, 40), TextAnchor.Left, "King’s Cross", "St. Pancras 2x4 A-Z"),
        Specimen.Label(new Vec(300, 100), TextAnchor.Right, "Way Tavistock", "Площадь", "Σύνταγμα"),
        Specimen.Label(new Vec(300, 200), TextAnchor.Middle, "Office of Affairs", "I"));

    [Fact]
    public void Write_HasNamedGroupsAndPresentationAttributesOnly()
    {
        var text = Svg(Specimen.Of("Bank", "Oval"));
        var root = XDocument.Parse(text).Root!;
        Assert.StartsWith("<?xml", text, StringComparison.Ordinal);
        Assert.Equal("0 0 600 400", (string?)root.Attribute("viewBox"));
        Assert.Equal(
            ["lines", "stations", "station-labels"], root.Elements(Ns + "g").Select(group => (string?)group.Attribute("id")));
        Assert.DoesNotContain(
            root.DescendantsAndSelf().Attributes(), attribute => attribute.Name == "style" || attribute.Name == "class");
        Assert.Equal(["s0", "s1"], root.Descendants(Ns + "text").Select(name => (string?)name.Attribute("data-station")));
        var track = root.Descendants(Ns + "path").Single(path => (string?)path.Attribute("data-line") == "blue");
        Assert.Equal(["M500 20 L500 380", "none", "#0000c8", "8"],
            new[] { "d", "fill", "stroke", "stroke-width" }.Select(name => (string?)track.Attribute(name)));
    }

    [Fact]
    public void Write_HostileNames_StayText()
    {
        var root = XDocument.Parse(
            Svg(Specimen.Of([.. Specimen.Hostile.Select(name => name.Given)])), LoadOptions.PreserveWhitespace).Root!;
        Assert.Equal(Specimen.Hostile.Select(name => name.Shown), root.Descendants(Ns + "text").Select(text => text.Value));
        Assert.Equal(Specimen.Hostile[0].Shown, root.Element(Ns + "title")!.Value);
        Assert.DoesNotContain(root.Descendants(), element => element.Name.LocalName is "script" or "img");
    }

    [BrowserFact]
    public Task Write_TheEmbeddedFontAlone_GivesTheMeasuredWidths() => AssertRowsInPlace(Latin, WithoutLengths);

    [BrowserFact]
    public Task Write_InAViewerWithAWiderFont_KeepsEachRowInPlace() =>
        AssertRowsInPlace(Latin, svg => Regex.Replace(svg, "font-family=\"[^\"]*\"", "font-family=\"monospace\""));

    [NotoFact(andBrowser: true)]
    public async Task Write_OtherScripts_LieInABrowserAsMeasured()
    {
        var scene = Specimen.Of(
            Specimen.Label(new Vec(300, 40), TextAnchor.Left, "محطة السادات", "Sadat (2)"),
            Specimen.Label(new Vec(300, 100), TextAnchor.Right, "תחנה מרכזית 12", "ארלוזורוב (B)", "Arlozorov"),
            Specimen.Label(new Vec(300, 200), TextAnchor.Left, "Ramses", "رمسيس", "الشهداء 3"),
            Specimen.Label(new Vec(300, 300), TextAnchor.Middle, "人民广场 T2", "서울역", "राजीव चौक"));
        await AssertRowsInPlace(scene, svg => svg);
        await AssertRowsInPlace(scene, WithoutLengths);
    }

    private static string WithoutLengths(string svg) => Regex.Replace(svg, " textLength=\"[^\"]*\"", "");

    private static string Svg(Scene scene) =>
        Encoding.UTF8.GetString(Specimen.Bytes(stream => SvgWriter.Write(scene, Typesetter, stream)));

    private async Task AssertRowsInPlace(Scene scene, Func<string, string> alter)
    {
        using var folder = new ScratchFolder();
        await using var tab = await browser.Open(folder.Write("map.svg", alter(Svg(scene))));
        var seen = await tab.Evaluate<double[][]>("""
            [...document.querySelectorAll('tspan[x]')].map(row => {
              const xs = [...Array(row.getNumberOfChars()).keys()]
                .flatMap(i => [row.getStartPositionOfChar(i).x, row.getEndPositionOfChar(i).x]);
              return [Math.min(...xs), Math.max(...xs)];
            })
            """);
        var shapedText = new ShapedText(Typesetter, scene);
        var rows = scene.Layers[0].Marks.Cast<TextMark>()
            .SelectMany(mark => shapedText.RowsOf(mark).Select(row => (mark, row))).ToList();
        Assert.Equal(rows.Count, seen.Length);
        foreach (var ((mark, row), ends) in rows.Zip(seen))
        {
            var left = mark.Origin.X + row.Start.X;
            var right = left + row.Width;
            Assert.True(Math.Abs(ends[0] - left) + Math.Abs(ends[1] - right) < 0.5,
                $"{row.Row.Text}: {ends[0]} to {ends[1]}, not {left} to {right}");
        }
    }
}
