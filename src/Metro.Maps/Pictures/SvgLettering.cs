using System.Xml.Linq;
using Metro.Maps.Text;
using SkiaSharp;

namespace Metro.Maps.Pictures;

/// <summary>Sets an SVG's text level in the built-in typeface, as outlines in the element's own coordinates.</summary>
internal sealed class SvgLettering(Typesetter typesetter)
{
    /// <summary>Skia rounds a glyph's outline to 1/64 of a unit, so it is taken at this many units to the em.</summary>
    private const float GlyphSize = 1024;

    /// <summary>The width of Inter's space, in ems.</summary>
    private const float Space = 0.28f;

    private readonly List<(SvgContext Part, SKPath Outline)> outlines = [];

    /// <summary>The words since the last position that the file gave. They are aligned together.</summary>
    private readonly List<(SvgContext Part, ShapedRow Row, SKPoint Start, float Size)> chunk = [];

    private SKPoint pen;
    private bool isAfterSpace;

    /// <summary>The words of a text and its tspans, each part with its context.</summary>
    public static List<(SvgContext Part, SKPath Outline)> Of(SvgContext text, Typesetter typesetter)
    {
        var lettering = new SvgLettering(typesetter);
        lettering.Set(text);
        lettering.EndChunk();
        return lettering.outlines;
    }

    private static SKPath Letters(ShapedRow row, SKPoint start, float size)
    {
        using var builder = new SKPathBuilder();
        foreach (var run in row.Runs)
        {
            using var data = SKData.CreateCopy(run.Face.File.AsSpan());
            using var typeface = SKTypeface.FromData(data, run.Face.Face.Index);
            using var font = new SKFont(typeface, GlyphSize) { Hinting = SKFontHinting.None };
            foreach (var glyph in run.Glyphs)
            {
                var at = start + new SKPoint((float)glyph.Position.X * size, (float)glyph.Position.Y * size);
                using var letter = font.GetGlyphPath(glyph.Id) ?? new SKPath();
                builder.AddPath(letter, SKMatrix.CreateScaleTranslation(size / GlyphSize, size / GlyphSize, at.X, at.Y));
            }
        }

        return builder.Detach();
    }

    private void Set(SvgContext span)
    {
        if ((span["x"] ?? span["y"]) is not null)
        {
            EndChunk();
        }

        pen = new SKPoint(span.Across("x") ?? pen.X, span.Down("y") ?? pen.Y) + span.Point("dx", "dy");
        foreach (var node in span.Element.Nodes())
        {
            if (node is XElement { Name.LocalName: "tspan" or "a" or "textPath" } inner)
            {
                Set(span.Child(inner));
            }
            else if (node is XText { Value: [_, ..] text })
            {
                Set(span, text);
            }
        }
    }

    private void Set(SvgContext span, string text)
    {
        var words = string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
        if (words.Length > 0)
        {
            var size = SvgValues.Length(span.Inherited("font-size"), SvgValues.UsualFontSize) ?? SvgValues.UsualFontSize;
            var isBold = span.Inherited("font-weight") is "bold" or "bolder" or "600" or "700" or "800" or "900";
            var row = typesetter.Shape(words, isBold);
            pen.X += chunk.Count > 0 && (isAfterSpace || char.IsWhiteSpace(text[0])) ? Space * size : 0;
            chunk.Add((span, row, pen, size));
            pen.X += (float)row.Extent.Width * size;
        }

        isAfterSpace = char.IsWhiteSpace(text[^1]);
    }

    private void EndChunk()
    {
        if (chunk is [var first, ..])
        {
            var before = first.Part.Inherited("text-anchor") switch { "middle" => 0.5f, "end" => 1, _ => 0 };
            var shift = new SKPoint(before * (pen.X - first.Start.X), 0);
            outlines.AddRange(chunk.Select(words => (words.Part, Letters(words.Row, words.Start - shift, words.Size))));
            chunk.Clear();
        }
    }
}
