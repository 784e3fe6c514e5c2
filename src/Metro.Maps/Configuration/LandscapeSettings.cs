using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>The settings for what lies behind the network. Variants that agree in them share one layout.</summary>
internal static class LandscapeSettings
{
    public static SettingGroup<MapOptions> Group { get; } = new SettingGroup<MapOptions>(Affects.Layout)
        .Add("water", DataFileList("file"), "Rivers as lines or polygons, lakes, seas and coastlines to draw.",
            (map, files) => map with { Landscape = map.Landscape with { Water = files.Paths } })
        .Add("land", DataFileList("file"), "Polygons of land. The rest is drawn as water.",
            (map, files) => map with { Landscape = map.Landscape with { Land = files.Paths } })
        .Add("no-water", Switch, "Leave out all water, also that in an OpenStreetMap input.",
            (map, none) => map with { Landscape = map.Landscape with { NoWater = none } })
        .Add("zones", DataFile("file"), "Fare zones to draw, as polygons with names.",
            (map, file) => map with { Landscape = map.Landscape with { Zones = file.Paths[0] } })
        .Add("station-zones", Switch, "Draw the fare zones that the stations have in the data, such as GTFS zone_id.",
            (map, own) => map with { Landscape = map.Landscape with { StationZones = own } })
        .Add("landscape-crs", Word("EPSG:code"), "The coordinate system of the files of water, land and zones that name none.",
            (map, crs) => map with { Landscape = map.Landscape with { Crs = crs } });
}
