using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>
/// The water and zones of a map, or of a family of maps, in ems. Corners are sharp, and shapes outreach the page.
/// </summary>
/// <param name="Em">The layout units to an em.</param>
internal sealed record Backdrop(double Em)
{
    /// <summary>All that is painted as water.</summary>
    public Region Water { get; init; } = Regions.Empty;

    /// <summary>The seas and lakes in it that have a name.</summary>
    public IReadOnlyList<NamedArea> Seas { get; init; } = [];

    /// <summary>The centre lines of the rivers in it.</summary>
    public IReadOnlyList<Watercourse> Rivers { get; init; } = [];

    /// <summary>The fare zones. Where two overlap, the later one counts.</summary>
    public IReadOnlyList<NamedArea> Zones { get; init; } = [];

    /// <summary>The points that a rounded corner must keep on their side.</summary>
    public IReadOnlyList<Vec> Spared { get; init; } = [];

    /// <summary>The names of the water and the zones.</summary>
    public IReadOnlyList<AreaName> Names { get; init; } = [];
}

/// <summary>A sea or a zone on the page.</summary>
internal sealed record NamedArea(string Name, Region Shape)
{
    /// <summary>Which of the zones' tints it has. 0 is the background.</summary>
    public int Tint { get; init; }
}

/// <summary>A name on the water or in a zone.</summary>
/// <param name="Text">Its words.</param>
/// <param name="Box">Where it stands, and at what angle. Its height is the size of the type.</param>
/// <param name="IsZone">Whether it is a zone's.</param>
internal sealed record AreaName(string Text, OrientedBox Box, bool IsZone);
