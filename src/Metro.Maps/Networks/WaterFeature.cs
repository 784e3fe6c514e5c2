using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>A piece of water or land as a file gives it, in Web Mercator metres.</summary>
/// <param name="Kind">What its parts stand for.</param>
/// <param name="Parts">Its lines, or the closed rings of one polygon, of which any inside another is a hole.</param>
/// <param name="Name">Its name, where it has one.</param>
internal sealed record WaterFeature(WaterKind Kind, IReadOnlyList<Vec[]> Parts, string? Name = null)
{
    /// <summary>The part in or next to a box; null where there is none.</summary>
    public WaterFeature? Within(Box box)
    {
        var parts = Kind is WaterKind.Area or WaterKind.Land
            ? Parts.Select(ring => Clipping.Ring(ring, box)).Where(ring => ring.Length > 3).ToList()
            : [.. Parts.SelectMany(line => Clipping.Line(line, box))];
        return parts.Count > 0 ? this with { Parts = parts } : null;
    }
}

internal enum WaterKind
{
    /// <summary>A polygon of water.</summary>
    Area,

    /// <summary>A river's centre line.</summary>
    River,

    /// <summary>The centre line of a canal or a stream, which counts for less than a river's.</summary>
    Canal,

    /// <summary>A line with land on its left and the sea on its right.</summary>
    Coast,

    /// <summary>A polygon of land. What no such polygon covers is water.</summary>
    Land,
}
