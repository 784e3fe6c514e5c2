using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Metro.Maps.Diagnostics;

/// <summary>Writes texts and entries as they stand on one line of a map file.</summary>
internal static class YamlText
{
    /// <summary>The text as it is where YAML reads it back unchanged, in a list or a mapping too; else in quotes.</summary>
    public static string Scalar(string text)
    {
        var isPlain = text.Length > 0 && text != "null" && text == text.Trim()
            && (char.IsLetterOrDigit(text[0]) || text[0] is '.' or '/')
            && text.All(letter => char.IsLetterOrDigit(letter) || " -./()'&+_@".Contains(letter));

        // A JSON string is a YAML string, but for surrogate pairs, which YAML does not take as two escapes.
        return isPlain ? text : $"\"{string.Concat(text.EnumerateRunes().Select(Escaped))}\"";
    }

    /// <summary>"[Ash, Birch]".</summary>
    public static string List(params IEnumerable<string> items) => $"[{string.Join(", ", items.Select(Scalar))}]";

    /// <summary>A bare replacement character would be read as the sign of a file that is not UTF-8.</summary>
    private static string Escaped(Rune letter) => letter == Rune.ReplacementChar ? @"\uFFFD"
        : letter.IsBmp ? JsonEncodedText.Encode(letter.ToString(), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value
        : letter.ToString();
}
