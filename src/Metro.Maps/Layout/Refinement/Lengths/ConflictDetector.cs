using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Finds the chains whose courses cannot stand on a map.</summary>
internal static class ConflictDetector
{
    /// <summary>
    /// Runs that do not adjoin should be this far apart, in layout units, however short the track between them.
    /// </summary>
    public const double LeastGap = 0.15;

    /// <summary>A gap in layout units, or an angle in radians, under this is too small for the solver to keep open.</summary>
    private const double Closed = 1e-5;

    /// <summary>
    /// The chains that keep the courses from being a plane drawing of the network, at whatever angles: those that cross,
    /// fold back on themselves, or leave a joint out of order.
    /// </summary>
    public static List<int> Crossed(Skeleton skeleton, IReadOnlyList<Course> courses) =>
        [.. Tangled(skeleton, courses, Closed).Distinct()];

    /// <summary>The chains that are crossed, too near another, or not exactly octilinear.</summary>
    public static List<int> Of(Skeleton skeleton, IReadOnlyList<Course> courses) =>
        [.. Enumerable.Range(0, courses.Count).Where(c => !IsDrawable(courses[c])).Union(Tangled(skeleton, courses, LeastGap))];

    /// <summary>The pairs of runs that do not adjoin and are nearer than a gap.</summary>
    public static IEnumerable<(RunIndex A, RunIndex B)> CloseRuns(Skeleton skeleton, IReadOnlyList<Course> courses, double gap)
    {
        var runs = RunIndex.All(courses);
        foreach (var (i, j) in BoxSweep.Pairs(runs.ConvertAll(run => run.In(courses).Bounds.Grown(gap / 2))))
        {
            var (a, b) = (runs[i], runs[j]);
            var adjoin = RunIndex.Adjoin(skeleton, a, courses[a.Chain], b, courses[b.Chain]);
            if (!adjoin && a.In(courses).DistanceTo(b.In(courses)) < gap)
            {
                yield return (a, b);
            }
        }
    }

    /// <summary>Whether the chains leave a joint apart, and counter-clockwise in the order of its ports.</summary>
    public static bool IsInOrder(SkeletonNode joint, IReadOnlyList<Course> courses)
    {
        var angles = PortAngles(joint, courses);
        return angles.Length == 1 || (angles.Min() > Closed && angles.Sum() < Math.Tau + Closed);
    }

    /// <summary>The angle counter-clockwise from each port of a joint to the next, in radians.</summary>
    public static double[] PortAngles(SkeletonNode joint, IReadOnlyList<Course> courses)
    {
        var spans = Array.ConvertAll(joint.Ports, port => courses[port.Chain].SpanFrom(port));
        return [.. spans.Select((span, i) => (span.TurnTo(spans[(i + 1) % spans.Length]) + Math.Tau) % Math.Tau)];
    }

    /// <summary>Whether a course has a run of no length, or one that leads straight back over the run before.</summary>
    public static bool Folds(Course course)
    {
        for (var run = 0; run < course.Count; run++)
        {
            var span = course.Run(run).Span;
            var turnsBack = run > 0 && Math.Abs(course.Run(run - 1).Span.TurnTo(span)) > Math.PI - Closed;
            if (turnsBack || !(span.Length > Closed))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsDrawable(Course course) => course.IsExact() && course.Lengths.Take(course.Count).Min() >= LeastGap;

    private static IEnumerable<int> Tangled(Skeleton skeleton, IReadOnlyList<Course> courses, double gap)
    {
        var close = CloseRuns(skeleton, courses, gap).SelectMany(pair => new[] { pair.A.Chain, pair.B.Chain });
        var folded = Enumerable.Range(0, courses.Count).Where(c => Folds(courses[c]));
        var disordered = skeleton.Joints.Where(joint => !IsInOrder(joint, courses)).SelectMany(joint => joint.Ports);
        return close.Concat(folded).Concat(disordered.Select(port => port.Chain));
    }
}
