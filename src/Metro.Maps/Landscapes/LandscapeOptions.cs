namespace Metro.Maps.Landscapes;

/// <summary>What lies behind the network: water and fare zones. Files may have any geographic format that Metro reads.</summary>
public sealed record LandscapeOptions
{
    /// <summary>Files of rivers as lines or polygons, lakes, seas and coastlines.</summary>
    public IReadOnlyList<string> Water { get; init; } = [];

    /// <summary>Files of land polygons. What they do not cover is water.</summary>
    public IReadOnlyList<string> Land { get; init; } = [];

    /// <summary>Whether to leave out all water, also that which came with a network from OpenStreetMap.</summary>
    public bool NoWater { get; init; }

    /// <summary>A file of named polygons, nested or side by side, that are the fare zones.</summary>
    public string? Zones { get; init; }

    /// <summary>Whether to draw the fare zones that the stations have in the data, where no file of zones is given.</summary>
    public bool StationZones { get; init; }

    /// <summary>
    /// The coordinate system of those files that name none, such as "EPSG:27700". By default longitude and latitude.
    /// </summary>
    public string? Crs { get; init; }

    /// <summary>The code page of those files whose text is not Unicode, such as "windows-1252".</summary>
    public string? Encoding { get; init; }
}
