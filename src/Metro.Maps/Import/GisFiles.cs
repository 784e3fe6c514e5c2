using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Gis;
using Metro.Maps.Import.Inference.Sorting;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import;

/// <summary>Reads a file of any GIS format for its shapes and properties, without making a network of them.</summary>
internal static class GisFiles
{
    /// <summary>The file's layers, in Web Mercator metres; null for a format that has none, such as OpenStreetMap's.</summary>
    /// <remarks>The options' coordinate system is the network's, so it holds only for a layer that names none.</remarks>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static IReadOnlyList<SourceLayer>? ReadInWebMercator(string path, ImportOptions options, ImportLog log)
    {
        using var inputs = new Inputs(options, log);
        InputFile.Guard(InputFile.NameOf(path), () => inputs.Add(path));
        List<SourceLayer> given = [.. inputs.SourceLayers, .. inputs.Tables.Select(TableGeometry.Shapes).OfType<SourceLayer>()];

        // A reader may give the properties lazily, and the file is about to be closed.
        var layers = given.ConvertAll(layer => layer with
        {
            Features = layer.Features.ConvertAll(feature => feature with { Properties = feature.Properties.ToList() }),
            Crs = layer.Crs ?? options.Crs,
        });
        return layers.Count == 0 ? null : Reprojection.ToWebMercator(layers, null, log);
    }
}
