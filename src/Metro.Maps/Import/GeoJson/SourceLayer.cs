namespace Metro.Maps.Import.GeoJson;

/// <summary>One layer of a file in any GIS format, or one table, as its reader finds it.</summary>
/// <param name="Name">What messages call it: the file, and the layer where a file has several.</param>
/// <param name="Features">Its features, of any kind of geometry.</param>
/// <param name="Crs">The coordinate system that the file names, as an EPSG code or WKT.</param>
internal sealed record SourceLayer(string Name, List<SourceFeature> Features, string? Crs);
