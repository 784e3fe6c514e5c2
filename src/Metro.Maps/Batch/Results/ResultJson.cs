using System.Text.Encodings.Web;
using System.Text.Json;
using Metro.Maps.Files;

namespace Metro.Maps.Batch.Results;

/// <summary>The JSON that the manifest and the jobs' records have in common.</summary>
internal static class ResultJson
{
    private static readonly JsonWriterOptions Indented =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>An object with these members, and a final line break.</summary>
    public static ReadOnlyMemory<byte> Write(Action<Utf8JsonWriter> writeMembers) => OutputFiles.Content(stream =>
    {
        using (var json = new Utf8JsonWriter(stream, Indented))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    });

    /// <summary>Null where the text is not JSON of the form that the reader expects.</summary>
    public static T? Read<T>(string text, Func<JsonElement, T?> read)
        where T : class
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return read(document.RootElement);
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException
            or FormatException)
        {
            return null;
        }
    }

    public static JobResult ReadResult(JsonElement job) => new(
        Text(job, "network"), Text(job, "variant"), Text(job, "fingerprint"))
    {
        Title = job.GetProperty("title").GetString(),
        Layout = job.GetProperty("layout").GetString(),
        Files = [.. job.GetProperty("files").EnumerateArray()
            .Select(file => new OutputFile(Text(file, "path"), Text(file, "sha256")))],
        Figures = [.. job.GetProperty("figures").EnumerateObject()
            .Select(figure => KeyValuePair.Create(figure.Name, figure.Value.GetDouble()))],
        Warnings = ReadTexts(job, "warnings"),
        Errors = ReadTexts(job, "errors"),
    };

    public static void WriteResult(Utf8JsonWriter json, JobResult result)
    {
        json.WriteString("network", result.Network);
        json.WriteString("variant", result.Variant);
        json.WriteString("status", result.Errors.Count == 0 ? "done" : "failed");
        json.WriteString("fingerprint", result.Fingerprint);
        json.WriteString("title", result.Title);
        json.WriteString("layout", result.Layout);
        json.WriteStartArray("files");
        foreach (var file in result.Files)
        {
            json.WriteStartObject();
            json.WriteString("path", file.Path);
            json.WriteString("sha256", file.Sha256);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartObject("figures");
        foreach (var (name, value) in result.Figures.Where(figure => double.IsFinite(figure.Value)))
        {
            json.WriteNumber(name, value);
        }

        json.WriteEndObject();
        WriteTexts(json, "warnings", result.Warnings);
        WriteTexts(json, "errors", result.Errors);
    }

    public static string Text(JsonElement element, string name) => element.GetProperty(name).ToString();

    public static List<string> ReadTexts(JsonElement element, string name) =>
        [.. element.GetProperty(name).EnumerateArray().Select(text => text.ToString())];

    public static void WriteTexts(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        texts.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }
}
