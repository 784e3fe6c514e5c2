using System.Diagnostics;
using System.Globalization;
using Metro.Maps.Diagnostics;

namespace Metro.Cli;

/// <summary>Shows the stage and the progress of a long run on one line of a terminal, until it is disposed of.</summary>
internal sealed class ProgressLine : IDisposable
{
    /// <summary>A shorter run ends before anyone wonders.</summary>
    public static readonly TimeSpan Delay = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.5);

    private readonly Terminal terminal;
    private readonly Timer timer;

    public ProgressLine(Terminal terminal, RunLog runLog)
    {
        var start = Stopwatch.GetTimestamp();
        this.terminal = terminal;
        timer = new Timer(_ => terminal.ShowStatus(Text(runLog.Stage, Stopwatch.GetElapsedTime(start))), null, Delay, Interval);
    }

    /// <summary>Such as "Searching for a shape, 40% (12 s)".</summary>
    public static string Text((string Name, double Share) stage, TimeSpan elapsed)
    {
        var activity = stage.Name switch
        {
            "import" => "Reading the input",
            "landscape" => "Reading water and zones",
            "planarize" => "Finding the crossings",
            "augment_and_draw" or "map_back" or "fewest_bends" => "Drawing the graph",
            "sketch" => "Sketching the page",
            "search" => "Searching for a shape",
            "restart" or "hints" => "Settling the map",
            "scene" or "strip" => "Placing the names",
            "backdrop" => "Drawing water and zones",
            "validate" => "Checking the layout",
            _ => "Writing",
        };
        var share = stage.Share > 0 ? string.Create(CultureInfo.InvariantCulture, $", {100 * stage.Share:F0}%") : "";
        return string.Create(CultureInfo.InvariantCulture, $"{activity}{share} ({elapsed.TotalSeconds:F0} s)");
    }

    public void Dispose()
    {
        // Waits for a tick that is under way, which would otherwise draw the line again.
        timer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        terminal.ShowStatus("");
    }
}
