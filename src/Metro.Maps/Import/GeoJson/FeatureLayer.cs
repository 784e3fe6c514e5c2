using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Sources;
using Metro.Maps.Import.Raw;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.GeoJson;

/// <summary>The points and the lines of one plain GeoJSON file. Polygons are ignored.</summary>
internal sealed record FeatureLayer(string File, List<Feature> Points, List<Feature> Tracks)
{
    /// <summary>The key under which a feature's own id is kept among its properties.</summary>
    public const string FeatureId = "(feature id)";

    /// <summary>In metres, with room for a station that is drawn from one end of its tracks to the other.</summary>
    private const double LongestPlatform = 1500;

    public static bool Recognises(JsonElement root) =>
        root.Member("features").ValueKind == JsonValueKind.Array
            || Features(root).Any(feature => feature.Text("type") == "Feature");

    public static FeatureLayer Read(JsonElement root, string file, string? crs, ImportLog log)
    {
        var (layer, reader, ignored) = (new FeatureLayer(file, [], []), new GeoJsonReader(), 0);
        foreach (var (index, feature) in Features(root).Index())
        {
            var shapes = Shapes(feature.Member("geometry"), reader, $"{file}: feature {index + 1}").ToList();
            var lines = shapes.SelectMany(LineStringExtracter.GetLines).Where(line => line.NumPoints > 1).ToList();
            var points = shapes.SelectMany(PointExtracter.GetPoints)
                .Where(point => point.Coordinate is { } at && (at.X, at.Y) != (0, 0)).ToList();
            var properties = Properties(feature);
            if (lines.Count > 0 || (shapes.Count == 0 && properties.Values.Any(values => values.Length > 1)))
            {
                layer.Tracks.Add(new Feature(index + 1, properties, lines.ConvertAll(Positions)));
            }
            else if (points.Count > 0)
            {
                layer.Points.AddRange(points.Select(point => new Feature(index + 1, properties, [Positions(point)])));
            }
            else if (feature.Member("geometry").Text("type")?.EndsWith("Polygon", StringComparison.OrdinalIgnoreCase) == true)
            {
                ignored++;
            }
            else
            {
                log.Note(NoteCategory.LeftOut, $"{file}, feature {index + 1}: it has no position");
                log.Warn($"{file} has features with no position, which are left out: 'metro inspect' lists them.");
            }
        }

        // ArcGIS servers stop at a thousand features or so, and say it only here.
        if (new[] { root, root.Member("properties") }
            .Any(about => about.Member("exceededTransferLimit").ValueKind == JsonValueKind.True))
        {
            log.Warn($"{file} is incomplete: its server sent only the first features ('exceededTransferLimit').");
        }

        if (ignored > 0)
        {
            log.Note(NoteCategory.LeftOut, $"{Phrase.Count(ignored, "polygon")} of {file}");
        }

        Reprojection.Apply([.. layer.Points.Concat(layer.Tracks).SelectMany(feature => feature.Parts)], crs ?? Crs(root), file);
        return layer;
    }

    /// <summary>Where no file has points, the one whose lines are all as short as platforms holds the stations.</summary>
    public static IReadOnlyList<FeatureLayer> WithPlatformsAsPoints(IReadOnlyList<FeatureLayer> layers, ImportLog log)
    {
        static bool IsPlatform(Feature track) => track.Parts.Count > 0 && track.Parts.Sum(GroundMetric.Length) <= LongestPlatform;

        if (layers.Any(layer => layer.Points.Count > 0) || layers.Count(layer => layer.Tracks.Count > 0) < 2
            || layers.Where(layer => layer.Tracks.Count > 0 && layer.Tracks.TrueForAll(IsPlatform)).ToList() is not [var found])
        {
            return layers;
        }

        log.Warn($"Took the short lines of {found.File} for stations, since no file has points.");
        var stations = found with { Points = found.Tracks.ConvertAll(platform => platform.Middle()), Tracks = [] };
        return [.. layers.Select(layer => layer == found ? stations : layer)];
    }

    private static IEnumerable<JsonElement> Features(JsonElement root) =>
        root.ValueKind == JsonValueKind.Array ? root.Items()
        : root.Text("type") == "Feature" ? [root]
        : root.Member("features").Items();

    private static string? Crs(JsonElement root) => root.Member("crs") is var crs && crs.Member("properties") is var about
        ? crs.Text() ?? about.Text("name") ?? about.Text("code") ?? about.Text("wkt") ?? about.Text("href")
        : null;

    private static Vec[] Positions(Shape shape) => Array.ConvertAll(shape.Coordinates, at => new Vec(at.X, at.Y));

    private static IEnumerable<Shape> Shapes(JsonElement geometry, GeoJsonReader reader, string place)
    {
        var type = Array.Find(["Point", "MultiPoint", "LineString", "MultiLineString"],
            name => name.Equals(geometry.Text("type"), StringComparison.OrdinalIgnoreCase));
        var coordinates = geometry.Member("coordinates");
        if (type == "MultiLineString")
        {
            return coordinates.Items().SelectMany(part => Parse("LineString", part, reader, place));
        }

        return type is null ? geometry.Member("geometries").Items().SelectMany(part => Shapes(part, reader, place))
            : Parse(type, coordinates, reader, place);
    }

    private static IEnumerable<Shape> Parse(string type, JsonElement coordinates, GeoJsonReader reader, string place)
    {
        // A spreadsheet's empty cells become null or "", and a line of one point is no line.
        var given = coordinates.Items().Count(item => item.ValueKind == JsonValueKind.Array || item.Text() is not null);
        if (given < (type == "MultiPoint" ? 1 : 2))
        {
            return [];
        }

        if (type == "Point" ? coordinates.Position() is null : coordinates.Items().Any(position => position.Position() is null))
        {
            throw new InputException($"{place} has a position that is not a pair of numbers.");
        }

        try
        {
            // Dropping the quotation marks turns numbers written as strings into numbers.
            var numbers = coordinates.GetRawText().Replace("\"", "", StringComparison.Ordinal);
            return [reader.Read<Shape>($$"""{"type":"{{type}}","coordinates":{{numbers}}}""")];
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InputException($"{place} has coordinates that do not make a {type}.", failure);
        }
    }

    private static OrderedDictionary<string, string[]> Properties(JsonElement feature)
    {
        var properties = new OrderedDictionary<string, string[]>(StringComparer.OrdinalIgnoreCase);
        var own = feature.Member("properties");
        foreach (var (key, value) in own.Members().Concat(own.Member("tags").Members()).Append((FeatureId, feature.Member("id"))))
        {
            string[] values = [.. value.Items().Prepend(value).Select(item => Names.Clean(item.Text())).OfType<string>()];
            if (values.Length > 0)
            {
                properties[key.Trim()] = values;
            }

            // "lines": [{"name": "A"}, {"name": "B"}] reads as "lines.name": ["A", "B"], and one object as a list of one.
            var inner = value.Items().Concat(key == "tags" ? [] : [value]).SelectMany(item => item.Members())
                .Where(member => Names.Clean(member.Value.Text()) is not null);
            foreach (var members in inner.GroupBy(member => member.Name, member => Names.Clean(member.Value.Text())!))
            {
                properties[$"{key.Trim()}.{members.Key}"] = [.. members];
            }
        }

        return properties;
    }
}
