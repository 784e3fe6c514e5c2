using System.Text.RegularExpressions;

namespace Metro.Maps.Files;

/// <summary>Takes the user's folders out of the messages that go into files, which may be published.</summary>
/// <remarks>"/home/ann/plans/city.csv, row 7" becomes "city.csv, row 7", however the path was spelt to Metro.</remarks>
internal sealed class PrivateFolders
{
    private readonly Regex folders;

    /// <param name="paths">The files and folders that messages may name.</param>
    public PrivateFolders(IEnumerable<string> paths)
    {
        var spellings = paths.Where(path => path.Length > 0)
            .SelectMany(path => new[] { path, Path.GetFullPath(path) })
            .Select(Path.TrimEndingDirectorySeparator)
            .Select(path => path[..^Path.GetFileName(path).Length])
            .Where(folder => folder.Length > 1)
            .Distinct()
            .OrderByDescending(folder => folder.Length);

        // A path starts a word.
        folders = new Regex($@"(?<![\w./\\])(?:{string.Join('|', spellings.Select(Regex.Escape))})");
    }

    public string RemoveFrom(string message) => folders.Replace(message, "");
}
