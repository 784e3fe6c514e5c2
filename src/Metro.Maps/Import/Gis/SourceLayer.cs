using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Gis;

/// <summary>One layer of a file in any GIS format, or one table, as its reader finds it.</summary>
/// <param name="Name">What messages call it: the file, and the layer where a file has several.</param>
/// <param name="Features">Its features, of any kind of geometry.</param>
/// <param name="Crs">The coordinate system that the file names, as an EPSG code or WKT.</param>
internal sealed record SourceLayer(string Name, List<SourceFeature> Features, string? Crs)
{
    /// <summary>What it calls itself, or else its file's name without the extension.</summary>
    public string Title { get; init; } = Path.GetFileNameWithoutExtension(Name);
}

/// <summary>A feature as a reader of any GIS format finds it, in the file's own coordinates.</summary>
/// <param name="Place">Where it stands in its file, such as "feature 12" or "row 3".</param>
/// <param name="Properties">One value for a text or a number, several for a list.</param>
/// <param name="Shape">Null where it has no geometry.</param>
internal sealed record SourceFeature(string Place, IEnumerable<KeyValuePair<string, string[]>> Properties, Shape? Shape)
{
    /// <summary>The key under which a feature's own id is kept among its properties.</summary>
    public const string IdKey = "(feature id)";
}
