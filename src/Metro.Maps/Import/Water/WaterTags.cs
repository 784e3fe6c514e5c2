using Metro.Maps.Networks;

namespace Metro.Maps.Import.Water;

/// <summary>What OpenStreetMap's tags say about water. Exports to GIS formats keep them as properties.</summary>
internal static class WaterTags
{
    /// <summary>The kind of water that tags stand for; null for anything else, and for drains, fountains and pools.</summary>
    public static WaterKind? KindOf(Func<string, string?> tag) => (tag("natural"), tag("waterway")) switch
    {
        ("coastline", _) => WaterKind.Coast,
        (_, "river" or "tidal_channel") => WaterKind.River,
        (_, "canal") => WaterKind.Canal,
        ("water", _) when tag("amenity") is null && tag("water") is not ("wastewater" or "reflecting_pool") => WaterKind.Area,
        (_, "riverbank") => WaterKind.Area,
        _ => tag("landuse") == "reservoir" ? WaterKind.Area : null,
    };
}
