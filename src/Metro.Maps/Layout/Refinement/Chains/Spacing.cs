namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>The distances that a refined layout keeps, in hops.</summary>
internal static class Spacing
{
    /// <summary>The length that a hop aims at; the least is 1.</summary>
    public static readonly double Hop = Prices.Knob("T", 1.25);

    /// <summary>The same on the arms that lead out of town.</summary>
    public static readonly double ArmHop = Prices.Knob("TA", 1.15);

    /// <summary>The least gap between the edges of two bundles.</summary>
    public const double Clearance = 0.8;

    /// <summary>The gap that leaves room for a name between two tracks with stations.</summary>
    public static readonly double Comfort = Prices.Knob("comfort", 2.2);

    /// <summary>
    /// Two points need be no further apart than this share of the way between them along the tracks. It is just under
    /// tan 22.5°, so tracks that part at 45° keep their clearance from the start.
    /// </summary>
    public const double Parting = 0.4;

    /// <summary>The least straight between two bends of a single line.</summary>
    public static readonly double Straight = Prices.Knob("str", 0.75);

    public static double HalfWidth(int lines) => Math.Max(1, lines) * Schematic.LinePitch / 2;
}
