using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>A pipeline file whose form has been checked, with its matrices multiplied out.</summary>
/// <param name="File">The file's path.</param>
/// <param name="Output">The folder that it fills.</param>
/// <param name="Jobs">In the order of the file.</param>
/// <param name="Warnings">The likely slips in its text, each with its line.</param>
/// <param name="TextDigest">Of its text as it was read.</param>
internal sealed record Pipeline(
    string File, string Output, IReadOnlyList<Job> Jobs, IReadOnlyList<string> Warnings, string TextDigest)
{
    /// <summary>The map files and tables that its settings were read from.</summary>
    public IReadOnlyList<string> OtherFiles { get; init; } = [];

    public string Name => Path.GetFileName(File);
}
