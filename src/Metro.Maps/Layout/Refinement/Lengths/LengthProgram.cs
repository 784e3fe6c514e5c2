using Google.OrTools.LinearSolver;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>The linear program that gives every run of a shape its length, so that all faces close exactly.</summary>
/// <remarks>
/// It stays as near as it can to reference courses, at a convex price for each chain's strain. The reference is always a
/// solution, since a run may end off to one side or be too short, and a separation may be broken, all at high prices.
/// </remarks>
internal sealed class LengthProgram : IDisposable
{
    /// <summary>A bend is moved at this share of a joint's price, as only one chain shows it.</summary>
    private const double BendShiftShare = 0.25;

    /// <summary>The share of its least length that a chain may lose at <see cref="LengthPrices.Squeeze"/>.</summary>
    private const double MostSqueeze = 0.15;

    /// <summary>The strain that stands for the open end of the last step of <see cref="Strains"/>.</summary>
    private const double LargeStrain = 1.5;

    /// <summary>The strains at which the price of strain steepens, so that it follows a parabola.</summary>
    private static readonly double[] Strains = [0, 0.08, 0.25, 0.6, double.PositiveInfinity];

    private readonly LinearProgram program = new();
    private readonly Skeleton skeleton;
    private readonly IReadOnlyList<Course> reference;
    private readonly LengthPrices prices;
    private readonly bool[] isMovable;
    private readonly Point[][] points;

    /// <summary>The program for a whole network.</summary>
    public LengthProgram(Skeleton skeleton, IReadOnlyList<Course> reference, double shiftPrice = CostWeights.LeastShift)
        : this(skeleton, reference, JointWindow.Whole(skeleton), new LengthPrices(shiftPrice))
    {
    }

    public LengthProgram(Skeleton skeleton, IReadOnlyList<Course> reference, JointWindow window, LengthPrices prices)
    {
        (this.skeleton, this.reference, this.prices) = (skeleton, reference, prices);
        isMovable = Array.ConvertAll(skeleton.Chains, window.Moves);
        var joints = skeleton.Joints.Select(joint => joint.Ports[0])
            .Select((port, joint) => NewPoint(reference[port.Chain].End(port), window.Moves(joint), prices.Shift)).ToArray();
        points = new Point[skeleton.Chains.Length][];
        foreach (var (c, chain) in skeleton.Chains.Index())
        {
            var bends = reference[c].Corners()[1..^1].Select(bend => NewPoint(bend, isMovable[c], BendShiftShare * prices.Shift));
            points[c] = [joints[chain.From], .. bends, joints[chain.To]];
        }

        foreach (var c in Enumerable.Range(0, points.Length).Where(Moves))
        {
            AddChain(c, window.IsFrontier(skeleton.Chains[c]) ? LengthPrices.FrontierSideways : LengthPrices.Sideways);
        }
    }

    /// <summary>Whether any point of a chain can move.</summary>
    public bool Moves(int chain) => isMovable[chain];

    /// <summary>
    /// Keeps one position ahead of another along an axis. Each tier gives a distance and the price of falling short of it.
    /// </summary>
    /// <param name="ahead">The position further along the axis.</param>
    /// <param name="behind">The other.</param>
    /// <param name="axis">A unit vector.</param>
    /// <param name="tiers">By falling distance and rising price. An infinite price forbids.</param>
    public void Separate(
        ChainPosition ahead, ChainPosition behind, Vec axis, params ReadOnlySpan<(double Distance, double Price)> tiers)
    {
        var row = Row(tiers[0].Distance, double.PositiveInfinity, [.. Terms(ahead, axis), .. Terms(behind, -axis)]);
        for (var i = 0; i < tiers.Length; i++)
        {
            var most = i + 1 < tiers.Length ? tiers[i].Distance - tiers[i + 1].Distance : double.PositiveInfinity;
            if (most > 0 && double.IsFinite(tiers[i].Price))
            {
                program.Under(row, tiers[i].Price, most);
            }
        }
    }

    /// <summary>Holds all points of a chain where the reference has them.</summary>
    public void Pin(int chain)
    {
        foreach (var move in points[chain].SelectMany(point => point.Moves))
        {
            move.SetUb(0);
        }
    }

    /// <summary>The best courses under the separations so far, or null where the solver gave up.</summary>
    public Course[]? Solve() => program.Solve() ? [.. reference.Select((course, c) => isMovable[c] ? Solved(c) : course)] : null;

