using System.Text;
using AnyAscii;

namespace Metro.Maps.Networks;

/// <summary>The words that lines are named with, in several languages. All are in lower case and without accents.</summary>
internal static class LineWords
{
    /// <summary>A printable shade for each colour, and the words for it.</summary>
    private static readonly (string Hex, string Words)[] Shades =
    [
        ("d7282f", "red rouge roja rojo rot rote vermelha rossa rode roda красная 红线 紅線"),
        ("f28c1e", "orange naranja laranja arancione оранжевая 橙线 橘線"),
        ("f7c600", "yellow jaune amarilla amarillo gelb gelbe amarela gialla gula желтая 黄线 黃線"),
        ("13924b", "green verte vert verde grun grune groene grona зеленая 绿线 綠線"),
        ("0a6fc2", "blue bleue bleu azul blau blaue blu blauwe bla синяя 蓝线 藍線"),
        ("7d3c98", "purple violet violette violeta morada lila lilas viola 紫线 紫線"),
        ("ee7fb0", "pink rose rosa"),
        ("8a5a2b", "brown marron 棕線"),
        ("9aa0a3", "silver grey gray prata"),
        ("cfa52a", "gold ouro"),
        ("c2268f", "magenta"),
        ("2bb3c0", "aqua turquoise turquesa celeste teal"),
    ];

    private static readonly Dictionary<string, Colour> ShadeByWord = Shades
        .SelectMany(shade => shade.Words.Split(' ').Select(word => (word, Colour.Parse(shade.Hex)))).ToDictionary();

    /// <summary>The words for "line".</summary>
    public static IReadOnlySet<string> ForLine { get; } =
        "line lines ligne linie linea linha linia lijn linje route линия лінія".Split(' ').ToHashSet();

    /// <summary>The shade of the colour that a word names; null for any other word.</summary>
    public static Colour? ShadeOf(string word) => ShadeByWord.TryGetValue(word, out var shade) ? shade : null;

    /// <summary>The runs of letters and digits in a text, in the form of these words.</summary>
    public static string[] In(string text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (var sign in text.ToLowerInvariant())
        {
            _ = !char.IsLetterOrDigit(sign) ? plain.Append(' ')
                : sign is >= 'ß' and <= 'ſ' ? plain.Append(sign.ToString().Transliterate())
                : plain.Append(sign);
        }

        return plain.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
