using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import;
using Metro.Maps.Networks;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>A layout group's shared layout, and what went into it.</summary>
/// <param name="Layout">The layout.</param>
/// <param name="Files">All that the imports and the layout opened.</param>
/// <param name="GoesByToday">Whether an import judged opening or closing dates by the clock.</param>
internal sealed record LaidGroup(SharedLayout Layout, IReadOnlyList<UsedFile> Files, bool GoesByToday);

/// <summary>A pipeline with its data: each source imported once, and each layout group planned.</summary>
/// <remarks>Data that cannot be read fails its own jobs only.</remarks>
internal sealed class BatchPlan
{
    private readonly Fingerprints fingerprints;
    private readonly LayoutGroupPlanner planner = new();
    private readonly Dictionary<string, Task<Imported>> imports;
    private readonly Dictionary<LayoutGroup, LayoutGroupPlan> plans = [];
    private readonly Dictionary<LayoutGroup, Exception> failures = [];

    public BatchPlan(List<LayoutGroup> groups, Fingerprints fingerprints, TaskFactory workers)
    {
        this.fingerprints = fingerprints;

        // One import serves the variants of every time, if it has the timetable that some of them need.
        imports = groups.SelectMany(group => group.Sources).OrderByDescending(source => source.Options.Timetable).DistinctBy(Key)
            .ToDictionary(Key, source => workers.StartNew(() => Import(source)));
        foreach (var group in groups)
        {
            try
            {
                plans[group] = planner.Plan(group, source => ImportOf(source).Network);
            }
            catch (Exception failure)
            {
                planner.TakeOnTrust(group);
                failures[group] = failure;
            }
        }
    }

    /// <summary>Why the data of each group that has no plan cannot be read.</summary>
    public IEnumerable<string> Unreadable => failures.Values.Select(Explain);

    public IReadOnlyList<string> EmptyVariants => planner.EmptyVariants;

    public static string Explain(Exception failure) =>
        failure is InputException ? failure.Message : $"This is a bug in Metro, not a fault in your input: {failure.Message}";

    /// <summary>What runs in a variant; null where its data cannot be read.</summary>
    public VariantPlan? PlanOf(Job job) => plans.Values.Select(plan => plan.Variants.GetValueOrDefault(job)).OfType<VariantPlan>()
        .FirstOrDefault();

    public IReadOnlyList<string> SlipsOf(Job job) => planner.SlipsOf(job);

    /// <exception cref="AggregateException">The pipeline names lines or stations that the data lacks.</exception>
    public void ThrowIfFaulty() => planner.ThrowIfFaulty();

    public LaidGroup Lay(LayoutGroup group, CancellationToken cancellation)
    {
        using var used = fingerprints.Watch();
        var plan = plans.GetValueOrDefault(group) ?? throw failures[group];
        var layout = new SharedLayout(group, plan, source => (ImportOf(source).Network, ImportOf(source).RunLog), cancellation);
        return new LaidGroup(
            layout,
            [.. used.All, .. group.Sources.SelectMany(source => ImportOf(source).Files)],
            group.Sources.Any(source => source.Options.Date is null && ImportOf(source).RunLog.DateUsed is not null));
    }

    private static string Key(NetworkSource source) => $"{source.Description}{source.Options.Planned}";

    private Imported ImportOf(NetworkSource source) => imports[Key(source)].GetAwaiter().GetResult();

    private Imported Import(NetworkSource source) => source.Files[0].Blame(() =>
    {
        using var used = fingerprints.Watch();
        var runLog = new RunLog();
        var options = source.Options with { Date = source.Options.Date ?? fingerprints.Today };
        var network = NetworkReader.Read([.. source.Files.Select(file => file.Path)], options, runLog);
        if (options.Strict)
        {
            runLog.RefuseDepartures();
        }

        return new Imported(network, runLog, [.. used.All]);
    });

    private sealed record Imported(Network Network, RunLog RunLog, IReadOnlyList<UsedFile> Files);
}
