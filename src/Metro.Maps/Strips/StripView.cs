using Metro.Maps.Networks;
using Metro.Maps.Strips.Shape;

namespace Metro.Maps.Strips;

/// <summary>What one strip shows.</summary>
/// <param name="Graph">Its line.</param>
/// <param name="At">The rider's stop, if any.</param>
/// <param name="Towards">A stop in the direction of travel, if any.</param>
internal sealed record StripView(HopGraph Graph, int? At = null, int? Towards = null)
{
    /// <summary>What is ahead of the rider; null without both stops, or where no train runs from the one to the other.</summary>
    public Journey? Journey => field ??= At is { } at && Towards is { } towards ? Journey.Of(Graph, at, towards) : null;

    /// <summary>Where trains in the direction of travel end, or else the stop that gives that direction.</summary>
    public IReadOnlyList<Station> Destinations => Towards is { } towards
        ? [.. (Journey?.Ends ?? []).DefaultIfEmpty(towards).Select(stop => Graph.Stops[stop].Station!)]
        : [];
}
