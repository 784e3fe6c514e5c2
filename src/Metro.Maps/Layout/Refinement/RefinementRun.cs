using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement;

/// <summary>One seeded way from a first shape to a layout: search, fit the lengths, and repair what could not be drawn.</summary>
/// <remarks>
/// A chain that cannot be drawn gets more places to bend and a higher price for crowding, and the search runs again round
/// it. So a hard place pays for itself with bends, and the rest of the map stays as it is.
/// </remarks>
internal static class RefinementRun
{
    private const int MostRepairs = 12;

    /// <summary>Until this many repairs are made, one is tried before a run is given a jog.</summary>
    private const int RepairsBeforeJogs = 2;

    /// <summary>The layout, or null where the repairs ran out.</summary>
    public static RefinedLayout? Run(Shape shape, LayoutTargets guide, int trialsPerChain, int seed, RunLog runLog)
    {
        var search = new ShapeSearch(shape, guide, seed);
        var courses = search.Anneal(trialsPerChain);
        for (var repairs = 0; ; repairs++)
        {
            var troubled = ConflictDetector.Crossed(shape.Skeleton, courses);
            if (troubled.Count == 0 || repairs >= RepairsBeforeJogs)
            {
                var fitted = CourseFitter.Fit(shape.Skeleton, courses, guide.Prices, mayJog: repairs >= RepairsBeforeJogs);
                troubled = fitted is null ? [.. Enumerable.Range(0, courses.Length)] : ConflictDetector.Of(shape.Skeleton, fitted);
                if (troubled.Count == 0)
                {
                    return RefinedLayout.Spread(shape.Skeleton, fitted!);
                }
            }

            if (repairs == MostRepairs)
            {
                return null;
            }

            runLog.Count("repairs", 1);
            courses = search.Repair(troubled);
        }
    }
}
