using System.IO.Compression;
using ICSharpCode.SharpZipLib.Checksum;
using Metro.Maps.Files;

namespace Metro.Maps.Import.Sources;

/// <summary>Files that are read together and whole, such as the parts of a shapefile: those of a zip, or of a folder.</summary>
internal sealed class FileBundle
{
    private readonly SortedDictionary<string, Func<byte[]>> readers = new(StringComparer.OrdinalIgnoreCase);
    private readonly string prefix;

    private FileBundle(string prefix) => this.prefix = prefix;

    /// <summary>The files' paths within it, in order.</summary>
    public IEnumerable<string> Paths => readers.Keys;

    public static FileBundle OfZip(string name, ZipArchive zip)
    {
        var bundle = new FileBundle($"{name}/");
        var unpacked = 0L;
        foreach (var entry in zip.Entries)
        {
            bundle.Add(entry.FullName, () =>
            {
                // All that is read stays in memory, so the limit is on the sum.
                unpacked += entry.Length;
                Limits.CheckHeld(name, unpacked);
                return Unpack(entry, $"{name}/{entry.FullName}");
            });
        }

        return bundle;
    }

    /// <summary>The files of a folder, and of the folders in it down to a depth.</summary>
    public static FileBundle OfFolder(string folder, int depth, string pattern = "*")
    {
        var bundle = new FileBundle(folder.Length == 0 ? "" : $"{Path.TrimEndingDirectorySeparator(folder)}/");
        var directory = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        foreach (var file in UsedFiles.List(directory.FullName, depth, pattern))
        {
            var path = Path.GetRelativePath(directory.FullName, file.FullName);
            bundle.Add(path, () =>
            {
                Limits.CheckHeld(bundle.NameOf(path), file.Length);
                return UsedFiles.ReadAllBytes(file.FullName);
            });
        }

        return bundle;
    }

    /// <summary>What messages call one of its files.</summary>
    public string NameOf(string path) => prefix + path;

    public List<string> WithExtension(string extension) =>
        [.. Paths.Where(path => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))];

    /// <summary>A file's content, by its path in any letter case; null where there is none.</summary>
    public byte[]? Read(string path) => readers.GetValueOrDefault(path)?.Invoke();

    private static byte[] Unpack(ZipArchiveEntry entry, string name)
    {
        var limit = Limits.Unpacked(Math.Clamp(entry.CompressedLength, 0, Limits.UnpackedBytes));
        if (entry.Length > limit || entry.Length < 0)
        {
            throw MeteredStream.TooLarge(name, limit);
        }

        var content = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(content);

        // .NET's reader leaves the checksum unchecked.
        var crc = new Crc32();
        crc.Update(content);
        return crc.Value == entry.Crc32 ? content : throw new InvalidDataException();
    }

    /// <summary>macOS adds a shadow of each file, which has its name and none of its content.</summary>
    private void Add(string path, Func<byte[]> read)
    {
        var plain = path.Replace('\\', '/');
        var isShadow = plain.Split('/') is ["__MACOSX", ..] or [.., ['.', '_', ..]];
        if (!isShadow)
        {
            readers.TryAdd(plain, read);
        }
    }
}
