using Metro.Maps.Geometry;

namespace Metro.Maps.Layout;

/// <summary>Space that a name wants beside a node: a convex outline relative to the node, in hops, with y upwards.</summary>
internal sealed record RoomRequest(int Node, IReadOnlyList<Vec> Outline);
