using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Adds a row to the lengths program for each corner and run that have come close, on the reference's side.</summary>
internal sealed class Separations(Skeleton skeleton, IReadOnlyList<Course> reference, LengthProgram program)
{
    /// <summary>Rows ask this share of what the way between two points allows, since their axis is only one of eight.</summary>
    private const double AxisAllowance = 0.9;

    /// <summary>Tracks side by side are held apart by up to this share of that stretch, however short the way between.</summary>
    private const double AlongsideShare = 0.6;

    /// <summary>Under this share of their least clearance, two tracks read as one.</summary>
    private const double TouchShare = 0.6;

    /// <summary>A margin widens a wanted gap by at most this factor, or every fork's branches would get rows.</summary>
    private const double MostWidening = 1.5;

    private const double SolverTolerance = 1e-6;

    private readonly HashSet<(ChainPosition Corner, RunIndex Run)> separated = [];

    /// <summary>The direction, of the eight, along which some points lie furthest ahead of others.</summary>
    public static Vec BestAxis(ReadOnlySpan<Vec> ahead, ReadOnlySpan<Vec> behind, out double gap)
    {
        var best = default(Vec);
        gap = double.MinValue;
        for (var direction = 0; direction < 8; direction++)
        {
            var axis = Compass.Unit(direction);
            var lead = -Reach(ahead, -axis) - Reach(behind, axis);
            if (lead > gap)
            {
                (best, gap) = (axis, lead);
            }
        }

        return best;
    }

    /// <summary>The end of a run that reaches furthest along an axis.</summary>
    public static ChainPosition Foremost(IReadOnlyList<Course> courses, int chain, int run, Vec axis) =>
        new(chain, run, Compass.Unit(courses[chain].Directions[run]).Dot(axis) > 0 ? 1 : 0);

    /// <summary>
    /// Separates what is within a margin of being too close in these courses, and tells how many rows were new.
    /// </summary>
    public int Add(IReadOnlyList<Course> courses, double margin)
    {
        var before = separated.Count;
        var runs = RunIndex.All(courses);
        var boxes = runs.ConvertAll(
            run => run.In(courses).Bounds.Grown(skeleton.Chains[run.Chain].HalfWidth + ((Spacing.Comfort + margin) / 2)));
        foreach (var (i, j) in BoxSweep.Pairs(boxes))
        {
            var (a, b) = (runs[i], runs[j]);
            var isMovable = program.Moves(a.Chain) || program.Moves(b.Chain);
            if (!isMovable || RunIndex.Adjoin(skeleton, a, courses[a.Chain], b, courses[b.Chain]))
            {
                continue;
            }

            foreach (var end in (ReadOnlySpan<int>)[0, 1])
            {
                KeepOff(courses, new ChainPosition(a.Chain, a.Run, end), b, margin);
                KeepOff(courses, new ChainPosition(b.Chain, b.Run, end), a, margin);
            }
        }

        return separated.Count - before;
    }

    private static double Reach(ReadOnlySpan<Vec> points, Vec axis)
    {
        var reach = double.MinValue;
        foreach (var point in points)
        {
            reach = Math.Max(reach, point.Dot(axis));
        }

        return reach;
    }

    /// <summary>The one position that stands for all the ends of runs at a point.</summary>
    private ChainPosition Representative(ChainPosition end)
    {
        var point = end.Run + (int)end.Share;
        if (point > 0 && point < reference[end.Chain].Count)
        {
            return new ChainPosition(end.Chain, point, 0);
        }

        var chain = skeleton.Chains[end.Chain];
        var port = skeleton.Joints[point == 0 ? chain.From : chain.To].Ports[0];
        return new ChainPosition(port.Chain, reference[port.Chain].RunAt(port), port.IsStart ? 0 : 1);
    }

    private void KeepOff(IReadOnlyList<Course> courses, ChainPosition corner, RunIndex run, double margin)
    {
        var (own, other) = (courses[corner.Chain], courses[run.Chain]);
        var point = corner.Run + (int)corner.Share;
        var share = other.Run(run.Run).ShareNearest(own.Points[point]);
        var distance = own.Points[point].DistanceTo(other.Run(run.Run).At(share));
        var clearances = new Clearances(skeleton, corner.Chain, own, run.Chain, other);
        if (distance >= clearances.Comfort + margin)
        {
            return;
        }

        var alongside = Math.Max(Alongside(point - 1), Alongside(point));
        var allowed = clearances.Most(
            own.Distances[point], other.Distances[run.Run] + (share * Math.Abs(other.Lengths[run.Run])));
        var most = Math.Max(AxisAllowance * allowed, AlongsideShare * alongside);
        var comfort = Math.Min(most, clearances.Comfort);
        var isClose = distance < Math.Min(comfort + margin, MostWidening * comfort) - SolverTolerance;
        if (!isClose || !separated.Add((Representative(corner), run)))
        {
            return;
        }

        var least = Math.Min(most, clearances.Least);
        var axis = BestAxis([corner.In(reference)], [run.In(reference).A, run.In(reference).B], out _);
        program.Separate(
            corner,
            Foremost(reference, run.Chain, run.Run, axis),
            axis,
            (comfort, LengthPrices.Comfort + (CostWeights.Alongside * alongside)),
            (least, LengthPrices.Clearance),
            (TouchShare * least, LengthPrices.Touch));

        double Alongside(int ownRun) => ownRun >= 0 && ownRun < own.Count ? own.Alongside(ownRun, other, run.Run).Length : 0;
    }
}
