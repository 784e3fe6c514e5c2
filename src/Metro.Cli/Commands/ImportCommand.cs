using System.CommandLine;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import;

namespace Metro.Cli.Commands;

/// <summary>metro import: from transit data to a line graph with the real geography.</summary>
internal sealed class ImportCommand : Verb
{
    private readonly SettingArguments arguments;
    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "file.geojson",
        Description = "The line graph to write, or - for standard output.",
        Required = true,
    };

    public ImportCommand()
        : base(
            "import",
            "Write the network as a line graph, with its real geography.",
            "metro import city.osm.pbf --modes tram -o trams.geojson",
            "metro import lines.geojson stations.geojson --line-property route -o network.geojson")
    {
        Add(output);
        arguments = new SettingArguments(this, drawsMap: false);
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var path = given.GetRequiredValue(output);
        var runLog = new RunLog();
        using var used = new UsedFiles();
        var settings = arguments.Read(given, runLog);
        var options = SettingArguments.ImportOptions(settings, terminal);
        if (Path.GetExtension(path).ToLowerInvariant() is ".svg" or ".png" or ".pdf" or ".html")
        {
            throw new InputException($"{path} cannot hold a line graph, which is GeoJSON: 'metro render' draws maps.");
        }

        var files = terminal.Files(settings.Files(Settings.Keys).Concat(given.GetRequiredValue(arguments.Paths)), used);
        files.Check(path);
        using var progress = new ProgressLine(terminal, runLog);
        var imported = runLog.Time("import", () =>
            NetworkReader.Read([.. settings.Items("input").Select(file => file.Path)], options, runLog));
        var network = SettingArguments.Running(imported, settings, runLog);
        if (options.Strict)
        {
            runLog.RefuseDepartures();
        }

        files.Write(path, stream => LineGraphWriter.Write(network, stream));
        files.Commit();
        progress.Dispose();
        terminal.Tell(runLog);
        var stations = Phrase.Count(network.Stations.Count, "station");
        var lines = Phrase.Count(network.Lines.Count, "line");
        terminal.Say($"Imported {stations} on {lines}: {OutputFiles.NameOf(path)}");
        return ExitCode.Done;
    }
}
