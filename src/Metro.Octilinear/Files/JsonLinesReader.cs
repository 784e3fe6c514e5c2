using System.Text;
using System.Text.Json;

namespace Metro.Octilinear.Files;

/// <summary>
/// Reads JSON objects with "edges", and perhaps "name" and "outer": one a line, spread over lines, or in an array.
/// </summary>
internal static class JsonLinesReader
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static List<Graph> Read(string text)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (text.IndexOf('\uFFFD', StringComparison.Ordinal) is >= 0 and var broken)
        {
            throw new FormatException($"line {text.AsSpan(0, broken).Count('\n') + 1} is not UTF-8, so save the file as UTF-8");
        }

        // Files that were joined end to end may each bring a byte-order mark.
        var bytes = Encoding.UTF8.GetBytes(text.Replace("\n\uFEFF", "\n", StringComparison.Ordinal));
        var reader = new Utf8JsonReader(bytes, Options);
        var graphs = new List<Graph>();
        var line = 1;
        var counted = 0;
        try
        {
            while (reader.Read())
            {
                line += bytes.AsSpan(counted, (int)reader.TokenStartIndex - counted).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                if (reader is not { CurrentDepth: 0, TokenType: JsonTokenType.StartArray or JsonTokenType.EndArray })
                {
                    using var document = JsonDocument.ParseValue(ref reader);
                    graphs.Add(ToGraph(document.RootElement, $"graph-{graphs.Count + 1}", line));
                }
            }
        }
        catch (JsonException failure)
        {
            throw new FormatException($"the JSON is broken or cut short at line {failure.LineNumber + 1}", failure);
        }
        catch (InvalidOperationException failure)
        {
            throw new FormatException($"the name at line {line} is not valid text", failure);
        }

        return graphs;
    }

    private static Graph ToGraph(JsonElement json, string defaultName, int line)
    {
        if (json.ValueKind != JsonValueKind.Object || Property("edges") is not { } edges)
        {
            throw new FormatException($"line {line} is no graph: it needs an object with \"edges\"");
        }

        return new Graph(Items(edges, "\"edges\"").Select(Edge))
        {
            Name = Property("name")?.ToString() ?? defaultName,
            Outer = Property("outer") is { } outer ? [.. Items(outer, "\"outer\"").Select(Vertex)] : [],
        };

        JsonElement? Property(string name) =>
            json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

        JsonElement.ArrayEnumerator Items(JsonElement list, string what) => list.ValueKind == JsonValueKind.Array
            ? list.EnumerateArray()
            : throw new FormatException($"{what} of the graph at line {line} is not a list");

        (int, int) Edge(JsonElement pair) => pair.ValueKind == JsonValueKind.Array && pair.GetArrayLength() == 2
            ? (Vertex(pair[0]), Vertex(pair[1]))
            : throw Unexpected(pair, "a pair of vertices");

        int Vertex(JsonElement value) => value.ValueKind == JsonValueKind.Number
            && value.TryGetDouble(out var number) && number == int.CreateSaturating(number)
            ? (int)number
            : throw Unexpected(value, "a vertex's number");

        FormatException Unexpected(JsonElement value, string wanted)
        {
            var shown = string.Concat(value.GetRawText().Where(letter => letter != '\n').Take(40));
            return new FormatException($"the graph at line {line} has {shown} in place of {wanted}");
        }
    }
}
