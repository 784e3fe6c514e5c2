using System.Text.Encodings.Web;
using System.Text.Json;

namespace Metro.Maps.Batch.Results;

/// <summary>A file that a job wrote.</summary>
/// <param name="Path">From the output folder, with forward slashes.</param>
/// <param name="Sha256">The digest of its content.</param>
public sealed record OutputFile(string Path, string Sha256);

/// <summary>What came of one job: its entry in the manifest, and the record by which a later run knows that it is done.</summary>
public sealed class JobResult
{
    internal JobResult(string network, string variant, string fingerprint)
    {
        Network = network;
        Variant = variant;
        Fingerprint = fingerprint;
    }

    /// <summary>The network's name.</summary>
    public string Network { get; }

    /// <summary>The variant's name.</summary>
    public string Variant { get; }

    /// <summary>Its files. There are none if it failed.</summary>
    public IReadOnlyList<OutputFile> Files { get; internal init; } = [];

    /// <summary>What the map's maker should know, one sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Why it failed. Empty if it is done.</summary>
    public IReadOnlyList<string> Errors { get; internal init; } = [];

    /// <summary>Of everything that the job's files depend on.</summary>
    internal string Fingerprint { get; }

    internal string? Title { get; init; }

    internal string? Layout { get; init; }

    internal IReadOnlyList<KeyValuePair<string, double>> Figures { get; init; } = [];

    internal string Name => $"{Network}/{Variant}";

    /// <summary>Writes indented JSON with a final line break.</summary>
    internal static void WriteJson(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(
            stream, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            write(json);
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>The record in a file, or null where there is none that can be read.</summary>
    internal static JobResult? Read(string path)
    {
        try
        {
            if (!File.Exists(path))
            {
                return null;
            }

            using var document = JsonDocument.Parse(File.ReadAllBytes(path));
            var root = document.RootElement;
            return new JobResult(Text(root, "network"), Text(root, "variant"), Text(root, "fingerprint"))
            {
                Title = root.GetProperty("title").GetString(),
                Layout = root.GetProperty("layout").GetString(),
                Files = [.. root.GetProperty("files").EnumerateArray()
                    .Select(file => new OutputFile(Text(file, "path"), Text(file, "sha256")))],
                Figures = [.. root.GetProperty("figures").EnumerateObject()
                    .Select(figure => KeyValuePair.Create(figure.Name, figure.Value.GetDouble()))],
                Warnings = [.. root.GetProperty("warnings").EnumerateArray().Select(warning => warning.ToString())],
            };
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException
            or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }

        static string Text(JsonElement element, string name) => element.GetProperty(name).ToString();
    }

    internal void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("network", Network);
        json.WriteString("variant", Variant);
        json.WriteString("status", Errors.Count == 0 ? "done" : "failed");
        json.WriteString("fingerprint", Fingerprint);
        json.WriteString("title", Title);
        json.WriteString("layout", Layout);
        json.WriteStartArray("files");
        foreach (var file in Files)
        {
            json.WriteStartObject();
            json.WriteString("path", file.Path);
            json.WriteString("sha256", file.Sha256);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartObject("figures");
        Figures.Where(figure => double.IsFinite(figure.Value)).ToList()
            .ForEach(figure => json.WriteNumber(figure.Key, figure.Value));
        json.WriteEndObject();
        foreach (var (name, sentences) in new[] { ("warnings", Warnings), ("errors", Errors) })
        {
            json.WriteStartArray(name);
            sentences.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
        }

        json.WriteEndObject();
    }
}
