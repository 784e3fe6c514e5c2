using Metro.Maps.Batch.Pipelines;
using Metro.Maps.Batch.Variants;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Layout;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using Metro.Maps.Themes;

namespace Metro.Maps.Batch;

/// <summary>The map of everything that runs in any variant of a family, from which each variant's map is cut.</summary>
/// <remarks>
/// A variant keeps the positions, the order of lines, the page and the sides of names. A family of one job that asked for
/// its own layout lays out just what runs in it. Safe to share between threads.
/// </remarks>
internal sealed class SharedLayout
{
    private readonly LayoutGroupPlan plan;
    private readonly RunLog runLog;
    private readonly MetroMap whole;
    private readonly int[] origins;
    private readonly Dictionary<string, Typesetter> typesetters = [];

    /// <param name="family">The family.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="runLog">Holds what the import had to tell, and takes what the layout has.</param>
    public SharedLayout(LayoutGroup family, LayoutGroupPlan plan, RunLog runLog)
    {
        var job = family.First;
        var (service, style) = job.HasOwnLayout ? plan.Variants[job] : (plan.Union, plan.Style);
        (var network, origins) = Running(service);
        var context = new SettingContext(new ProblemList()) { LoadsData = true };
        var options = job.Settings.LayoutOptions(context);
        context.Problems.ThrowFirst();
        var fonts = (job.HasOwnLayout ? job.Settings : job.NetworkSettings).Fonts();
        whole = MetroMap.Schematize(network, options with { Style = style, Fonts = fonts }, runLog);
        origins = [.. origins.Where((_, e) => !whole.Schematic.Folded.Contains(e))];
        (this.plan, this.runLog) = (plan, runLog);
    }

    /// <summary>A variant's map, and all that there is to tell about it.</summary>
    public (MetroMap Map, RunLog Journal) Draw(Job job)
    {
        if (job.HasOwnLayout)
        {
            return (whole, runLog);
        }

        var (service, style) = plan.Variants[job];
        var source = Running(service).Part;
        var schematic = whole.Schematic with { Network = service.Apply(whole.Schematic.Network, origins).Part };

        // A part of a valid layout crosses no more than the whole, but can lose or gain a hop.
        if (LayoutValidator.Check(source, schematic with { Kind = LayoutKind.Geographic }) is [var fault, ..])
        {
            throw new InputException($"The shared layout cannot show this variant ({fault}); give it 'own-layout: true'.");
        }

        var own = new RunLog();
        runLog.Warnings.ToList().ForEach(own.Warn);
        foreach (var code in new[] { style.Language, style.SecondLanguage }.OfType<string>().Except(["local"]))
        {
            if (!source.Stations.Any(station =>
                station.Translations.Keys.Intersect([code, code.Split('-', '_')[0]], StringComparer.OrdinalIgnoreCase).Any()))
            {
                own.Warn($"No station has a name in the language '{code}'.");
            }
        }

        var map = new MetroMap(source, schematic, style, Typesetter(job, style), own, whole.Frame);
        runLog.Counts.ExceptBy(own.Counts.Select(count => count.Key), count => count.Key).ToList()
            .ForEach(count => own.Count(count.Key, count.Value));
        return (map, own);
    }

    /// <summary>Writes a variant as GeoJSON, laid over the city where the whole family is.</summary>
    public void WriteGeoJson(Job job, Stream stream)
    {
        var placed = Georeference.Place(whole.Schematic, whole.Source);
        LineGraphWriter.Write(job.HasOwnLayout ? placed : plan.Variants[job].Service.Apply(placed, origins).Part, stream);
    }

    private static (Network Part, int[] Origins) Running(VariantService service) =>
        service.Apply() is { Part.Stations.Count: > 0 } running
            ? running
            : throw new InputException("No line is left to draw.");

    private Typesetter Typesetter(Job job, MapStyle style)
    {
        lock (typesetters)
        {
            var key = job.Settings.Describe(["font", "language", "second-language"]);
            return typesetters.GetValueOrDefault(key)
                ?? (typesetters[key] = MetroMap.TypesetterFor(whole.Source, job.Settings.Fonts(), style));
        }
    }
}
