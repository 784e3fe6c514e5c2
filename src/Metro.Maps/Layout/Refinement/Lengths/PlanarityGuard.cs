using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Keeps the solution of a lengths program plane, by rows that cannot be broken at any price.</summary>
/// <remarks>The reference is plane and satisfies every such row, so the program keeps a solution.</remarks>
internal sealed class PlanarityGuard(Skeleton skeleton, IReadOnlyList<Course> reference, LengthProgram program)
{
    /// <summary>The gap, in layout units, at which two single lines are still told apart at a glance.</summary>
    private const double ClearGap = 0.5;

    /// <summary>The gap that is kept before all else: a little more than the least that a map may have.</summary>
    public const double NarrowGap = ConflictDetector.LeastGap + 0.05;

    /// <summary>One of the eight directions serves as the axis if it shows this share of the true gap, about cos 45°.</summary>
    private const double UsefulShare = 0.7;

    /// <summary>The share of the reference's gap that must stay. The rest leaves room for rounding.</summary>
    private const double KeptShare = 0.999;

    private readonly HashSet<(RunIndex, RunIndex)> parted = [];

    /// <summary>Whether a solution is plane and needs no new row. If not, the program now forbids what was wrong.</summary>
    public bool Accepts(Course[] courses)
    {
        var known = parted.Count;
        foreach (var (a, b) in ConflictDetector.CloseRuns(skeleton, courses, ConflictDetector.LeastGap))
        {
            var isMovable = program.Moves(a.Chain) || program.Moves(b.Chain);
            if (isMovable && parted.Add(a.Chain < b.Chain || (a.Chain == b.Chain && a.Run < b.Run) ? (a, b) : (b, a)))
            {
                Part(a, b);
            }
        }

        if (parted.Count > known)
        {
            return false;
        }

        // No line parts runs that share an end. Where those have folded or changed places, they go back to the reference.
        var tangled = ConflictDetector.Crossed(skeleton, courses);
        tangled.ForEach(program.Pin);
        return tangled.Count == 0;
    }

    /// <summary>Keeps both ends of one run beyond both ends of another, along an axis that parts them in the reference.</summary>
    private void Part(RunIndex ahead, RunIndex behind)
    {
        var (front, back) = (ahead.In(reference), behind.In(reference));
        var offset = front.OffsetFrom(back);
        var axis = Separations.BestAxis([front.A, front.B], [back.A, back.B], out var gap);
        if (gap < Math.Min(ClearGap, UsefulShare * offset.Length))
        {
            (axis, gap) = (offset.Unit, offset.Length);
        }

        foreach (var (frontEnd, backEnd) in (ReadOnlySpan<(int, int)>)[(0, 0), (0, 1), (1, 0), (1, 1)])
        {
            program.Separate(
                new ChainPosition(ahead.Chain, ahead.Run, frontEnd),
                new ChainPosition(behind.Chain, behind.Run, backEnd),
                axis,
                (ClearGap, LengthPrices.Touch),
                (NarrowGap, LengthPrices.Collapse),
                (Math.Min(NarrowGap, KeptShare * gap), double.PositiveInfinity));
        }
    }
}
