using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Restart;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>Lays a network out in the way that the options ask. What it returns has been validated.</summary>
internal static class LayoutEngine
{
    /// <summary>The most tracks at one node that the paper's drawers take, and that there are ports for.</summary>
    public const int CanonicalDegree = 6, RefinedDegree = 8;

    /// <summary>Lays a network out under no constraints but those that the options name.</summary>
    public static Schematic Lay(Network network, LayoutOptions options, RunLog runLog) =>
        Lay(network, options, Constraints.Of(options), runLog);

    /// <param name="network">The network on the ground.</param>
    /// <param name="options">The layout to draw.</param>
    /// <param name="constraints">What a refined layout must heed.</param>
    /// <param name="runLog">Takes warnings, counts and timings.</param>
    public static Schematic Lay(Network network, LayoutOptions options, Constraints constraints, RunLog runLog)
    {
        options.Check();
        var validator = new LayoutValidator(network);
        var schematic = options.Kind switch
        {
            LayoutKind.Geographic => runLog.Time("geographic", () => GeographicLayout.Draw(network)),
            LayoutKind.Canonical => Canonical(network, runLog).Schematic,
            _ => Refined(network, options, constraints, validator, runLog),
        };
        return runLog.Time("validate", () => validator.Check(schematic)) is [var fault, ..]
            ? throw new InvalidOperationException($"The layout is not a true map of the network: {fault}.")
            : schematic with { Paper = options.Sheet };
    }

    /// <summary>Augments and draws a network, and puts the dummies, the bound and the bends in the journal.</summary>
    public static CanonicalLayout Canonical(Network network, RunLog runLog) =>
        CanonicalLayout.Draw(runLog.Time("planarize", () => Planarizer.Planarize(network, CanonicalDegree)), runLog);

    private static Schematic Refined(
        Network network, LayoutOptions options, Constraints constraints, LayoutValidator validator, RunLog runLog)
    {
        var prices = new CostWeights(options.Fidelity);
        var (folded, stubs) = runLog.Time("planarize", () => StubFolder.Fold(network));
        var plane = runLog.Time("planarize", () => Planarizer.Planarize(folded, RefinedDegree));
        var restart = new LayoutRestart(plane, constraints, prices, validator);
        if (constraints.Earlier is { } earlier)
        {
            return Finished(runLog.Time("restart", () => restart.From(earlier, runLog)));
        }

        var refined = Refiner.Refine(plane, options, constraints, runLog);
        var fitted = runLog.Time("page", () => ParallelJobs.Run(refined, layout => PageFitter.Fit(layout, constraints)));
        var best = fitted.Zip(refined).MinBy(pair =>
            prices.Of(LayoutFigures.Measure(network, pair.First)) + pair.Second.NarrowCost() + CostWeights.OfPage(pair.First));
        return Finished(constraints.Hints.Count == 0 ? best.First : runLog.Time("hints", () => restart.From(best.First, runLog)));

        Schematic Finished(Schematic layout) => layout with { Network = Georeference.Snapped(layout.Network), Folded = stubs };
    }
}
