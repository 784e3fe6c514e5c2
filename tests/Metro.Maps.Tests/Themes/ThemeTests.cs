using System.Text;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Themes;

public class ThemeTests
{
    [Fact]
    public void Load_CopyOfABuiltInTheme_GivesTheSameTheme()
    {
        using var folder = new ScratchFolder();
        foreach (var theme in Theme.Names.Select(Theme.Load))
        {
            var copy = Theme.Load(folder.Write("copy.json", theme.Definition));
            Assert.Equal(theme.Palette, copy.Palette);
            Assert.Equal(theme.Fonts, copy.Fonts);
            Assert.Equal(theme, copy with { Palette = theme.Palette, Fonts = theme.Fonts });
        }
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Load_FileWithCommentsAndAByteOrderMark_ChangesOnlyItsKeys(string encoding)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(
            folder["t.json"], "// mine\r\n{ \"text\": \"gold\", \"extends\": \"dark\", }", Encoding.GetEncoding(encoding));

        var theme = Theme.Load(folder["t.json"]);

        Assert.Equal((new Colour(255, 215, 0), Theme.Load("dark").Background), (theme.Text, theme.Background));
    }

    [Theory]
    [InlineData("{\n\"backgrund\": \"red\"}", "line 2: 'backgrund' is not a key of a theme; did you mean 'background'?")]
    [InlineData("{\"text\": \"#12\"}", "line 1: 'text' is \"#12\", but must be a colour")]
    [InlineData("{\"line-width\": 3}", "must be a number from 0.3 to 1")]
    [InlineData("{\"station\": \"star\"}", "must be one of tick, dot")]
    [InlineData("{\"palette\": []}", "a list of at least one colour")]
    [InlineData("{\"bold-interchanges\": 1}", "true or false")]
    [InlineData("{\"future\": 1, \"version\": 2}", "'version' is 2, but must be the number 1")]
    [InlineData("{\"extends\": \"t.json\"}", "one of beck, dark, modern, mono")]
    [InlineData("{\"text\": \"red\", \"text\": \"blue\"}", "given twice")]
    [InlineData("{\"text\": \"\\ud800\"}", "not valid JSON")]
    [InlineData("{\n\n\"text\" \"red\"}", "line 3: the theme is not valid JSON")]
    [InlineData("{} {}", "not valid JSON")]
    [InlineData("[]", "one JSON object")]
    [InlineData("", "not valid JSON")]
    public void Load_FaultyFile_NamesThePlaceAndTheCause(string text, string expected)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("t.json", text);

        var message = Assert.Throws<InputException>(() => Theme.Load(path)).Message;

        Assert.StartsWith(path, message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void Load_UnknownName_ListsTheThemes() =>
        Assert.Contains("beck, dark, modern, mono", Assert.Throws<InputException>(() => Theme.Load("neon")).Message);

    [Fact]
    public void DistinctColours_ManyLines_AllDifferFromEachOtherAndFromThoseInUse()
    {
        var red = new Colour(225, 30, 30);
        var source = new DistinctColours(Theme.Default, [red]);

        Colour[] colours = [red, .. Enumerable.Range(0, 40).Select(_ => source.Next([], []))];

        Assert.All(colours.SelectMany((a, i) => colours.Take(i).Select(b => a.Difference(b))),
            difference => Assert.True(difference > 60));
    }

    [Fact]
    public void Ink_WhiteOnWhiteAndBlackOnDark_StayVisible()
    {
        var dark = Theme.Load("dark");

        Assert.NotNull(LinePaint.Coloured(ColourMixing.White, Theme.Default).Rim);
        Assert.Null(LinePaint.Coloured(new Colour(0, 0, 200), Theme.Default).Rim);
        Assert.InRange(LinePaint.Coloured(ColourMixing.Black, dark).Body.Contrast(dark.Background), 3, 3.6);
    }

    [Fact]
    public void Ink_Patterns_AreAllDifferentAndGrey()
    {
        var inks = Enumerable.Range(0, LinePaint.PatternCount)
            .Select(index => LinePaint.Patterned(index, Theme.Load("mono"))).ToList();

        Assert.InRange(inks.Count, 26, 40);
        Assert.Distinct(inks);
        Assert.All(inks, ink => Assert.True(ink.Body.R == ink.Body.G && ink.Body.G == ink.Body.B));
    }
}
