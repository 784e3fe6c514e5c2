using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Networks;
using Metro.Maps.Pictures;

namespace Metro.Maps.Scenes;

/// <summary>Turns shapes in layout units, with y up, into marks on the page.</summary>
/// <param name="page">The page, in layout units.</param>
/// <param name="scale">Pixels to the layout unit.</param>
internal sealed class Canvas(Box page, double scale)
{
    /// <summary>The length of the handles of a quarter circle's Bézier curve, for a radius of 1.</summary>
    private const double Kappa = 0.5522847498;

    public Vec Point(Vec point) => new((point.X - page.Min.X) * scale, (page.Max.Y - point.Y) * scale);

    public Stroke Pen(Colour colour, double width, bool round = false, IEnumerable<double>? dashes = null) =>
        new(colour, width * scale, round, dashes?.Select(dash => dash * scale).ToArray());

    public List<PathStep> Path(IEnumerable<IReadOnlyList<Curve>> paths)
    {
        var steps = new List<PathStep>();
        foreach (var curves in paths)
        {
            steps.Add(new PathStep(PathVerb.Move, Point(curves[0].From)));
            steps.AddRange(curves.Select(curve => curve.IsStraight
                ? new PathStep(PathVerb.Line, Point(curve.To))
                : new PathStep(PathVerb.Cubic, Point(curve.To), Point(curve.Control1), Point(curve.Control2))));
            if (curves.Count > 1 && curves[0].From.DistanceTo(curves[^1].To) < 1e-6)
            {
                steps.Add(new PathStep(PathVerb.Close));
            }
        }

        return steps;
    }

    public List<PathStep> Polyline(params IEnumerable<Vec> points) =>
        [.. points.Select((point, i) => new PathStep(i == 0 ? PathVerb.Move : PathVerb.Line, Point(point)))];

    /// <summary>The outline at a distance from a box: a circle, a capsule or a box with round corners.</summary>
    public List<PathStep> Rounded(OrientedBox core, double radius)
    {
        var curves = new List<Curve>();
        var corners = core.Corners;
        var outwards = core.Axis;
        for (var i = 0; i < 4; i++, outwards = outwards.Left)
        {
            var (from, to) = (corners[i] + (outwards * radius), corners[i] + (outwards.Left * radius));
            curves.Add(new Curve(from, from + (outwards.Left * (Kappa * radius)), to + (outwards * (Kappa * radius)), to));
            curves.Add(Curve.Straight(to, corners[(i + 1) % 4] + (outwards.Left * radius)));
        }

        return Path([curves.FindAll(curve => curve.From.DistanceTo(curve.To) > 1e-9)]);
    }

    public List<PathStep> Circle(Vec centre, double radius) => Rounded(new OrientedBox(centre, new Vec(1, 0), default), radius);

    /// <summary>A picture in the middle of a box of some size, as large as fits.</summary>
    public PictureMark Picture(Picture picture, Vec centre, Vec size) =>
        new(picture, Point(centre), scale * Math.Min(size.X / picture.Bounds.Width, size.Y / picture.Bounds.Height));

    /// <summary>A row of a text mark, with its baseline a distance below the mark's origin, and perhaps to its right.</summary>
    public TextRow Row(string text, double drop, double size, Colour colour, bool bold = false, double across = 0) =>
        new(text, new Vec(across, drop) * scale, size * scale, colour, bold);

    /// <summary>One level row whose capitals are centred on the height of a point.</summary>
    public TextMark Caption(string text, Vec at, TextAnchor anchor, double size, Colour colour, bool bold = false) =>
        new(Point(at), 0, anchor, [Row(text, size * Text.Typesetter.CapHeight / 2, size, colour, bold)]);
}
