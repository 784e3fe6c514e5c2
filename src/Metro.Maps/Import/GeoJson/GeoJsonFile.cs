using System.Text.Json;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Reads the features of plain GeoJSON: a collection, one feature, or an array of features.</summary>
internal static class GeoJsonFile
{
    public static bool Recognises(JsonElement root) =>
        root.Member("features").ValueKind == JsonValueKind.Array
            || Items(root).Any(feature => feature.Text("type") == "Feature");

    public static SourceLayer Read(JsonElement root, string file, ImportLog log)
    {
        // ArcGIS servers stop at a thousand features or so, and say it only here.
        JsonElement[] headers = [root, root.Member("properties")];
        if (headers.Any(header => header.Member("exceededTransferLimit").ValueKind == JsonValueKind.True))
        {
            log.Warn($"{file} is incomplete: its server sent only the first features ('exceededTransferLimit').");
        }

        return new SourceLayer(file, [.. Features(root, file)], Crs(root));
    }

    /// <summary>The features, in the file's own coordinates.</summary>
    public static IEnumerable<SourceFeature> Features(JsonElement root, string file) => Items(root).Select((feature, index) =>
    {
        var place = $"feature {index + 1}";
        var shape = GeoJsonGeometry.Read(feature.Member("geometry"), $"{file}: {place}");
        return new SourceFeature(place, Properties(feature), shape);
    });

    /// <summary>The coordinate system that the file names, if any.</summary>
    public static string? Crs(JsonElement root)
    {
        var crs = root.Member("crs");
        var about = crs.Member("properties");
        return crs.Text() ?? about.Text("name") ?? about.Text("code") ?? about.Text("wkt") ?? about.Text("href");
    }

    private static IEnumerable<JsonElement> Items(JsonElement root) =>
        root.ValueKind == JsonValueKind.Array ? root.Items()
        : root.Text("type") == "Feature" ? [root]
        : root.Member("features").Items();

    private static IEnumerable<KeyValuePair<string, string[]>> Properties(JsonElement feature)
    {
        var own = feature.Member("properties");
        var members = own.Members().Concat(own.Member("tags").Members()).Append((FeatureLayer.FeatureId, feature.Member("id")));
        foreach (var (key, value) in members)
        {
            if (value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object))
            {
                yield return new(key, [value.Text() ?? ""]);
                continue;
            }

            yield return new(key, [.. value.Items().Select(item => item.Text()).OfType<string>()]);

            // "lines": [{"name": "A"}, {"name": "B"}] reads as "lines.name": ["A", "B"], and one object as a list of one.
            var objects = value.Items().Concat(key == "tags" ? [] : [value])
                .Where(item => item.ValueKind == JsonValueKind.Object).ToList();
            foreach (var (name, column) in Columns(objects))
            {
                yield return new($"{key.Trim()}.{name}", column);
            }
        }
    }

    /// <summary>For each member that an object has, its value in all of them.</summary>
    private static OrderedDictionary<string, string[]> Columns(List<JsonElement> objects)
    {
        var columns = new OrderedDictionary<string, string[]>();
        foreach (var (row, item) in objects.Index())
        {
            foreach (var (name, value) in item.Members())
            {
                if (!columns.TryGetValue(name, out var column))
                {
                    column = [.. objects.Select(_ => "")];
                    columns[name] = column;
                }

                column[row] = value.Text() ?? "";
            }
        }

        return columns;
    }
}
