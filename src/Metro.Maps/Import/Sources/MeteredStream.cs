using System.Diagnostics;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Counts the bytes that pass, to report progress and to stop at a limit.</summary>
internal sealed class MeteredStream(Stream inner, string name, long limit, bool leaveOpen = false) : ForwardStream
{
    private long passed;
    private long lastReport = Stopwatch.GetTimestamp();
    private Action? report;

    /// <summary>The time between two reports, and before the first.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(2);

    public static InputException TooLarge(string name, long limit) =>
        new($"{name} unpacks to more than {limit >> 20} MB, the limit for its packed size: if it is sound, unpack it first.");

    public MeteredStream Reporting(IProgress<string>? progress, string task, long total)
    {
        report = () =>
            progress?.Report($"Reading {name}{(task.Length > 0 ? $" ({task})" : "")}: {passed * 100 / Math.Max(1, total)}%");
        return this;
    }

    public override int Read(Span<byte> buffer)
    {
        var read = inner.Read(buffer);
        passed += read;
        if (passed > limit)
        {
            throw TooLarge(name, limit);
        }

        if (report is not null && Stopwatch.GetElapsedTime(lastReport) >= Interval)
        {
            lastReport = Stopwatch.GetTimestamp();
            report();
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && !leaveOpen)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
