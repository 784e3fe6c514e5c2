using System.Collections.Concurrent;

namespace Metro.Maps.Files;

/// <summary>The files that no output may replace: those that the user named as inputs, and all that came with them.</summary>
/// <remarks>Safe to share between threads.</remarks>
/// <param name="named">The files and folders that the job was given.</param>
/// <param name="used">What the job has opened, which may grow.</param>
internal sealed class ProtectedInputs(IEnumerable<string> named, IEnumerable<UsedFile>? used = null)
{
    private static readonly string[] Pictures = [".svg", ".png", ".pdf", ".html"];
    private static readonly string[] OtherOutputs = [".geojson", ".json", ".jsonl", ".sha256"];

    private readonly HashSet<string> given = new(named.Where(Path.Exists).Select(Real), RealPath.Comparer);
    private readonly ConcurrentDictionary<UsedFile, HashSet<string>> brought = [];

    /// <param name="target">A real path.</param>
    public bool Include(string target)
    {
        if (!File.Exists(target))
        {
            return given.Contains(target);
        }

        // Any file in an input folder may be data, unless it is a picture.
        var isInGivenFolder = given.Contains(Path.GetDirectoryName(target)!) && !HasExtension(target, Pictures);
        return given.Contains(target) || isInGivenFolder
            || (used ?? []).Any(use => brought.GetOrAdd(use, DataOf).Contains(target));
    }

    private static string Real(string input) => FileFailure.Explain($"read {input}", () => RealPath.Of(input));

    private static bool HasExtension(string path, string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>A listing also has parts that were not opened, such as a shapefile's index or a feed's fares.</summary>
    private static HashSet<string> DataOf(UsedFile use)
    {
        var paths = use.Depth is null
            ? [use.Path]
            : use.Listing().Select(file => file.FullName).Where(path => !HasExtension(path, [.. Pictures, .. OtherOutputs]));
        return new HashSet<string>(paths.Select(Real), RealPath.Comparer);
    }
}
