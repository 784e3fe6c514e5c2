using System.Text.RegularExpressions;
using Metro.Maps.Labels;
using Metro.Maps.Text;

namespace Metro.Maps.Tests.Labels;

public class NameWrapperTests
{
    private static readonly NameWrapper Wrapper = new(new Typesetter(), bold: false);

    [Theory]
    [InlineData("Bank", "Bank")]
    [InlineData("Elm St", "Elm St")]
    [InlineData("Bedford Park Blvd - Lehman College", "Bedford Park Blvd -|Lehman College")]
    [InlineData("Harlem (Blue - Forest Park)", "Harlem|(Blue - Forest Park)")]
    [InlineData("Technische Akademie, Ostfildern", "Technische Akademie,|Ostfildern")]
    [InlineData("Old\nTown Hall", "Old|Town Hall")]
    public void Wrap_Name_BreaksWhereAReaderWould(string name, string expected) =>
        Assert.Contains(expected, Wrapper.Wrap(name, null).Select(block => string.Join('|', block.Rows.Select(row => row.Text))));

    [Theory]
    [InlineData("国会議事堂前 Kokkai-gijidomae", "国会議事堂前|Kokkai-gijidomae")]
    [InlineData("Tokyo Skytree / とうきょうスカイツリー", "Tokyo Skytree|とうきょうスカイツリー")]
    [InlineData("羽田空港第1ターミナル(Haneda Terminal 1)", "羽田空港第1ターミナル|(Haneda Terminal 1)")]
    [InlineData("JR難波 JR Namba", "JR難波|JR Namba")]
    [InlineData("Σύνταγμα - Syntagma", "Σύνταγμα|Syntagma")]
    [InlineData("JR 難波", "JR 難波")]
    [InlineData("Терминал 2 Terminal 2", "Терминал 2|Terminal 2")]
    [InlineData("Сектор 2 / Sector Two", "Сектор 2|Sector Two")]
    [InlineData("8 Марта 8 Marta", "8 Марта|8 Marta")]
    public void Wrap_NameInTwoScripts_BreaksOnlyBetweenThem(string name, string expected) =>
        Assert.Equal([expected], Wrapper.Wrap(name, null).Select(block => string.Join('|', block.Rows.Select(row => row.Text))));

    [Fact]
    public void Wrap_RandomText_KeepsEveryLetterAndBoundsTheWidth()
    {
        string[] pieces = ["a", "W", "é", "e\u0301", "𝔸", "東", "京", "-", " ", "/", "(", ")", "12", "street"];
        var random = new Random(1);
        for (var i = 0; i < 200; i++)
        {
            var name = NameWrapper.Clean(
                "x" + string.Concat(random.GetItems(pieces.AsSpan(0, random.Next(1, pieces.Length)), random.Next(90))));

            Assert.All(Wrapper.Wrap(name, null), block =>
            {
                // A row may end in a hyphen that the name does not have.
                var rows = block.Rows.Select(row =>
                    Regex.Escape(row.Text.Replace(" ", "")) + (row.Text.EndsWith('-') ? "?" : ""));
                Assert.Matches($"^{string.Concat(rows)}$", name.Replace(" ", ""));
                Assert.All(block.Rows, row => Assert.False(char.IsLowSurrogate(row.Text[0]) || row.Text[0] == '\u0301'));
                Assert.InRange(block.Width, 0.1, 18);
            });
        }
    }

    [Fact]
    public void Clean_ControlCharacters_BecomeSpaces() => Assert.Equal("A B\nC", NameWrapper.Clean(" A\0\tB \r\n\n C\u0007"));
}
