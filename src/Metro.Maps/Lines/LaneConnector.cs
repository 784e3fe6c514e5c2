using Metro.Maps.Geometry;

namespace Metro.Maps.Lines;

/// <summary>A line's way from one lane into another: an arc where the lanes meet at a corner, or else an S-curve.</summary>
internal sealed class LaneConnector(LaneEnd a, LaneEnd b)
{
    /// <summary>The share of its tangent that a swerve's handles take, which keeps its ends in line with the lanes.</summary>
    private const double SwerveHandle = 0.9;

    private const double Straightness = 0.01;

    private double cornerA;
    private double cornerB;

    public LaneEnd A => a;

    public LaneEnd B => b;

    /// <summary>The change of direction, in radians, positive to the left going from A to B.</summary>
    public double Turn { get; } = (-a.Inwards).TurnTo(b.Inwards);

    public bool IsStraight => Math.Abs(Turn) < Straightness;

    public bool IsArc { get; private set; }

    /// <summary>How far before and after the corner the curve begins and ends.</summary>
    public double Tangent { get; set; }

    /// <summary>An arc's <see cref="Tangent"/> for each unit of its radius.</summary>
    public double TangentPerRadius => Math.Tan(Math.Abs(Turn) / 2);

    public LaneEnd Other(LaneEnd end) => end == a ? b : a;

    /// <summary>How far into a lane the corner lies.</summary>
    public double Corner(LaneEnd end) => end == a ? cornerA : cornerB;

    /// <summary>How far into a lane the curve begins.</summary>
    public double Depth(LaneEnd end) => Corner(end) + Tangent;

    /// <summary>
    /// Finds where the lanes cross, and makes this an arc unless that is too far away. Needs the bundles' shifts.
    /// </summary>
    public void FindCorner(double pitch)
    {
        var gap = b.Tip - a.Tip;
        var sine = a.Inwards.Cross(b.Inwards);
        if (Math.Abs(sine) >= Straightness)
        {
            var alongA = gap.Cross(b.Inwards) / sine;
            var alongB = gap.Cross(a.Inwards) / sine;
            IsArc = Math.Max(Math.Abs(alongA), Math.Abs(alongB)) <= (2 * gap.Length) + (0.5 * pitch);
            (cornerA, cornerB) = IsArc ? (alongA, alongB) : (0, 0);
        }
    }

    public Curve CurveFrom(LaneEnd end)
    {
        var from = a.At(Depth(a));
        var to = b.At(Depth(b));
        var handle = Tangent * (IsArc ? Curve.ArcHandle(Turn) : SwerveHandle);
        var curve = new Curve(from, from - (a.Inwards * handle), to - (b.Inwards * handle), to);
        return end == a ? curve : curve.Reversed;
    }

    /// <summary>The middle of the curve.</summary>
    public Vec Middle => CurveFrom(a).At(0.5);
}
