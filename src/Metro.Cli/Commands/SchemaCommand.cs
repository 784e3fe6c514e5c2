using System.CommandLine;
using System.Text;
using Metro.Maps.Configuration;

namespace Metro.Cli.Commands;

/// <summary>metro schema: the JSON Schemas with which a text editor completes and checks Metro's YAML files.</summary>
internal sealed class SchemaCommand : Verb
{
    private readonly Argument<string> folder = new("folder") { Description = "Where to write them." };

    public SchemaCommand()
        : base("schema", "Write the JSON Schemas of Metro's YAML files.", "metro schema schemas")
    {
        Add(folder);
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var files = terminal.Files([]);
        var paths = new List<string>();
        foreach (var (name, text) in Schemas.Files)
        {
            paths.Add(Path.Combine(given.GetRequiredValue(folder), name));
            files.WriteUnnamed(paths[^1], stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        }

        files.Commit();
        terminal.Say($"Wrote {string.Join(", ", paths)}");
        return ExitCode.Done;
    }
}
