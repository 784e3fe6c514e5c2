using System.Buffers.Binary;
using System.Text;
using System.Xml.Linq;
using HarfBuzzSharp;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Scenes;
using Metro.Maps.Tests.Text;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Tests.Rendering;

/// <summary>Names in many scripts look the same in every format.</summary>
public class ScriptTests
{
    private const int Size = 28;
    private const int CellWidth = 250;
    private const int CellHeight = 80;
    private const int Columns = 4;

    private static readonly string[] Names =
    [
        "கொடிமலை", "সোনাপুর", "കോട്ടപ്പുറം", "ពោធិ៍ថ្មី", "น้ำค้าง สวนคำ", "ນ້ຳພຸ", "කොළඹ කෝට්ටේ",
        "ಕೋರಮಂಗಲ", "హైదరాబాద్", "ଭୋପାଳ ଚୌକ",
        "राजीव चौक क़िला", "ગાંધીગ્રામ", "ਲੁਧਿਆਣਾ", "ကျောက်မြောင်း", "ལྷ་ས",
        "مستشفى الأمل (2)", "ایستگاه‌ها", "תַּחֲנָה 12", "ދިވެހި",
        "ልደታ", "რუსთაველი", "Երևան", "直島 さくら", "\u1109\u1165\u110b\u116e\u11af역", "臺北車站", "Ha\u0300 No\u0323\u0302i", "Площадь",
    ];

    [NotoFact(andBrowser: true)]
    public async Task Svg_InABrowserWithNoFontsOfItsOwn_LooksAsThePngDoes()
    {
        var marks = Names.Select((name, i) => new TextMark(
            Corner(i) + new Vec(10, 50), 0, TextAnchor.Left, [new TextRow(name, default, Size, Specimen.Black)]));
        var scene = new Scene(1000, 800, Specimen.White, null, [new Layer(Layer.StationLabels, [.. marks])]);
        var typesetter = new Typesetter();
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["map.svg"], Specimen.Bytes(stream => SvgWriter.Write(scene, typesetter, stream)));
        using var png = SKBitmap.Decode(
            Specimen.Bytes(stream => PngWriter.Write(scene, typesetter, stream, new() { PngSize = 1000 })));

        // Chromium does not start without any font, so it is left with Inter.
        var fonts = new XElement("fontconfig",
            new XElement("dir", Path.Combine(Repository.Root, "src/Metro.Maps/Text/Fonts")),
            new XElement("cachedir", folder["cache"]));
        var browser = new Browser { FontConfiguration = folder.Write("fonts.conf", fonts.ToString()) };
        try
        {
            await using var tab = await browser.Open(folder["map.svg"]);
            using var seen = SKBitmap.Decode(await tab.Page.ScreenshotDataAsync());
            Assert.Empty(Names.Where((_, i) => StrayInk(png, seen, Corner(i)) + StrayInk(seen, png, Corner(i)) > 2));
        }
        finally
        {
            await browser.DisposeAsync();
        }
    }

    [Fact]
    public void RowsOf_AWrappedName_KeepsTheWholeNamesDirection()
    {
        var name = Specimen.Label(default, TextAnchor.Left, "קניון", "Blue Star (צפון)");
        var caption = name with { Rows = [name.Rows[0], name.Rows[1] with { StartsParagraph = true }] };
        var bilingual = name with { Rows = [name.Rows[0], name.Rows[1] with { Size = 11 }] };
        var text = new ShapedText(new Typesetter(library: new FontLibrary([])));
        Assert.Equal("Blue Star", text.RowsOf(name)[1].Shaped.Runs[^1].Text);
        Assert.StartsWith("Blue Star", text.RowsOf(caption)[1].Shaped.Runs[0].Text, StringComparison.Ordinal);
        Assert.StartsWith("Blue Star", text.RowsOf(bilingual)[1].Shaped.Runs[0].Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ko", "나오시마", "ko")]
    [InlineData("zh", "直岛", "zh-Hans")]
    [InlineData("zh-TW", "直島站", "zh-Hant")]
    public void RegionalForms_TwoLanguages_EachKeepsItsOwn(string code, string translation, string tag)
    {
        Station[] stations =
        [
            new("a", "直島骨川") { Translations = new Dictionary<string, string> { [code] = translation } }, new("b", "さくら台"),
        ];
        var network = new Network([.. stations.Select(station => new Node(station.Id, default, station))], []);
        var forms = new RegionalForms(network, null, code);
        Assert.Equal(HanForms.JP, forms.Of("骨川"));
        Assert.Equal(tag, RegionalForms.LanguageTag(forms.Of(translation)!.Value));
    }

    [Fact]
    public void Svg_RowsOfMixedDirection_AreParagraphsWithOneAnchor()
    {
        var scene = Specimen.Of(Specimen.Label(new Vec(300, 40), TextAnchor.Left, "سوق", "Old Market"));
        var svg = Specimen.Bytes(stream => SvgWriter.Write(scene, new Typesetter(library: new FontLibrary([])), stream));
        var text = Assert.Single(XDocument.Parse(Encoding.UTF8.GetString(svg)).Descendants(), e => e.Name.LocalName == "text");
        var role = XName.Get("role", SvgMarks.Sodipodi);
        Assert.Equal(["line", "line"], text.Elements().Select(row => (string?)row.Attribute(role)));
        Assert.Equal(["middle"], text.DescendantsAndSelf().Attributes("text-anchor").Select(anchor => anchor.Value));
    }

    [Theory]
    [InlineData(0x000, true, false)]
    [InlineData(0x100, true, true)]
    [InlineData(0x002, false, false)]
    [InlineData(0x200, false, false)]
    public void FontSubset_LicenceFlags_AreHonoured(ushort flags, bool mayEmbed, bool isWhole)
    {
        var inter = FontFace.BuiltIn(bold: false);
        var file = inter.File.AsSpan().ToArray();
        var table = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(file.AsSpan().IndexOf("OS/2"u8) + 8));
        BinaryPrimitives.WriteUInt16BigEndian(file.AsSpan(table + 8), flags);
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["flagged.ttf"], file);
        var runs = new Typesetter([folder["flagged.ttf"]]).Shape("Bank").Runs;
        File.WriteAllBytes(folder["cut.ttf"], FontSubset.ForShaping(runs[0].Face, runs)!);
        using var cut = new Face(Blob.FromFile(folder["cut.ttf"]), 0);
        Assert.Equal(mayEmbed, runs[0].Face.MayEmbed);
        Assert.Equal(isWhole, cut.GlyphCount == inter.Face.GlyphCount);
    }

    private static Vec Corner(int cell) => new(cell % Columns * CellWidth, cell / Columns * CellHeight);

    /// <summary>The dark pixels of one picture's cell that have no ink within a pixel of them in the other.</summary>
    private static int StrayInk(SKBitmap picture, SKBitmap other, Vec corner) => (
        from x in Enumerable.Range((int)corner.X + 1, CellWidth - 2)
        from y in Enumerable.Range((int)corner.Y + 1, CellHeight - 2)
        where picture.GetPixel(x, y).Green < 80
        select Enumerable.Range(0, 9).All(i => other.GetPixel(x - 1 + (i % 3), y - 1 + (i / 3)).Green > 200))
        .Count(isStray => isStray);
}
