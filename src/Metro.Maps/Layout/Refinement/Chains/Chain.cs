using Metro.Maps.Layout.Planarization;

namespace Metro.Maps.Layout.Refinement.Chains;

/// <summary>A track from one joint to the next, through vertices of degree 2 only.</summary>
/// <param name="From">The joint where it starts.</param>
/// <param name="To">The joint where it ends; the same for a ring.</param>
/// <param name="Darts">Its edges, in order.</param>
/// <param name="Vertices">Its plane vertices, both ends included.</param>
/// <param name="HalfWidth">That of its widest edge.</param>
/// <param name="BendPrice">That of its dearest edge.</param>
/// <param name="IsArm">Whether it is on no ring, and only leads out to termini.</param>
internal sealed record Chain(
    int From, int To, Dart[] Darts, int[] Vertices, double HalfWidth, double BendPrice, bool IsArm = false)
{
    public bool IsWater { get; init; }

    /// <summary>Whether it is water that the page need not hold.</summary>
    public bool MayLeavePage { get; init; }
}

/// <summary>One end of a chain.</summary>
internal readonly record struct Port(int Chain, bool IsStart)
{
    /// <summary>Counts all ports from 0.</summary>
    public int Index => (2 * Chain) + (IsStart ? 0 : 1);
}
