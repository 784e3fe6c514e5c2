using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>What a shape tries to follow.</summary>
/// <param name="Sketch">Where each plane vertex would like to be, in layout units.</param>
/// <param name="TrackDirections">
/// The direction that each network edge would like, from <see cref="Shapes.TargetDirections"/>.
/// </param>
/// <param name="Page">The box, in layout units, that it costs to reach out of.</param>
/// <param name="Prices">What straying from them costs.</param>
internal sealed record LayoutTargets(IReadOnlyList<Vec> Sketch, Vec[] TrackDirections, Box Page, CostWeights Prices)
{
    /// <summary>For each plane edge, the course that it had in an earlier layout, where it had one.</summary>
    public IReadOnlyList<IReadOnlyList<Vec>?>? Courses { get; init; }

    /// <summary>By plane edge, the direction that a hint fixes.</summary>
    public IReadOnlyDictionary<int, FixedTrackDirection>? FixedDirections { get; init; }
}

/// <summary>The direction that a hint gives an edge.</summary>
/// <param name="Direction">From the edge's start to its end, in steps of 45°.</param>
/// <param name="Turn">By how many steps that turns the whole stretch, which tells which way round it gets there.</param>
/// <param name="Rank">Of two that cannot both hold, the one with the higher rank does.</param>
internal readonly record struct FixedTrackDirection(int Direction, double Turn, int Rank);
