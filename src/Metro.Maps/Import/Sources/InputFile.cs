using System.IO.Compression;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using SharpCompress.Compressors.BZip2;

namespace Metro.Maps.Import.Sources;

/// <summary>
/// A file, or standard input, that can be read from its start any number of times, unpacked if it is gzip or bzip2.
/// </summary>
internal sealed class InputFile : IDisposable
{
    public const int HeadLength = 4096;

    private readonly Stream raw;
    private readonly IProgress<string>? progress;

    private InputFile(string name, Stream raw, IProgress<string>? progress)
    {
        Name = name;
        this.progress = progress;
        this.raw = raw.CanSeek ? raw : Spool(raw);
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The size of its content, where that is known without unpacking it.</summary>
    public long? Length => Magic() is [0x1f, 0x8b, ..] or [(byte)'B', (byte)'Z', (byte)'h'] ? null : raw.Length;

    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>Takes the rest of a stream, which stays open.</summary>
    public static InputFile Of(string name, Stream content, IProgress<string>? progress) =>
        new(name, new MemoryStream(ReadAll(content, name, length: 0)), progress);

    /// <summary>Opens a path; "-" is standard input.</summary>
    public static InputFile Open(string path, IProgress<string>? progress) =>
        path == "-" ? new InputFile(NameOf(path), Console.OpenStandardInput(), progress)
        : File.Exists(path)
            ? new InputFile(path, UsedFiles.Open(path), progress)
        : throw new InputException(path.Contains("://", StringComparison.Ordinal)
            ? $"{path} is not a file: Metro reads no addresses, so download it first."
            : $"{path} does not exist.");

    /// <summary>
    /// Runs a step that reads a file, and turns the ways in which that can fail into a message that names the file.
    /// </summary>
    public static void Guard(string name, Action read)
    {
        try
        {
            read();
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new InputException($"{name} cannot be read: permission is denied.", failure);
        }
        catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException)
        {
            throw new InputException($"{name} is damaged or cut short: it cannot be unpacked.", failure);
        }
        catch (IOException failure)
        {
            throw new InputException($"{name} cannot be read: {failure.Message.TrimEnd('.')}.", failure);
        }
    }

    /// <summary>All of a stream that is expected to have a length, within the limit for a file that is held in memory.</summary>
    public static byte[] ReadAll(Stream content, string name, long length)
    {
        Limits.CheckHeld(name, length);
        using var memory = new MemoryStream((int)length);
        var buffer = new byte[1 << 16];
        for (var read = content.Read(buffer); read > 0; read = content.Read(buffer))
        {
            Limits.CheckHeld(name, memory.Length + read);
            memory.Write(buffer, 0, read);
        }

        return memory.Length == memory.Capacity ? memory.GetBuffer() : memory.ToArray();
    }

    public static byte[] HeadOf(Func<Stream> open)
    {
        using var content = open();
        var head = new byte[HeadLength];
        return head[..content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    /// <summary>The content from its start. Dispose of one stream before asking for the next.</summary>
    /// <param name="task">What the read is for, to show with its progress.</param>
    public Stream Read(string task = "")
    {
        var magic = Magic();
        var metered = new MeteredStream(() => raw, Name, long.MaxValue, leaveOpen: true).Reporting(progress, task, raw.Length);
        Stream Unpacked(Func<Stream> open) => new MeteredStream(open, Name, Limits.Unpacked(raw.Length));
        return magic switch
        {
            [0x1f, 0x8b, ..] => Unpacked(() => new GZipStream(metered, CompressionMode.Decompress)),

            // Parallel packers write many members in a row.
            [(byte)'B', (byte)'Z', (byte)'h'] => Unpacked(() => new BZip2Stream(
                new BufferedStream(metered), SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true)),
            _ => metered,
        };
    }

    /// <summary>The whole content, within the limit for a file that is held in memory.</summary>
    public byte[] ReadAll()
    {
        var length = Length ?? 0;
        using var content = Read();
        return ReadAll(content, Name, length);
    }

    /// <summary>The first bytes of the content.</summary>
    public byte[] Head() => HeadOf(() => Read());

    public ZipArchive OpenZip() => new(raw, ZipArchiveMode.Read, leaveOpen: true);

    public void Dispose() => raw.Dispose();

    private byte[] Magic()
    {
        var magic = new byte[3];
        raw.Position = 0;
        raw.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        raw.Position = 0;
        return magic;
    }

    /// <summary>A pipe can be read only once, so its content goes to a temporary file that vanishes when it is closed.</summary>
    private FileStream Spool(Stream pipe)
    {
        var path = Path.GetTempFileName();
        var copy = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 1 << 16);
        File.Delete(path);
        using var limited = new MeteredStream(() => pipe, Name, Limits.UnpackedBytes);
        limited.CopyTo(copy);
        return copy;
    }
}
