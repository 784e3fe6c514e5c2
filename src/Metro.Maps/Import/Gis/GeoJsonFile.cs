using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads the features of plain GeoJSON: a collection, one feature, or an array of features.</summary>
internal static class GeoJsonFile
{
    public static bool Recognises(JsonElement root) =>
        root.Member("features").ValueKind == JsonValueKind.Array
            || Items(root).Any(feature => feature.Text("type") == "Feature");

    /// <exception cref="InputException">A geometry is damaged, or the file says that it is incomplete.</exception>
    public static SourceLayer Read(JsonElement root, string file)
    {
        if (SignOfMore(root) is { } member)
        {
            throw new InputException($"{file} is incomplete, since its server sent only the first features ('{member}'): "
                + "export the whole layer, or download it in pages, remove that member from each, and give them all.");
        }

        var features = Items(root).Select((feature, index) =>
        {
            var place = $"feature {index + 1}";
            var shape = GeoJsonGeometry.Read(feature.Member("geometry"), $"{file}: {place}");
            return new SourceFeature(place, Properties(feature), shape);
        });
        return new SourceLayer(file, [.. features], Crs(root));
    }

    /// <summary>Servers stop at a thousand features or so. ArcGIS says it in one member, and WFS and OGC API in two.</summary>
    private static string? SignOfMore(JsonElement root)
    {
        const string Exceeded = "exceededTransferLimit";
        const string Matched = "numberMatched";
        JsonElement[] headers = [root, root.Member("properties")];
        return headers.Any(header => header.Member(Exceeded).ValueKind == JsonValueKind.True) ? Exceeded
            : root.Member("numberReturned").Number() < root.Member(Matched).Number() ? Matched
            : null;
    }

    /// <summary>The coordinate system that the file names, if any.</summary>
    private static string? Crs(JsonElement root)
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
        var members = own.Members().Concat(own.Member("tags").Members()).Append((SourceFeature.IdKey, feature.Member("id")));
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
