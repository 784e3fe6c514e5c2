using System.Collections.Immutable;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>How a network is laid out.</summary>
public enum LayoutKind
{
    /// <summary>Octilinear, with few bends, and shaped like the city.</summary>
    Refined,

    /// <summary>Octilinear, straight from the graph drawer. Correct, but only loosely like the city.</summary>
    Canonical,

    /// <summary>As the network lies on the ground.</summary>
    Geographic,
}

/// <summary>A network with the geometry that its map is drawn from.</summary>
/// <remarks>
/// The unit is the hop: the usual distance between neighbouring stations. Each course is a centre line with sharp
/// corners that starts and ends on its nodes. Tracks that cross have no node there. No node is without an edge.
/// </remarks>
internal sealed record Schematic(Network Network, LayoutKind Kind)
{
    /// <summary>The most that a line and the gap beside it may take, in hops. Layouts keep bundles clear at this width.</summary>
    public const double LinePitch = 0.2;

    /// <summary>
    /// The edges of the source that it lacks, by index. The others keep their order, and links come after them.
    /// </summary>
    public IReadOnlySet<int> Folded { get; init; } = ImmutableHashSet<int>.Empty;
}
