using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>
/// Makes any courses into a plane octilinear drawing. A place that cannot be drawn gets more bends in that place.
/// </summary>
/// <remarks>
/// The first step makes the drawing plane, and each later one keeps it so. The last needs no solver and takes any plane
/// drawing, so mending cannot fail.
/// </remarks>
internal sealed class Mender(Skeleton skeleton, LayoutTargets targets, RunLog runLog, CancellationToken cancellation)
{
    /// <summary>A piece of a jog that is still askew gets a jog of its own. More rounds would only add crumbs.</summary>
    private const int JogRounds = 2;

    /// <summary>Rounds of taking bends out of staircases and widening what is left, each making room for the other.</summary>
    private const int TidyingRounds = 3;

    /// <summary>With more joints than this, the lengths program takes longer than the search.</summary>
    private const int LargeNetwork = 250;

    private readonly LengthPrices prices = new(targets.Prices.Shift);

    private bool IsLarge => skeleton.Joints.Length > LargeNetwork;

    public static Course[] Mend(
        Skeleton skeleton, Course[] courses, LayoutTargets targets, RunLog runLog, CancellationToken cancellation)
    {
        var mender = new Mender(skeleton, targets, runLog, cancellation);
        return mender.Finish(mender.Fit(courses));
    }

    /// <summary>A plane drawing that is exact wherever the shape allows it.</summary>
    public Course[] Fit(Course[] courses)
    {
        var crossed = ConflictDetector.Crossed(skeleton, courses);
        if (crossed.Count > 0)
        {
            runLog.Count("chains_untangled", crossed.Count);
            courses = Untangler.Untangle(skeleton, courses, targets.Sketch, cancellation);
        }

        if (IsLarge && SparseFitter.Fit(skeleton, courses, cancellation) is { } exact)
        {
            runLog.Count("chains_jogged", exact.Zip(courses).Count(chain => chain.First.Count > chain.Second.Count));
            return exact;
        }

        return CourseFitter.Fit(skeleton, courses, JointWindow.Strips(skeleton, courses), prices, cancellation);
    }

    /// <summary>Adds bends to a plane drawing until it is exact.</summary>
    public Course[] Finish(Course[] courses)
    {
        for (var round = 0; round < JogRounds; round++)
        {
            // In a large network, gaps that are only narrow are left for the fitting to the page to widen.
            var conflicts = ConflictDetector.Of(skeleton, courses);
            if (conflicts.Count == 0 || (IsLarge && courses.All(course => course.IsExact())))
            {
                return courses;
            }

            runLog.Count("chains_jogged", courses.Count(course => !course.IsExact()));
            courses = Refit(Array.ConvertAll(courses, Jogs.AddTo), conflicts);
        }

        return courses.All(course => course.IsExact()) ? courses : FollowInSteps(courses);
    }

    /// <summary>The last resort, which takes any plane drawing.</summary>
    public Course[] FollowInSteps(Course[] plane)
    {
        var courses = Staircase.Follow(skeleton, plane);
        var stepped =
            Enumerable.Range(0, courses.Length).Where(c => !plane[c].IsExact() || courses[c].Count > plane[c].Count).ToList();
        runLog.Count("chains_stepped", stepped.Count);
        for (var round = 0; round < TidyingRounds; round++)
        {
            courses = BendRemover.Straighten(skeleton, courses, stepped);
            var widened = Refit(courses, stepped);
            courses = widened.All(course => course.IsExact()) ? widened : courses;
        }

        return courses;
    }

    private Course[] Refit(Course[] courses, List<int> around) => CourseFitter.Fit(
        skeleton, courses, JointWindow.Around(skeleton, around), prices with { IsMending = true }, cancellation);
}
