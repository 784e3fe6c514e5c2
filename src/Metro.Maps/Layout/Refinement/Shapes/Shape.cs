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
    private const double PerLine = 0.02;

    /// <summary>What turns the direction of a port's section into one that leaves the joint and rises counter-clockwise.</summary>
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

    public bool HasNearestDirections(int chain) => Directions[chain].SequenceEqual(Sections[chain].Select(section => section.Nearest));

    /// <summary>Cuts a chain into more sections than at first, and keeps its directions.</summary>
    public void Recut(int chain, int extraCuts)
    {
        var (sections, old) = (ChainSections.Cut(Skeleton, Skeleton.Chains[chain], targets, extraCuts), Directions[chain]);
        Sections[chain] = sections;
        Directions[chain] = [.. Enumerable.Range(0, sections.Length).Select(section => old[section * old.Length / sections.Length])];
    }

    public int SectionOf(Port port) => port.IsStart ? 0 : Sections[port.Chain].Length - 1;

    public int Lift(int joint, int port) => lifts[joint][port];

    /// <summary>The direction in which a port leaves its joint, give or take whole turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Heading(Port port) => port.IsStart ? Directions[port.Chain][0] : Directions[port.Chain][^1] + 4;

    /// <summary>The price of a chain's bends and of its errors of direction.</summary>
    public double ChainCost(int chain)
    {
        var (sections, directions) = (Sections[chain], Directions[chain]);
        var (errors, turns) = (sections[0].Error(directions[0]), 0.0);
        for (var i = 1; i < sections.Length; i++)
        {
            errors += sections[i].Error(directions[i]);
            if (directions[i] != directions[i - 1])
            {
                turns += CostWeights.Turn(directions[i] - directions[i - 1]);
            }
        }

        return errors + (turns * TurnPrice(Skeleton.Chains[chain]));
    }

    /// <summary>The price of the turns through a joint; infinite where its ports clash.</summary>
    public double JointCost(int index)
    {
        var joint = Skeleton.Joints[index];
        var count = joint.Ports.Length;
        Span<int> leaving = stackalloc int[9];
        for (var port = 0; port < count; port++)
        {
            leaving[port] = Heading(joint.Ports[port]) + (lifts[index][port] & ~7);
        }

        leaving[count] = leaving[0] + 8;
        var (narrow, turns) = (0, 0.0);
        for (var port = 0; port < count; port++)
        {
            var angle = leaving[port + 1] - leaving[port];
            if (angle < 1)
            {
                return double.PositiveInfinity;
            }

            narrow += angle == 1 ? 1 : 0;
        }

        foreach (var (a, b) in joint.ThroughPairs)
        {
            turns += CostWeights.Turn(leaving[b] - leaving[a] - 4);
        }

        foreach (var (a, b, c) in joint.Forks)
        {
            var (ab, ac, bc) = (Unshared(a, b, leaving), Unshared(a, c, leaving), Unshared(b, c, leaving));
            var (x, y, z) = (Math.Abs(leaving[b] - leaving[a] - 4), Math.Abs(leaving[c] - leaving[a] - 4),
                Math.Abs(leaving[c] - leaving[b] - 4));
            turns += x >= y && x >= z ? ac + bc : y >= z ? ab + bc : ab + ac;
        }

        return (turns * joint.TurnPrice) + (narrow * joint.NarrowPrice);

        double Unshared(int a, int b, Span<int> directions) =>
            joint.IsThroughPair(a, b) ? 0 : CostWeights.Turn(directions[b] - directions[a] - 4);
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
