using System.CommandLine;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Timetables;
using Metro.Maps.MapFiles;
using Metro.Maps.Networks;

namespace Metro.Cli;

/// <summary>A command's input files and its options for the declared settings.</summary>
internal sealed class SettingArguments
{
    private readonly List<SettingOption> import = OptionsFor(ImportSettings.Group.Declared);
    private readonly List<SettingOption> others;

    /// <summary>Adds the arguments to a command.</summary>
    /// <param name="command">The command.</param>
    /// <param name="drawsMap">Whether it takes all settings, or only those that choose the network.</param>
    public SettingArguments(Command command, bool drawsMap)
        : this(command, drawsMap ? Settings.All : ServiceSettings.OfNetwork)
    {
    }

    /// <summary>Adds the arguments to a command that takes these settings, beside those of the import.</summary>
    public SettingArguments(Command command, IEnumerable<Setting> settings)
    {
        others = OptionsFor(settings);
        command.Add(Paths);
        foreach (var setting in import.Concat(others))
        {
            command.Add(setting.Option);
        }
    }

    public Argument<string[]> Paths { get; } = new("input")
    {
        Description =
            "OpenStreetMap, GTFS, GIS, table or line-graph files, which make one network; or a map file. - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    /// <summary>The options for reading the inputs, which tell the terminal of their progress.</summary>
    public static ImportOptions ImportOptions(Settings settings, Terminal terminal)
    {
        var context = new SettingContext(new ProblemList());
        var options = settings.ImportOptions(context);
        context.Problems.ThrowIfAny();
        return options with { Progress = terminal };
    }

    /// <summary>What runs of an imported network at the days and hours that the settings choose.</summary>
    public static Network Running(Network imported, Settings settings, RunLog runLog) =>
        imported.During(settings.ServiceChoice(), runLog);

    /// <summary>The map file among the inputs, if there is one.</summary>
    public string? MapFilePath(ParseResult given) => MapFile.Among(given.GetRequiredValue(Paths));

    /// <summary>What was typed, over the settings of the map file if there is one.</summary>
    /// <param name="given">The command line.</param>
    /// <param name="runLog">Takes the likely slips.</param>
    /// <param name="paths">The inputs, if not all that were typed.</param>
    public Settings Read(ParseResult given, RunLog runLog, string[]? paths = null)
    {
        paths ??= given.GetRequiredValue(Paths);
        if (Array.Find(paths, input => ServiceTime.IsHours(input) && !Path.Exists(input)) is { } hours)
        {
            throw new InputException($"{hours} is no file; put days and hours in quotes, as in --when \"sat {hours}\".");
        }

        if (MapFile.Among(paths) is not { } path)
        {
            return new Settings().With(Typed(given, paths));
        }

        var (settings, slips) = MapFile.Parse(path, YamlReader.Text(path));
        slips.ForEach(runLog.Warn);
        return settings.With(Typed(given, paths));
    }

    /// <summary>The options, and the inputs unless they are a map file, as the entries of a file.</summary>
    public List<(YamlValue Key, YamlValue Value)> Typed(ParseResult given, string[]? paths = null)
    {
        paths ??= given.GetRequiredValue(Paths);
        var place = new YamlValue(null, 0, "input");
        var inputs = place.Holding(paths.Select(place.Holding).ToList());
        var importEntries = import.SelectMany(option => option.Entry(given)).ToList();
        return
        [
            .. MapFile.Among(paths) is null ? [(place.Holding("input"), inputs)] : Array.Empty<(YamlValue, YamlValue)>(),
            (place.Holding("import"), place.Holding(importEntries)),
            .. others.SelectMany(option => option.Entry(given)),
        ];
    }

    private static List<SettingOption> OptionsFor(IEnumerable<Setting> settings) =>
        [.. settings.Where(setting => setting.Flags.Count > 0).Select(setting => new SettingOption(setting))];
}
