using System.Xml;
using System.Xml.Linq;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Rendering;
using Metro.Maps.Text;
using Metro.Maps.Themes;
using SkiaSharp;
using UglyToad.PdfPig;

namespace Metro.Maps.Tests.Rendering;

/// <summary>What a designer needs to take a map further: layers, groups, outlines, no background, a theme's font.</summary>
public class DesignerFilesTests
{
    private static readonly XNamespace Ns = "http://www.w3.org/2000/svg";

    private static readonly MetroMap Map = MetroMap.Schematize(
        TransitData.Read([Path.Combine(Repository.Root, "sample-networks/aldermere.osm")]).Network,
        new MapOptions { Layout = new LayoutOptions { Kind = LayoutKind.Geographic } });

    [Fact]
    public void Svg_HasLayersWithAGroupForEachLineStationAndBadge()
    {
        var root = Svg(new ExportOptions());
        var byId = root.Descendants().Where(e => e.Attribute("id") is not null).ToDictionary(e => (string)e.Attribute("id")!);
        var mode = XName.Get("groupmode", SvgMarks.Inkscape);
        Assert.All(root.Elements(Ns + "g"), layer => Assert.Equal("layer", (string?)layer.Attribute(mode)));
        Assert.Same(byId["lines"], byId["line-Circle"].Parent);
        Assert.Same(byId["stations"], byId["station-Two-Bridges"].Parent);
        Assert.Equal(Ns + "text", byId["name-Two-Bridges"].Name);
        Assert.Equal(Map.Source.Stations.Count, byId["stations"].Elements(Ns + "g").Count());

        // A casing and a stroke, each in one piece.
        Assert.Equal([1, 1], byId["line-Circle"].Elements().Select(path => path.Attribute("d")!.Value.Count(c => c == 'M')));
        var badges = byId.Where(entry => entry.Key.StartsWith("badge-", StringComparison.Ordinal)).Select(entry => entry.Value);
        Assert.All(badges, badge => Assert.Equal(["path", "text"], badge.Elements().Select(part => part.Name.LocalName)));
        Assert.Contains(badges, badge => badge.Parent == byId["key-Circle"]);
        Assert.Contains(badges, badge => badge.Parent == byId["badges"]);
    }

    [Fact]
    public void SvgIds_AnyNames_AreValidAndUnique()
    {
        var ids = new SvgIds(["station-labels"]);
        Assert.Equal(
            ["station-Kings-Cross-St-Pancras", "station-labels-2", "station-Schönbrunn", "station-東京", "station", "station-2"],
            new[] { "King’s Cross St. Pancras", "labels", "Schönbrunn", "東京", "🚇", "" }
                .Select(name => ids.Next("station", name)));
        var random = new Random(3);
        var names = Enumerable.Range(0, 2000)
            .Select(_ => string.Concat(Enumerable.Range(0, 3).Select(_ => (char)random.Next(1 << random.Next(6, 17)))));
        Assert.Distinct(names.Select(name => XmlConvert.VerifyNCName(ids.Next("line", name))).ToList());
    }

    [Fact]
    public void Outlines_LeaveNoTextAndNoFont()
    {
        var options = new ExportOptions { TextAsOutlines = true };
        var root = Svg(options);
        Assert.DoesNotContain(root.Descendants(), element => element.Name.LocalName is "text" or "style");
        var name = root.Descendants().Single(element => (string?)element.Attribute("id") == "name-Two-Bridges");
        Assert.Equal("Two Bridges", (string?)name.Attribute("aria-label"));
        Assert.NotEmpty(name.Elements(Ns + "path"));
        using var pdf = PdfDocument.Open(Specimen.Bytes(stream => Map.Write(stream, MapFormat.Pdf, options)));
        Assert.Empty(pdf.GetPage(1).Letters);
    }

    [Fact]
    public void Transparent_LeavesTheBackgroundOut()
    {
        var options = new ExportOptions { Transparent = true, PngSize = 200 };
        Assert.Empty(Svg(options).Elements(Ns + "rect"));
        using var png = SKBitmap.Decode(Specimen.Bytes(stream => Map.Write(stream, MapFormat.Png, options)));
        Assert.Equal(0, png.GetPixel(0, 0).Alpha);
        Assert.Contains(png.Pixels, pixel => pixel.Alpha == 255);
    }

    [Fact]
    public void Theme_NamingAFontFile_FindsItBesideTheTheme()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["house.ttf"], FontFace.BuiltIn(bold: true).File.AsSpan());
        var style = new MapStyle { Theme = Theme.Load(folder.Write("house.json", """{"font": "house.ttf"}""")) };
        Assert.Equal(FontFace.BoldWeight, MetroMap.TypesetterFor(Map.Source, [], style).Shape("Bank").Runs[0].Face.Weight);
    }

    private static XElement Svg(ExportOptions options) =>
        XElement.Load(new MemoryStream(Specimen.Bytes(stream => Map.Write(stream, MapFormat.Svg, options))));
}
