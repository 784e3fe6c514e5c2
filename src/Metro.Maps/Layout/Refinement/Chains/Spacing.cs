namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>The distances that a refined layout keeps, in layout units.</summary>
internal static class Spacing
{
    /// <summary>The least gap between two bundles: room for two lines and a half, so they never read as one.</summary>
    public const double Clearance = 2.5 * Schematic.LinePitch;

    /// <summary>The gap that leaves room for a usual name between two tracks with stations.</summary>
    public const double Comfort = 2.2;

    /// <summary>
    /// Two points need be no further apart than this share of the way between them along the tracks. It is just under
    /// tan 22.5°, so tracks that part at 45° keep their clearance from the start.
    /// </summary>
    public const double Parting = 0.4;

    /// <summary>The least straight between two bends of a single line.</summary>
    public const double Straight = 0.6;

    /// <summary>The least distance between the middles of two bundles of some half widths, away from where they join.</summary>
    public static double Between(double one, double other) => one + other + Clearance;

    /// <summary>The straight that a bend needs on either side. The corners of a wide bundle sweep further.</summary>
    public static double BendReach(double halfWidth) => (Straight / 2) + (0.5 * (halfWidth - HalfWidth(1)));

    public static double HalfWidth(int lines) => Math.Max(1, lines) * Schematic.LinePitch / 2;
}
