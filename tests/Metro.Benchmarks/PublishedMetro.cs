using System.Diagnostics;
using System.Text.Json;

namespace Metro.Benchmarks;

/// <summary>The command as users get it, run as a process. It is published on first use, unless METRO names a build.</summary>
internal static class PublishedMetro
{
    private static readonly Lazy<string> Executable = new(() => Environment.GetEnvironmentVariable("METRO") ?? Publish());

    /// <summary>Publishes it now, if need be, so that no later timing includes that.</summary>
    public static void Prepare() => _ = Executable.Value;

    /// <summary>The seconds from the start of the process to its end.</summary>
    public static double Time(params string[] args)
    {
        Prepare();
        var start = Stopwatch.GetTimestamp();
        using var process = Process.Start(Executable.Value, [.. args, "--quiet"]);
        Finish(process);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Starts it, with its standard output to be read.</summary>
    public static Process Start(params string[] args) =>
        Process.Start(new ProcessStartInfo(Executable.Value, args) { RedirectStandardOutput = true })!;

    /// <summary>Renders once with a report.</summary>
    public static (JsonElement Report, double PeakMegabytes) Render(string input, params string[] outputs)
    {
        using var folder = new ScratchFolder();
        var targets = outputs.SelectMany(output => new[] { "-o", output });
        var peak = Peak(["render", input, "--report", folder["report.json"], .. targets]);
        return (JsonDocument.Parse(File.ReadAllText(folder["report.json"])).RootElement, peak);
    }

    /// <summary>The process's peak resident memory in megabytes, read every few milliseconds.</summary>
    public static double Peak(params string[] args)
    {
        using var process = Process.Start(Executable.Value, [.. args, "--quiet"]);
        var peak = 0L;
        try
        {
            while (!process.WaitForExit(5))
            {
                process.Refresh();
                peak = Math.Max(peak, Math.Max(process.PeakWorkingSet64, process.WorkingSet64));
            }
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the reading.
        }

        Finish(process);
        return peak / 1e6;
    }

    private static string Publish()
    {
        var folder = Path.Combine(Repository.Root, "artifacts", "benchmark");
        var project = Path.Combine(Repository.Root, "src", "Metro.Cli");
        using var process =
            Process.Start("dotnet", ["publish", project, "-c", "Release", "-o", folder, "-v", "quiet", "-nologo"]);
        Finish(process);
        return Path.Combine(folder, "metro");
    }

    private static void Finish(Process process)
    {
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"The process ended with status {process.ExitCode}.");
        }
    }
}
