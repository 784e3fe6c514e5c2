using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Files;

/// <summary>Writes graphs, drawings and bounds as JSON, one object a line, with exact integers of any size.</summary>
internal static class JsonLinesWriter
{
    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Writes the edges, and the outer face counter-clockwise from the base edge.</summary>
    public static void Write(Stream stream, string name, PlaneGraph graph) => WriteLine(stream, name, json =>
    {
        WriteArray(json, "edges", graph.Edges, edge => WriteArray(json, null, [edge.From, edge.To], json.WriteNumberValue));
        WriteArray(json, "outer", graph.OuterCycle(), json.WriteNumberValue);
    });

    public static void Write(Stream stream, string name, Drawing drawing, IEnumerable<string>? labels = null) =>
        WriteLine(stream, name, json => WriteDrawing(json, drawing, labels));

    public static void Write(Stream stream, string name, LowerBound bound) => WriteLine(stream, name, json =>
    {
        json.WriteNumber("bends", bound.Bends);
        json.WriteBoolean("proven", bound.IsProven);
    });

    private static void WriteDrawing(Utf8JsonWriter json, Drawing drawing, IEnumerable<string>? labels)
    {
        if (labels is not null)
        {
            WriteArray(json, "labels", labels, json.WriteStringValue);
        }

        WriteArray(json, "vertices", drawing.Vertices, point => WritePoint(json, point));
        WriteArray(json, "edges", drawing.Edges, edge =>
        {
            json.WriteStartObject();
            json.WriteNumber("from", edge.From);
            json.WriteNumber("to", edge.To);
            WriteArray(json, "bends", edge.Bends, point => WritePoint(json, point));
            json.WriteEndObject();
        });
    }

    private static void WriteLine(Stream stream, string name, Action<Utf8JsonWriter> writeProperties)
    {
        using (var json = new Utf8JsonWriter(stream, Options))
        {
            json.WriteStartObject();
            json.WriteString("name", name);
            writeProperties(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string? property, IEnumerable<T> items, Action<T> writeItem)
    {
        if (property is not null)
        {
            json.WritePropertyName(property);
        }

        json.WriteStartArray();
        foreach (var item in items)
        {
            writeItem(item);
        }

        json.WriteEndArray();
    }

    private static void WritePoint(Utf8JsonWriter json, GridPoint point) =>
        json.WriteRawValue(string.Create(CultureInfo.InvariantCulture, $"[{point.X},{point.Y}]"), skipInputValidation: true);
}
