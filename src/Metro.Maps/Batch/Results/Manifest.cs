namespace Metro.Maps.Batch.Results;

/// <summary>Lists every job of a pipeline as JSON. It holds no times, so the same results give the same bytes.</summary>
internal static class Manifest
{
    public const string FileName = "manifest.json";

    private const int Version = 1;

    public static void Write(IEnumerable<JobResult> results, Stream stream) => JobResult.WriteJson(stream, json =>
    {
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        json.WriteString("metro", Fingerprints.ToolVersion);
        json.WriteStartArray("jobs");
        results.ToList().ForEach(result => result.Write(json));
        json.WriteEndArray();
        json.WriteEndObject();
    });
}
