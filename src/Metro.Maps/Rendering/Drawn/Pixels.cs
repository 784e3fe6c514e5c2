using System.Drawing;
using Metro.Maps.Geometry;

namespace Metro.Maps.Rendering.Drawn;

/// <summary>A scene's points and boxes, rounded as its SVG has them.</summary>
internal static class Pixels
{
    public static PointF Point(Vec point) => new(SvgMarks.Rounded(point.X), SvgMarks.Rounded(point.Y));

    public static RectangleF Rectangle(Box box) =>
        new(Point(box.Min), new SizeF(SvgMarks.Rounded(box.Width), SvgMarks.Rounded(box.Height)));
}
