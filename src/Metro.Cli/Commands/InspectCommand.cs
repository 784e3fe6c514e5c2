using System.CommandLine;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Audit;

namespace Metro.Cli.Commands;

/// <summary>metro inspect: what Metro makes of transit data, and why.</summary>
internal sealed class InspectCommand : Verb
{
    private readonly SettingArguments arguments;

    public InspectCommand()
        : base(
            "inspect",
            "List the lines and their stations, the service periods, and what was merged or left out.",
            "metro inspect gtfs.zip",
            "metro inspect city.osm.pbf --modes all --bbox 13.6,50.9,13.9,51.2")
    {
        arguments = new SettingArguments(this, drawsMap: false);
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var log = new ImportLog(new RunLog());
        var settings = arguments.Read(given, log.RunLog);
        var options = SettingArguments.ImportOptions(settings, terminal);
        var imported = NetworkReader.Read(
            [.. settings.Items("input").Select(file => file.Path)], options with { Strict = false, Timetable = true }, log);
        var network = SettingArguments.Running(imported, settings, log.RunLog);
        terminal.WriteText(text => Inspection.Write(network, log, text));
        if (options.Strict)
        {
            Auditor.RefuseAny(log.RunLog.Doubts);
            log.RunLog.RefuseDepartures();
        }

        return ExitCode.Done;
    }
}
