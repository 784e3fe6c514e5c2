using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>Takes the bends that can go out of a plane octilinear drawing, without moving a joint.</summary>
/// <remarks>
/// A few runs in a row are replaced by two, or by one, wherever that is free and lowers the price of the turns.
/// </remarks>
internal static class BendRemover
{
    /// <summary>The most runs replaced at once. A longer staircase goes bit by bit.</summary>
    private const int LongestStretch = 8;

    /// <summary>A chain that straightens may make room for one that was tried before it.</summary>
    private const int Passes = 3;

    /// <summary>A saving under this, in bends, is rounding.</summary>
    private const double LeastSaving = 0.01;

    public static Course[] Straighten(Skeleton skeleton, IReadOnlyList<Course> courses, IReadOnlyList<int> chains)
    {
        var drawing = new PlaneCourses(skeleton, courses);
        foreach (var chain in Enumerable.Repeat(chains, Passes).SelectMany(pass => pass))
        {
            var first = 0;
            while (first < drawing.Courses[chain].Count - 1)
            {
                first = TryShortcut(skeleton, drawing, chain, first) ? Math.Max(0, first - 1) : first + 1;
            }
        }

        return [.. drawing.Courses];
    }

    private static bool TryShortcut(Skeleton skeleton, PlaneCourses drawing, int chain, int first)
    {
        var course = drawing.Courses[chain];
        var corners = course.Corners();
        var price = TurnPrice(skeleton, drawing.Courses, chain, course);
        for (var last = Math.Min(course.Count, first + LongestStretch); last >= first + 2; last--)
        {
            foreach (var middle in Ways(new Segment(corners[first], corners[last])))
            {
                var shorter = CourseGeometry.Along([.. corners[..(first + 1)], .. middle, .. corners[last..]]);
                if (shorter.IsExact() && TurnPrice(skeleton, drawing.Courses, chain, shorter) < price - LeastSaving
                    && drawing.TryReplace(chain, shorter, first..^(course.Count - last)))
                {
                    drawing.Merge(chain);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The inner corners of the shortest octilinear ways along a segment.</summary>
    private static Vec[][] Ways(Segment segment) => CourseGeometry.Along([segment.A, segment.B]).IsExact()
        ? [[]]
        : [[Staircase.Elbow(segment, turnsLeft: true)], [Staircase.Elbow(segment, turnsLeft: false)]];

    /// <summary>The price of a chain's bends, and of the lines' turns at its joints, if it took a course.</summary>
    private static double TurnPrice(Skeleton skeleton, IReadOnlyList<Course> courses, int chain, Course course)
    {
        Course CourseOf(int other) => other == chain ? course : courses[other];
        return TurnPrices.OfCourse(skeleton, chain, course)
            + TurnPrices.OfJoint(skeleton, skeleton.Chains[chain].From, CourseOf)
            + TurnPrices.OfJoint(skeleton, skeleton.Chains[chain].To, CourseOf);
    }
}
