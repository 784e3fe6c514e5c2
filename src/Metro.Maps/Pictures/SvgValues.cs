using System.Globalization;
using System.Text.RegularExpressions;
using Metro.Maps.Networks;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>Reads the numbers, lengths, colours and transforms of SVG 1.1. What makes no sense reads as absent.</summary>
internal static partial class SvgValues
{
    /// <summary>The size of text that nothing sets, in pixels.</summary>
    public const float UsualFontSize = 16;

    public static float[] Numbers(string? text) =>
        [.. Number().Matches(text ?? "").Select(match => float.Parse(match.Value, CultureInfo.InvariantCulture))
            .Where(float.IsFinite)];

    /// <summary>A length in pixels, or the first of several.</summary>
    /// <param name="text">A number with any unit.</param>
    /// <param name="whole">What 100% is.</param>
    public static float? Length(string? text, float whole) => Numbers(text) is not [var number, ..] ? null
        : number * text!.TrimEnd() switch
        {
            [.., '%'] => whole / 100,
            [.., 'm', 'm'] => 96 / 25.4f,
            [.., 'c', 'm'] => 96 / 2.54f,
            [.., 'i', 'n'] => 96,
            [.., 'p', 't'] => 96 / 72f,
            [.., 'p', 'c'] => 96 / 6f,
            [.., 'e', 'm'] => UsualFontSize,
            _ => 1,
        };

    /// <summary>An opacity, from 0 to 1.</summary>
    public static float Share(string? text) => Math.Clamp(Length(text, 1) ?? 1, 0, 1);

    public static SKColor? ColourOf(string text)
    {
        text = text.Trim().ToLowerInvariant();
        var parts = text.Split(['(', ',', ' ', '/', ')'], StringSplitOptions.RemoveEmptyEntries);
        var alpha = (byte)Math.Round(255 * Share(parts.ElementAtOrDefault(4)));
        return parts switch
        {
            ["rgb" or "rgba", var red, var green, var blue, ..] => new SKColor(Byte(red), Byte(green), Byte(blue), alpha),
            ["hsl" or "hsla", var hue, var saturation, var lightness, ..] =>
                SKColor.FromHsl(Length(hue, 360) ?? 0, Length(saturation, 100) ?? 0, Length(lightness, 100) ?? 0, alpha),

            // CSS has the alpha last, and Skia first.
            [['#', ..] and { Length: 5 or 9 } hex, ..] when hex.Length / 4 is var digits =>
                SKColor.TryParse(hex[^digits..] + hex[1..^digits], out var clear) ? clear : null,
            [var word, ..] when Colour.TryParse(word, out var solid) => new SKColor(solid.R, solid.G, solid.B),
            _ => null,
        };

        static byte Byte(string part) => byte.CreateSaturating(Math.Round(Length(part, 255) ?? 0));
    }

    public static SKMatrix Transform(string? text) => Function().Matches(text ?? "")
        .Select(step => Step(step.Groups[1].Value, Numbers(step.Groups[2].Value)))
        .Aggregate(SKMatrix.Identity, (all, next) => all.PreConcat(next));

    /// <summary>The name and the fallback in "var(--name, fallback)"; null for any other value.</summary>
    public static (string Name, string? Fallback)? Variable(string? text) =>
        text is ['v', 'a', 'r', '(', .. var inner, ')'] && inner.Split(',', 2, StringSplitOptions.TrimEntries) is var parts
            ? (parts[0], parts.ElementAtOrDefault(1))
            : null;

    /// <summary>Whether a value is a colour in another space than sRGB, such as "color(display-p3 1 0 0)".</summary>
    public static bool IsWideColour(string text) => text.Split('(') is ["color" or "lab" or "lch" or "oklab" or "oklch", _, ..];

    /// <summary>The id in "#id" or "url(#id)"; null for anything that lies outside the file.</summary>
    public static string? IdIn(string? reference) =>
        Reference().Match(reference ?? "") is { Success: true } match ? match.Groups[1].Value : null;

    private static SKMatrix Step(string name, float[] numbers) => (name, numbers) switch
    {
        ("matrix", [var a, var b, var c, var d, var e, var f]) => new SKMatrix(a, c, e, b, d, f, 0, 0, 1),
        ("translate", [var x, .. var y]) => SKMatrix.CreateTranslation(x, y.FirstOrDefault()),
        ("scale", [var x, .. var y]) => SKMatrix.CreateScale(x, y.FirstOrDefault(x)),
        ("rotate", [var degrees]) => SKMatrix.CreateRotationDegrees(degrees),
        ("rotate", [var degrees, var x, var y]) => SKMatrix.CreateRotationDegrees(degrees, x, y),
        ("skewX", [var degrees]) => SKMatrix.CreateSkew(MathF.Tan(float.DegreesToRadians(degrees)), 0),
        ("skewY", [var degrees]) => SKMatrix.CreateSkew(0, MathF.Tan(float.DegreesToRadians(degrees))),
        _ => SKMatrix.Identity,
    };

    [GeneratedRegex(@"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\b([A-Za-z]{4,9})\s*\(([^()]*)\)")]
    private static partial Regex Function();

    [GeneratedRegex("""^\s*(?:url\(\s*['"]?)?#([^'")\s]+)""")]
    private static partial Regex Reference();
}
