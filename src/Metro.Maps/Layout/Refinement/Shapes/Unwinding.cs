using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Takes out of the drawer's shape the turns that only its dummies needed, and turns it to the geography.</summary>
/// <remarks>
/// The aim is the program over angles and turns of Bekos, Kaufmann and Krug (section 3.2), with the sketch in its objective.
/// Each term is convex in one direction or in the difference of two. So it is enough to turn the best set of sections by 45°,
/// a <see cref="MinimumCut"/>, until no set gains. The ports of each joint stay distinct and in order throughout.
/// </remarks>
internal sealed class Unwinding
{
    /// <summary>Prices are counted in whole parts of a bend, this many to one.</summary>
    private const double Parts = 1 << 16;

    /// <summary>The least price of a hop's first step off its direction in the sketch.</summary>
    private const double LeastStraying = 0.4;

    /// <summary>The price of two ports in one direction: more than all hints could gain by it.</summary>
    private const double Clash = 1e8;

    private readonly Shape shape;
    private readonly double straying;

    /// <summary>The sections of all chains in a row, with their directions, and where each chain's begin.</summary>
    private readonly ChainSection[] sections;
    private readonly int[] directions;
    private readonly List<int> firstOfChain = [0];
    private readonly List<Angle> angles = [];

    private Unwinding(Shape shape, CostWeights prices)
    {
        this.shape = shape;
        straying = Math.Max(LeastStraying, prices.HopError);
        sections = [.. shape.Sections.SelectMany(chain => chain)];
        directions = [.. shape.Directions.SelectMany(chain => chain)];
        foreach (var chain in shape.Sections)
        {
            firstOfChain.Add(firstOfChain[^1] + chain.Length);
        }

        for (var chain = 0; chain < shape.Sections.Length; chain++)
        {
            AddBends(chain);
        }

        for (var joint = 0; joint < shape.Skeleton.Joints.Length; joint++)
        {
            AddJoint(joint);
        }
    }

    /// <summary>Changes a sound shape in place.</summary>
    public static void Run(Shape shape, CostWeights prices, CancellationToken cancellation)
    {
        var unwinding = new Unwinding(shape, prices);
        var cut = new MinimumCut(unwinding.sections.Length, unwinding.angles.ConvertAll(angle => (angle.From, angle.To)));

        // Once no set gains by turning left, turns to the right cannot make one gain again.
        foreach (var step in (ReadOnlySpan<int>)[1, -1])
        {
            while (unwinding.TurnBestSet(cut, step))
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }

        for (var chain = 0; chain < shape.Directions.Length; chain++)
        {
            shape.Directions[chain] = unwinding.directions[unwinding.firstOfChain[chain]..unwinding.firstOfChain[chain + 1]];
        }
    }

    private static long Whole(double price) => (long)Math.Round(price * Parts);

    private bool TurnBestSet(MinimumCut cut, int step)
    {
        var gains = new long[sections.Length];
        for (var i = 0; i < gains.Length; i++)
        {
            gains[i] = Straying(sections[i], directions[i]) - Straying(sections[i], directions[i] + step);
        }

        var prices = new long[2 * angles.Count];
        foreach (var (i, angle) in angles.Index())
        {
            var turn = directions[angle.To] - directions[angle.From] - angle.Straight;
            var fromAlone = angle.Price(turn - step) - angle.Price(turn);
            var toAlone = angle.Price(turn + step) - angle.Price(turn);

            // No arc may have a negative price. Such a price is a gain of the one section and a loss of the other.
            var gainOfFrom = Math.Min(toAlone, 0) - Math.Min(fromAlone, 0);
            gains[angle.From] += gainOfFrom;
            gains[angle.To] -= gainOfFrom;
            prices[2 * i] = fromAlone + gainOfFrom;
            prices[(2 * i) + 1] = toAlone - gainOfFrom;
        }

        var best = cut.BestSet(gains, prices);
        best.ForEach(section => directions[section] += step);
        return best.Count > 0;
    }

    /// <summary>The square of a section's distance from its bearing, but growing evenly from the second step on.</summary>
    private long Straying(in ChainSection section, int direction)
    {
        var steps = direction - section.Nearest;
        var square = Math.Max(Math.Abs(steps), (4 * Math.Abs(steps)) - 3);
        var weight = section.Firmness > 1 ? section.Firmness : section.Length;
        return Whole(straying * weight * (square - (2 * (section.Bearing - section.Nearest) * steps)));
    }

    private void AddBends(int chain)
    {
        var rings = shape.Skeleton.Rings;
        var bend = Whole(shape.Skeleton.Chains[chain].BendPrice);
        var dent = rings.Forward[chain] == rings.Backward[chain] ? 0 : Whole(CostWeights.Dent);
        for (var section = firstOfChain[chain] + 1; section < firstOfChain[chain + 1]; section++)
        {
            angles.Add(rings.Forward[chain]
                ? new Angle(section - 1, section, Straight: 0, bend, dent)
                : new Angle(section, section - 1, Straight: 0, bend, dent));
        }
    }

    private void AddJoint(int index)
    {
        var joint = shape.Skeleton.Joints[index];
        for (var port = 0; port < joint.Ports.Length && joint.Ports.Length > 1; port++)
        {
            Add(port, (port + 1) % joint.Ports.Length, apart: 1, bend: 0, right: Clash);
        }

        foreach (var passage in shape.Skeleton.Rings.Passages[index])
        {
            Add(passage.In, passage.Out, apart: 4, bend: 0, right: CostWeights.Dent);
        }

        // Of a fork's three rides, the two that are straightest in the sketch are the likely ones.
        var likely = joint.Forks.SelectMany(fork => new (int A, int B)[] { (fork.A, fork.B), (fork.A, fork.C), (fork.B, fork.C) }
            .OrderBy(ride => Math.Abs(Bearing(ride.B) - Bearing(ride.A) - 4)).Take(2));
        foreach (var (a, b) in joint.ThroughPairs.Union(likely))
        {
            Add(a, b, apart: 4, bend: joint.TurnPrice, right: 0);
        }

        int Section(int port) => firstOfChain[joint.Ports[port].Chain] + shape.SectionOf(joint.Ports[port]);

        double Bearing(int port) => sections[Section(port)].Bearing + shape.Lift(index, port);

        void Add(int from, int to, int apart, double bend, double right)
        {
            var straight = apart + shape.Lift(index, from) - shape.Lift(index, to) - (to < from ? 8 : 0);
            angles.Add(new Angle(Section(from), Section(to), straight, Whole(bend), Whole(right)));
        }
    }

    /// <summary>A price on the turn from one section to another.</summary>
    /// <param name="From">The one section.</param>
    /// <param name="To">The other.</param>
    /// <param name="Straight">The difference of their directions that counts as no turn.</param>
    /// <param name="Bend">The price of a turn by 45°, either way.</param>
    /// <param name="Right">What each 45° to the right costs besides.</param>
    private readonly record struct Angle(int From, int To, int Straight, long Bend, long Right)
    {
        public long Price(int turn) => (Bend * CostWeights.ConvexTurn(turn)) + (Right * Math.Max(0, -turn));
    }
}
