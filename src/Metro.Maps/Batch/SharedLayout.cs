using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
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
/// A variant keeps the positions, the order of lines, the page and the sides of names. A group of one job that asked for
/// its own layout lays out just what runs in it. Safe to share between threads.
/// </remarks>
internal sealed class SharedLayout
{
    private readonly LayoutGroupPlan plan;
    private readonly RunLog runLog;
    private readonly Network network;
    private readonly MetroMap whole;
    private readonly int[] origins;
    private readonly Dictionary<string, Typesetter> typesetters = [];

    /// <param name="group">The variants.</param>
    /// <param name="plan">Their plan.</param>
    /// <param name="runLog">Holds what the import had to tell, and takes what the layout has.</param>
    public SharedLayout(LayoutGroup group, LayoutGroupPlan plan, RunLog runLog)
    {
        this.plan = plan;
        this.runLog = runLog;
        var job = group.First;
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
            widen: job.HasOwnLayout ? null : constraints => group.NameStyles.Aggregate(constraints, WithRoomFor));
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
        var source = Running(service).Part;
        var part = service.Apply(whole.Schematic.Network, origins).Part;

        // The words that most names share are those of the whole network, however few stations the variant keeps.
        var schematic = whole.Schematic with
        {
            Network = new Network(part.Nodes, part.Edges, part.Credit) { Names = network.Names },
        };

        // A part of a valid layout crosses no more than the whole, but can lose or gain a hop.
        if (LayoutValidator.Check(source, schematic with { Kind = LayoutKind.Geographic }) is [var fault, ..])
        {
            throw new InputException($"The shared layout cannot show this variant ({fault}); give it 'own-layout: true'.");
        }

        var own = new RunLog { Doubts = runLog.Doubts, DateUsed = runLog.DateUsed };
        foreach (var warning in runLog.Warnings.Concat(MissingLanguages(source, style)))
        {
            own.Warn(warning);
        }

        var map = new MetroMap(source, schematic, style, Typesetter(job, style), own, FrameFor(style), whole.Landscape);
        foreach (var (name, count) in runLog.Counts.ExceptBy(own.Counts.Select(count => count.Key), count => count.Key))
        {
            own.Count(name, count);
        }

        return (map, own);
    }

    /// <summary>Writes a variant as GeoJSON, laid over the city where the whole layout is.</summary>
    public void WriteGeoJson(Job job, Stream stream)
    {
        var placed = whole.Georeferenced();
        var part = job.HasOwnLayout ? placed : plan.Variants[job].Service.Apply(placed, origins).Part;
        LineGraphWriter.Write(new Network(part.Nodes, part.Edges, part.Credit) { Record = placed.Record }, stream);
    }

    private static (Network Part, int[] Origins) Running(VariantService service)
    {
        var running = service.Apply();
        return running.Part.Stations.Count > 0 ? running : throw new InputException("No line is left to draw.");
    }

    private static IEnumerable<string> MissingLanguages(Network network, MapStyle style) =>
        from code in new[] { style.Language, style.SecondLanguage }.OfType<string>()
        where code != StationNames.Local && network.Stations.All(station => StationNames.Full(station, code) is null)
        select $"No station has a name in the language '{code}'.";

    private Constraints WithRoomFor(Constraints constraints, Job job)
    {
        var style = plan.Variants[job].Style;
        try
        {
            return NameRoom.Widen(constraints, NameMeasurer.Measure(constraints, network, style, Typesetter(job, style)));
        }
        catch (InputException)
        {
            // A font that cannot be read fails only the variants that use it, when they are drawn.
            return constraints;
        }
    }

    /// <summary>
    /// The shared page, with the ranks and colours of the imported lines alone. A variant's added lines come after those,
    /// so that no line's pattern or colour depends on what other variants keep or add.
    /// </summary>
    private SharedSceneLayout FrameFor(MapStyle style) => whole.Frame with
    {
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
