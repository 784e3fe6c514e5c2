using System.Diagnostics;
using System.IO.Hashing;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Watches the bytes that pass, to report progress, to stop at a limit, and to notice damage.</summary>
/// <param name="open">Opens the source at the first read, since an unpacker can fail as soon as it starts.</param>
/// <param name="name">What messages call it.</param>
/// <param name="limit">The most bytes that may pass.</param>
/// <param name="leaveOpen">Whether the source outlives this stream.</param>
internal sealed class MeteredStream(Func<Stream> open, string name, long limit, bool leaveOpen = false) : Stream
{
    private readonly Crc32 crc = new();
    private Stream? inner;
    private long passed;
    private long lastReport = Stopwatch.GetTimestamp();
    private Action? report;

    /// <summary>The time between two reports, and before the first.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>A zip entry's CRC-32, which .NET's reader leaves unchecked.</summary>
    public uint? Checksum { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => passed; set => throw new NotSupportedException(); }

    public static InputException TooLarge(string name, long limit) =>
        new($"{name} unpacks to more than {limit >> 20} MB, the limit for its packed size: if it is sound, unpack it first.");

    public MeteredStream Reporting(IProgress<string>? progress, string task, long total)
    {
        report = () =>
            progress?.Report($"Reading {name}{(task.Length > 0 ? $" ({task})" : "")}: {passed * 100 / Math.Max(1, total)}%");
        return this;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        var read = ReadSource(buffer);
        passed += read;
        if (Checksum is not null)
        {
            crc.Append(buffer[..read]);
            if (read == 0 && !buffer.IsEmpty && Checksum != crc.GetCurrentHashAsUInt32())
            {
                throw new InvalidDataException();
            }
        }

        if (report is not null && Stopwatch.GetElapsedTime(lastReport) >= Interval)
        {
            lastReport = Stopwatch.GetTimestamp();
            report();
        }

        return passed <= limit ? read : throw TooLarge(name, limit);
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing && !leaveOpen)
        {
            inner?.Dispose();
        }

        base.Dispose(disposing);
    }

    private int ReadSource(Span<byte> buffer)
    {
        try
        {
            inner ??= open();
            return inner.Read(buffer);
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException
            or IndexOutOfRangeException or NullReferenceException)
        {
            // SharpCompress has no one kind of exception for a damaged file.
            throw new InvalidDataException(failure.Message, failure);
        }
    }
}
