using System.Collections.Concurrent;

namespace Metro.Maps.Files;

/// <summary>A file that a job read or looked for, or else a listing of a folder that it went by.</summary>
/// <param name="Path">The file's full path or, for a listing, the folder's followed by the pattern of the names.</param>
/// <param name="Depth">How many levels of sub-folders a listing takes in. Null for a file.</param>
internal readonly record struct UsedFile(string Path, int? Depth = null)
{
    /// <summary>The files that a listing has now.</summary>
    public IEnumerable<FileInfo> Listing()
    {
        var folder = new DirectoryInfo(System.IO.Path.GetDirectoryName(Path)!);
        var search = new EnumerationOptions
        {
            RecurseSubdirectories = Depth > 0,
            MaxRecursionDepth = Depth ?? 0,
            MatchCasing = MatchCasing.CaseInsensitive,
        };
        return folder.Exists ? folder.EnumerateFiles(System.IO.Path.GetFileName(Path), search) : [];
    }
}

/// <summary>The one way to open an input, and the record of all that a job has opened.</summary>
/// <remarks>
/// An input can bring files that the user never named, such as a shapefile's table. The record keeps an output from replacing
/// them, and tells a batch when a map is out of date. It follows the job into the tasks that it starts.
/// </remarks>
internal sealed class UsedFiles : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private static readonly AsyncLocal<UsedFiles?> Current = new();

    private readonly UsedFiles? outer = Current.Value;
    private readonly ConcurrentDictionary<UsedFile, bool> used = [];
    private readonly Action<UsedFile>? beforeUse;

    /// <summary>Records until it is disposed.</summary>
    /// <param name="beforeUse">Hears of each file before any of it is read.</param>
    public UsedFiles(Action<UsedFile>? beforeUse = null)
    {
        this.beforeUse = beforeUse;
        Current.Value = this;
    }

    /// <summary>All that is recorded so far, in no order. It grows as the job goes on.</summary>
    public IEnumerable<UsedFile> All => used.Select(entry => entry.Key);

    /// <summary>Opens a file to read, also while another program has it open.</summary>
    public static FileStream Open(string path)
    {
        Note(path);
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes);
    }

    public static byte[] ReadAllBytes(string path)
    {
        Note(path);
        return File.ReadAllBytes(path);
    }

    /// <summary>Records a file that a library opens, or one that would matter if it were there.</summary>
    public static void Note(string path) => Current.Value?.Add(new UsedFile(Path.GetFullPath(path)));

    /// <summary>The visible files of a folder, and of the folders in it down to a depth.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="depth">0 for no sub-folders.</param>
    /// <param name="pattern">The names that matter, with * for any text, in any letter case.</param>
    public static IEnumerable<FileInfo> List(string folder, int depth, string pattern = "*")
    {
        var listing = new UsedFile(Path.Combine(Path.GetFullPath(folder), pattern), depth);
        Current.Value?.Add(listing);
        return listing.Listing();
    }

    public void Dispose() => Current.Value = outer;

    private void Add(UsedFile file)
    {
        if (used.TryAdd(file, true))
        {
            beforeUse?.Invoke(file);
        }
    }
}
