using Metro.Maps.Geometry;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;

namespace Metro.Maps.Rendering;

/// <summary>A bare picture of a graph at any scale: thin edges, and dots that are orange for dummies.</summary>
internal static class Wireframe
{
    private const double Side = 1000;
    private const double Margin = 40;

    private static readonly Colour Black = new(0, 0, 0), Orange = new(255, 140, 0), White = new(255, 255, 255);

    /// <summary>Takes positions with y northwards. An edge with no colour is black.</summary>
    public static Scene Of(
        IEnumerable<(IReadOnlyList<Vec> Course, Colour? Colour)> edges, IEnumerable<(Vec Position, bool IsDummy)> vertices)
    {
        var courses = edges.ToList();
        var dots = vertices.ToList();
        var box = Box.Around(courses.SelectMany(edge => edge.Course).Concat(dots.Select(dot => dot.Position)));
        var scale = Math.Max(box.Width, box.Height) is > 0 and var longer ? Side / longer : 1;
        return new Scene((box.Width * scale) + (2 * Margin), (box.Height * scale) + (2 * Margin), White, null,
        [
            new Layer("edges", [.. courses.Select(edge => Stroked(edge.Course, edge.Colour ?? Black, 2))]),
            new Layer("vertices", [.. dots.Select(dot => Dot(dot.Position, dot.IsDummy))]),
        ]);

        PathMark Dot(Vec at, bool isDummy) => Stroked([at, at], isDummy ? Orange : Black, isDummy ? 8 : 5);

        PathMark Stroked(IReadOnlyList<Vec> points, Colour colour, double width) => new(
            [.. points.Select((point, i) => new PathStep(i == 0 ? PathVerb.Move : PathVerb.Line, OnPage(point)))],
            null,
            new Stroke(colour, width, RoundCaps: true));

        Vec OnPage(Vec point) => new(Margin + (scale * (point.X - box.Min.X)), Margin + (scale * (box.Max.Y - point.Y)));
    }
}
