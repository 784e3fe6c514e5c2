using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Rendering;
using Metro.Maps.Tests.Rendering;
using Metro.Maps.Text;

namespace Metro.Maps.Tests.Text;

public class TypesetterTests
{
    private static readonly Typesetter Bare = new(library: new FontLibrary([]));

    [Fact]
    public void Measure_UsesTheRealGlyphs()
    {
        Assert.True(Bare.Measure("WWW").Width > 3 * Bare.Measure("iii").Width);
        Assert.True(Bare.Measure("AV").Width < Bare.Measure("A").Width + Bare.Measure("V").Width);
        Assert.True(Bare.Measure("Bank", bold: true).Width > Bare.Measure("Bank").Width);
        Assert.Equal(0, Bare.Measure("HH").Descent);
        Assert.InRange(Bare.Measure("Hg").Descent, 0.15, 0.3);
        Assert.InRange(Bare.Measure("Å").Ascent, 0.85, 1.1);
        Assert.Equal(new TextExtent(0, Typesetter.CapHeight, 0), Bare.Measure(" \n"));
    }

    [Theory]
    [InlineData("Łódź Đà Nẵng İzmir")]
    [InlineData("Київська, Площадь Ленина")]
    [InlineData("Μοναστηράκι")]
    [InlineData("© 1–2 ‘x’")]
    public void Shape_WithoutInstalledFonts_HasEveryGlyph(string text) =>
        Assert.DoesNotContain(Bare.Shape(text).Runs.SelectMany(run => run.Glyphs), glyph => glyph.Id == 0);

    [Fact]
    public void Shape_AnXBetweenDigits_StaysAnX() =>
        Assert.Equal(Bare.Shape("x").Runs[0].Glyphs[0].Id, Bare.Shape("2x4").Runs[0].Glyphs[1].Id);

    // Capitals stand for Hebrew letters, as in the examples of Unicode's annex.
    [Theory]
    [InlineData("abc DEF ghi", "abc FED ghi")]
    [InlineData("ABC def GHI", "IHG def CBA")]
    [InlineData("ABC 123", "123 CBA")]
    [InlineData("ABC 1-2, 5% D", "D 5% ,1-2 CBA")]
    [InlineData("abc DEF 12 ghi", "abc 12 FED ghi")]
    [InlineData("ABC (de) F", "F )de( CBA")]
    [InlineData("AB cd (ef)", "cd (ef) BA")]
    [InlineData("ab (CD)!", "ab (DC)!")]
    [InlineData("12 AB!", "!BA 12")]
    public void Shape_MixedDirections_AreInVisualOrder(string logical, string visual)
    {
        var row = Bare.Shape(string.Concat(logical.Select(c => char.IsAsciiLetterUpper(c) ? (char)(c - 'A' + 'א') : c)));
        var seen = row.Runs.SelectMany(run => run.Glyphs.Select(glyph => run.Text[glyph.Cluster]));
        Assert.Equal(visual, string.Concat(seen.Select(c => c >= 'א' ? (char)(c - 'א' + 'A') : c)));
    }

    [NotoFact]
    public void Shape_Arabic_JoinsItsLetters()
    {
        var typesetter = new Typesetter();
        var run = Assert.Single(typesetter.Shape("ععع").Runs);
        Assert.Equal("Noto Sans Arabic", run.Face.Family);
        Assert.Equal(4, run.Glyphs.Concat(typesetter.Shape("ع").Runs[0].Glyphs).Select(glyph => glyph.Id).Distinct().Count());
        Assert.Equal(700, typesetter.Shape("ععع", bold: true).Runs[0].Face.Weight);
    }

    [NotoFact]
    public void Shape_Han_TakesTheFormsOfTheMapsRegion()
    {
        Assert.Equal("Noto Sans CJK SC", Family("人民广场", "陆家嘴"));
        Assert.Equal("Noto Sans CJK TC", Family("臺北車站", "龍山寺"));
        Assert.Equal("Noto Sans CJK JP", Family("渋谷", "虎ノ門"));
        Assert.Equal("Noto Sans CJK JP", Family("渋谷", "浅草駅"));
        Assert.Equal("Noto Sans CJK KR", Family("市廳", "시청"));

        static string Family(params string[] names) => new Typesetter(forms: new(names)).Shape(names[0]).Runs[0].Face.Family;
    }

    [NotoFact]
    public void Constructor_AFamilyName_ComesBeforeInter()
    {
        Assert.Equal("Noto Serif", new Typesetter(["noto serif"]).Shape("Bank").Runs[0].Face.Family);
        Assert.Contains("did you mean 'Noto Serif'", Assert.Throws<InputException>(() => new Typesetter(["Noto Serfi"])).Message);
    }

    [Fact]
    public void Constructor_AFontFile_ComesBeforeInterWhichFillsItsGaps()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["few.ttf"], FontSubset.ForShaping(FontFace.BuiltIn(true), Bare.Shape("Ban").Runs)!);
        var runs = new Typesetter([folder["few.ttf"]]).Shape("Bank").Runs;
        Assert.Equal([("Ban", false), ("k", true)], runs.Select(run => (run.Text, run.Face.IsBuiltIn)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("not a font")]
    [InlineData("\0\u0001\0\0\0\u0010 cut short")]
    public void Constructor_NotAFont_IsRefused(string content)
    {
        using var folder = new ScratchFolder();
        Assert.Contains(
            "x.ttf is not", Assert.Throws<InputException>(() => new Typesetter([folder.Write("x.ttf", content)])).Message);
    }

    [Fact]
    public void WarnOfMissingGlyphs_NamesEachScriptOnce()
    {
        var runLog = new RunLog();
        new ShapedText(Bare, Specimen.Of("Bank", "東京", "上野", "رمسيس", "Арбат")).WarnOfMissingGlyphs(runLog);
        Assert.Collection(
            runLog.Warnings,
            warning => Assert.Contains("Han characters of \"東京\" (such as U+6771)", warning),
            warning => Assert.Contains("Arabic", warning));
    }

    [Fact]
    public void Shape_RandomCharacters_GiveTextThatXmlAllows()
    {
        var random = new Random(5);
        int[] blocks = [0, 0x300, 0x5C0, 0x640, 0x2000, 0x2040, 0xD7F0, 0xDBF0, 0xFDC0, 0xFFC0];
        for (var i = 0; i < 500; i++)
        {
            var row = Bare.Shape(
                string.Concat(Enumerable.Range(0, 12).Select(_ => (char)(blocks[random.Next(blocks.Length)] + random.Next(64)))));
            System.Xml.XmlConvert.VerifyXmlChars(row.Text);
            Assert.DoesNotContain(row.Text.EnumerateRunes(), Rune.IsControl);
            Assert.Equal(row.Text.Length, row.Runs.Sum(run => run.Text.Length));
        }
    }
}
