using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>A river's centre line, or a shore with the sea on its right, from one mouth, fork or end to the next.</summary>
/// <remarks>Courses that join have the very same point for an end. A closed one ends where it starts.</remarks>
/// <param name="Points">On the ground or in a layout.</param>
/// <param name="IsShore">Whether it is a shore.</param>
/// <param name="Width">Of the band of water along it, in ems; 0 for the tether of an island, which is not drawn.</param>
internal sealed record Watercourse(IReadOnlyList<Vec> Points, bool IsShore, double Width)
{
    /// <summary>The name of the river, or of the sea or lake.</summary>
    public string? Name { get; init; }

    /// <summary>Whether it comes from beyond the page.</summary>
    public bool StartsOffPage { get; init; }

    /// <summary>Whether it runs on beyond the page.</summary>
    public bool EndsOffPage { get; init; }

    /// <summary>The box round it on the ground, by which a later edition knows it. What the layout adds has none.</summary>
    public Box Ground { get; init; }

    /// <summary>Its points, with each end that leaves the page taken straight on by a distance.</summary>
    public Vec[] RunOn(double distance) =>
    [
        StartsOffPage ? Points[0] + ((Points[0] - Points[1]).Unit * distance) : Points[0],
        .. Points.Skip(1).SkipLast(1),
        EndsOffPage ? Points[^1] + ((Points[^1] - Points[^2]).Unit * distance) : Points[^1],
    ];
}
