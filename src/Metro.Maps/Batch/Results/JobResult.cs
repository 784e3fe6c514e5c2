namespace Metro.Maps.Batch.Results;

/// <summary>A file that a job wrote.</summary>
/// <param name="Path">From the output folder, with forward slashes.</param>
/// <param name="Sha256">The digest of its content.</param>
public sealed record OutputFile(string Path, string Sha256);

/// <summary>What came of one job: its entry in the manifest.</summary>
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

    /// <summary>Its files. There are none if it failed, unless only a file of the user's was in the way.</summary>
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

    internal JobResult With(IReadOnlyList<OutputFile> files, IEnumerable<string> errors) => new(Network, Variant, Fingerprint)
    {
        Title = Title,
        Layout = Layout,
        Figures = Figures,
        Warnings = Warnings,
        Files = files,
        Errors = [.. errors],
    };
}
