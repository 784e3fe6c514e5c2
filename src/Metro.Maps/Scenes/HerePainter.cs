using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>Paints the marks of "You are here": a bull's-eye on the station, and a plate for the words.</summary>
internal sealed class HerePainter(Canvas canvas, StrokeMetrics pen, Theme theme)
{
    /// <summary>The bull's-eye's radius and that of its pupil, as multiples of an interchange's.</summary>
    private const double EyeScale = 1.35, PupilScale = 0.62;

    /// <summary>From the middle of the bull's-eye to its edge.</summary>
    public static double Reach(StrokeMetrics pen) => EyeScale * pen.RingRadius;

    /// <summary>The bull's-eye, which covers the station's own symbol.</summary>
    public IEnumerable<Mark> Eye(Vec at) =>
    [
        new PathMark(
            canvas.Circle(at, Reach(pen) - (pen.RingWidth / 2)), theme.Background, canvas.Pen(theme.Text, pen.RingWidth)),
        new PathMark(canvas.Circle(at, PupilScale * pen.RingRadius), theme.Text, null),
    ];

    /// <summary>A plate in the colour of text, for words in the colour of the background.</summary>
    /// <param name="box">Its outline.</param>
    /// <param name="radius">That of its corners.</param>
    public Mark Plate(OrientedBox box, double radius) =>
        new PathMark(canvas.Rounded(box.Grown(-radius, -radius), radius), theme.Text, null);
}
