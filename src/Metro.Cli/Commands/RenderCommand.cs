using System.CommandLine;
using Metro.Maps;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;

namespace Metro.Cli.Commands;

/// <summary>metro render: from transit data to a map in one or more formats.</summary>
internal class RenderCommand : Verb
{
    private readonly Option<string> report =
        new("--report") { HelpName = "file.json", Description = "Write counts, figures, warnings and timings." };

    private readonly SettingArguments arguments;
    private readonly Option<string> trace =
        new("--trace") { HelpName = "folder", Description = "Write a picture of each stage." };
    private readonly OutputArguments output = new();

    public RenderCommand()
        : this(
            "render",
            "Draw a schematic map.",
            Settings.All,
            "metro render city.osm.pbf -o city.svg",
            "metro render gtfs.zip -o map.pdf --paper A2 --title \"Rail services\"",
            "metro render lines.geojson stations.geojson -o map.png -o map.html --theme dark",
            "metro render city.yaml -o city.pdf",
            "metro render city.json --layout geographic -o - --format png > ground.png") => Add(trace);

    /// <summary>A command that draws another kind of map, and writes it alike.</summary>
    protected RenderCommand(string name, string description, IEnumerable<Setting> settings, params string[] examples)
        : base(name, description, examples)
    {
        Add(output.Outputs);
        Add(output.Format.Option);
        arguments = new SettingArguments(this, settings);
        Add(report);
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
        var runLog = new RunLog();
        using var used = new UsedFiles();
        var settings = ReadSettings(given, runLog);
        var job = new MapJob(settings, terminal);
        var geometryPath = OutputArguments.GeometryPath(job.Export, targets[0].Path, paths[0]);
        using var warmUp = new WarmUp(job.Layout, formats);
        OutputArguments.WarnOfIdleOptions(job.Export, formats, terminal);
        List<string> inputs = [.. job.Files, .. paths];
        var files = terminal.Files(inputs, used);
        var outputs = targets.Select(target => target.Path).Concat(traced.Select(file => file.Path)).Append(reportPath)
            .Append(geometryPath).OfType<string>().ToList();
        files.Check(outputs);

        using var progress = new ProgressLine(terminal, runLog);
        var network = job.Read(runLog);
        files.Check(outputs);
        job.RefuseDeparturesIfStrict(runLog);
        var map = Draw(job, network, given, runLog);
        job.RefuseDeparturesIfStrict(runLog);

        Action<string, Action<Stream>> writeMap = output.AreNamed(given) ? files.Write : files.WriteUnnamed;
        Parallel.ForEach(targets, target => runLog.Time($"write_{target.Format.Extension()[1..]}", () =>
        {
            writeMap(target.Path, stream => map.Write(stream, target.Format, job.Export));
            return target;
        }));

        if (geometryPath is not null)
        {
            // A map file may be someone else's, so the name that it gives is no leave to replace a file.
            var isNamed = settings["geometry"] is { IsTyped: true, IsFlag: false };
            Action<string, Action<Stream>> writeGeometry = isNamed ? files.Write : files.WriteUnnamed;
            writeGeometry(geometryPath, map.Geometry.Write);
        }

        var stages = new MapTrace(map);
        foreach (var (path, write) in traced)
        {
            files.WriteUnnamed(path, stream => write(stages, stream));
        }

        if (reportPath is not null)
        {
            files.Write(reportPath, stream => MapReport.Write(map, runLog, new PrivateFolders(inputs), hasTimings: true, stream));
        }

        files.Commit();
        Drafts.RemoveDead(outputs.Select(path => Path.GetDirectoryName(Path.GetFullPath(path))!));
        progress.Dispose();
        terminal.Tell(runLog);
        terminal.Say(Summary(map, targets.Select(target => target.Path).Append(geometryPath).OfType<string>()));
        return ExitCode.Done;
    }

    protected virtual Settings ReadSettings(ParseResult given, RunLog runLog) => arguments.Read(given, runLog);

    protected virtual MetroMap Draw(MapJob job, Network imported, ParseResult given, RunLog runLog) => job.Draw(imported, runLog);

    private static string Summary(MetroMap map, IEnumerable<string> paths)
    {
        var drawn = map.Schematic.Network;
        return $"Drew {Phrase.Count(drawn.Stations.Count, "station")} on {Phrase.Count(drawn.Lines.Count, "line")} "
            + $"({map.Layout.ToString().ToLowerInvariant()} layout): "
            + string.Join(", ", paths.Select(OutputFiles.NameOf));
    }
}
