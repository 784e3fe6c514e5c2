using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Refinement.Sketching;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement;

/// <summary>Improves the paper's drawing until it has few bends, the shape of its city, and room for its names.</summary>
/// <remarks>
/// Needs a degree of at most 8, and keeps the embedding. Two searches run side by side: one from the drawer's shape, and one from
/// that of the program over angles and turns. Each is a fixed amount of work, so the result does not depend on the machine.
/// </remarks>
internal static class Refiner
{
    /// <summary>With fewer chains than this, a longer search takes no time that anyone would notice.</summary>
    private const int SmallNetwork = 80;

    /// <summary>With more chains than this, each gets fewer trials, and the runner-up's names are not worth placing.</summary>
    private const int LargeNetwork = 400;

    /// <summary>At normal effort, for a small network and for any other. </summary>
    private const int SmallTrialsPerChain = 1000, TrialsPerChain = 800;

    /// <param name="source">The network on the ground.</param>
    /// <param name="drawing">The drawer's result for its plane graph.</param>
    /// <param name="options">The fidelity and the effort.</param>
    /// <param name="constraints">The page, the names and the water.</param>
    /// <param name="runLog">Takes timings, and the counts of the winning search.</param>
    public static Schematic Improve(
        Network source, CanonicalLayout drawing, LayoutOptions options, Constraints constraints, RunLog runLog)
    {
        constraints.Cancellation.ThrowIfCancellationRequested();
        var skeleton = new Skeleton(drawing.Plane, constraints);
        var targets = runLog.Time("sketch", () => TargetBuilder.For(skeleton, options, constraints));
        var trials = Trials(skeleton, options.Effort);
        SearchStart[] starts = [SearchStart.Program, SearchStart.Drawer];
        var results = runLog.Time("search", () => ParallelJobs.Run(starts, Search)).OrderBy(result => result.Cost).ToList();
        results[0].Log.Counts.ToList().ForEach(count => runLog.Count(count.Key, count.Value));
        var margin = (results[1].Cost - results[0].Cost) / (CostWeights.PagePerStation * skeleton.StationCount);
        return results[0].Layout with { RunnerUp = skeleton.Chains.Length > LargeNetwork ? null : (results[1].Layout, margin) };

        (Schematic Layout, double Cost, RunLog Log) Search(SearchStart start)
        {
            var shape = start == SearchStart.Program
                ? ShapeProgram.Solve(skeleton, targets)
                : DrawerShape.MapBack(drawing.Pieces, skeleton, targets, constraints.Cancellation);
            var log = new RunLog { Progress = runLog.Advance };
            var layout = RefinementRun.Run(shape, targets, trials, seed: (int)start, log, constraints.Cancellation);
            var fitted = PageFitter.Fit(layout with { Aspect = targets.Page.Width / targets.Page.Height }, constraints);
            var cost = targets.Prices.Of(LayoutFigures.Measure(source, fitted)) + layout.JointCost()
                + CostWeights.OfPage(fitted);
            runLog.Count($"cost_from_{start.ToString().ToLowerInvariant()}", (long)Math.Round(cost));
            return (fitted with { Start = start }, cost, log);
        }
    }

    /// <summary>The canonical layout with its very bends, fitted to the page.</summary>
    public static Schematic FitCanonical(CanonicalLayout canonical, Constraints constraints)
    {
        var skeleton = new Skeleton(canonical.Plane, constraints);
        var courses = Array.ConvertAll(skeleton.Chains, chain =>
            Lengths.CourseGeometry.Along(canonical.CourseAlong(chain.Darts)));
        var extent = courses.Select(course => course.Bounds).Aggregate((a, b) => a.Union(b));
        var layout = RefinedLayout.Spread(skeleton, courses) with { Aspect = constraints.Page.AspectFor(extent) };
        return PageFitter.Fit(layout, constraints) with { Start = SearchStart.Drawer };
    }

    private static int Trials(Skeleton skeleton, Effort effort)
    {
        var normal = skeleton.Chains.Length < SmallNetwork ? SmallTrialsPerChain : TrialsPerChain;
        normal = (int)(normal * Math.Min(1, Math.Sqrt((double)LargeNetwork / skeleton.Chains.Length)));
        return effort switch
        {
            Effort.Low => normal / 4,
            Effort.High => normal * 8,
            _ => normal,
        };
    }
}
