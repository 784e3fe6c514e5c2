using Metro.Maps.Import.Sources;
using NetTopologySuite.Geometries;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads the GIS files in a zip or a folder, which often holds the same layers in several formats.</summary>
internal static class GisBundle
{
    /// <summary>Reads one format after another until there are both tracks and stations.</summary>
    /// <returns>The paths of the files that were read, and their layers.</returns>
    public static (List<string> Paths, List<SourceLayer> Layers) Read(FileBundle files, TextDecoder decoder, ImportLog log)
    {
        var read = new List<string>();
        var layers = new List<SourceLayer>();
        bool Has(Dimension kind) => layers.Any(layer => layer.Features.Any(feature => feature.Shape?.Dimension == kind));
        List<string> Take(string extension)
        {
            // A file with the name of one that has been read is its copy.
            var taken = read.Select(Path.GetFileNameWithoutExtension).ToHashSet(StringComparer.OrdinalIgnoreCase);
            var paths = Has(Dimension.Curve) && Has(Dimension.Point)
                ? []
                : files.WithExtension(extension).FindAll(path => !taken.Contains(Path.GetFileNameWithoutExtension(path)));
            read.AddRange(paths);
            return paths;
        }

        foreach (var path in Take(ShapefileLayer.Extension))
        {
            layers.Add(ShapefileLayer.Read(files, path, decoder, log));
        }

        foreach (var path in Take(".gpkg"))
        {
            var edits = files.Read(path + GeoPackageFile.EditsSuffix);
            layers.AddRange(GeoPackageFile.Read(files.NameOf(path), files.Read(path)!, edits, log));
        }

        layers.AddRange(KmlFile.Read(Take(".kml").ConvertAll(path => (files.NameOf(path), files.Read(path)!)), decoder, log));
        return (read, layers);
    }
}
