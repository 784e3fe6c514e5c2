using System.Text;

namespace Metro.Cli.Tests;

/// <summary>One run of the command, inside the test's process.</summary>
/// <param name="ExitCode">The exit status.</param>
/// <param name="OutputBytes">What went to standard output.</param>
/// <param name="Messages">What went to standard error.</param>
internal sealed record MetroRun(int ExitCode, byte[] OutputBytes, string Messages)
{
    public string Output => Encoding.UTF8.GetString(OutputBytes);

    public static MetroRun Of(params string[] args) => Of(terminal => CommandLine.Run(args, terminal));

    public static MetroRun Of(Func<Terminal, ExitCode> run)
    {
        using var output = new MemoryStream();
        using var messages = new StringWriter { NewLine = "\n" };
        var code = run(new Terminal(output, messages));
        return new MetroRun((int)code, output.ToArray(), messages.ToString());
    }

    /// <summary>Asserts exit status 0.</summary>
    public MetroRun Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit status {ExitCode}: {Messages}");
        return this;
    }

    /// <summary>Asserts exit status 2, no output, and one line of error that has all these words.</summary>
    public void Refused(params string[] words)
    {
        Assert.True(ExitCode == 2, $"Exit status {ExitCode}: {Messages}");
        Assert.Empty(OutputBytes);
        var error =
            Assert.Single(Messages.TrimEnd().Split('\n'), line => !line.StartsWith("warning: ", StringComparison.Ordinal));
        Assert.StartsWith("error: ", error);
        Assert.All(words, word => Assert.Contains(word, error));
    }
}
