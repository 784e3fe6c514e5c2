using Google.OrTools.LinearSolver;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>The linear program that gives every run of a shape its length, so that all faces close exactly.</summary>
/// <remarks>
/// It stays as near as it can to reference courses, at a convex price for each chain's strain. It always has a solution:
/// a run may end off to one side, and a separation may be broken, both at high prices.
/// </remarks>
internal sealed class LengthProgram : IDisposable
{
    private const double SidewaysPrice = 200;
    private const double BendShiftPrice = 0.05;
    private const double SqueezePrice = 2.5;

    /// <summary>The strains at which the price of strain steepens, so that it follows a parabola.</summary>
    private static readonly double[] Strains = [0, 0.08, 0.25, 0.6];

    private readonly LinearProgram program = new();
    private readonly IReadOnlyList<Course> reference;
    private readonly Point[][] points;
    private readonly Dictionary<ChainPosition, Point> slides = [];

    public LengthProgram(Skeleton skeleton, IReadOnlyList<Course> reference, double shiftPrice = CostWeights.LeastShift)
    {
        this.reference = reference;
        var joints = skeleton.Joints.Select(joint => joint.Ports[0])
            .Select(port =>
                NewPoint(reference[port.Chain].Points[port.IsStart ? 0 : reference[port.Chain].Count], shiftPrice)).ToArray();
        points =
        [
            .. skeleton.Chains.Select((chain, c) => (Point[])
            [
                joints[chain.From],
                .. reference[c].Points[1..reference[c].Count].Select(corner => NewPoint(corner, shiftPrice / 4)),
                joints[chain.To],
            ]),
        ];
        for (var c = 0; c < points.Length; c++)
        {
            AddChain(skeleton, c, StationSpreader.Gaps(skeleton, reference, c, skeleton.Least).Sum());
        }
    }

    /// <summary>
    /// Keeps one spot ahead of another along an axis. Each tier gives a distance and the price of falling short of it.
    /// </summary>
    /// <param name="ahead">The spot further along the axis.</param>
    /// <param name="behind">The other.</param>
    /// <param name="axis">A unit vector.</param>
    /// <param name="tiers">By falling distance and rising price.</param>
    public void Separate(ChainPosition ahead, ChainPosition behind, Vec axis, params ReadOnlySpan<(double Distance, double Price)> tiers)
    {
        var row = Row(tiers[0].Distance, double.PositiveInfinity, [.. Terms(ahead, axis), .. Terms(behind, -axis)]);
        for (var i = 0; i < tiers.Length; i++)
        {
            var most = i + 1 < tiers.Length ? tiers[i].Distance - tiers[i + 1].Distance : double.PositiveInfinity;
            if (most > 0)
            {
                program.Under(row, tiers[i].Price, most);
            }
        }
    }

    /// <summary>Lets a spot slide along its run in the separations that follow, at a price for each hop.</summary>
    public void Loosen(ChainPosition spot, double price)
    {
        var (on, back) = (program.Variable(0, price: price), program.Variable(0, price: price));
        slides[spot] = new Point(default, on, back, on, back);
    }

    /// <summary>Where a spot has slid to on the solved courses.</summary>
    public ChainPosition Slid(ChainPosition spot, Course[] courses) => slides.TryGetValue(spot, out var slide)
        ? spot with { Share = Math.Clamp(spot.Share + (slide.Solution.X / courses[spot.Chain].Lengths[spot.Run]), 0, 1) }
        : spot;

    /// <summary>The best courses under the separations so far, or null where the solver gave up.</summary>
    public Course[]? Solve() => program.Solve()
        ? [.. points.Select((chain, c) =>
            Course.Through(Array.ConvertAll(chain, point => point.Solution), reference[c].Directions[..reference[c].Count]))]
        : null;

    public void Dispose() => program.Dispose();

    private Point NewPoint(Vec at, double price)
    {
        return new Point(at, Move(), Move(), Move(), Move());

        Variable Move() => program.Variable(0, price: price);
    }

    private (Point, Vec)[] Terms(ChainPosition spot, Vec axis)
    {
        (Point, Vec)[] ends =
            [(points[spot.Chain][spot.Run], axis * (1 - spot.Share)), (points[spot.Chain][spot.Run + 1], axis * spot.Share)];
        return slides.TryGetValue(spot, out var slide)
            ? [.. ends, (slide, new Vec(axis.Dot(Compass.Unit(reference[spot.Chain].Directions[spot.Run])), 0))]
            : ends;
    }

    private void AddChain(Skeleton skeleton, int c, double leastTotal)
    {
        var (course, whole, total) = (reference[c], new List<(Point, Vec)>(), 0.0);
        for (var run = 0; run < course.Count; run++)
        {
            var (from, to, unit) = (points[c][run], points[c][run + 1], Compass.Unit(course.Directions[run]));
            var across = Row(0, 0, [(to, unit.Left), (from, -unit.Left)]);
            program.Over(across, SidewaysPrice);
            program.Under(across, SidewaysPrice);
            var least = skeleton.LeastRun(c, run, course.Count);
            var length = Math.Max(least, course.Lengths[run]);
            if (course.Count > 1)
            {
                var along = Row(length, length, [(to, unit), (from, -unit)]);
                program.Over(along, BendShiftPrice);
                program.Under(along, BendShiftPrice, length - least);
            }

            whole.AddRange([(to, unit), (from, -unit)]);
            total += length;
        }

        total = Math.Max(total, leastTotal);
        var row = Row(total, total, whole);
        var spare = total - leastTotal;
        for (var i = 0; i < Strains.Length; i++)
        {
            var (low, high) = (Strains[i], i + 1 < Strains.Length ? Strains[i + 1] : double.PositiveInfinity);
            var price = CostWeights.Strain * (low + Math.Min(high, 1.5));
            program.Over(row, price, (high - low) * total);
            if (spare > low * total)
            {
                program.Under(row, price, Math.Min(high * total, spare) - (low * total));
            }
        }

        // A few hops may be a little short, where the alternative is to stretch many.
        if (skeleton.Chains[c].Stations > 1)
        {
            program.Under(row, SqueezePrice, 0.15 * leastTotal);
        }
    }

    /// <summary>Bounds a sum of dot products of points with fixed vectors.</summary>
    private Constraint Row(double low, double high, List<(Point Point, Vec Factor)> terms)
    {
        var (known, unknown) = (0.0, new List<(Variable, double)>());
        foreach (var (point, factor) in terms)
        {
            known += point.Reference.Dot(factor);
            unknown.AddRange(
                [(point.East, factor.X), (point.West, -factor.X), (point.North, factor.Y), (point.South, -factor.Y)]);
        }

        return program.Row(low - known, high - known, [.. unknown.Where(term => term.Item2 != 0)]);
    }

    /// <summary>
    /// A point as its reference and four moves from there, none negative, so that the simplex method starts close by.
    /// </summary>
    private sealed record Point(Vec Reference, Variable East, Variable West, Variable North, Variable South)
    {
        public Vec Solution =>
            Reference + new Vec(East.SolutionValue() - West.SolutionValue(), North.SolutionValue() - South.SolutionValue());
    }
}
