using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>Lays a network out in the way that the options ask. What it returns has been validated.</summary>
internal static class LayoutEngine
{
    /// <summary>The most tracks at one node that the paper's drawers take, and that there are ports for.</summary>
    public const int CanonicalDegree = 6, RefinedDegree = 8;

    /// <summary>Costs that differ by less than this many bends are a tie, which the refined layout wins.</summary>
    private const double Tie = 1;

    /// <summary>
    /// A refined layout whose bearings err by fewer degrees than this is kept unpriced. The canonical drawing knows no
    /// geography, and mapping it back only to price it would take as long as the whole refinement.
    /// </summary>
    private const double PlainlyTrue = 15;

    /// <summary>With more stations than this, room for names is made in the cheapest candidate only.</summary>
    private const int LargeNetwork = 400;

    /// <param name="network">The network on the ground.</param>
    /// <param name="options">The layout to draw.</param>
    /// <param name="runLog">Takes warnings, counts and timings.</param>
    /// <param name="askRoom">Starts the rounds of making room for names, once for each refined layout that competes.</param>
    public static Schematic Lay(Network network, LayoutOptions options, RunLog runLog, Func<RoomWanted>? askRoom = null)
    {
        options.Check();
        var validator = new LayoutValidator(network);
        var schematic = options.Kind switch
        {
            LayoutKind.Geographic => runLog.Time("geographic", () => GeographicLayout.Draw(network)),
            LayoutKind.Canonical => Canonical(network, runLog).Schematic,
            _ => Best(network, options, validator, runLog, askRoom),
        };
        return runLog.Time("validate", () => validator.Check(schematic)) is [var fault, ..]
            ? throw new InvalidOperationException($"The layout is not a true map of the network: {fault}.")
            : schematic;
    }

    /// <summary>Augments and draws a network, and puts the dummies, the bound and the bends in the journal.</summary>
    public static CanonicalLayout Canonical(Network network, RunLog runLog) =>
        CanonicalLayout.Draw(runLog.Time("planarize", () => Planarizer.Planarize(network, CanonicalDegree)), runLog);

    /// <summary>The refined layout, unless it has a fault or costs more than the canonical one.</summary>
    private static Schematic Best(
        Network network, LayoutOptions options, LayoutValidator validator, RunLog runLog, Func<RoomWanted>? askRoom)
    {
        var prices = new CostWeights(options.Fidelity);
        var (folded, stubs) = runLog.Time("planarize", () => StubFolder.Fold(network));
        var plane = runLog.Time("planarize", () => Planarizer.Planarize(folded, RefinedDegree));
        var candidates = Refiner.Refine(plane, options, runLog).Select(layout => Candidate.Of(layout, validator))
            .OfType<Candidate>().OrderBy(candidate => candidate.Cost(network, prices)).ToList();
        if (candidates.Count == 0)
        {
            runLog.Warn("The refined layout could not be drawn, so the map has the canonical one, which is correct but unlike "
                + "the city; try --effort high.");
            return Canonical(network, runLog).Schematic;
        }

        // The cost knows nothing of a page or an earlier map, and the canonical layout heeds neither.
        if (options is { Like: null, AspectRatio: null }
            && LayoutFigures.Measure(network, candidates[0].Schematic) is { BearingErrorDegrees: >= PlainlyTrue } figures
            && Canonical(network, runLog).Schematic is var canonical
            && prices.Of(LayoutFigures.Measure(network, canonical)) + Tie < prices.Of(figures))
        {
            runLog.Warn("The map has the canonical layout, because the refined one came out no better.");
            return canonical;
        }

        // What room costs differs much from one shape to the next, so the choice waits for it where time allows.
        var finalists = candidates[..(network.Stations.Count > LargeNetwork ? 1 : candidates.Count)];
        var finished = askRoom is null ? finalists : runLog.Time("room", () =>
            ParallelJobs.Run(finalists, candidate => candidate.WithRoom(askRoom(), validator, staysPut: options.Like is not null)));
        return finished.MinBy(candidate => candidate.Cost(network, prices))!.Schematic with { Folded = stubs };
    }
}
