using System.Collections.Immutable;
using Metro.Maps.Changes;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Scenes;
using Metro.Maps.Text;
using Metro.Maps.Themes;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>The layout that the variants of a group share, on which each variant's own network is drawn.</summary>
/// <remarks>
/// The usual map is laid out as 'render' would. It then gives way, near them, for the tracks that variants add. A variant keeps
/// the positions, the page and the places of names, and holds no name, id, credit, count or message of another. Safe to share
/// between threads.
/// </remarks>
internal sealed class SharedLayout
{
    /// <summary>Stands in for the variants' titles where the network has none, so that they all find room in one place.</summary>
    private const string SomeTitle = "Network map";

    private readonly LayoutGroup group;
    private readonly LayoutGroupPlan plan;
    private readonly Func<NetworkSource, (Network Network, RunLog RunLog)> imported;
    private readonly CancellationToken cancellation;
    private readonly MapOptions options;
    private readonly Dictionary<string, Typesetter> typesetters = [];

    /// <summary>Draws the strips of a variant that stands for some, and so is alone in its group.</summary>
    private readonly Lazy<StripMap> strips;

    /// <summary>The map of the frame, and what its layout had to tell. Null for a variant with its own layout.</summary>
    private readonly (MetroMap Map, RunLog RunLog)? shared;

    /// <param name="group">The variants.</param>
    /// <param name="plan">Their plan.</param>
    /// <param name="imported">Gives the network of each of their sources, and what its import had to tell.</param>
    /// <param name="cancellation">Stops the layout.</param>
    public SharedLayout(
        LayoutGroup group, LayoutGroupPlan plan, Func<NetworkSource, (Network Network, RunLog RunLog)> imported,
        CancellationToken cancellation)
    {
        this.group = group;
        this.plan = plan;
        this.imported = imported;
        this.cancellation = cancellation;
        var context = new SettingContext(new ProblemList()) { LoadsData = true };
        options = group.First.Settings.LayoutOptions(context);
        context.Problems.ThrowFirst();
        options = options with
        {
            Layout = options.Layout with { Paper = group.SharedSettings["paper"]?.Text },
            Fonts = group.SharedSettings.Fonts(),
        };
        strips = new Lazy<StripMap>(() =>
            new StripMap(PlanOf(group.First).Network, options with { Style = PlanOf(group.First).Style }, plan.Imported));
        shared = group.First.HasOwnLayout || plan.Variants.Values.All(variant => variant.Network.Lines.Count == 0)
            ? null
            : LayFrame();
    }

    private MapStyle UsualStyle => field ??= LayoutGroupPlanner.StyleFor(plan.Imported, group.SharedSettings);

    public VariantPlan PlanOf(Job job) => plan.Variants[job.Entry];

    /// <summary>A variant's map.</summary>
    /// <param name="job">The variant.</param>
    /// <param name="before">The variant that it is drawn as a change from, if any.</param>
    /// <param name="runLog">Takes all that there is to tell about it.</param>
    public MetroMap Draw(Job job, VariantPlan? before, RunLog runLog)
    {
        var (network, style) = PlanOf(job);
        var service = PlanOf(job).Service;
        TellOfImports(job, runLog);
        runLog.AbsorbWarnings(service.RunLog);
        if (network.Lines.Count == 0)
        {
            throw service.Failure ?? new InputException("No line is left to draw.");
        }

        if (job.Strip is { } view)
        {
            TellOfMissingLanguages(network, style, runLog);
            return strips.Value.Draw(view, runLog);
        }

        var diff = before is null && !job.IsCropped
            ? null
            : new NetworkDiff(before is null ? (plan.Usual, UsualStyle) : (before.Network, before.Style), (network, style));
        if (before is not null)
        {
            network = ChangeMap.Of(diff!);
            style = style with { ShowsChanges = true };
        }

        var focus = job.IsCropped ? diff!.TouchedIn(network) : [];
        if (shared is not null)
        {
            return OnFrame(job, network, style, focus, runLog);
        }

        var map = MetroMap.Schematize(network, options with { Style = style }, runLog, [], cancellation);
        if (focus.Count == 0)
        {
            return map;
        }

        var (source, layout, page) = Extract.Around(focus, map.Source, map.Schematic, map.Plan);
        return MetroMap.Draw(source, layout, style, map.Typesetter, runLog, page, map.Landscape, map);
    }

    private MetroMap OnFrame(Job job, Network network, MapStyle style, HashSet<string> focus, RunLog runLog)
    {
        var (whole, wholeLog) = shared!.Value;
        var basis = whole;
        var overlay = Overlay.Of(network, whole.Source, whole.Schematic);
        if (overlay is null)
        {
            // Its works need track that the frame lacks, so the frame gives way for this variant alone.
            (basis, wholeLog) = WithPlaceForTitle(Lay(network, like: whole));
        }

        var ids = overlay?.FrameIds ?? network.Stations.ToDictionary(station => station.Id, station => station.Id);
        var drawn = overlay?.Layout ?? basis.Schematic;
        var schematic = drawn with
        {
            // The words that most names share are those of the whole network, however few stations the variant keeps.
            Network = new Network(drawn.Network.Nodes, drawn.Network.Edges, network.Credit) { Names = whole.Source.Names },
            NameBoxes = ByOwnIds(drawn.NameBoxes, ids),
            HintOutcomes = ImmutableDictionary<string, string>.Empty,
        };
        runLog.AbsorbWarnings(wholeLog, WarningsFor(network, whole.Source, wholeLog).Contains);
        TellOfMissingLanguages(network, style, runLog);
        var picture = PlanFor(style, basis.Plan, ids);
        if (focus.Count > 0)
        {
            (network, schematic, picture) = Extract.Around(focus, network, schematic, picture);
        }

        return MetroMap.Draw(network, schematic, style, Typesetter(job, style), runLog, picture, basis.Landscape, whole);
    }

