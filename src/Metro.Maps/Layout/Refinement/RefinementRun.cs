using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Repair;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement;

/// <summary>One seeded way from a first shape to a layout: search, fit the lengths, and mend what could not be drawn.</summary>
/// <remarks>
/// A few chains that cannot be drawn first get more places to bend and a higher price for crowding, and the search runs again
/// round them, which costs the fewest bends. Whatever is left goes to the <see cref="Mender"/>.
/// </remarks>
internal static class RefinementRun
{
    private const int MostRepairs = 2;

    /// <summary>About the share of a run's time that the annealing takes, for showing progress.</summary>
    private const double SearchShare = 0.7;

    /// <summary>A repair must be fitted again as a whole. With more conflicts than this it seldom ends them all.</summary>
    private const int FewConflicts = 8;

    public static RefinedLayout Run(
        Shape shape, LayoutTargets targets, int trialsPerChain, int seed, RunLog runLog, CancellationToken cancellation)
    {
        var skeleton = shape.Skeleton;
        var mender = new Mender(skeleton, targets, runLog, cancellation);
        var search = new ShapeSearch(
            shape, targets, seed, cancellation)
        { Progress = share => runLog.Advance(SearchShare * share) };
        var springs = search.Anneal(trialsPerChain);
        for (var repairs = 0; ; repairs++)
        {
            cancellation.ThrowIfCancellationRequested();
            var conflicts = ConflictDetector.Crossed(skeleton, springs);
            if (conflicts.Count == 0 || repairs == MostRepairs)
            {
                var fitted = mender.Fit(springs);
                conflicts = ConflictDetector.Of(skeleton, fitted);
                if (conflicts.Count is 0 or > FewConflicts || repairs == MostRepairs)
                {
                    return RefinedLayout.Spread(skeleton, mender.Finish(fitted));
                }
            }

            runLog.Count("repairs", 1);
            springs = search.Repair(conflicts);
        }
    }
}
