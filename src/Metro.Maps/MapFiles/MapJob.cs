using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Variants;

namespace Metro.Maps.MapFiles;

/// <summary>The way from one map's settings to its map. The command and the editor share it, and so draw the same.</summary>
internal sealed class MapJob
{
    private static readonly string[] ServiceKeys = Settings.KeysOf(Affects.Selection, Affects.Service);

    private readonly Settings settings;
    private readonly SettingContext context = new(new ProblemList());
    private readonly ImportOptions import;

    /// <summary>The map as a pipeline's variant, if its settings change what runs.</summary>
    private readonly Job? variant;

    /// <summary>Checks all that can be checked without the data.</summary>
    /// <exception cref="AggregateException">The settings have these problems.</exception>
    public MapJob(Settings settings, IProgress<string>? progress = null)
    {
        this.settings = settings;
        Export = settings.ExportOptions(context);
        Layout = settings.MapOptions(context).Layout.Kind;
        import = settings.ImportOptions(context) with { Progress = progress };
        Inputs = context.Problems.Each(settings.Items("input"), file => file.Path);
        if (ServiceKeys.Any(key => settings[key] is not null))
        {
            var place = (settings["input"] ?? settings["add"])!.Holding("the map");
            variant = new JobReader(context.Problems, place, settings).Read("", place, settings);
        }

        context.Problems.ThrowIfAny();
    }

    public ExportOptions Export { get; }

    public Layout.LayoutKind Layout { get; }

    public IReadOnlyList<string> Inputs { get; }

    /// <summary>Every file that the job reads.</summary>
    public IEnumerable<string> Files =>
        settings.Files(Settings.Keys).Concat(variant is null ? [] : LayoutGroup.Of(variant).Files);

    /// <summary>Equal for two jobs whose networks are read alike.</summary>
    public string Source =>
        settings.Describe(Settings.KeysOf(Affects.Network))
        + (import.Timetable ? "timetable" : "")
        + (settings["fix"] is null ? "" : settings.Describe(["line-names", "station-names"]))
        + string.Join(',', import.Corrections.Select(fix => fix.Source));

    /// <summary>Reads, corrects and audits the network. A map of additions alone starts from an empty one.</summary>
    public Network Read(RunLog runLog) =>
        Inputs.Count == 0 ? new Network([], []) : runLog.Time("import", () => NetworkReader.Read(Inputs, import, runLog));

    /// <exception cref="InputException">The settings are strict, and the map may differ from the input or from them.</exception>
    public void RefuseDeparturesIfStrict(RunLog runLog)
    {
        if (import.Strict)
        {
            runLog.RefuseDepartures();
        }
    }

    /// <summary>Draws what runs of a network.</summary>
    /// <param name="imported">From <see cref="Read"/>.</param>
    /// <param name="runLog">Takes warnings, counts and timings.</param>
    /// <param name="adjust">Changes the options that the settings give.</param>
    /// <param name="cancellation">Stops the work.</param>
    public MetroMap Draw(
        Network imported, RunLog runLog, Func<MapOptions, MapOptions>? adjust = null, CancellationToken cancellation = default)
    {
        var network = Running(imported, runLog);
        var options = OptionsFor(imported, network, loadsData: adjust is null);
        return MetroMap.Schematize(network, adjust?.Invoke(options) ?? options, runLog, [], cancellation);
    }

    /// <summary>What runs of a network, after the closures, the additions and the choice of lines.</summary>
    public Network Running(Network imported, RunLog runLog) => variant is null ? imported : Running(imported, variant, runLog);

    /// <summary>The options for drawing what runs of a network, with or without the earlier map that they name.</summary>
    public MapOptions OptionsFor(Network imported, Network network, bool loadsData)
    {
        var options = settings.MapOptions(context with
        {
            LoadsData = loadsData,
            IsLine = name => network.Lines.Any(line => line.Keys.Contains(name)),
        });
        context.Problems.ThrowIfAny();
        return DormantEntries.LeftOut(options, imported, network, settings);
    }

    /// <summary>The earlier map that the settings name, if any.</summary>
    public Network? ReadEarlier()
    {
        var earlier = settings.LayoutOptions(context with { LoadsData = true }).Layout.Like;
        context.Problems.ThrowIfAny();
        return earlier;
    }

    /// <summary>A name that no longer matches is only a warning here, since a map file outlives its data.</summary>
    private static Network Running(Network imported, Job variant, RunLog runLog)
    {
        var planner = new LayoutGroupPlanner();
        var plan = planner.Plan(LayoutGroup.Of(variant), source => source == variant.Source
            ? imported
            : NetworkReader.Read([.. source.Files.Select(file => file.Path)], source.Options, runLog));
        planner.SlipsOf(variant).Concat(planner.Problems.Select(problem => problem.Message)).ToList().ForEach(runLog.Warn);
        var part = plan.Variants[variant].Network;
        var service = plan.Variants[variant].Service;
        runLog.AbsorbWarnings(service.RunLog);
        return part.Stations.Count > 0
            ? new Network(part.Nodes, part.Edges, part.Credit)
            {
                Usual = service.Network.Usual,
                Names = imported.Names,
                Water = imported.Water,
            }
            : throw service.Failure ?? variant.Place.Fault("no line is left to draw.");
    }
}
