using System.Xml.Linq;
using Metro.Maps.Text;
using SkiaSharp;
using static System.FormattableString;

namespace Metro.Maps.Pictures;

/// <summary>The outlines of SVG's shapes, of their strokes and of text, in the element's own coordinates.</summary>
internal static class SvgOutlines
{
    /// <summary>Skia rounds a glyph's outline to 1/64 of a unit, so it is taken at this many units to the em.</summary>
    private const float GlyphSize = 1024;

    /// <summary>The outline of a path or a basic shape; null for any other element, and for one that is malformed.</summary>
    public static SKPath? OfShape(SvgContext shape)
    {
        var (start, end) = (shape.Point("x1", "y1"), shape.Point("x2", "y2"));
        var points = SvgValues.Numbers(shape["points"]).Chunk(2).Where(pair => pair.Length == 2);
        var corners = "M" + string.Join('L', points.Select(pair => Invariant($"{pair[0]} {pair[1]}")));
        return shape.Tag switch
        {
            "path" => SKPath.ParseSvgPathData(shape["d"] ?? ""),
            "line" => SKPath.ParseSvgPathData(Invariant($"M{start.X} {start.Y}L{end.X} {end.Y}")),
            "polyline" => SKPath.ParseSvgPathData(corners),
            "polygon" => SKPath.ParseSvgPathData(corners + "Z"),
            "rect" => Rectangle(SKRect.Create(shape.Point("x", "y"), new SKSize(shape.Point("width", "height"))), Radii(shape)),
            "circle" => Oval(shape.Point("cx", "cy"), shape.Point("r", "r")),
            "ellipse" => Oval(shape.Point("cx", "cy"), Radii(shape)),
            _ => null,
        };
    }

    public static SKPath Rectangle(SKRect box, SKPoint radii = default)
    {
        using var builder = new SKPathBuilder();
        builder.AddRoundRect(box, Math.Min(radii.X, box.Width / 2), Math.Min(radii.Y, box.Height / 2), SKPathDirection.Clockwise);
        return builder.Detach();
    }

    /// <summary>The area that a shape's stroke covers; null where it has no width.</summary>
    public static SKPath? OfStroke(SvgContext shape, SKPath outline)
    {
        var dashes = SvgValues.Numbers(shape.Inherited("stroke-dasharray"));
        var offset = SvgValues.Length(shape.Inherited("stroke-dashoffset"), 0) ?? 0;
        using var effect = dashes.Sum() > 0 ? SKPathEffect.CreateDash([.. dashes, .. dashes], offset) : null;
        using var pen = new SKPaint
        {
            Style = SKPaintStyle.Stroke,
            StrokeWidth = SvgValues.Length(shape.Inherited("stroke-width"), shape.Viewport.Width) ?? 1,
            StrokeMiter = SvgValues.Length(shape.Inherited("stroke-miterlimit"), 0) ?? 4,
            StrokeCap = Enum.TryParse(shape.Inherited("stroke-linecap"), true, out SKStrokeCap cap) ? cap : default,
            StrokeJoin = Enum.TryParse(shape.Inherited("stroke-linejoin"), true, out SKStrokeJoin join) ? join : default,
            PathEffect = effect,
        };
        return pen.StrokeWidth > 0 ? pen.GetFillPath(outline, shape.Matrix) : null;
    }

    /// <summary>The words of a text or a tspan, set level in the built-in typeface, each part with its context.</summary>
    public static List<(SvgContext Part, SKPath Outline)> OfText(SvgContext text, Typesetter typesetter)
    {
        var parts = new List<(SvgContext, SKPath)>();
        var pen = default(SKPoint);
        Set(text);
        return parts;

        void Set(SvgContext span)
        {
            pen = new SKPoint(span.Across("x") ?? pen.X, span.Down("y") ?? pen.Y) + span.Point("dx", "dy");
            var size = SvgValues.Length(span.Inherited("font-size"), SvgValues.UsualFontSize) ?? SvgValues.UsualFontSize;
            var isBold = span.Inherited("font-weight") is "bold" or "bolder" or "600" or "700" or "800" or "900";
            var before = span.Inherited("text-anchor") switch { "middle" => 0.5f, "end" => 1, _ => 0 };
            foreach (var node in span.Element.Nodes())
            {
                if (node is XElement { Name.LocalName: "tspan" or "a" or "textPath" } inner)
                {
                    Set(span.Child(inner));
                }
                else if (node is XText words && !string.IsNullOrWhiteSpace(words.Value))
                {
                    var row = typesetter.Shape(words.Value, isBold);
                    var width = (float)row.Extent.Width * size;
                    parts.Add((span, Letters(row, pen - new SKPoint(before * width, 0), size)));
                    pen.X += (1 - before) * width;
                }
            }
        }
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

    /// <summary>Either radius stands for the other where that is not given.</summary>
    private static SKPoint Radii(SvgContext shape) =>
        new(shape.Across("rx") ?? shape.Down("ry") ?? 0, shape.Down("ry") ?? shape.Across("rx") ?? 0);

    private static SKPath Oval(SKPoint centre, SKPoint radii) =>
        Rectangle(new SKRect(centre.X - radii.X, centre.Y - radii.Y, centre.X + radii.X, centre.Y + radii.Y), radii);
}
