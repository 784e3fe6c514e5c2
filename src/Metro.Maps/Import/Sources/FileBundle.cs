using System.IO.Compression;
using Metro.Maps.Files;

namespace Metro.Maps.Import.Sources;

/// <summary>The files of a zip or of a folder, such as the tables of a feed or the parts of a shapefile.</summary>
internal sealed class FileBundle
{
    private readonly SortedDictionary<string, Entry> entries = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>How much has been read into memory.</summary>
    private long held;

    private FileBundle(string name, IEnumerable<Entry> all)
    {
        Name = name;
        foreach (var entry in all.OrderByDescending(entry => entry.Path, StringComparer.Ordinal))
        {
            // macOS adds a shadow of each file, which has its name and none of its content. A zip also lists its folders.
            var path = entry.Path.Replace('\\', '/');
            if (path.Split('/') is not (["__MACOSX", ..] or [.., ['.', '_', ..] or ""]))
            {
                entries.TryAdd(path, entry);
            }
        }
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The files' paths within it, in order.</summary>
    public IEnumerable<string> Paths => entries.Keys;

    public static FileBundle OfZip(string name, ZipArchive zip) =>
        new(name, zip.Entries.Select(entry => new Entry(entry.FullName, entry.Length, own => Unpack(entry, own))));

    /// <summary>The files of a folder, and of the folders in it down to a depth.</summary>
    public static FileBundle OfFolder(string folder, int depth, string pattern = "*")
    {
        var root = Path.GetFullPath(folder.Length == 0 ? "." : folder);
        return new(Path.TrimEndingDirectorySeparator(folder), UsedFiles.List(root, depth, pattern).Select(file =>
            new Entry(Path.GetRelativePath(root, file.FullName), file.Length, name =>
                new MeteredStream(() => UsedFiles.Open(file.FullName), name, long.MaxValue))));
    }

    /// <summary>What messages call one of its files.</summary>
    public string NameOf(string path) => Name.Length == 0 ? path : $"{Name}/{path}";

    public List<string> WithExtension(string extension) =>
        [.. Paths.Where(path => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))];

    /// <summary>Streams one of its files.</summary>
    public Stream Open(string path, IProgress<string>? progress) =>
        entries[path].Open(NameOf(path)).Reporting(progress, "", entries[path].Length);

    /// <summary>A file's content, by its path in any letter case; null where there is none.</summary>
    public byte[]? Read(string path)
    {
        if (!entries.TryGetValue(path, out var entry))
        {
            return null;
        }

        // All that is read stays in memory, so the limit is on the sum.
        using var content = entry.Open(NameOf(path));
        held += entry.Length;
        Limits.CheckHeld(Name.Length == 0 ? path : Name, held);
        return InputFile.ReadAll(content, NameOf(path), entry.Length);
    }

    private static MeteredStream Unpack(ZipArchiveEntry entry, string name)
    {
        var limit = Limits.Unpacked(entry.CompressedLength);
        return entry.Length < 0 || entry.Length > limit
            ? throw MeteredStream.TooLarge(name, limit)
            : new MeteredStream(entry.Open, name, limit) { Checksum = entry.Crc32 };
    }

    private sealed record Entry(string Path, long Length, Func<string, MeteredStream> Open);
}
