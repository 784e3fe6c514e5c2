using System.CommandLine;
using System.Text;
using Metro.Maps.Files;
using Metro.Maps.Themes;

namespace Metro.Cli.Commands;

/// <summary>metro theme: a copy of a theme's file, to start one's own from.</summary>
internal sealed class ThemeCommand : Verb
{
    private readonly Argument<string> name = new("name") { Description = $"One of {string.Join(", ", Theme.Names)}." };
    private readonly Option<string> output =
        new("--output", "-o") { HelpName = "file", Description = "Where to write it. Default: standard output." };

    public ThemeCommand()
        : base("theme", "Copy a built-in theme, to change it.", "metro theme dark -o night.json")
    {
        Add(name);
        Add(output);
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var theme = Theme.Load(given.GetRequiredValue(name));
        var files = terminal.Files([given.GetRequiredValue(name)]);
        var path = given.GetValue(output) ?? OutputFiles.StandardOutput;
        files.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(theme.Definition)));
        files.Commit();
        return ExitCode.Done;
    }
}
