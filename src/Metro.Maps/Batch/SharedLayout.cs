using System.Collections.Immutable;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>The map of everything that runs in any variant of a layout group, from which each variant's map is cut.</summary>
/// <remarks>
/// A variant keeps the positions, the order of lines, the page and the places of names. It holds no name, id, credit, count
/// or message of what only other variants add. A group of one job that asked for its own layout lays out just what runs in
/// it. Safe to share between threads.
/// </remarks>
internal sealed class SharedLayout
{
    private readonly LayoutGroupPlan plan;
    private readonly Func<NetworkSource, (Network Network, RunLog RunLog)> imported;
    private readonly RunLog runLog;
    private readonly Network network;
    private readonly MetroMap whole;
    private readonly int[] origins;
    private readonly Dictionary<string, Typesetter> typesetters = [];

    /// <param name="group">The variants.</param>
    /// <param name="plan">Their plan.</param>
    /// <param name="imported">Gives the network of each of their sources, and what its import had to tell.</param>
    /// <param name="cancellation">Stops the layout.</param>
    public SharedLayout(
        LayoutGroup group, LayoutGroupPlan plan, Func<NetworkSource, (Network Network, RunLog RunLog)> imported,
        CancellationToken cancellation)
    {
        this.plan = plan;
        this.imported = imported;
        var job = group.First;
        runLog = job.HasOwnLayout ? ImportLog(job) : new RunLog();
        var (service, style) = job.HasOwnLayout ? plan.Variants[job] : (plan.Union, plan.Style);
        (network, origins) = Running(service);
        var context = new SettingContext(new ProblemList()) { LoadsData = true };
        var options = job.Settings.LayoutOptions(context);
        context.Problems.ThrowFirst();
        var layout = options.Layout with { Paper = group.SharedSettings["paper"]?.Text };
        whole = MetroMap.Schematize(
            network.WithWater(plan.Imported.Water),
            options with { Layout = layout, Style = style, Fonts = group.SharedSettings.Fonts() },
            runLog,
            job.HasOwnLayout ? [] : [.. group.NameStyles.Select(NamesOf)],
            cancellation);
        origins = [.. origins.Where((_, e) => !whole.Schematic.Folded.Contains(e))];
    }

    /// <summary>A variant's map, and all that there is to tell about it.</summary>
    public (MetroMap Map, RunLog RunLog) Draw(Job job)
    {
        if (job.HasOwnLayout)
        {
            return (whole, runLog);
        }

        var (service, style) = plan.Variants[job];
        var credit = CreditOf(job);
        var source = VariantRedaction.Apply(Running(service).Part, network, credit);
        var laidOut = whole.Schematic.Network;
        var part = VariantRedaction.Apply(service.Apply(laidOut, origins).Part, laidOut, credit);

        // The words that most names share are those of the whole network, however few stations the variant keeps.
        var schematic = whole.Schematic with
        {
            Network = new Network(part.Nodes, part.Edges, part.Credit) { Names = network.Names },
            HintOutcomes = ImmutableDictionary<string, string>.Empty,
        };

        // A part of a valid layout crosses no more than the whole, but can lose or gain a hop.
        if (LayoutValidator.Check(source, schematic with { Kind = LayoutKind.Geographic }) is [var fault, ..])
        {
            throw new InputException($"The shared layout cannot show this variant ({fault}); give it 'own-layout: true'.");
        }

        var own = ImportLog(job);
        own.AbsorbWarnings(runLog, WarningsFor(source).Contains);
        foreach (var warning in MissingLanguages(source, style))
        {
            own.Warn(warning);
        }

        var map = MetroMap.Draw(source, schematic, style, Typesetter(job, style), own, PlanFor(style), whole.Landscape, whole);
        return (map, own);
    }

    private static (Network Part, int[] Origins) Running(VariantService service)
    {
        var running = service.Apply();
        return running.Part.Stations.Count > 0 ? running : throw new InputException("No line is left to draw.");
    }

    private static IEnumerable<NetworkSource> SourcesOf(Job job) =>
        job.Additions.Select(addition => addition.Source).Prepend(job.Source).OfType<NetworkSource>();

    private static IEnumerable<string> MissingLanguages(Network network, MapStyle style) =>
        from code in new[] { style.Language, style.SecondLanguage }.OfType<string>()
        where code != StationNames.Local && network.Stations.All(station => StationNames.Full(station, code) is null)
        select $"No station has a name in the language '{code}'.";

    /// <summary>The warnings of a variant's own imports, and the findings of the network's.</summary>
    private RunLog ImportLog(Job job)
    {
        var first = imported(job.Source).RunLog;
        var log = new RunLog { Doubts = first.Doubts, DateUsed = first.DateUsed };
        foreach (var source in SourcesOf(job))
        {
            log.AbsorbWarnings(imported(source).RunLog);
        }

        foreach (var (name, count) in first.Counts)
        {
            log.Count(name, count);
        }

        return log;
    }

    private string? CreditOf(Job job)
    {
        var credits = SourcesOf(job).Select(source => imported(source).Network.Credit).OfType<string>().Distinct().ToList();
        return credits.Count > 0 ? string.Join("; ", credits) : null;
    }

    /// <summary>The shared layout's warnings, but for those that name a station or a line that only other variants add.</summary>
    private IEnumerable<string> WarningsFor(Network variant)
    {
        var stations = network.Stations.ExceptBy(
            plan.Imported.Stations.Concat(variant.Stations).Select(station => station.Id), station => station.Id);
        var lines = network.Lines.ExceptBy(plan.Imported.Lines.Concat(variant.Lines).Select(line => line.Id), line => line.Id);
        List<string> hidden = [.. stations.SelectMany(network.Names.Keys), .. lines.Select(line => $"'{line.Label}'")];
        return runLog.Warnings.Where(warning => !hidden.Exists(name => warning.Contains(name, StringComparison.Ordinal)));
    }

    private Constraints NamesOf(Job job)
    {
        var style = plan.Variants[job].Style;
        try
        {
            return NameMeasurer.Measure(new Constraints(), network, style, Typesetter(job, style));
        }
        catch (InputException)
        {
            // A font that cannot be read fails only the variants that use it, when they are drawn.
            return new Constraints();
        }
    }

    /// <summary>
    /// The shared page, with the ranks and colours of the imported lines alone. A variant's added lines come after those,
    /// so that no line's pattern or colour depends on what other variants keep or add.
    /// </summary>
    private PicturePlan PlanFor(MapStyle style) => whole.Plan with
    {
        IsForVariant = true,
        Lines = new LineStyles(plan.Imported, plan.Style with { Theme = style.Theme }, null, new RunLog()).Known,
    };

    private Typesetter Typesetter(Job job, MapStyle style)
    {
        var fonts = job.Settings.Fonts();
        var key = string.Join('\n', [style.Language, style.SecondLanguage, .. fonts, .. style.Theme.Fonts]);
        lock (typesetters)
        {
            if (!typesetters.TryGetValue(key, out var typesetter))
            {
                typesetter = MetroMap.TypesetterFor(network, fonts, style);
                typesetters[key] = typesetter;
            }

            return typesetter;
        }
    }
}
