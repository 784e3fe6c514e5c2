using System.CommandLine;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;

namespace Metro.Cli.Commands;

/// <summary>metro inspect: what Metro makes of transit data, and why.</summary>
internal sealed class InspectCommand : Verb
{
    private readonly ImportArguments import = new();

    public InspectCommand()
        : base(
            "inspect",
            "List the lines and their stations, and what was merged or left out.",
            "metro inspect gtfs.zip",
            "metro inspect city.osm.pbf --modes all --bbox 13.6,50.9,13.9,51.2")
    {
        Add(import.Paths);
        foreach (var option in import.Options)
        {
            Add(option);
        }
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var log = new ImportLog(new RunLog());
        var network = NetworkReader.Read(given.GetRequiredValue(import.Paths), import.Read(given, terminal), log);
        using var text = terminal.OpenText();
        Inspection.Write(network, log, text);
        return ExitCode.Done;
    }
}
