namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>The distances that a refined layout keeps, in hops.</summary>
internal static class Spacing
{
    /// <summary>The length that a hop aims at on the arms that lead out of town. The least is 1.</summary>
    public const double ArmHop = 1.36;

    /// <summary>The least gap between the edges of two bundles.</summary>
    public const double Clearance = 0.8;

    /// <summary>The gap that leaves room for a name between two tracks with stations.</summary>
    public const double Comfort = 2.2;

    /// <summary>
    /// Two points need be no further apart than this share of the way between them along the tracks. It is just under
    /// tan 22.5°, so tracks that part at 45° keep their clearance from the start.
    /// </summary>
    public const double Parting = 0.4;

    /// <summary>The least straight between two bends of a single line.</summary>
    public const double Straight = 0.75;

    /// <summary>The length that a hop aims at elsewhere: more, and more still on wide bundles.</summary>
    public static double Hop(int lines) => 1.45 + (0.045 * Math.Max(0, lines - 2));

    public static double HalfWidth(int lines) => Math.Max(1, lines) * Schematic.LinePitch / 2;
}
