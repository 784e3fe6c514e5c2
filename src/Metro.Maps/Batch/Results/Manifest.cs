using System.Text;
using System.Text.Json;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Batch.Results;

/// <summary>Lists every job of a pipeline as JSON. It holds no times, so the same results give the same bytes.</summary>
internal static class Manifest
{
    public const string FileName = "manifest.json";

    private const int Version = 1;

    public static byte[] Of(IEnumerable<JobResult> results) => Seal.Apply(Encoding.UTF8.GetString(ResultJson.Write(json =>
    {
        json.WriteNumber("version", Version);
        json.WriteString("metro", Build.Version);
        json.WriteStartArray("jobs");
        foreach (var result in results)
        {
            json.WriteStartObject();
            ResultJson.WriteResult(json, result);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteString("seal", Seal.Blank);
    }).Span));

    /// <summary>The jobs of a manifest that is as Metro wrote it; null for any other text.</summary>
    /// <remarks>Release 0.1.0 wrote no seal, so its manifests are known by their form.</remarks>
    public static List<JobResult>? Read(string text) =>
        Seal.IsIn(text) && !Seal.IsIntact(text) ? null : ResultJson.Read(text, JobsOf);

    private static List<JobResult>? JobsOf(JsonElement root) =>
        root.EnumerateObject().Select(member => member.Name).Except(["seal"]).SequenceEqual(["version", "metro", "jobs"])
            ? root.GetProperty("jobs").EnumerateArray().Select(ResultJson.ReadResult).ToList()
            : null;
}
