using SkiaSharp;
using static System.FormattableString;

namespace Metro.Maps.Pictures;

/// <summary>The outlines of SVG's shapes and of their strokes, in the element's own coordinates.</summary>
internal static class SvgOutlines
{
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
        if (shape["vector-effect"] != "non-scaling-stroke")
        {
            return pen.StrokeWidth > 0 ? pen.GetFillPath(outline, shape.Matrix) : null;
        }

        // Such a stroke is as wide on the page as it says, however its shape is scaled.
        var toPicture = SKMatrix.CreateScale(shape.Pixel, shape.Pixel);
        var onPage = shape with { Matrix = toPicture.Invert().PreConcat(shape.Matrix) };
        return pen.StrokeWidth > 0 && pen.GetFillPath(onPage.Placed(outline), toPicture) is { } area
            ? (shape with { Matrix = onPage.Matrix.Invert() }).Placed(area)
            : null;
    }

    /// <summary>Either radius stands for the other where that is not given.</summary>
    private static SKPoint Radii(SvgContext shape) =>
        new(shape.Across("rx") ?? shape.Down("ry") ?? 0, shape.Down("ry") ?? shape.Across("rx") ?? 0);

    private static SKPath Oval(SKPoint centre, SKPoint radii) =>
        Rectangle(new SKRect(centre.X - radii.X, centre.Y - radii.Y, centre.X + radii.X, centre.Y + radii.Y), radii);
}
