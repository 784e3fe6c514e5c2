using System.IO.Compression;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Gtfs;

/// <summary>The tables of a feed in a zip or a folder, at its top or inside one sub-folder.</summary>
internal sealed class GtfsFeed
{
    private readonly Dictionary<string, Entry> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly TextDecoder decoder;
    private readonly IProgress<string>? progress;

    private GtfsFeed(string name, List<Entry> all, TextDecoder decoder, IProgress<string>? progress)
    {
        (Name, this.decoder, this.progress) = (name, decoder, progress);
        var visible =
            all.FindAll(entry => !entry.Path.StartsWith("__MACOSX", StringComparison.Ordinal) && entry.Table.Length > 0);
        var folders = visible.Where(entry => entry.Table is "stops" or "stop_times" or "trips").Select(entry => entry.Folder);
        var tops =
            folders.Distinct().Order(StringComparer.Ordinal).GroupBy(folder => folder.Count('/')).MinBy(level => level.Key);
        if (tops?.ToList() is not [var top])
        {
            throw tops is null
                ? NotAFeed(name,
                    [.. all.Select(entry => entry.Path).Where(path => !path.EndsWith('/')).Order(StringComparer.Ordinal)])
                : new InputException($"{name} holds several GTFS feeds ({Phrase.List(tops)}): give each as an input of its own.");
        }

        foreach (var entry in visible.Where(entry => entry.Folder == top)
            .OrderByDescending(entry => entry.Path, StringComparer.Ordinal))
        {
            entries.TryAdd(entry.Table, entry);
        }
    }

    public string Name { get; }

    public static GtfsFeed InFolder(string folder, TextDecoder decoder, IProgress<string>? progress)
    {
        var entries = UsedFiles.List(folder, depth: 1).Select(file => new Entry(
            Path.GetRelativePath(folder, file.FullName).Replace('\\', '/'), file.Length, null,
            () => UsedFiles.Open(file.FullName)));
        return new GtfsFeed(Path.TrimEndingDirectorySeparator(folder), [.. entries], decoder, progress);
    }

    public static GtfsFeed InZip(string name, ZipArchive zip, TextDecoder decoder, IProgress<string>? progress) => new(
        name,
        [.. zip.Entries.Select(entry =>
            new Entry(entry.FullName.Replace('\\', '/'), entry.Length, (entry.CompressedLength, entry.Crc32), entry.Open))],
        decoder,
        progress);

    /// <summary>Opens a table that every feed has.</summary>
    public GtfsTable Require(string table) =>
        Open(table) ?? throw new InputException($"{Name} is not a whole GTFS feed: {table}.txt is missing or empty.");

    /// <summary>Opens a table; null where the feed has none.</summary>
    public GtfsTable? Open(string table)
    {
        if (!entries.TryGetValue(table, out var entry))
        {
            return null;
        }

        var name = $"{Name}/{entry.Path}";
        var limit = entry.Packing is { } packing
            ? Limits.Unpacked(Math.Clamp(packing.Length, 0, Limits.UnpackedBytes))
            : long.MaxValue;
        if (entry.Length > limit)
        {
            throw MeteredStream.TooLarge(name, limit);
        }

        var head = new byte[1 << 16];
        using (var start = entry.Open())
        {
            head = head[..start.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        }

        var content = entry.Packing is { } known ? new CheckedStream(entry.Open(), known.Crc) : entry.Open();
        return GtfsTable.Open(
            name, decoder.Open(new MeteredStream(content, name, limit).Reporting(progress, "", entry.Length), head));
    }

    private static InputException NotAFeed(string name, List<string> files) => new(
        files.Count == 0 ? $"{name} is empty."
        : $"{name} is not a GTFS feed, since it has no stops.txt: it holds {Phrase.List(files)}, which can be given one by one.");

    private sealed record Entry(string Path, long Length, (long Length, uint Crc)? Packing, Func<Stream> Open)
    {
        public string Folder => Path[..(Path.LastIndexOf('/') + 1)];

        public string Table => Path[Folder.Length..].ToLowerInvariant().Split('.') is [var table, "txt" or "csv"] ? table : "";
    }

    /// <summary>Compares a zip entry with its checksum, which .NET's reader leaves undone.</summary>
    private sealed class CheckedStream(Stream inner, uint expected) : ForwardStream
    {
        private readonly ICSharpCode.SharpZipLib.Checksum.Crc32 crc = new();

        public override int Read(byte[] buffer, int offset, int count)
        {
            var read = inner.Read(buffer, offset, count);
            crc.Update(new ArraySegment<byte>(buffer, offset, read));
            return read > 0 || count == 0 || crc.Value == expected ? read : throw new InvalidDataException();
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                inner.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
