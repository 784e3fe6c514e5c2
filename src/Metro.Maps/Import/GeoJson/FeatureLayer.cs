using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using NetTopologySuite.Geometries.Utilities;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.GeoJson;

/// <summary>The features of one file or layer of any GIS format, sorted by their kind of geometry.</summary>
/// <param name="File">What messages call it.</param>
/// <param name="Points">The features that are points, one for each point of a MultiPoint.</param>
/// <param name="Tracks">The features that are lines, and those with no geometry that list something, such as stops.</param>
internal sealed record FeatureLayer(string File, List<Feature> Points, List<Feature> Tracks)
{
    /// <summary>The key under which a feature's own id is kept among its properties.</summary>
    public const string FeatureId = "(feature id)";

    /// <summary>The features that are polygons, each as the point at its centre.</summary>
    public List<Feature> Areas { get; init; } = [];

    /// <summary>Sorts the features of a layer in Web Mercator metres, and logs those with no position.</summary>
    public static FeatureLayer Of(SourceLayer source, ImportLog log)
    {
        var layer = new FeatureLayer(source.Name, [], []);
        source.Features.ForEach(feature => layer.Add(feature, log));
        return layer;
    }

    private static Vec[] Positions(Shape shape) => Array.ConvertAll(shape.Coordinates, at => new Vec(at.X, at.Y));

    private static OrderedDictionary<string, string[]> Cleaned(IEnumerable<KeyValuePair<string, string[]>> given)
    {
        var properties = new OrderedDictionary<string, string[]>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, values) in given)
        {
            var cleaned = Array.ConvertAll(values, value => Names.Clean(value) ?? "");
            if (cleaned.Any(value => value.Length > 0))
            {
                properties[key.Trim()] = cleaned;
            }
        }

        return properties;
    }

    private void Add(SourceFeature feature, ImportLog log)
    {
        var place = $"{File}, {feature.Place}";
        var properties = Cleaned(feature.Properties);
        var shape = feature.Shape ?? NetTopologySuite.Geometries.Point.Empty;
        var lines = LineStringExtracter.GetLines(shape).Where(line => line.NumPoints > 1).ToList();

        // Exports put a feature with no position at longitude and latitude 0.
        var points = PointExtracter.GetPoints(shape)
            .Where(point => point.Coordinate is { } at && (at.X, at.Y) != (0, 0)).ToList();
        var listsSomething = shape.IsEmpty && properties.Values.Any(values => values.Length > 1);
        if (lines.Count > 0 || listsSomething)
        {
            Tracks.Add(new Feature(place, properties, lines.ConvertAll(Positions)));
        }
        else if (points.Count > 0)
        {
            Points.AddRange(points.Select(point => new Feature(place, properties, [Positions(point)])));
        }
        else if (PolygonExtracter.GetPolygons(shape).Any(polygon => !polygon.IsEmpty))
        {
            Areas.Add(new Feature(place, properties, [Positions(shape.Centroid)]));
        }
        else
        {
            log.Note(NoteCategory.LeftOut, $"{place}: it has no position");
            log.Warn($"{File} has features with no position, which are left out: 'metro inspect' lists them.");
        }
    }
}
