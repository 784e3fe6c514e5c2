using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>Turns any courses into a plane drawing that follows them wherever they do not cross.</summary>
/// <remarks>
/// A crossing does not tell which side each track belongs on, but a plane drawing does. So one is morphed into the courses: the
/// sketch if that is plane, and otherwise the geography, which always is. Where the morph is held up, runs end up askew.
/// </remarks>
internal static class Untangler
{
    /// <summary>Courses are cut into pieces about this long, in layout units, so that they can bend round an obstacle.</summary>
    private const double PieceLength = 1.3;

    /// <summary>A run that is more askew than this, in steps of 45°, takes the direction that it really has.</summary>
    private const double MostSkew = 0.75;

    public static Course[] Untangle(
        Skeleton skeleton, Course[] courses, IReadOnlyList<Vec> sketch, CancellationToken cancellation)
    {
        var plane = PlaneStart(skeleton, sketch);
        var starts = new List<Vec>(skeleton.Joints.Select(joint => plane[joint.Ports[0].Chain].End(joint.Ports[0])));
        var goals = new List<Vec>(skeleton.Joints.Select(joint => courses[joint.Ports[0].Chain].End(joint.Ports[0])));
        var paths = new int[courses.Length][];
        var runOfPiece = new int[courses.Length][];
        foreach (var (c, chain) in skeleton.Chains.Index())
        {
            var pieces = Math.Max(Math.Max(plane[c].Count, courses[c].Count), (int)(courses[c].Length / PieceLength));
            var goal = Cut(courses[c], pieces);
            paths[c] = [chain.From, .. Enumerable.Range(starts.Count, pieces - 1), chain.To];
            runOfPiece[c] = [.. goal.Select(piece => piece.Run)];
            starts.AddRange(Cut(plane[c], pieces).Skip(1).Select(piece => piece.Start));
            goals.AddRange(goal.Skip(1).Select(piece => piece.Start));
        }

        var at = PlanarMorph.Run([.. starts], [.. goals], [.. paths.SelectMany(path => path.Zip(path.Skip(1)))], cancellation);
        var morphed = paths.Select((path, c) => Course.Through(
            Array.ConvertAll(path, point => at[point]), Array.ConvertAll(runOfPiece[c], run => courses[c].Directions[run])));
        var drawing = new PlaneCourses(skeleton, [.. morphed]);

        // A chain that is pulled straight may make room for one that came before it.
        foreach (var c in Enumerable.Range(0, 2 * courses.Length).Select(turn => turn % courses.Length))
        {
            PullStraight(drawing, c);
        }

        return [.. drawing.Courses.Select(WithTrueDirections)];
    }

    private static Course[] PlaneStart(Skeleton skeleton, IReadOnlyList<Vec> sketch)
    {
        var sketched = Through(vertex => sketch[vertex]);
        if (ConflictDetector.Crossed(skeleton, sketched).Count == 0)
        {
            return sketched;
        }

        var ground = skeleton.Plane.Positions;
        var (from, to) = (Box.Around(ground), Box.Around(sketch).Grown(1));
        var scale = to.Min.DistanceTo(to.Max) / from.Min.DistanceTo(from.Max);
        return Through(vertex => to.Centre + ((ground[vertex] - from.Centre) * scale));

        Course[] Through(Func<int, Vec> place) =>
            Array.ConvertAll(skeleton.Chains, chain => CourseGeometry.Along([.. chain.Vertices.Select(place)]));
    }

    /// <summary>Cuts a course into a number of pieces that are as even as its bends allow.</summary>
    private static List<(Vec Start, int Run)> Cut(Course course, int pieces)
    {
        var counts = Enumerable.Repeat(1, course.Count).ToArray();
        for (var piece = course.Count; piece < pieces; piece++)
        {
            counts[Enumerable.Range(0, course.Count).MaxBy(run => course.Run(run).Span.Length / counts[run])]++;
        }

        return [.. counts.SelectMany(
            (count, run) => Enumerable.Range(0, count).Select(i => (course.Run(run).At((double)i / count), run)))];
    }

    /// <summary>Drops each point between two pieces of one run, unless the chain has to go round something there.</summary>
    private static void PullStraight(PlaneCourses drawing, int chain)
    {
        for (var point = drawing.Courses[chain].Count - 1; point > 0; point--)
        {
            var course = drawing.Courses[chain];
            if (course.Directions[point - 1] == course.Directions[point])
            {
                var corners = course.Corners();
                var directions = course.Directions[..course.Count];
                var shorter = Course.Through(
                    [.. corners[..point], .. corners[(point + 1)..]], [.. directions[..point], .. directions[(point + 1)..]]);
                drawing.TryReplace(chain, shorter, (point - 1)..^(course.Count - point - 1));
            }
        }
    }

    /// <summary>The first and last run keep their directions, which are the joints' ports.</summary>
    private static Course WithTrueDirections(Course course)
    {
        var directions = course.Directions[..course.Count];
        for (var run = 1; run < course.Count - 1; run++)
        {
            var skew = course.Skew(run);
            directions[run] += Math.Abs(skew) > MostSkew ? (int)Math.Round(skew) : 0;
        }

        return Course.Through(course.Corners(), directions);
    }
}
