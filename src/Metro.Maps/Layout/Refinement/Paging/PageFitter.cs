using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>A layout on its page: as points and segments, as a map with room for its names, and what they cost.</summary>
internal sealed record FittedLayout(TrackModel Model, Schematic Schematic, double NamesCost);

/// <summary>Makes a layout's page as small as its level names allow, and so the names as large as they can be.</summary>
/// <remarks>
/// Needs a planar octilinear layout. Keeps every direction and the embedding. Afterwards each name that can stand level has a
/// box beside its station, nearly clear of all else, and the page holds the tracks, the names and the panels.
/// Labels may overlap at first, so that they find the places where the pressure on them is least, and less with each round.
/// </remarks>
internal static class PageFitter
{
    // How far labels may overlap, in layout units, in the first round and in the last.
    private const double FirstTolerance = 0.4;
    private const double LastTolerance = 0.02;

    // The rounds before and after the stations are spread along their chains again, by the lengths that these have taken.
    private const int FirstRounds = 4;
    private const int LastRounds = 12;

    /// <summary>A name in a small face must push half the map aside, which can take this many rounds more.</summary>
    private const int MostExtraRounds = 12;

    // The same for a layout that only settles round a change.
    private const int FirstSettlingRounds = 3;
    private const int LastSettlingRounds = 6;

    /// <summary>The smallest page of some proportions that holds a box.</summary>
    public static Box PageAround(Box box, double aspect)
    {
        var half = new Vec(aspect, 1) * (Math.Max(box.Width / aspect, box.Height) / 2);
        return new Box(box.Centre - half, box.Centre + half);
    }

    /// <summary>Fits a model whose page has the right proportions.</summary>
    public static FittedLayout Fit(TrackModel model, Constraints constraints, NamePlaces places, Steering steering)
    {
        var first = new PageRelaxation(model, constraints, places, steering, held: null, before: null);
        Relax(first, FirstRounds, FirstTolerance, constraints);
        model = new TrackModel(NameSpacing.Spread(model.ToLayout())) { Page = model.Page };
        var last = new PageRelaxation(model, constraints, places, steering, held: null, first.Labels);
        last.MakeAlignmentsExact();
        Relax(last, LastRounds, LastTolerance, constraints);
        for (var round = 0; round < MostExtraRounds && !last.Labels.HaveRoom; round++)
        {
            constraints.Cancellation.ThrowIfCancellationRequested();
            last.Run(LastTolerance);
        }

        last.Labels.Choose(LastTolerance);
        return Finish(model, last.Labels);
    }

    /// <summary>Makes room round a change, and leaves the page and all else as it was.</summary>
    public static FittedLayout Settle(TrackModel model, Constraints constraints, Steering steering, HeldLayout held)
    {
        var relaxation =
            new PageRelaxation(model, constraints with { Panels = [] }, new NamePlaces(), steering, held, before: null);
        Relax(relaxation, FirstSettlingRounds, FirstTolerance, constraints);
        relaxation.MakeAlignmentsExact();
        Relax(relaxation, LastSettlingRounds, LastTolerance, constraints);
        return Finish(model, relaxation.Labels);
    }

    private static void Relax(PageRelaxation relaxation, int rounds, double lastTolerance, Constraints constraints)
    {
        for (var round = 0; round < rounds; round++)
        {
            constraints.Cancellation.ThrowIfCancellationRequested();
            var progress = lastTolerance < FirstTolerance ? round / (rounds - 1.0) : 0;
            var tolerance = FirstTolerance * Math.Pow(lastTolerance / FirstTolerance, progress);
            relaxation.Run(tolerance);
        }
    }

    private static FittedLayout Finish(TrackModel model, LabelFitting labels) =>
        new(model, labels.ReserveOn(model.ToLayout().ToSchematic() with { Page = model.Page }), labels.Cost);
}
