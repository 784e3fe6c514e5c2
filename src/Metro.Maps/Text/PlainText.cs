using System.Text;

namespace Metro.Maps.Text;

/// <summary>Makes any string fit to be one row of text in every format.</summary>
internal static class PlainText
{
    /// <summary>
    /// Turns each run of white space and control characters into one space, trims the ends, drops the controls that
    /// override the direction of text, and replaces what is no character with U+FFFD.
    /// </summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        var gap = false;
        foreach (var rune in text.EnumerateRunes())
        {
            if (Rune.IsControl(rune) || rune.Value is ' ' or 0x2028 or 0x2029)
            {
                gap = clean.Length > 0;
            }
            else if (rune.Value is not ((>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFEFF))
            {
                var isCharacter = (rune.Value & 0xFFFE) != 0xFFFE && rune.Value is not (>= 0xFDD0 and <= 0xFDEF);
                clean.Append(gap ? " " : "").Append((isCharacter ? rune : Rune.ReplacementChar).ToString());
                gap = false;
            }
        }

        return clean.ToString();
    }
}
