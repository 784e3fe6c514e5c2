using Metro.Maps.Diagnostics;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement;
using Metro.Maps.Layout.Refinement.Hints;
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
        if (options.Kind != LayoutKind.Geographic)
        {
            LayoutLimits.Check(network);
        }

        var validator = new LayoutValidator(network);
        var layout = options.Kind switch
        {
            LayoutKind.Geographic => runLog.Time("geographic", () => GeographicLayout.Draw(network)),
            LayoutKind.Canonical => Canonical(network, runLog),
            _ => Refined(network, options, constraints, validator, runLog),
        };
        return runLog.Time("validate", () => validator.Check(layout)) is [var fault, ..]
            ? throw new InvalidOperationException($"The layout is not a true map of the network: {fault}.")
            : layout with { Paper = options.Sheet, Proportions = options.Proportions };
    }

    private static Schematic Canonical(Network network, RunLog runLog)
    {
        var plane = runLog.Time("planarize", () => Planarizer.Planarize(network, CanonicalDegree));
        return CanonicalLayout.Draw(plane, runLog).Schematic;
    }

    /// <summary>Planarize, augment and draw, map back and refine. An earlier map that needs no change stays as it is.</summary>
    private static Schematic Refined(
        Network network, LayoutOptions options, Constraints constraints, LayoutValidator validator, RunLog runLog)
    {
        var (folded, stubs) = runLog.Time("planarize", () => StubFolder.Fold(network));

        // An earlier map without this water has no room for it, and its stations must stay where they are.
        var water = constraints.Earlier is { } map && !WaterTracks.AreIn(map, constraints.Water) ? [] : constraints.Water;
        var plane = runLog.Time("planarize", () => Planarizer.Planarize(folded, RefinedDegree, water));
        constraints.Cancellation.ThrowIfCancellationRequested();
        var earlier = constraints.Earlier is { } placed ? new EarlierLayout(plane, placed, constraints, validator) : null;
        var hints = new HintSet(plane, constraints.Hints, earlier);
        var layout = earlier?.Intact is { } intact && hints.Unmet.Count == 0
            ? intact
            : new Refiner(network, options, constraints, hints, earlier).Refine(CanonicalLayout.Draw(plane, runLog), runLog);

        // The leaders that a drag has left must not shrink all names when its map is drawn again.
        var keepsLeaders = earlier?.Intact is not null && hints.Unmet.Count == 0
            && hints.Kept.Exists(hint => hint.Hint is PlaceHint)
            && constraints.Names.Values.Any(name => name.Earlier is { Leader: > 0 });
        return layout with
        {
            Network = Georeference.Snapped(layout.Network),
            Page = earlier is { KeepsPage: true } ? constraints.Earlier!.Record?.Page : layout.Page,
            Start = earlier is null ? SearchStart.Drawer : SearchStart.Earlier,
            Folded = stubs,
            HintOutcomes = hints.Report(runLog),
            IsDragged = hints.IsDrag || keepsLeaders,
        };
    }
}
