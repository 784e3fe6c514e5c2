using Metro.Maps.Geometry;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>
/// The water and zones of a map, or of a family of maps, in ems. Corners are sharp, and shapes outreach the page.
/// </summary>
/// <param name="Em">The layout units to an em.</param>
internal sealed record Backdrop(double Em)
{
    /// <summary>The seas and lakes.</summary>
    public IReadOnlyList<Region> Waters { get; init; } = [];

    public IReadOnlyList<River> Rivers { get; init; } = [];

    public double RiverWidth { get; init; }

    /// <summary>The fare zones. Where two overlap, the later one counts.</summary>
    public IReadOnlyList<Region> Zones { get; init; } = [];

    /// <summary>The points that a rounded corner must keep on their side.</summary>
    public IReadOnlyList<Vec> Stations { get; init; } = [];

    /// <summary>The names of the water and the zones.</summary>
    public IReadOnlyList<AreaName> Names { get; init; } = [];
}

/// <summary>An area of the page.</summary>
/// <param name="Name">Its name, if any.</param>
/// <param name="Rings">Its closed outlines, of which any inside another is a hole.</param>
internal sealed record Region(string? Name, IReadOnlyList<Vec[]> Rings)
{
    /// <summary>Which of the zones' tints it has. 0 is the background.</summary>
    public int Tint { get; init; }
}

/// <summary>A river's centre line.</summary>
/// <param name="Course">Its ends and bends.</param>
/// <param name="Names">For each straight, the river's name there, if any.</param>
internal sealed record River(Vec[] Course, IReadOnlyList<string?> Names);

/// <summary>A name on the water or in a zone.</summary>
/// <param name="Text">Its words.</param>
/// <param name="Box">Where it stands, and at what angle. Its height is the size of the type.</param>
/// <param name="IsZone">Whether it is a zone's.</param>
internal sealed record AreaName(string Text, OrientedBox Box, bool IsZone);
