using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>The distances that labels keep. Layouts keep room by them, and pictures set names by them.</summary>
internal static class LabelSpacing
{
    /// <summary>
    /// The least parts of a unit vector that set a name off, about 17° sideways and 27° upwards, since names are wide and low.
    /// </summary>
    private const double LeastAcross = 0.3, LeastUp = 0.45;

    /// <summary>From the middle of a bundle's outermost line to the tip of its tick, in line pitches.</summary>
    public const double TickReach = 0.98;

    /// <summary>The tick of a stop without a name has this share of that length, lest a name be taken for its own.</summary>
    public const double MinorTickShare = 0.8;

    /// <summary>The width of that tick, in line pitches.</summary>
    public const double MinorTickWidth = 0.42;

    /// <summary>The width of a tick, in line pitches.</summary>
    public const double TickWidth = 0.54;

    /// <summary>From the middle of the outermost line that an interchange covers to its outer edge, in line pitches.</summary>
    public const double RingRadius = 1.1;

    /// <summary>How far a bundle may be shifted to one side to keep its lines straight, in line pitches.</summary>
    public const double MostShift = 1.5;

    /// <summary>The gap that badges keep from their own name and track, and a bare tick from other labels, in ems.</summary>
    public const double InkGap = 0.15;

    /// <summary>The gap between two names side by side, in ems: over two word spaces, so they never read as one.</summary>
    public const double NameGapAcross = 0.68;

    /// <summary>The gap between two names one above the other, in ems: twice that between the rows of one name.</summary>
    private const double NameGapDown = 0.36;

    /// <summary>The gap between two level names that lie corner to corner, along the diagonal, in ems.</summary>
    private const double NameGapDiagonal = 0.48;

    /// <summary>The gap between a name and the badges that are stacked with it, in ems.</summary>
    public const double BadgeGap = 0.18;

    /// <summary>The further gap between the names of different tracks, in ems, lest two read as the rows of one.</summary>
    public const double TracksBerth = 0.2;

    /// <summary>The further gap above and below a wrapped name, in ems, so that it shows which rows belong together.</summary>
    public const double RowsBerth = 0.1;

    /// <summary>How much further than a name badges keep from other labels, in ems, so that they go with their own.</summary>
    public const double BadgeBerth = 0.15;

    /// <summary>The gap between the title, the legend or the credit and anything else, in ems.</summary>
    public const double PanelGap = 1.6;

    // From a symbol's edge to its name, in ems. A name's box is tight at its sides, and has slack above small letters.
    private const double GapBeside = 0.28;
    private const double GapAbove = 0.2;
    private const double GapDiagonal = 0.16;

    /// <summary>How far a name slides along a diagonal track so that the tick points at its row, in ems.</summary>
    private const double DiagonalSlide = 0.15;

    /// <summary>More padding round a label, in ems, for the overlap that fitting a layout leaves.</summary>
    private const double Slack = 0.05;

    /// <summary>Half the gap between two level names. The corners are cut, since letters don't fill them.</summary>
    public static Octagon Padding(double em) =>
        Octagon.Padding(em * NameGapAcross / 2, em * NameGapDown / 2, em * NameGapDiagonal / 2) + Octagon.Disc(em * Slack);

    /// <summary>The margin round a page, in layout units: 2% of its longer side, and on a small map two ems.</summary>
    public static double Margin(Box content, double nameSize) =>
        Math.Max(2 * nameSize, 0.02 * Math.Max(content.Width, content.Height));

    /// <summary>The box of a level name that stands off a point of a symbol's edge.</summary>
    /// <param name="edge">The tip of the tick, or the point of the interchange that faces the name.</param>
    /// <param name="towards">The unit vector from the symbol to the name, at a multiple of 45°.</param>
    /// <param name="size">The name's width and height, in ems.</param>
    /// <param name="em">The size of names.</param>
    public static Box Beside(Vec edge, Vec towards, Vec size, double em)
    {
        var quadrant = Quadrant(towards);
        var half = size * (em / 2);
        var isDiagonal = quadrant.X != 0 && quadrant.Y != 0;
        var gap = isDiagonal ? GapDiagonal : quadrant.Y == 0 ? GapBeside : GapAbove;
        var offset = new Vec(quadrant.X * half.X, quadrant.Y * half.Y);
        if (isDiagonal)
        {
            offset += new Vec(quadrant.X, -quadrant.Y) * (DiagonalSlide * em);
        }

        var centre = edge + offset + (towards * (gap * em));
        return new Box(centre - half, centre + half);
    }

    /// <summary>The signs of a unit vector's parts. One that is too slight to set a wide name off by counts as 0.</summary>
    public static Vec Quadrant(Vec towards) => new(
        Math.Abs(towards.X) > LeastAcross ? Math.Sign(towards.X) : 0,
        Math.Abs(towards.Y) > LeastUp ? Math.Sign(towards.Y) : 0);
}
