using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Finds the chains whose courses cannot stand on a map.</summary>
internal static class ConflictDetector
{
    /// <summary>A gap in layout units, or an angle in radians, under this is too small for the solver to keep open.</summary>
    private const double Closed = 1e-5;

    /// <summary>
    /// The chains that keep the courses from being a plane drawing of the network, at whatever angles: those that cross,
    /// fold back on themselves, or leave a joint out of order.
    /// </summary>
    public static List<int> Crossed(Skeleton skeleton, IReadOnlyList<Course> courses)
    {
        var folded = Enumerable.Range(0, courses.Count).Where(c => Folds(courses[c]));
        var disordered = skeleton.Joints.Where(joint => !IsInOrder(joint, courses)).SelectMany(joint => joint.Ports);
        return [.. Touching(skeleton, courses).Union(folded).Union(disordered.Select(port => port.Chain))];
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

    /// <summary>The chains with a run that meets another which does not adjoin it.</summary>
    private static IEnumerable<int> Touching(Skeleton skeleton, IReadOnlyList<Course> courses)
    {
        var runs = RunIndex.All(courses);
        return
            from pair in BoxSweep.Pairs(runs.ConvertAll(run => run.In(courses).Bounds.Grown(Closed)))
            let a = runs[pair.A]
            let b = runs[pair.B]
            where !RunIndex.Adjoin(skeleton, a, courses[a.Chain], b, courses[b.Chain])
            where a.In(courses).DistanceTo(b.In(courses)) < Closed
            from run in new[] { a, b }
            select run.Chain;
    }
}
