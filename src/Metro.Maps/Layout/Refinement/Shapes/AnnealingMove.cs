using System.Runtime.InteropServices;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>A random change of shape, made in place and easily undone: some connected sections turn by 45°.</summary>
/// <remarks>
/// It starts on all or part of a straight, and so adds, moves or removes a bend. At a joint it mostly runs on along the
/// lines that go straight through, so that they stay straight, and pushes aside the ports that are in its way.
/// </remarks>
internal sealed class AnnealingMove(Shape shape, Window window, SeededRandom random)
{
    // Each of these happens once in so many times. They are rare enough that most moves stay small and so are often kept.
    // A second turn is made nearby, and it goes the same way as the first:
    private const int SecondTurnOdds = 4, SameWayOdds = 3;

    // All of a joint's ports turn; a line that ran straight through is left with a bend; only part of a straight follows:
    private const int WholeJointOdds = 12, NewBendOdds = 5, PartOfRunOdds = 3;

    private readonly bool[] inWindow = Marks(shape.Sections.Length, window.Chains);
    private readonly List<(int Chain, int First, int Last, int Step)> turned = [];
    private readonly List<int> chains = [];
    private readonly List<int> joints = [];
    private readonly List<Port> moved = [];

    /// <summary>For each chain's two ports, the last turn in which it moved.</summary>
    private readonly int[] movedIn = new int[2 * shape.Sections.Length];
    /// <summary>For each chain and each joint, the last move that changed it.</summary>
    private readonly int[] chainChangedIn = new int[shape.Sections.Length];
    private readonly int[] jointChangedIn = new int[shape.Skeleton.Joints.Length];

    private int turn, move;

    /// <summary>Long chains have more to try than short ones, but not in proportion.</summary>
    private readonly int[] lottery =
        [.. window.Chains.SelectMany(c => Enumerable.Repeat(c, (int)Math.Sqrt(2 * shape.Sections[c].Length)))];

    /// <summary>The chains that changed.</summary>
    public ReadOnlySpan<int> Chains => CollectionsMarshal.AsSpan(chains);

    /// <summary>The joints where a port changed.</summary>
    public ReadOnlySpan<int> Joints => CollectionsMarshal.AsSpan(joints);

    /// <summary>Makes a change. Where it answers false the change is of no use, and must be undone all the same.</summary>
    public bool Make()
    {
        turned.Clear();
        chains.Clear();
        joints.Clear();
        move++;
        var step = (2 * random.Next(2)) - 1;
        if (!Start(lottery[random.Next(lottery.Length)], step))
        {
            return false;
        }

        // A second turn nearby can make up for what the first does to the faces.
        return random.Next(SecondTurnOdds) > 0 || Start(Nearby(), random.Next(SameWayOdds) == 0 ? step : -step);
    }

    public void Undo()
    {
        foreach (var (chain, first, last, step) in turned)
        {
            for (var section = first; section <= last; section++)
            {
                shape.Directions[chain][section] -= step;
            }
        }
    }

    private static bool[] Marks(int count, int[] marked)
    {
        var marks = new bool[count];
        Array.ForEach(marked, index => marks[index] = true);
        return marks;
    }

    private static int RunEnd(int[] directions, int section, int way)
    {
        while ((uint)(section + way) < (uint)directions.Length && directions[section + way] == directions[section])
        {
            section += way;
        }

        return section;
    }

    private int Nearby()
    {
        var index = chains[random.Next(chains.Count)];
        var chain = shape.Skeleton.Chains[index];
        var ports = shape.Skeleton.Joints[random.Next(2) == 0 ? chain.From : chain.To].Ports;
        return random.Next(2) == 0 ? index : ports[random.Next(ports.Length)].Chain;
    }

    private bool Start(int chain, int step)
    {
        var directions = shape.Directions[chain];
        var section = random.Next(directions.Length);
        var (first, last) = (RunEnd(directions, section, -1), RunEnd(directions, section, 1));

        // In twentieths: mostly a whole straight or one end of it, which adds at most one bend, and seldom more or less.
        (first, last) = random.Next(20) switch
        {
            < 8 => (first, last),
            < 11 => (first, section),
            < 14 => (section, last),
            < 15 => (0, random.Next(2) == 0 ? section : last),
            < 16 => (random.Next(2) == 0 ? section : first, directions.Length - 1),
            < 17 => (0, directions.Length - 1),
            _ => (random.Between(first, section), random.Between(section, last)),
        };
        moved.Clear();
        turn++;
        if (!Turn(chain, first, last, step))
        {
            return false;
        }

        for (var i = 0; i < moved.Count; i++)
        {
            if (!Spread(moved[i], step))
            {
                return false;
            }
        }

        return true;
    }

    private bool Turn(int chain, int first, int last, int step)
    {
        if (chainChangedIn[chain] != move)
        {
            if (!inWindow[chain] || chains.Count == SpringSystem.MostChanged)
            {
                return false;
            }

            chains.Add(chain);
            chainChangedIn[chain] = move;
        }

        var directions = shape.Directions[chain];
        turned.Add((chain, first, last, step));
        for (var section = first; section <= last; section++)
        {
            directions[section] += step;
        }

        if (first == 0)
        {
            Mark(new Port(chain, true));
        }

        if (last == directions.Length - 1)
        {
            Mark(new Port(chain, false));
        }

        return turned.Count < 3 * SpringSystem.MostChanged;
    }

    private void Mark(Port port)
    {
        moved.Add(port);
        movedIn[port.Index] = turn;
    }

    /// <summary>Takes along the other ports at the joint of one that has turned.</summary>
    private bool Spread(Port port, int step)
    {
        var chain = shape.Skeleton.Chains[port.Chain];
        var index = port.IsStart ? chain.From : chain.To;
        if (jointChangedIn[index] != move)
        {
            joints.Add(index);
            jointChangedIn[index] = move;
        }

        var joint = shape.Skeleton.Joints[index];
        var leaving = shape.Heading(port);
        var all = random.Next(WholeJointOdds) == 0;
        for (var other = 0; other < joint.Ports.Length; other++)
        {
            var apart = (shape.Heading(joint.Ports[other]) - leaving) & 7;
            var follows = apart == 0 || all || (apart == 4 - step && (joint.IsCrossing || random.Next(NewBendOdds) > 0));
            if (follows && movedIn[joint.Ports[other].Index] != turn && !TurnFrom(joint.Ports[other], step))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Turns the straight that starts at a port: all of it, or its first part.</summary>
    private bool TurnFrom(Port port, int step)
    {
        var start = shape.SectionOf(port);
        var end = RunEnd(shape.Directions[port.Chain], start, port.IsStart ? 1 : -1);
        if (random.Next(PartOfRunOdds) == 0)
        {
            end = port.IsStart ? random.Between(start, end) : random.Between(end, start);
        }

        return Turn(port.Chain, Math.Min(start, end), Math.Max(start, end), step);
    }
}
