using System.CommandLine;
using Metro.Maps;
using Metro.Maps.Changes;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Themes;
using Metro.Maps.Variants;

namespace Metro.Cli.Commands;

/// <summary>metro diff: what has changed from one network to another, in words, as JSON or as a map.</summary>
internal sealed class DiffCommand : Verb
{
    private readonly SettingArguments arguments;
    private readonly Option<string[]> output = new("--output", "-o")
    {
        HelpName = "file",
        Description = "A .json file for the list, or a .svg, .png, .pdf or .html file for a map. Repeatable. Default: words.",
    };

    public DiffCommand()
        : base(
            "diff",
            "List or draw what has changed between two inputs or map files.",
            "metro diff 2026.zip 2027.zip",
            "metro diff today.yaml plan.yaml -o changes.json -o changes.svg")
    {
        Add(output);
        arguments = new SettingArguments(this, drawsMap: true);
        arguments.Paths.Description = "The old network and then the new one, each one input or one map file.";
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        var paths = given.GetRequiredValue(arguments.Paths);
        if (paths.Length != 2)
        {
            throw new InputException("diff takes two files, the old and the new; put a network of several into a map file.");
        }

        var targets = (given.GetValue(output) ?? []).Select(path => (Path: path, Format: FormatOf(path))).ToList();
        var runLog = new RunLog();
        using var used = new UsedFiles();
        var settings = Array.ConvertAll(paths, path => arguments.Read(given, runLog, [path]));
        var jobs = Array.ConvertAll(settings, own => new MapJob(own, terminal));
        var files = terminal.Files(jobs.SelectMany(job => job.Files).Concat(paths), used);
        files.Check(targets.Select(target => target.Path));

        using var progress = new ProgressLine(terminal, runLog);
        var imported = Array.ConvertAll(jobs, job => job.Read(runLog));
        (Network, MapStyle) Side(int i)
        {
            var network = jobs[i].Running(imported[i], runLog);
            return (network, LayoutGroupPlanner.StyleFor(network, settings[i]));
        }

        var diff = new NetworkDiff(Side(0), Side(1));
        var map = new Lazy<MetroMap>(() =>
        {
            var options = jobs[1].OptionsFor(imported[1], diff.Now.Network, loadsData: true);
            options = options with { Style = options.Style with { ShowsChanges = true } };
            return MetroMap.Schematize(ChangeMap.Of(diff), options, runLog, [], CancellationToken.None);
        });
        var list = new ChangeList(diff);
        foreach (var (path, format) in targets)
        {
            files.Write(path, format is null ? list.WriteJson : stream => map.Value.Write(stream, format.Value, jobs[1].Export));
        }

        jobs[1].RefuseDeparturesIfStrict(runLog);
        files.Commit();
        progress.Dispose();
        terminal.Tell(runLog);
        if (targets.Count == 0)
        {
            terminal.WriteText(list.WriteWords);
        }
        else
        {
            terminal.Say($"Wrote {string.Join(", ", targets.Select(target => OutputFiles.NameOf(target.Path)))}");
        }

        return ExitCode.Done;
    }

    /// <returns>Null for the list as JSON.</returns>
    private static MapFormat? FormatOf(string path) =>
        path == OutputFiles.StandardOutput || path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? null
        : MapFormats.Of(path) is { } format and not MapFormat.GeoJson ? format
        : throw new InputException($"Cannot tell the format of {path}: its name must end in .json, .svg, .png, .pdf or .html.");
}
