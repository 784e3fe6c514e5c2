using System.Runtime.CompilerServices;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>A direction for every section of every chain: the paper's angles and turns, without any lengths.</summary>
/// <remarks>
/// Directions are lifted: they count whole turns too, starting from the geography's. The turns round each face then
/// add up by themselves, and a shape is sound once the ports of each joint are distinct and in their order.
/// </remarks>
internal sealed class Shape
{
    /// <summary>What each further line of a bundle adds to the price of its bend.</summary>
    private const double PerLine = 0.02;

    /// <summary>A joint has at most one port in each of the eight directions.</summary>
    private const int MostPorts = 8;

    /// <summary>
    /// What turns the direction of a port's section into one that leaves the joint and rises counter-clockwise.
    /// </summary>
    private readonly int[][] lifts;

    private readonly LayoutTargets targets;

    /// <summary>A shape whose directions are still to be set.</summary>
    public Shape(Skeleton skeleton, LayoutTargets targets)
    {
        (Skeleton, this.targets) = (skeleton, targets);
        Sections = Array.ConvertAll(skeleton.Chains, chain => ChainSections.Cut(skeleton, chain, targets, extraCuts: 0));
        Directions = Array.ConvertAll(Sections, sections => new int[sections.Length]);
        var bearings = Array.ConvertAll(skeleton.Chains, chain => ChainSections.Bearings(chain, skeleton.Plane.Positions));
        lifts = Array.ConvertAll(skeleton.Joints, joint => Lifts(joint, bearings));
    }

    private Shape(Shape other)
    {
        (Skeleton, targets, Sections, lifts) = (other.Skeleton, other.targets, [.. other.Sections], other.lifts);
        Directions = Array.ConvertAll(other.Directions, directions => (int[])directions.Clone());
    }

    public Skeleton Skeleton { get; }

    public ChainSection[][] Sections { get; }

    public int[][] Directions { get; }

    /// <summary>A bend in a wide bundle is a little worse than one in a single line.</summary>
    public static double TurnPrice(Chain chain) => 1 + (PerLine * Math.Max(0, chain.Lines - 1));

    public Shape Copy() => new(this);

    /// <summary>Gives each section the direction nearest to its bearing, and tells whether no two ports then clash.</summary>
    public bool TakeNearestDirections()
    {
        foreach (var (chain, sections) in Sections.Index())
        {
            Directions[chain] = Array.ConvertAll(sections, section => section.Nearest);
        }

        return Enumerable.Range(0, Skeleton.Joints.Length).All(joint => double.IsFinite(JointCost(joint)));
    }

    public bool HasNearestDirections(int chain) =>
        Directions[chain].SequenceEqual(Sections[chain].Select(section => section.Nearest));

    /// <summary>Cuts a chain into more sections than at first, and keeps its directions.</summary>
    public void Recut(int chain, int extraCuts)
    {
        var (sections, old) = (ChainSections.Cut(Skeleton, Skeleton.Chains[chain], targets, extraCuts), Directions[chain]);
        Sections[chain] = sections;
        Directions[chain] =
            [.. Enumerable.Range(0, sections.Length).Select(section => old[section * old.Length / sections.Length])];
    }

    public int SectionOf(Port port) => port.IsStart ? 0 : Sections[port.Chain].Length - 1;

    public int Lift(int joint, int port) => lifts[joint][port];

    /// <summary>The direction in which a port leaves its joint, give or take whole turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Heading(Port port) => port.IsStart ? Directions[port.Chain][0] : Directions[port.Chain][^1] + 4;

    /// <summary>
    /// The direction in which a joint's port leaves it. Those of one joint rise, by less than a whole turn in all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Leaving(int joint, int port) => Heading(Skeleton.Joints[joint].Ports[port]) + (lifts[joint][port] & ~7);

    /// <summary>Turns a whole chain by some steps of 45°.</summary>
    public void Turn(int chain, int steps) =>
        Directions[chain] = Array.ConvertAll(Directions[chain], direction => direction + steps);

    /// <summary>The price of a chain's bends and of its errors of direction.</summary>
    public double ChainCost(int chain)
    {
        var (sections, directions) = (Sections[chain], Directions[chain]);
        var (errors, turns) = (sections[0].Error(directions[0]), 0.0);
        var dents = 0;
        for (var i = 1; i < sections.Length; i++)
        {
            errors += sections[i].Error(directions[i]);
            var turn = directions[i] - directions[i - 1];
            if (turn != 0)
            {
                turns += CostWeights.Turn(turn);
                dents += (turn < 0 ? Skeleton.Rings.Forward : Skeleton.Rings.Backward)[chain] ? Math.Abs(turn) : 0;
            }
        }

        return errors + (turns * TurnPrice(Skeleton.Chains[chain])) + (dents * CostWeights.Dent);
    }

    /// <summary>The price of the turns through a joint; infinite where its ports clash.</summary>
    public double JointCost(int index)
    {
        var joint = Skeleton.Joints[index];
        var count = joint.Ports.Length;
        Span<int> leaving = stackalloc int[MostPorts + 1];
        for (var port = 0; port < count; port++)
        {
            leaving[port] = Heading(joint.Ports[port]) + (lifts[index][port] & ~7);
        }

        leaving[count] = leaving[0] + 8;
        var (narrow, nameCost) = (0, double.MaxValue);
        for (var port = 0; port < count; port++)
        {
            var angle = leaving[port + 1] - leaving[port];
            if (angle < 1)
            {
                return double.PositiveInfinity;
            }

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
        foreach (var (entry, exit) in Skeleton.Rings.Passages[index])
        {
            // The outside of the ring lies counter-clockwise from its entry to its exit, and takes half a turn or more.
            dents += Math.Max(0, 4 - ((leaving[exit] - leaving[entry]) & 7));
        }

        return (turns * joint.TurnPrice) + (narrow * joint.NarrowPrice) + (joint.HasName ? nameCost : 0)
            + (dents * CostWeights.Dent);
    }

    /// <summary>The price of a fork's two likely ways through. Nobody rides the sharpest of the three.</summary>
    private static double TwoSmallerTurns(SkeletonNode joint, (int A, int B, int C) fork, ReadOnlySpan<int> leaving)
    {
        var (sum, sharpest, priceOfSharpest) = (0.0, -1, 0.0);
        foreach (var (a, b) in (ReadOnlySpan<(int, int)>)[(fork.A, fork.B), (fork.A, fork.C), (fork.B, fork.C)])
        {
            // A turn that another line makes too has been paid for.
            var turn = Math.Abs(leaving[b] - leaving[a] - 4);
            var price = joint.IsThroughPair(a, b) ? 0 : CostWeights.Turn(turn);
            sum += price;
            if (turn > sharpest)
            {
                (sharpest, priceOfSharpest) = (turn, price);
            }
        }

        return sum - priceOfSharpest;
    }

    private static int[] Lifts(SkeletonNode joint, double[][] bearings)
    {
        var (lifts, before) = (new int[joint.Ports.Length], 0.0);
        foreach (var (i, port) in joint.Ports.Index())
        {
            var leaving = port.IsStart ? bearings[port.Chain][0] : bearings[port.Chain][^1] + 4;
            var laps = i == 0 ? 0 : (int)Math.Ceiling((before - leaving - 1e-9) / 8);
            lifts[i] = (port.IsStart ? 0 : 4) + (8 * laps);
            before = leaving + (8 * laps);
        }

        return lifts;
    }
}
