using System.CommandLine;
using Metro.Maps;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Rendering;

namespace Metro.Cli.Commands;

/// <summary>metro render: from transit data to a map in one or more formats.</summary>
internal sealed class RenderCommand : Verb
{
    private readonly Option<string> report =
        new("--report") { HelpName = "file.json", Description = "Write counts, figures, warnings and timings." };

    private readonly SettingArguments arguments;
    private readonly Option<string> trace =
        new("--trace") { HelpName = "folder", Description = "Write a picture of each stage." };
    private readonly OutputArguments output = new();

    public RenderCommand()
        : base(
            "render",
            "Draw a schematic map.",
            "metro render city.osm.pbf -o city.svg",
            "metro render gtfs.zip -o map.pdf --paper A2 --title \"Rail services\"",
            "metro render lines.geojson stations.geojson -o map.png -o map.html --theme dark",
            "metro render city.json --layout geographic -o - --format png > ground.png")
    {
        Add(output.Outputs);
        Add(output.Format.Option);
        arguments = new SettingArguments(this, drawsMap: true);
        Add(report);
        Add(trace);
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var paths = given.GetRequiredValue(arguments.Paths);
        var targets = output.Targets(given, paths[0]);
        var reportPath = given.GetValue(report);
        var traced = given.GetValue(trace) is { } folder
            ? MapTrace.Files.Select(file => (Path: Path.Combine(folder, file.Name), file.Write))
            : [];
        var formats = targets.ConvertAll(target => target.Format);
        var settings = arguments.Read(given);
        var context = new SettingContext(new ProblemList());
        var export = settings.ExportOptions(context);
        var layout = LayoutSettings.Group.Apply(new LayoutOptions(), settings, context);
        using var warmUp = new WarmUp(layout.Kind, formats);
        settings.MapOptions(context);
        context.Problems.ThrowIfAny();
        var import = SettingArguments.ImportOptions(settings, terminal);
        OutputArguments.WarnOfIdleOptions(export, formats, terminal);
        using var files = terminal.Files(settings.Files(Settings.Keys));
        files.Check(
            targets.Select(target => target.Path).Concat(traced.Select(file => file.Path)).Append(reportPath).OfType<string>());

        var runLog = new RunLog();
        var network = runLog.Time("import", () => NetworkReader.Read(paths, import, runLog));
        var options = settings.MapOptions(
            context with { LoadsData = true, IsLine = name => network.Lines.Any(line => line.Label == name || line.Id == name) });
        context.Problems.ThrowIfAny();
        var map = MetroMap.Schematize(network, options, runLog);
        Parallel.ForEach(targets, target => runLog.Time($"write_{target.Format.Extension()[1..]}", () =>
        {
            files.Write(target.Path, stream => map.Write(stream, target.Format, export));
            return target;
        }));

        var stages = new MapTrace(map);
        foreach (var (path, write) in traced)
        {
            files.Write(path, stream => write(stages, stream));
        }

        if (reportPath is not null)
        {
            files.Write(reportPath, stream => MapReport.Write(map, runLog, stream));
        }

        files.Commit();
        terminal.Tell(runLog);
        terminal.Say(Summary(map, targets.Select(target => target.Path)));
        return ExitCode.Done;
    }

    private static string Summary(MetroMap map, IEnumerable<string> paths)
    {
        var drawn = map.Schematic.Network;
        return $"Drew {Phrase.Count(drawn.Stations.Count, "station")} on {Phrase.Count(drawn.Lines.Count, "line")} "
            + $"({map.Layout.ToString().ToLowerInvariant()} layout): "
            + string.Join(", ", paths.Select(path => path == OutputFiles.StandardOutput ? "standard output" : path));
    }
}
