using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Measures how a course really lies, which need not be along the directions that its runs are meant to have.</summary>
internal static class CourseGeometry
{
    /// <summary>A run that ends less than this far to one side, for each unit up to its first, is straight.</summary>
    private const double SolverTolerance = 1e-6;

    /// <summary>The course through some points, each run meant to have the direction nearest to its own.</summary>
    public static Course Along(IReadOnlyList<Vec> points) =>
        Course.Through(points, [.. Polyline.Segments(points).Select(segment => NearestDirection(segment.Span))]);

    public static int NearestDirection(Vec span) => (int)Math.Round(span.Angle / Compass.Step);

    /// <summary>Its ends and bends.</summary>
    public static Vec[] Corners(this Course course) => course.Points[..(course.Count + 1)];

    /// <summary>Where the joint at one of its ends lies.</summary>
    public static Vec End(this Course course, Port port) => course.Points[port.IsStart ? 0 : course.Count];

    /// <summary>The run that ends on a port's joint.</summary>
    public static int RunAt(this Course course, Port port) => port.IsStart ? 0 : course.Count - 1;

    /// <summary>That run, seen from the joint.</summary>
    public static Vec SpanFrom(this Course course, Port port) => course.Run(course.RunAt(port)).Span * (port.IsStart ? 1 : -1);

    /// <summary>How far to the left of its direction a run ends.</summary>
    public static double Sideways(this Course course, int run) =>
        Compass.Unit(course.Directions[run]).Cross(course.Run(run).Span);

    /// <summary>The angle from a run's direction to the way that it really leads, in steps of 45°.</summary>
    public static double Skew(this Course course, int run) =>
        Compass.Unit(course.Directions[run]).TurnTo(course.Run(run).Span) / Compass.Step;

    /// <summary>Whether a run leads forwards, exactly in its direction.</summary>
    public static bool IsExact(this Course course, int run) =>
        Math.Abs(course.Sideways(run)) < SolverTolerance * Math.Min(1, course.Lengths[run]);

    public static bool IsExact(this Course course) => Enumerable.Range(0, course.Count).All(run => course.IsExact(run));

    /// <summary>The same course, with exact runs in a row that have one direction made into one.</summary>
    public static Course Merged(this Course course)
    {
        bool GoesOn(int run) => run + 1 < course.Count && Compass.Turn(course.Directions[run], course.Directions[run + 1]) == 0
            && course.IsExact(run) && course.IsExact(run + 1);

        var last = Enumerable.Range(0, course.Count).Where(run => !GoesOn(run)).ToList();
        return Course.Through(
            [course.Points[0], .. last.Select(run => course.Points[run + 1])], last.ConvertAll(run => course.Directions[run]));
    }
}
