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
        return Finished(options.Kind switch
        {
            LayoutKind.Geographic => runLog.Time("geographic", () => GeographicLayout.Draw(network)),
            LayoutKind.Canonical => Canonical(network, runLog).Schematic,
            _ => Refined(network, options, constraints, validator, runLog),
        });

        Schematic Finished(Schematic layout)
        {
            var snapped = Snapped(layout);
            var runnerUp = ValidRunnerUp(layout);
            if (runLog.Time("validate", () => validator.Check(snapped)) is [var fault, ..])
            {
                return runnerUp?.Layout
                    ?? throw new InvalidOperationException($"The layout is not a true map of the network: {fault}.");
            }

            return snapped with { Paper = options.Sheet, RunnerUp = runnerUp };
        }

        (Schematic Layout, double Margin)? ValidRunnerUp(Schematic layout)
        {
            if (layout.RunnerUp is not var (other, margin))
            {
                return null;
            }

            var snapped = Snapped(other);
            return validator.Check(snapped).Count == 0
                ? (snapped with { Folded = layout.Folded, Paper = options.Sheet }, margin)
                : null;
        }
    }

    private static Schematic Snapped(Schematic layout) =>
        layout.Kind == LayoutKind.Refined ? layout with { Network = Georeference.Snapped(layout.Network) } : layout;

    private static CanonicalLayout Canonical(Network network, RunLog runLog) =>
        CanonicalLayout.Draw(runLog.Time("planarize", () => Planarizer.Planarize(network, CanonicalDegree)), runLog);

    /// <summary>Planarize, augment and draw, map back and refine, and then follow the hints.</summary>
    private static Schematic Refined(
        Network network, LayoutOptions options, Constraints constraints, LayoutValidator validator, RunLog runLog)
    {
        var (folded, stubs) = runLog.Time("planarize", () => StubFolder.Fold(network));
        var plane = runLog.Time("planarize", () => Planarizer.Planarize(folded, RefinedDegree));
        var restart = new LayoutRestart(plane, constraints, new CostWeights(options.Fidelity), validator);
        if (constraints.Earlier is { } earlier)
        {
            var restarted = runLog.Time("restart", () => restart.From(earlier, runLog));
            return restarted with { Start = SearchStart.Earlier, Folded = stubs };
        }

        var drawing = CanonicalLayout.Draw(plane, runLog);
        var refined = Refiner.Improve(network, drawing, options, constraints, runLog) with { Folded = stubs };
        if (constraints.Hints.Count > 0)
        {
            var steered = runLog.Time("hints", () => restart.From(refined with { RunnerUp = null }, runLog));
            return steered with { Start = refined.Start, Folded = stubs };
        }

        return options.Fidelity == 0
            ? runLog.Time("fewest_bends", () => WithFewestBends(network, refined, constraints))
            : refined;
    }

    /// <summary>Tightening the drawer's result takes seconds, but now and then finds fewer bends than any search.</summary>
    private static Schematic WithFewestBends(Network network, Schematic refined, Constraints constraints)
    {
        var canonical = Canonical(network, new RunLog());
        int Bends(Schematic layout) => LayoutFigures.Measure(network, layout).Bends;
        return Bends(canonical.Schematic) < Bends(refined) ? Refiner.FitCanonical(canonical, constraints)
            : refined with { RunnerUp = null };
    }
}
