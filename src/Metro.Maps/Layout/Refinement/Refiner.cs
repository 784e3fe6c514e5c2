using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Refinement.Sketching;

namespace Metro.Maps.Layout.Refinement;

/// <summary>Draws a plane network octilinearly, with few bends and even hops, in the shape of its city.</summary>
/// <remarks>
/// Needs a degree of at most 8. Keeps the embedding. Two searches run side by side from one sketch and one first shape,
/// on any number of cores, so the result does not depend on the machine.
/// </remarks>
internal static class Refiner
{
    /// <summary>With fewer chains than this, a longer search takes no time that anyone would notice.</summary>
    private const int SmallNetwork = 80;

    private static readonly int[] Seeds = [0, 1];

    /// <summary>The layout of each search.</summary>
    public static List<RefinedLayout> Refine(PlaneNetwork plane, LayoutOptions options, Constraints constraints, RunLog runLog)
    {
        constraints.Cancellation.ThrowIfCancellationRequested();
        var skeleton = new Skeleton(plane, constraints);
        var targets = runLog.Time("sketch", () => TargetBuilder.For(skeleton, options, constraints));
        var shape = runLog.Time("shape", () => ShapeProgram.Solve(skeleton, targets));
        var trials = TrialsPerChain(skeleton, options.Effort);
        var layouts = runLog.Time("search", () => ParallelJobs.Run(
            Seeds, seed => RefinementRun.Run(shape.Copy(), targets, trials, seed, runLog, constraints.Cancellation)));
        return layouts.ConvertAll(layout => layout with { Aspect = targets.Page.Width / targets.Page.Height });
    }

    private static int TrialsPerChain(Skeleton skeleton, Effort effort)
    {
        var normal = skeleton.Chains.Length < SmallNetwork ? 1000 : 800;
        return effort switch
        {
            Effort.Low => normal / 4,
            Effort.High => normal * 8,
            _ => normal,
        };
    }
}
