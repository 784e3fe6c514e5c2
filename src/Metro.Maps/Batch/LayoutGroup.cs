using Metro.Maps.Batch.Pipelines;
using Metro.Maps.Batch.Results;
using Metro.Maps.Configuration;

namespace Metro.Maps.Batch;

/// <summary>The variants of a network that share one layout: those with the same data and layout settings.</summary>
internal sealed class LayoutGroup
{
    private LayoutGroup(List<Job> jobs)
    {
        Jobs = jobs;
        Additions = [.. jobs.SelectMany(job => job.Additions).DistinctBy(addition => addition.Key)];
        NameStyles = [.. jobs.DistinctBy(NameStyle).OrderBy(NameStyle, StringComparer.Ordinal)];
    }

    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>What any of the variants adds, once, in the order of the file.</summary>
    public IReadOnlyList<Addition> Additions { get; }

    /// <summary>One job for each way in which the variants set their names, which the layout must leave room for.</summary>
    public IReadOnlyList<Job> NameStyles { get; }

    /// <summary>One of the jobs, for the settings that they share.</summary>
    public Job First => Jobs[0];

    /// <summary>The settings whose paper and style the layout is made for: the network's, unless a variant has its own.</summary>
    public Settings SharedSettings => First.HasOwnLayout ? First.Settings : First.NetworkSettings;

    public IEnumerable<NetworkSource> Sources =>
        Additions.Select(addition => addition.Source).Prepend(First.Source).OfType<NetworkSource>();

    /// <summary>Every file and folder that the jobs read.</summary>
    public IEnumerable<string> Inputs => SharedInputs.Concat(Jobs.SelectMany(StyleFiles));

    private IEnumerable<string> SharedInputs =>
        Sources.SelectMany(source => source.Files).Select(file => file.Path)
        .Concat(First.Settings.Files([.. Settings.SourceKeys, .. Settings.LayoutKeys]).Except(First.Settings.Files(["input"])))
        .Concat(First.NetworkSettings.Files(Settings.StyleKeys))
        .Concat(NameStyles.SelectMany(FontFiles));

    public static LayoutGroup Of(Job job) => new([job]);

    public static List<LayoutGroup> AllOf(Pipeline pipeline) => [.. pipeline.Jobs
        .GroupBy(job => job.HasOwnLayout
            ? job.Name
            : $"{job.Network}\n{job.Settings.Describe([.. Settings.SourceKeys, .. Settings.LayoutKeys])}")
        .Select(jobs => new LayoutGroup([.. jobs]))];

    /// <summary>
    /// For each job, a digest of all that its files depend on: its own settings, and whatever shapes the shared layout.
    /// </summary>
    public IEnumerable<(Job Job, string Fingerprint)> Fingerprint(Fingerprints digests)
    {
        // A variant that keeps no more lines than another adds nothing to the layout.
        var filters = Jobs.Select(job => Filters(job.Settings)).DistinctBy(filter => string.Join(';', filter)).ToList();
        var widest = filters.Where(filter => !filters.Exists(other => other.IsProperSubsetOf(filter)))
            .Select(filter => string.Join(';', filter));
        var shared = Fingerprints.OfText(
        [
            Fingerprints.ToolVersion, SharedSettings.Describe([.. Settings.StyleKeys, "paper"]),
            .. widest.Order(StringComparer.Ordinal),
            .. Additions.Select(addition => addition.Key), .. Sources.Select(source => source.Options.Crs ?? ""),
            .. NameStyles.Select(NameStyle), .. SharedInputs.Select(digests.OfInput),
        ]);
        return Jobs.Select(job =>
            (job, Fingerprints.OfText(
                [shared, job.Name, job.Settings.Describe(Settings.Keys), .. StyleFiles(job).Select(digests.OfInput)])));
    }

    private static SortedSet<string> Filters(Settings settings) => new(
        Settings.FilterKeys.SelectMany(key => key.StartsWith("exclude", StringComparison.Ordinal)
            ? settings.Items(key).Select(item => $"{key}={item}")
            : settings.Items(key).Count > 0 ? [settings.Describe([key])] : []),
        StringComparer.Ordinal);

    private static string NameStyle(Job job) => NameRoom.Describe(job.Settings, job.Theme);

    private static IEnumerable<string> FontFiles(Job job) =>
        job.Settings.Files(["font"]).Concat(job.Theme.Fonts.Where(Path.IsPathFullyQualified));

    private static IEnumerable<string> StyleFiles(Job job) => job.Settings.Files(Settings.StyleKeys).Union(FontFiles(job));
}
