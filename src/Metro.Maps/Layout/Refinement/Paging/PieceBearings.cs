using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Keeps each separate piece of a network on its true side of the rest, while the page presses them together.</summary>
internal static class PieceBearings
{
    /// <summary>How far a piece may lie off its bearing on the ground, in radians: less than would change its side.</summary>
    private const double Leeway = 0.6;

    /// <summary>The least distance from a piece to the rest, in layout units: too far to be taken for a hop.</summary>
    private const double Gap = 2.5;

    /// <summary>
    /// The weight of a squared miss for one piece: above a hop's, and far below that of two tracks which overlap. Many pieces
    /// each weigh much less, since together their wedges would leave most of the page empty.
    /// </summary>
    private const double Stiffness = 20;

    /// <summary>For the two nearest vertices of two pieces, the sides of a wedge from the one that holds the other.</summary>
    public static IEnumerable<Separation> Of(Skeleton skeleton) =>
        from bridge in skeleton.Bridges
        let bearing = (skeleton.Plane.Positions[bridge.B] - skeleton.Plane.Positions[bridge.A]).Unit
        let stiffness = Stiffness / Math.Pow(skeleton.Bridges.Count, 2)
        from side in new[] { -1, 1 }
        let inwards = bearing.Turned(Vec.FromAngle(side * ((Math.PI / 2) - Leeway)))
        select new Separation(bridge.A, bridge.B, inwards, Gap * Math.Sin(Leeway), stiffness);
}
