using System.Runtime.CompilerServices;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>The state of the search: a direction for each section of each chain, and a side for each chain's names.</summary>
/// <remarks>
/// Directions are lifted: they count whole turns too, starting from the geography's. The turns round each face then
/// add up by themselves, and a shape is sound once the ports of each joint are distinct and in their order.
/// </remarks>
internal sealed class Shape
{
    /// <summary>
    /// What turns the direction of a port's section into one that leaves the joint and rises counter-clockwise.
    /// </summary>
    private readonly int[][] lifts;

    private readonly LayoutTargets targets;

    /// <summary>A shape whose directions are still to be set.</summary>
    public Shape(Skeleton skeleton, LayoutTargets targets)
    {
        Skeleton = skeleton;
        this.targets = targets;
        Sections = Array.ConvertAll(skeleton.Chains, chain => ChainSections.Cut(skeleton, chain, targets, extraCuts: 0));
        Directions = Array.ConvertAll(Sections, sections => new int[sections.Length]);
        Sides = [.. skeleton.Chains.Select(_ => 1)];
        var bearings = Array.ConvertAll(skeleton.Chains, chain => ChainSections.Bearings(chain, skeleton.Plane.Positions));
        lifts = Array.ConvertAll(skeleton.Joints, joint => Lifts(joint, bearings));
    }

    private Shape(Shape other)
    {
        Skeleton = other.Skeleton;
        targets = other.targets;
        Sections = [.. other.Sections];
        lifts = other.lifts;
        Directions = Array.ConvertAll(other.Directions, directions => (int[])directions.Clone());
        Sides = [.. other.Sides];
    }

    public Skeleton Skeleton { get; }

    public ChainSection[][] Sections { get; }

    public int[][] Directions { get; }

    /// <summary>For each chain, the side on which the names of its inner stations stand: 1 left, -1 right.</summary>
    public int[] Sides { get; }

    public Shape Copy() => new(this);

    public bool HasNearestDirections(int chain) =>
        Directions[chain].SequenceEqual(Sections[chain].Select(section => section.Nearest));

    /// <summary>Cuts a chain into more sections than at first, and keeps its directions.</summary>
    public void Recut(int chain, int extraCuts)
    {
        var sections = ChainSections.Cut(Skeleton, Skeleton.Chains[chain], targets, extraCuts);
        var old = Directions[chain];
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
        var sections = Sections[chain];
        var directions = Directions[chain];
        var cost = sections[0].Error(directions[0]);
        for (var i = 1; i < sections.Length; i++)
        {
            var turn = directions[i] - directions[i - 1];
            cost += sections[i].Error(directions[i]) + (turn == 0 ? 0 : TurnPrices.OfBend(Skeleton, chain, turn));
        }

        return cost;
    }

    /// <summary>The price of the turns through a joint; infinite where its ports clash.</summary>
    public double JointCost(int joint)
    {
        var ports = Skeleton.Joints[joint].Ports;
        Span<int> leaving = stackalloc int[TurnPrices.MostPorts + 1];
        for (var port = 0; port < ports.Length; port++)
        {
            leaving[port] = Heading(ports[port]) + (lifts[joint][port] & ~7);
        }

        return TurnPrices.OfJoint(Skeleton, joint, leaving);
    }

    private static int[] Lifts(SkeletonNode joint, double[][] bearings)
    {
        var lifts = new int[joint.Ports.Length];
        var before = 0.0;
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
