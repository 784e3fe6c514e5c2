using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>What turns cost, in a shape that is searched and in a finished drawing alike.</summary>
internal static class TurnPrices
{
    /// <summary>A joint has at most one port in each of the eight directions.</summary>
    public const int MostPorts = 8;

    /// <summary>The price of a turn inside a chain, by some steps to the left.</summary>
    public static double OfBend(Skeleton skeleton, int chain, int turn)
    {
        if (skeleton.Chains[chain].IsWater)
        {
            // Water has no square corners, so it takes two half turns wherever it has room.
            return CostWeights.Turn(turn) * Math.Abs(turn) * skeleton.Chains[chain].BendPrice;
        }

        var isDent = (turn < 0 ? skeleton.Rings.Forward : skeleton.Rings.Backward)[chain];
        var isRingCorner = Math.Abs(turn) > 1 && (skeleton.Rings.Forward[chain] || skeleton.Rings.Backward[chain]);
        return (CostWeights.Turn(turn) * skeleton.Chains[chain].BendPrice) + (isDent ? CostWeights.Dent * Math.Abs(turn) : 0)
            + (isRingCorner ? CostWeights.RingCorner : 0);
    }

    /// <summary>The price of all the bends of a chain's course.</summary>
    public static double OfCourse(Skeleton skeleton, int chain, Course course) => Enumerable.Range(1, course.Count - 1)
        .Sum(run => OfBend(skeleton, chain, Compass.Turn(course.Directions[run - 1], course.Directions[run])));

    /// <summary>The price of a joint of a plane drawing, given each chain's course.</summary>
    public static double OfJoint(Skeleton skeleton, int index, Func<int, Course> courseOf)
    {
        int[] headings = [.. skeleton.Joints[index].Ports.Select(port => courseOf(port.Chain).Leaving(port))];
        int[] leaving = [.. headings.Select(heading => headings[0] + ((heading - headings[0]) & 7)), 0];
        return OfJoint(skeleton, index, leaving);
    }

    /// <summary>The price of the turns through a joint; infinite where its ports clash.</summary>
    /// <param name="skeleton">The network.</param>
    /// <param name="index">The joint.</param>
    /// <param name="leaving">The direction of each port, rising, and room for one more.</param>
    public static double OfJoint(Skeleton skeleton, int index, Span<int> leaving)
    {
        var joint = skeleton.Joints[index];
        var count = joint.Ports.Length;
        leaving[count] = leaving[0] + 8;
        var shutOut = 0.0;
        var narrow = 0;
        var nameCost = double.MaxValue;
        for (var port = 0; port < count; port++)
        {
            var angle = leaving[port + 1] - leaving[port];
            if (angle < 1)
            {
                return double.PositiveInfinity;
            }

            shutOut += (leaving[port] & 7) == joint.AskedSide ? CostWeights.NameShutOut : 0;
            narrow += angle == 1 ? 1 : 0;
            nameCost = double.MinNative(nameCost, CostWeights.NameIn(leaving[port], angle, joint.IsWide));
        }

        var turns = 0.0;
        foreach (var (a, b) in joint.ThroughPairs)
        {
            turns += CostWeights.Turn(leaving[b] - leaving[a] - 4);
        }

        foreach (var fork in joint.Forks)
        {
            turns += TwoSmallerTurns(joint, fork, leaving);
        }

        var dents = 0;
        foreach (var (entry, exit) in skeleton.Rings.Passages[index])
        {
            // The outside of the ring lies counter-clockwise from its entry to its exit, and takes half a turn or more.
            dents += Math.Max(0, 4 - ((leaving[exit] - leaving[entry]) & 7));
        }

        return (turns * joint.TurnPrice) + (narrow * joint.NarrowPrice) + (joint.HasName ? nameCost + shutOut : 0)
            + (dents * CostWeights.Dent);
    }

    /// <summary>The price of a fork's two likely ways through. Nobody rides the sharpest of the three.</summary>
    private static double TwoSmallerTurns(SkeletonNode joint, (int A, int B, int C) fork, ReadOnlySpan<int> leaving)
    {
        var sum = 0.0;
        var sharpest = -1;
        var priceOfSharpest = 0.0;
        foreach (var (a, b) in (ReadOnlySpan<(int, int)>)[(fork.A, fork.B), (fork.A, fork.C), (fork.B, fork.C)])
        {
            // A turn that another line makes too has been paid for.
            var turn = Math.Abs(leaving[b] - leaving[a] - 4);
            var price = joint.IsThroughPair(a, b) ? 0 : CostWeights.Turn(turn);
            sum += price;
            if (turn > sharpest)
            {
                sharpest = turn;
                priceOfSharpest = price;
            }
        }

        return sum - priceOfSharpest;
    }
}
