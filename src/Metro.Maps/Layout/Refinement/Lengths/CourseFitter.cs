using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Turns the springs' courses, which are only nearly octilinear, into exact ones that keep apart.</summary>
internal static class CourseFitter
{
    private const int MostSolves = 12;
    private const int MostJogRounds = 2;

    /// <summary>A run that ends less than this far to one side, in hops, is straight.</summary>
    private const double Straight = 1e-6;

    /// <summary>The courses, or null where the solver gave up. They may still cross where the shape has no drawing.</summary>
    public static Course[]? Fit(Skeleton skeleton, Course[] reference, CostWeights prices, bool mayJog)
    {
        for (var round = 0; ; round++)
        {
            using var program = new LengthProgram(skeleton, reference, prices.Shift);
            var courses = Solve(skeleton, reference, program);
            if (courses is null || !mayJog || round == MostJogRounds || courses.All(IsStraight))
            {
                return courses;
            }

            reference = [.. reference.Select((course, c) => WithJogs(course, courses[c]))];
        }
    }

    /// <summary>Solves again and again, each time separating what has come too close.</summary>
    public static Course[]? Solve(Skeleton skeleton, IReadOnlyList<Course> reference, LengthProgram program)
    {
        var separations = new Separations(skeleton, reference, program);
        separations.Add(reference, margin: 0.4);
        var courses = program.Solve();
        for (var solves = 1; solves < MostSolves && courses is not null && separations.Add(courses, margin: 0) > 0; solves++)
        {
            courses = program.Solve();
        }

        return courses;
    }

    public static bool IsStraight(Course course) =>
        Enumerable.Range(0, course.Count).All(run => Math.Abs(Sideways(course, run)) < Straight);

    private static double Sideways(Course course, int run) =>
        Compass.Unit(course.Directions[run]).Cross(course.Points[run + 1] - course.Points[run]);

    /// <summary>Gives a run that could not be fitted two more bends in its middle.</summary>
    private static Course WithJogs(Course reference, Course fitted)
    {
        var (points, directions) = (new List<Vec> { reference.Points[0] }, new List<int>());
        for (var run = 0; run < reference.Count; run++)
        {
            var (direction, sideways) = (reference.Directions[run], Sideways(fitted, run));
            if (Math.Abs(sideways) >= Straight)
            {
                points.AddRange([reference.Run(run).At(0.4), reference.Run(run).At(0.6)]);
                directions.AddRange([direction, direction + Math.Sign(sideways)]);
            }

            points.Add(reference.Points[run + 1]);
            directions.Add(direction);
        }

        return Course.Through(points, directions);
    }
}
