using System.Collections.Concurrent;
using HarfBuzzSharp;

namespace Metro.Maps.Text;

/// <summary>The room that a row of text takes, in ems.</summary>
/// <param name="Width">The advance from its start to its end.</param>
/// <param name="Ascent">How far its ink rises above the baseline: at least the height of a capital.</param>
/// <param name="Descent">How far its ink drops below the baseline: zero or more.</param>
internal readonly record struct TextExtent(double Width, double Ascent, double Descent);

/// <summary>Shapes and measures rows of text with the real fonts. Safe to share between threads.</summary>
internal sealed class Typesetter
{
    /// <summary>The height of a capital letter, in ems.</summary>
    public const double CapHeight = 0.727;

    private static readonly Lazy<Font> Regular = new(() => Load("Inter-Regular.ttf"));
    private static readonly Lazy<Font> Bold = new(() => Load("Inter-Bold.ttf"));

    private readonly ConcurrentDictionary<(string, bool), TextExtent> measured = new();

    public TextExtent Measure(string text, bool bold = false) => measured.GetOrAdd((text, bold), _ => Shape(text, bold));

    private static TextExtent Shape(string text, bool bold)
    {
        var font = (bold ? Bold : Regular).Value;
        font.GetScale(out var em, out _);
        using var buffer = new HarfBuzzSharp.Buffer();
        buffer.AddUtf16(text);
        buffer.GuessSegmentProperties();
        font.Shape(buffer);
        var (ascent, descent) = (CapHeight * em, 0.0);
        foreach (var glyph in buffer.GlyphInfos)
        {
            if (font.TryGetGlyphExtents(glyph.Codepoint, out var ink))
            {
                (ascent, descent) = (Math.Max(ascent, ink.YBearing), Math.Max(descent, -ink.YBearing - ink.Height));
            }
        }

        return new TextExtent(buffer.GlyphPositions.Sum(position => (double)position.XAdvance) / em, ascent / em, descent / em);
    }

    private static Font Load(string name)
    {
        using var stream = (UnmanagedMemoryStream)typeof(Typesetter).Assembly.GetManifestResourceStream(name)!;
        unsafe
        {
            return new Font(new Face(new Blob((nint)stream.PositionPointer, (int)stream.Length, MemoryMode.ReadOnly), 0));
        }
    }
}