    public void Dispose() => program.Dispose();

    private Course Solved(int chain) => Course.Through(
        Array.ConvertAll(points[chain], point => point.Solution()), reference[chain].Directions[..reference[chain].Count]);

    private Point NewPoint(Vec at, bool isFree, double price) =>
        new(at, isFree ? Array.ConvertAll(Point.Ways, _ => program.Variable(0, price: price)) : []);

    private (Point, Vec)[] Terms(ChainPosition position, Vec axis)
    {
        var (chain, run, share) = position;
        return [(points[chain][run], axis * (1 - share)), (points[chain][run + 1], axis * share)];
    }

    private void AddChain(int c, double sidewaysPrice)
    {
        var course = reference[c];
        var allRuns = new List<(Point, Vec)>();
        var total = 0.0;
        for (var run = 0; run < course.Count; run++)
        {
            var (from, to) = (points[c][run], points[c][run + 1]);
            var unit = Compass.Unit(course.Directions[run]);
            var across = Row(0, 0, [(to, unit.Left), (from, -unit.Left)]);
            if (!prices.IsMending || !course.IsExact(run))
            {
                program.Over(across, sidewaysPrice);
                program.Under(across, sidewaysPrice);
            }

            var least = skeleton.LeastRun(c, run, course.Count);
            var length = Math.Max(least, course.Lengths[run]);
            if (course.Count > 1)
            {
                var along = Row(length, length, [(to, unit), (from, -unit)]);
                program.Over(along, LengthPrices.BendShift);
                program.Under(along, LengthPrices.BendShift, length - least);
                AllowShortness(along, least);
            }

            allRuns.AddRange([(to, unit), (from, -unit)]);
            total += length;
        }

        PriceStrain(c, allRuns, total);
    }

    /// <summary>Prices the difference between a chain's whole length and the one that it should keep.</summary>
    private void PriceStrain(int c, List<(Point, Vec)> allRuns, double referenceLength)
    {
        var least = StationSpreader.Gaps(skeleton, reference, c, skeleton.Least).Sum();
        var length = Math.Max(referenceLength, least);
        var row = Row(length, length, allRuns);
        var spare = length - least;
        foreach (var (low, high) in Strains.Zip(Strains.Skip(1)))
        {
            var price = CostWeights.Strain * (low + Math.Min(high, LargeStrain));
            program.Over(row, price, (high - low) * length);
            if (spare > low * length)
            {
                program.Under(row, price, Math.Min(high * length, spare) - (low * length));
            }
        }

        if (skeleton.Chains[c].Stations > 1)
        {
            program.Under(row, LengthPrices.Squeeze, MostSqueeze * least);
        }

        AllowShortness(row, least);
    }

    private void AllowShortness(Constraint row, double least)
    {
        if (prices.IsMending)
        {
            program.Under(row, LengthPrices.ShortRun, least / 2);
            program.Under(row, LengthPrices.TinyRun, Math.Max(0, (least / 2) - PlanarityGuard.NarrowGap));
        }

        program.Under(row, LengthPrices.Collapse);
    }

    /// <summary>Bounds a sum of dot products of points with fixed vectors.</summary>
    private Constraint Row(double low, double high, List<(Point Point, Vec Factor)> terms)
    {
        var known = 0.0;
        var unknown = new List<(Variable, double)>();
        foreach (var (point, factor) in terms)
        {
            known += point.Reference.Dot(factor);
            for (var way = 0; way < point.Moves.Length; way++)
            {
                var coefficient = Point.Ways[way].Dot(factor);
                if (coefficient != 0)
                {
                    unknown.Add((point.Moves[way], coefficient));
                }
            }
        }

        return program.Row(low - known, high - known, [.. unknown]);
    }

    /// <summary>A point as its reference and its moves from there, none negative, so that the simplex starts close by.</summary>
    /// <param name="Reference">Where it lies without a move.</param>
    /// <param name="Moves">One for each of the first <see cref="Ways"/>; none for a point that stays.</param>
    private sealed record Point(Vec Reference, Variable[] Moves)
    {
        public static readonly Vec[] Ways = [new(1, 0), new(-1, 0), new(0, 1), new(0, -1)];

        public Vec Solution()
        {
            var at = Reference;
            for (var way = 0; way < Moves.Length; way++)
            {
                at += Ways[way] * Moves[way].SolutionValue();
            }

            return at;
        }
    }
}
