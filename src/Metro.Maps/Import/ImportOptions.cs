namespace Metro.Maps.Import;

/// <summary>What to take from the input files. The defaults take every rail line that is in service.</summary>
public sealed record ImportOptions
{
    /// <summary>Receives a sentence every few seconds during a long read.</summary>
    public IProgress<string>? Progress { get; init; }
}
