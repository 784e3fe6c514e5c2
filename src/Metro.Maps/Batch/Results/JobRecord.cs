using System.Text.Json;

namespace Metro.Maps.Batch.Results;

/// <summary>A file or a listing that came with a named input, placed from that input so that it tells of no folder.</summary>
/// <param name="Input">The input's index among the files that the job names.</param>
/// <param name="Path">From the input, as if that were a folder: "stops.txt", or "../lines.dbf".</param>
/// <param name="Depth">For a listing, its levels of sub-folders.</param>
internal sealed record BroughtFile(int Input, string Path, int? Depth);

/// <summary>What a job turned out to depend on, beside its settings and the files that they name.</summary>
internal sealed record Dependencies
{
    public IReadOnlyList<BroughtFile> Files { get; init; } = [];

    /// <summary>Whether opening or closing dates were judged by the clock.</summary>
    public bool OnToday { get; init; }

    public bool OnInstalledFonts { get; init; }

    /// <summary>Whether its warnings give lines of the pipeline, which any edit there may shift.</summary>
    public bool OnPipelineText { get; init; }
}

/// <summary>What a later run needs to know of a job: which files are Metro's, and whether they are up to date.</summary>
/// <param name="Result">Its entry in the manifest.</param>
/// <param name="Pipeline">The name of its pipeline's file, since several may fill one folder. Release 0.1.0 wrote none.</param>
/// <param name="Dependencies">What its fingerprint was made from.</param>
/// <param name="Slips">The likely slips in its part of the pipeline that the data showed up.</param>
internal sealed record JobRecord(JobResult Result, string? Pipeline, Dependencies Dependencies, IReadOnlyList<string> Slips)
{
    /// <summary>Null for a text that is no record.</summary>
    public static JobRecord? Read(string text) => ResultJson.Read(text, root => root.TryGetProperty("depends", out var depends)
        ? new JobRecord(
            ResultJson.ReadResult(root), ResultJson.Text(root, "pipeline"), Read(depends), ResultJson.ReadTexts(root, "slips"))
        : new JobRecord(ResultJson.ReadResult(root), null, new Dependencies(), []));

    public ReadOnlyMemory<byte> ToJson() => ResultJson.Write(json =>
    {
        ResultJson.WriteResult(json, Result);
        json.WriteString("pipeline", Pipeline);
        ResultJson.WriteTexts(json, "slips", Slips);
        json.WriteStartObject("depends");
        json.WriteBoolean("today", Dependencies.OnToday);
        json.WriteBoolean("installed_fonts", Dependencies.OnInstalledFonts);
        json.WriteBoolean("pipeline_text", Dependencies.OnPipelineText);
        json.WriteStartArray("files");
        foreach (var file in Dependencies.Files)
        {
            json.WriteStartObject();
            json.WriteNumber("input", file.Input);
            json.WriteString("path", file.Path);
            if (file.Depth is { } depth)
            {
                json.WriteNumber("depth", depth);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    });

    private static Dependencies Read(JsonElement depends) => new()
    {
        OnToday = depends.GetProperty("today").GetBoolean(),
        OnInstalledFonts = depends.GetProperty("installed_fonts").GetBoolean(),
        OnPipelineText = depends.GetProperty("pipeline_text").GetBoolean(),
        Files = [.. depends.GetProperty("files").EnumerateArray().Select(file => new BroughtFile(
            file.GetProperty("input").GetInt32(),
            ResultJson.Text(file, "path"),
            file.TryGetProperty("depth", out var depth) ? depth.GetInt32() : null))],
    };
}
