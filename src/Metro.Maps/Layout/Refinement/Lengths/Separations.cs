using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Adds a row to the lengths program for each corner and run that have come close, on the reference's side.</summary>
internal sealed class Separations(Skeleton skeleton, IReadOnlyList<Course> reference, LengthProgram program)
{
    private const double ComfortPrice = 0.12;
    private const double ClearancePrice = 5;
    private const double TouchPrice = 60;

    private readonly HashSet<(ChainPosition, int, int)> corners = [];
    private readonly HashSet<(int, int, int, int)> crossings = [];

    /// <summary>The direction, of the eight, along which some points lie furthest ahead of others.</summary>
    public static Vec BestAxis(ReadOnlySpan<Vec> ahead, ReadOnlySpan<Vec> behind, out double gap)
    {
        var best = default(Vec);
        gap = double.MinValue;
        for (var direction = 0; direction < 8; direction++)
        {
            var (axis, rear, front) = (Compass.Unit(direction), double.MaxValue, double.MinValue);
            foreach (var point in ahead)
            {
                rear = Math.Min(rear, point.Dot(axis));
            }

            foreach (var point in behind)
            {
                front = Math.Max(front, point.Dot(axis));
            }

            (best, gap) = rear - front > gap ? (axis, rear - front) : (best, gap);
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
        var before = corners.Count + crossings.Count;
        var runs = RunIndex.All(courses);
        var boxes = runs.ConvertAll(
            run => run.In(courses).Bounds.Grown(skeleton.Chains[run.Chain].HalfWidth + ((Spacing.Comfort + margin) / 2)));
        foreach (var (i, j) in BoxSweep.Pairs(boxes))
        {
            var (a, b) = (runs[i], runs[j]);
            if (RunIndex.Adjoin(skeleton, a, courses[a.Chain], b, courses[b.Chain]))
            {
                continue;
            }

            if (a.In(courses).Crosses(b.In(courses)))
            {
                Uncross(a, b);
                continue;
            }

            foreach (var end in (ReadOnlySpan<int>)[0, 1])
            {
                KeepOff(courses, new ChainPosition(a.Chain, a.Run, end), b, margin);
                KeepOff(courses, new ChainPosition(b.Chain, b.Run, end), a, margin);
            }
        }

        return corners.Count + crossings.Count - before;
    }

    /// <summary>One spot for all the runs that end at a point.</summary>
    private ChainPosition Canonical(ChainPosition end)
    {
        var (chain, point) = (skeleton.Chains[end.Chain], end.Run + (int)end.Share);
        if (point > 0 && point < reference[end.Chain].Count)
        {
            return new ChainPosition(end.Chain, point, 0);
        }

        return SpotOf(skeleton.Joints[point == 0 ? chain.From : chain.To].Ports[0]);
    }

    private ChainPosition SpotOf(Port port) => port.IsStart ? new(port.Chain, 0, 0) : new(port.Chain, reference[port.Chain].Count - 1, 1);

    private void KeepOff(IReadOnlyList<Course> courses, ChainPosition corner, RunIndex run, double margin)
    {
        var (own, other) = (courses[corner.Chain], courses[run.Chain]);
        var (point, segment) = (corner.In(courses), other.Run(run.Run));
        var clearances = new Clearances(skeleton, corner.Chain, own, run.Chain, other);
        var share = segment.ShareNearest(point);
        var most = 0.9 * clearances.Most(
            own.Ways[corner.Run + (int)corner.Share], other.Ways[run.Run] + (share * Math.Abs(other.Lengths[run.Run])));

        // Tracks that run side by side are not excused by a short way between them.
        var beside = Enumerable.Range(0, own.Count)
            .Max(i => Math.Abs(i + 0.5 - corner.Run - corner.Share) < 1 ? own.Alongside(i, other, run.Run).Length : 0);
        most = Math.Max(most, 0.6 * beside);
        var (comfort, least) = (Math.Min(most, clearances.Comfort), Math.Min(most, clearances.Least));
        if (point.DistanceTo(segment.At(share)) >= Math.Min(comfort + margin, 1.5 * comfort) - 1e-6 || PokesThrough(corner, run)
            || !corners.Add((Canonical(corner), run.Chain, run.Run)))
        {
            return;
        }

        var was = run.In(reference);
        var axis = BestAxis([corner.In(reference)], [was.A, was.B], out _);
        program.Separate(
            corner, Foremost(reference, run.Chain, run.Run, axis), axis, (comfort, ComfortPrice + (CostWeights.Alongside * beside)),
            (least, ClearancePrice), (0.6 * least, TouchPrice));
    }

    /// <summary>
    /// Whether a corner is on the wrong side of a run in the reference, which then cannot say which way to push it.
    /// </summary>
    private bool PokesThrough(ChainPosition corner, RunIndex run)
    {
        var (course, other, point) = (reference[corner.Chain], run.In(reference), corner.Run + (int)corner.Share);
        if (point > 0 && point < course.Count)
        {
            return course.Run(point - 1).Crosses(other) || course.Run(point).Crosses(other);
        }

        var chain = skeleton.Chains[corner.Chain];
        return skeleton.Joints[point == 0 ? chain.From : chain.To].Ports.Any(
            port => reference[port.Chain].Run(SpotOf(port).Run).Crosses(other));
    }

    private void Uncross(RunIndex a, RunIndex b)
    {
        if (crossings.Add((a.Chain, a.Run, b.Chain, b.Run)))
        {
            var (s, t) = (a.In(reference), b.In(reference));
            var axis = BestAxis([s.A, s.B], [t.A, t.B], out _);
            var least = skeleton.Chains[a.Chain].HalfWidth + skeleton.Chains[b.Chain].HalfWidth + Spacing.Clearance;
            program.Separate(
                Foremost(reference, a.Chain, a.Run, -axis), Foremost(reference, b.Chain, b.Run, axis), axis,
                (least, ClearancePrice), (0.4 * least, TouchPrice));
        }
    }
}
