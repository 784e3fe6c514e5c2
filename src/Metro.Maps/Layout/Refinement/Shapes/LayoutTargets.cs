using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>What a shape tries to follow.</summary>
/// <param name="Sketch">Where each plane vertex would like to be, in hops.</param>
/// <param name="Aims">The direction that each network edge would like, from <see cref="Shapes.TargetDirections"/>.</param>
/// <param name="Page">The box, in hops, that it costs to reach out of.</param>
/// <param name="Prices">What straying from them costs.</param>
internal sealed record LayoutTargets(IReadOnlyList<Vec> Sketch, Vec[] Aims, Box Page, CostWeights Prices);
