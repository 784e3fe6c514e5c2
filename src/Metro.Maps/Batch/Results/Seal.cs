using System.Text;
using Metro.Maps.Files;

namespace Metro.Maps.Batch.Results;

/// <summary>A digest of a text that stands in the text itself, and so shows whether it is still as Metro wrote it.</summary>
internal static class Seal
{
    private const string Label = "metro-sha256:";
    private const int Digits = 64;

    /// <summary>What a text has, after all else that could look like it, in the place of its seal.</summary>
    public static string Blank { get; } = Label + new string('0', Digits);

    public static byte[] Apply(string text) => Encoding.UTF8.GetBytes(WithDigits(text, Digest.OfText(text)));

    public static bool IsIn(string text) => text.Contains(Label, StringComparison.Ordinal);

    public static bool IsIntact(string text) =>
        IsIn(text) && text == WithDigits(text, Digest.OfText(WithDigits(text, Blank[Label.Length..])));

    private static string WithDigits(string text, string digits)
    {
        var start = text.LastIndexOf(Label, StringComparison.Ordinal) + Label.Length;
        return text[..start] + digits + text[Math.Min(start + Digits, text.Length)..];
    }
}
