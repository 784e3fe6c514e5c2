using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Turns courses that are nearly octilinear into exact ones that keep apart, as far as their shape allows.</summary>
/// <remarks>
/// Needs a plane drawing, at any angles, and returns a plane drawing. Where the shape has no octilinear drawing, a few runs
/// are left askew.
/// </remarks>
internal static class CourseFitter
{
    /// <summary>After this many solves, only crossings still get new rows.</summary>
    private const int MostSolvesForComfort = 12;

    /// <summary>Each further solve parts or pins what crossed, so few are needed. This bounds the time all the same.</summary>
    private const int MostSolves = 40;

    /// <summary>What is this near to being too close, in layout units, gets its row at once, which saves solves.</summary>
    private const double Foresight = 0.4;

    /// <summary>Fits window after window. One in which the solver gives up stays as it was.</summary>
    public static Course[] Fit(
        Skeleton skeleton, Course[] courses, List<JointWindow> windows, LengthPrices prices, CancellationToken cancellation)
    {
        foreach (var window in windows)
        {
            cancellation.ThrowIfCancellationRequested();
            using var program = new LengthProgram(skeleton, courses, window, prices);
            courses = Solve(skeleton, courses, program) ?? courses;
        }

        return Array.ConvertAll(courses, course => course.Merged());
    }

    /// <summary>Solves again and again, each time separating what has come too close. Null where the solver gave up.</summary>
    public static Course[]? Solve(Skeleton skeleton, IReadOnlyList<Course> reference, LengthProgram program)
    {
        var separations = new Separations(skeleton, reference, program);
        var guard = new PlanarityGuard(skeleton, reference, program);
        separations.Add(reference, Foresight);
        for (var solves = 1; solves <= MostSolves; solves++)
        {
            var courses = program.Solve();
            if (courses is null)
            {
                return null;
            }

            var newRows = solves < MostSolvesForComfort ? separations.Add(courses, margin: 0) : 0;
            if (guard.Accepts(courses) && newRows == 0)
            {
                return courses;
            }
        }

        return null;
    }
}
