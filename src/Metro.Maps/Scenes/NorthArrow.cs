using Metro.Maps.Geometry;
using Metro.Maps.Themes;

namespace Metro.Maps.Scenes;

/// <summary>The sign that shows where north is, on a map that is turned.</summary>
internal static class NorthArrow
{
    // In ems: the side of its square, the radius of its ring, and the distance of its letter from the middle.
    private const double Side = 5, Ring = 1.15, LetterDistance = 1.9;

    // In radii of the ring: the needle's tip, the notch in its tail, and its two barbs.
    private const double Tip = 0.85, Notch = -0.3, BarbBack = -0.62, BarbOut = 0.48;

    /// <summary>The width of the ring's stroke, in ems: that of a name's letters.</summary>
    private const double RingWidth = 0.09;

    /// <param name="degrees">By how much the ground is turned, anticlockwise.</param>
    /// <param name="letter">Stands for north in the map's language.</param>
    /// <param name="theme">Gives the colour.</param>
    /// <param name="em">The size of the panels' text.</param>
    public static PanelForm Form(double degrees, string letter, Theme theme, double em)
    {
        var north = Vec.FromAngle(double.DegreesToRadians(degrees)).Left;
        return new PanelForm(new Vec(Side, Side) * em, Cost: 0, Paint);

        IEnumerable<Mark> Paint(Canvas canvas, Box box, int align)
        {
            Vec At(double ahead, double left) => box.Centre + (((north * ahead) + (north.Left * left)) * (Ring * em));
            var needle = canvas.Polyline(At(Tip, 0), At(BarbBack, BarbOut), At(Notch, 0), At(BarbBack, -BarbOut));
            var beyondTip = box.Centre + (north * (LetterDistance * em));
            return
            [
                new PathMark(canvas.Circle(box.Centre, Ring * em), Fill: null, canvas.Pen(theme.Text, RingWidth * em)),
                new PathMark([.. needle, new PathStep(PathVerb.Close)], theme.Text, Stroke: null),
                canvas.Caption(letter, beyondTip, TextAnchor.Middle, em, theme.Text, bold: true),
            ];
        }
    }
}
