using System.CommandLine;
using Metro.Maps;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import;
using Metro.Maps.Rendering;

namespace Metro.Cli.Commands;

/// <summary>metro render: from transit data to a map in one or more formats.</summary>
internal sealed class RenderCommand : Verb
{
    private readonly Option<string[]> fonts =
        new("--font") { HelpName = "file|family", Description = "A typeface to use before the built-in one. Repeatable." };

    private readonly Option<string> report =
        new("--report") { HelpName = "file.json", Description = "Write counts, figures, warnings and timings." };

    private readonly ImportArguments import = new();
    private readonly Option<string> trace =
        new("--trace") { HelpName = "folder", Description = "Write a picture of each stage." };
    private readonly OutputArguments output = new();
    private readonly LayoutArguments layout = new();
    private readonly StyleArguments style = new();

    public RenderCommand()
        : base(
            "render",
            "Draw a schematic map.",
            "metro render city.osm.pbf -o city.svg",
            "metro render gtfs.zip -o map.pdf --paper A2 --title \"Rail services\"",
            "metro render lines.geojson stations.geojson -o map.png -o map.html --theme dark",
            "metro render city.json --layout geographic -o - --format png > ground.png")
    {
        Add(import.Paths);
        Option[] all = [.. output.Options, .. import.Options, .. layout.Options, .. style.Options, fonts, report, trace];
        foreach (var option in all)
        {
            Add(option);
        }
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var paths = given.GetRequiredValue(import.Paths);
        var targets = output.Targets(given, paths[0]);
        var reportPath = given.GetValue(report);
        var traced = given.GetValue(trace) is { } folder
            ? MapTrace.Files.Select(file => (Path: Path.Combine(folder, file.Name), file.Write))
            : [];
        var formats = targets.ConvertAll(target => target.Format);
        var export = output.Export(given, formats, terminal);
        var layoutOptions = layout.Read(given);
        using var rehearsal = new WarmUp(layoutOptions.Kind, formats);
        var options = new MapOptions { Layout = layoutOptions, Style = style.Read(given), Fonts = given.GetValue(fonts) ?? [] };
        using var files =
            terminal.Files([.. import.Inputs(given), .. layout.Inputs(given), .. style.Inputs(given), .. options.Fonts]);
        files.Check(
            targets.Select(target => target.Path).Concat(traced.Select(file => file.Path)).Append(reportPath).OfType<string>());

        var runLog = new RunLog();
        var network = runLog.Time("import", () => NetworkReader.Read(paths, import.Read(given, terminal), runLog));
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
