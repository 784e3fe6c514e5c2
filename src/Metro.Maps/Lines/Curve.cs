using Metro.Maps.Geometry;

namespace Metro.Maps.Lines;

/// <summary>A cubic Bézier curve, or a straight segment where its control points are its ends.</summary>
internal readonly record struct Curve(Vec From, Vec Control1, Vec Control2, Vec To)
{
    public bool IsStraight => From == Control1 && To == Control2;

    public Curve Reversed => new(To, Control2, Control1, From);

    /// <summary>Its direction where it ends.</summary>
    public Vec Heading => (To - (Control2 == To ? From : Control2)).Unit;

    public static Curve Straight(Vec from, Vec to) => new(from, from, to, to);

    /// <summary>The length of a circular arc's handles, as a share of the way from its ends to its corner.</summary>
    public static double ArcHandle(double turn) => 4.0 / 3 * Math.Tan(turn / 4) / Math.Tan(turn / 2);

    public override string ToString() => $"{From} to {To}";

    public Vec At(double t)
    {
        var s = 1 - t;
        return (From * (s * s * s)) + (Control1 * (3 * s * s * t)) + (Control2 * (3 * s * t * t)) + (To * (t * t * t));
    }

    /// <summary>Points along it, close enough to stand for it in tests of clearance.</summary>
    public Vec[] Flattened() => IsStraight ? [From, To] : [From, At(1 / 6.0), At(1 / 3.0), At(0.5), At(2 / 3.0), At(5 / 6.0), To];
}
