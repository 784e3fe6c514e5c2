using Metro.Maps.Diagnostics;
using Metro.Maps.Themes;

namespace Metro.Maps.Tests.Themes;

public class MapWordsTests
{
    [Theory]
    [InlineData(null, "Tram")]
    [InlineData("DE", "Straßenbahn")]
    [InlineData("pt-PT", "Elétrico")]
    [InlineData("pt_BR", "Bonde")]
    [InlineData("zh-TW", "電車")]
    [InlineData("zh-Hans", "有轨电车")]
    [InlineData("xx", "Tram")]
    public void Mode_InALanguage_IsThatOfTheClosestFile(string? language, string expected) =>
        Assert.Equal(expected, new MapWords(new MapStyle { Language = language }).Mode("tram"));

    [Fact]
    public void Files_OfEachLanguage_HaveKnownKeysAndKeepTheBlanks()
    {
        var english = new MapWords(new MapStyle());
        var files = Directory.GetFiles(Path.Combine(Repository.Root, "src", "Metro.Maps", "Themes", "Words"));

        Assert.All(files, file =>
        {
            var words = new MapWords(new MapStyle { Language = Path.GetFileNameWithoutExtension(file) });
            Assert.All(File.ReadLines(file).Select(row => row.Split(" = ")), row =>
            {
                Assert.Equal(row[1], words[row[0]]);
                Assert.Equal(english[row[0]].Contains("{}"), row[1].Contains("{}"));
            });
        });
    }

    [Fact]
    public void Words_OfTheStyle_ComeBeforeTheThemesAndThoseBeforeTheLanguages()
    {
        var theme = ThemeReader.Read("""{"words": {"walk": "Zu Fuß", "formerly": "ehemals"}}""", "theme.json");
        var own = new Dictionary<string, string> { ["walk"] = "Gehweg" };

        var words = new MapWords(new MapStyle { Language = "de", Theme = theme, Words = own });

        Assert.Equal(["Gehweg", "ehemals Ring", "Neu"], [words["walk"], words.With("formerly", "Ring"), words["new"]]);
    }

    [Fact]
    public void Theme_MisspeltKey_IsRefusedWithTheRightOne() => Assert.Contains(
        "'interchange'",
        Assert.Throws<InputException>(() => ThemeReader.Read("""{"words": {"interchang": "x"}}""", "theme.json")).Message);
}
