using System.Globalization;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Networks;

/// <summary>An opaque sRGB colour.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
public readonly record struct Colour(byte R, byte G, byte B)
{
    /// <summary>Six lower-case hex digits, without '#'.</summary>
    internal string Hex => string.Create(CultureInfo.InvariantCulture, $"{R:x2}{G:x2}{B:x2}");

    /// <summary>Reads a colour as <see cref="TryParse"/> does.</summary>
    /// <param name="text">The text to read.</param>
    /// <returns>The colour.</returns>
    /// <exception cref="InputException">The text is no colour.</exception>
    public static Colour Parse(string text) => TryParse(text, out var colour)
        ? colour
        : throw new InputException($"'{text}' is not a colour; give hex digits such as #e3242b, or a CSS name.");

    /// <summary>Reads three or six hex digits, with or without '#', or a CSS colour name.</summary>
    /// <param name="text">The text to read.</param>
    /// <param name="colour">The colour, where the text is one.</param>
    /// <returns>Whether the text is a colour.</returns>
    public static bool TryParse(string? text, out Colour colour)
    {
        var word = (text ?? "").Trim();
        var digits = word.StartsWith('#') ? word[1..] : word;
        if (digits.Length == 3)
        {
            digits = string.Concat(digits.Select(digit => new string(digit, 2)));
        }

        if (digits.Length == 6 && int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var rgb))
        {
            colour = new Colour((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);
            return true;
        }

        var named = System.Drawing.Color.FromName(word.Replace("grey", "gray", StringComparison.OrdinalIgnoreCase));
        colour = new Colour(named.R, named.G, named.B);
        return named is { IsKnownColor: true, IsSystemColor: false, A: 255 };
    }

    /// <summary>The colour as '#rrggbb'.</summary>
    public override string ToString() => "#" + Hex;
}
