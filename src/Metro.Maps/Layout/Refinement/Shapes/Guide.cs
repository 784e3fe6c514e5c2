using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>The two drawings that a shape follows, each as the places of the plane vertices.</summary>
/// <param name="Ground">A planar drawing that gives the hops their bearings.</param>
/// <param name="Sketch">The drawing, in hops, that gives them their lengths and places.</param>
internal sealed record Guide(IReadOnlyList<Vec> Ground, IReadOnlyList<Vec> Sketch);
