using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;

namespace Metro.Cli;

/// <summary>Where a command's results and messages go. Safe to share between threads.</summary>
/// <remarks>A message that cannot be written, as to a full disk or a closed terminal, does not stop the command.</remarks>
/// <param name="output">Standard output, for results only.</param>
/// <param name="messages">Standard error.</param>
/// <param name="colour">Whether messages may be coloured.</param>
internal sealed class Terminal(Stream output, TextWriter messages, bool colour = false) : IProgress<string>
{
    private readonly Lock gate = new();

    private int statusLength;

    /// <summary>Whether messages go to a terminal, on which a line can be drawn over.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>For a command that would lose work if it were stopped, the warning to give first, if any.</summary>
    public Func<string?>? ObjectionToStopping { get; set; }

    public bool IsQuiet { get; set; }

    public bool IsVerbose { get; set; }

    /// <summary>Colour is for terminals, unless NO_COLOR is set or the terminal is dumb.</summary>
    public static bool WantsColour(bool isTerminal, Func<string, string?> environment) =>
        isTerminal && string.IsNullOrEmpty(environment("NO_COLOR")) && environment("TERM") != "dumb";

    /// <summary>The files of a job that reads these inputs; "-" is standard output.</summary>
    public OutputFiles Files(IEnumerable<string> inputs, UsedFiles? used = null) =>
        new(new ProtectedInputs(inputs, used?.All), output);

    /// <summary>Writes to standard output, for a command whose result is text.</summary>
    public void WriteText(Action<TextWriter> write)
    {
        var files = Files([]);
        files.Write(OutputFiles.StandardOutput, stream =>
        {
            using var text = new StreamWriter(stream) { NewLine = "\n" };
            write(text);
        });
        files.Commit();
    }

    /// <summary>Progress or a summary; hidden by --quiet.</summary>
    public void Say(string message) => Print(!IsQuiet, message);

    void IProgress<string>.Report(string value) => Say(value);

    /// <summary>Replaces the line of progress, on a terminal. An empty text takes it away.</summary>
    public void ShowStatus(string status)
    {
        lock (gate)
        {
            if (IsInteractive && !IsQuiet && status.Length + statusLength > 0)
            {
                FileFailure.Ignore(() => messages.Write($"\r{status.PadRight(statusLength)}\r"));
                statusLength = status.Length;
            }
        }
    }

    /// <summary>Shown only with --verbose.</summary>
    public void Detail(string message) => Print(IsVerbose, message);

    /// <summary>Hidden by --quiet.</summary>
    public void Warn(string message) => Print(!IsQuiet, message, Tinted("warning: ", 33));

    /// <summary>Always shown.</summary>
    public void Error(string message) => Print(true, message, Tinted("error: ", 31));

    /// <summary>Prints a run's warnings and notes and, with --verbose, its timings and counts.</summary>
    public void Tell(RunLog runLog)
    {
        foreach (var warning in runLog.Warnings)
        {
            Warn(warning);
        }

        foreach (var note in runLog.Notes)
        {
            Say(note);
        }

        foreach (var (stage, seconds) in runLog.Seconds)
        {
            Detail(string.Create(CultureInfo.InvariantCulture, $"{stage,-28} {seconds,8:F3} s"));
        }

        foreach (var (name, count) in runLog.Counts)
        {
            Detail(string.Create(CultureInfo.InvariantCulture, $"{name,-28} {count,8}"));
        }
    }

    private string Tinted(string text, int ansi) => colour ? $"\e[1;{ansi}m{text}\e[0m" : text;

    private void Print(bool shown, string message, string prefix = "")
    {
        if (shown)
        {
            // Messages quote names from the data, which must not be able to steer the terminal.
            var plain = string.Concat(message.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
            lock (gate)
            {
                ShowStatus("");
                FileFailure.Ignore(() => messages.WriteLine(prefix + plain));
            }
        }
    }
}
