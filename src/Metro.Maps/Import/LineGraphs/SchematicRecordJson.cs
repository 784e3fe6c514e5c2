using System.Text.Json;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Sources;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.LineGraphs;

/// <summary>Reads and writes the property in which a schematic's line graph keeps its <see cref="SchematicRecord"/>.</summary>
internal static class SchematicRecordJson
{
    private const string Key = "schematic";

    public static void Write(Utf8JsonWriter json, SchematicRecord record)
    {
        json.WriteStartObject(Key);
        WriteNumbers(json, "origin", record.Origin.X, record.Origin.Y);
        json.WriteNumber("unit", record.Unit);
        if (record.Rotation != 0)
        {
            json.WriteNumber("rotation", record.Rotation);
        }

        if (record.Page is { } page)
        {
            WriteNumbers(json, "page", page.Min.X, page.Min.Y, page.Max.X, page.Max.Y);
        }

        if (record.Picture.Count > 0)
        {
            json.WriteStartObject("picture");
            foreach (var (key, numbers) in record.Picture.OrderBy(entry => entry.Key, StringComparer.Ordinal))
            {
                WriteNumbers(json, key, numbers);
            }

            json.WriteEndObject();
        }

        if (record.Water.Count > 0)
        {
            json.WriteStartArray("water");
            foreach (var course in record.Water)
            {
                var (low, high) = (course.Ground.Min, course.Ground.Max);
                json.WriteStartObject();
                WriteNumbers(json, "ground", Math.Round(low.X), Math.Round(low.Y), Math.Round(high.X), Math.Round(high.Y));
                WriteNumbers(json, "points", [.. course.Points.SelectMany(point => (double[])[point.X, point.Y])]);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        if (record.Hints.Count > 0)
        {
            json.WriteStartObject("hints");
            foreach (var (key, outcome) in record.Hints.OrderBy(hint => hint.Key, StringComparer.Ordinal))
            {
                json.WriteString(key, outcome);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    /// <summary>The record among a collection's properties; null where there is none that makes sense.</summary>
    public static SchematicRecord? Read(JsonElement properties)
    {
        var json = properties.Member(Key);
        if (Numbers(json.Member("origin")) is not [var x, var y] || json.Member("unit").Number() is not (> 0 and var unit))
        {
            return null;
        }

        return new SchematicRecord(new Vec(x, y), unit)
        {
            Rotation = json.Member("rotation").Number() is >= -180 and <= 180 and var degrees ? degrees : 0,
            Page = Numbers(json.Member("page")) is [var left, var bottom, var right, var top] && left < right && bottom < top
                ? new Box(new Vec(left, bottom), new Vec(right, top))
                : null,
            Picture = json.Member("picture").Members().DistinctBy(entry => entry.Name)
                .ToDictionary(entry => entry.Name, entry => Numbers(entry.Value)),
            Water = [.. json.Member("water").Items().Select(Course).OfType<Watercourse>()],
            Hints = json.Member("hints").Members().DistinctBy(hint => hint.Name)
                .ToDictionary(hint => hint.Name, hint => hint.Value.Text() ?? ""),
        };
    }

    private static Watercourse? Course(JsonElement json) =>
        Points(json.Member("points")) is { Length: > 1 } points && Points(json.Member("ground")) is [var low, var high]
            ? new Watercourse(points, IsShore: false, Width: 0) { Ground = new Box(low, high) }
            : null;

    private static Vec[] Points(JsonElement list) => [.. Numbers(list).Chunk(2).Select(pair => new Vec(pair[0], pair[^1]))];

    private static double[] Numbers(JsonElement list) => [.. list.Items().Select(item => item.Number()).OfType<double>()];

    private static void WriteNumbers(Utf8JsonWriter json, string name, params ReadOnlySpan<double> numbers)
    {
        json.WriteStartArray(name);
        foreach (var number in numbers)
        {
            json.WriteNumberValue(number);
        }

        json.WriteEndArray();
    }
}
