using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Finds the chains whose courses cannot stand on a map.</summary>
internal static class ConflictDetector
{
    /// <summary>Runs that do not adjoin are never nearer than this, in hops, however short the track between them.</summary>
    private const double Touching = 0.15;

    /// <summary>The chains that cross another, or themselves.</summary>
    public static List<int> Crossed(Skeleton skeleton, Course[] courses) =>
        [.. Clashes(skeleton, courses, (a, b) => a.Crosses(b)).Distinct()];

    /// <summary>The chains that are not octilinear, or that cross or touch a chain.</summary>
    public static List<int> Of(Skeleton skeleton, Course[] courses) =>
    [
        .. Enumerable.Range(0, courses.Length).Where(c => !CourseFitter.IsStraight(courses[c]))
            .Union(Clashes(skeleton, courses, (a, b) => a.Crosses(b) || Math.Min(Gap(a, b), Gap(b, a)) < Touching)),
    ];

    private static double Gap(Segment ends, Segment run) =>
        Math.Min(ends.A.DistanceTo(run.A, run.B), ends.B.DistanceTo(run.A, run.B));

    private static IEnumerable<int> Clashes(Skeleton skeleton, Course[] courses, Func<Segment, Segment, bool> clash)
    {
        var runs = RunIndex.All(courses);
        foreach (var (i, j) in BoxSweep.Pairs(runs.ConvertAll(run => run.In(courses).Bounds.Grown(Touching))))
        {
            var (a, b) = (runs[i], runs[j]);
            if (!RunIndex.Adjoin(skeleton, a, courses[a.Chain], b, courses[b.Chain]) && clash(a.In(courses), b.In(courses)))
            {
                yield return a.Chain;
                yield return b.Chain;
            }
        }
    }
}