    private static Dictionary<string, T> ByOwnIds<T>(IReadOnlyDictionary<string, T> byFrameId, Dictionary<string, string> ids) =>
        ids.Where(id => byFrameId.ContainsKey(id.Value)).ToDictionary(id => id.Key, id => byFrameId[id.Value]);

    private static void TellOfMissingLanguages(Network network, MapStyle style, RunLog runLog)
    {
        foreach (var code in MapTexts.MissingLanguages(network, style).Where(code => code != StationNames.Local))
        {
            MapTexts.TellOfLanguage(code, style, runLog, $"No station has a name in the language '{code}'.");
        }
    }

    /// <summary>The warnings of a variant's own imports, and the findings of the network's.</summary>
    private void TellOfImports(Job job, RunLog log)
    {
        var first = imported(job.Source).RunLog;
        log.Doubts = first.Doubts;
        log.DateUsed = first.DateUsed;
        foreach (var source in job.Sources)
        {
            log.AbsorbWarnings(imported(source).RunLog);
        }

        foreach (var (name, count) in first.Counts)
        {
            log.Count(name, count);
        }
    }

    private (MetroMap Map, RunLog RunLog) LayFrame()
    {
        var frame = group.Builders.Select(job => plan.Variants[job].Network).Aggregate(plan.Usual, Frame.Including);
        var canGiveWay = frame != plan.Usual && plan.Usual.Lines.Count > 0 && options.Layout.Kind == LayoutKind.Refined;
        return WithPlaceForTitle(Lay(frame, like: canGiveWay ? Lay(plan.Usual, like: null).Map : null));
    }

    private (MetroMap Map, RunLog RunLog) WithPlaceForTitle((MetroMap Map, RunLog RunLog) laid) =>
        group.SharedSettings["title"] is null ? laid with { Map = laid.Map.WithTitle(SomeTitle) } : laid;

    /// <summary>A map in the network's style, with room for the names of every variant.</summary>
    private (MetroMap Map, RunLog RunLog) Lay(Network network, MetroMap? like)
    {
        var runLog = new RunLog();
        var style = LayoutGroupPlanner.StyleFor(network, group.SharedSettings) with { Callouts = [], HighlightStretches = [] };
        style = style with { Poster = style.Poster with { IsForFrame = true } };
        var layout = like?.Layout == LayoutKind.Refined ? options.Layout with { Like = like.Georeferenced() } : options.Layout;
        var map = MetroMap.Schematize(
            network, options with { Layout = layout, Style = style }, runLog,
            [.. group.NameStyles.Select(job => NamesOf(job, network))], cancellation);
        return (map, runLog);
    }

    /// <summary>The layout's warnings, but for those that name a station or a line that only other variants add.</summary>
    private IEnumerable<string> WarningsFor(Network variant, Network frame, RunLog runLog)
    {
        var stations = frame.Stations.ExceptBy(
            plan.Imported.Stations.Concat(variant.Stations).Select(station => station.Name), station => station.Name);
        var lines = frame.Lines.ExceptBy(plan.Imported.Lines.Concat(variant.Lines).Select(line => line.Id), line => line.Id);
        List<string> hidden = [.. stations.SelectMany(frame.Names.Keys), .. lines.Select(line => $"'{line.Label}'")];
        return runLog.Warnings.Where(warning => !hidden.Exists(name => warning.Contains(name, StringComparison.Ordinal)));
    }

    private Constraints NamesOf(Job job, Network network)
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
    private PicturePlan PlanFor(MapStyle style, PicturePlan page, Dictionary<string, string> ids) => page with
    {
        IsForVariant = true,
        Lines = new LineStyles(plan.Imported, UsualStyle with { Theme = style.Theme }, null, new RunLog()).Known,
        Positions = ByOwnIds(page.Positions, ids),
        NameRooms = ByOwnIds(page.NameRooms, ids),
    };

    private Typesetter Typesetter(Job job, MapStyle style)
    {
        var fonts = job.Settings.Fonts();
        var key = string.Join('\n', [style.Language, style.SecondLanguage, .. fonts, .. style.Theme.Fonts]);
        lock (typesetters)
        {
            if (!typesetters.TryGetValue(key, out var typesetter))
            {
                typesetter = MetroMap.TypesetterFor(plan.Imported, fonts, style);
                typesetters[key] = typesetter;
            }

            return typesetter;
        }
    }
}
