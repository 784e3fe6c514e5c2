using Metro.Maps.Configuration;

namespace Metro.Maps.Variants;

/// <summary>The variants of a network that share one layout: those with the same data and layout settings.</summary>
internal sealed class LayoutGroup
{
    private static readonly string[] SharedKeys = Settings.KeysOf(Affects.Network, Affects.Layout);
    private static readonly string[] EditKeys = ["fix", .. Settings.KeysOf(Affects.Selection, Affects.Service)];
    private static readonly string[] NameSizeKeys = Settings.KeysOf(Affects.NameSizes);
    private static readonly string[] PictureKeys = Settings.KeysOf(Affects.NameSizes, Affects.Picture);

    private LayoutGroup(List<Job> jobs)
    {
        Jobs = jobs;
        Builders = [.. jobs.Where(job => job.ShapesLayout).DistinctBy(job => job.Settings.Describe(EditKeys))];
        NameStyles = [.. jobs.DistinctBy(NameStyle).OrderBy(NameStyle, StringComparer.Ordinal)];
    }

    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>One job for each way in which the variants add track that the layout gives way for.</summary>
    public IReadOnlyList<Job> Builders { get; }

    /// <summary>One job for each way in which the variants set their names, which the layout must leave room for.</summary>
    public IReadOnlyList<Job> NameStyles { get; }

    /// <summary>One of the jobs, for the settings that they share.</summary>
    public Job First => Jobs[0];

    /// <summary>The settings whose paper and style the layout is made for: the network's, unless a variant has its own.</summary>
    public Settings SharedSettings => First.HasOwnLayout ? First.Settings : First.NetworkSettings;

    public IEnumerable<NetworkSource> Sources =>
        Jobs.SelectMany(job => job.Sources).Concat(First.NetworkEdits.Select(edit => edit.Source).OfType<NetworkSource>());

    /// <summary>Every file and folder that the jobs name.</summary>
    public IEnumerable<string> Files => SharedFiles.Concat(Jobs.SelectMany(OwnFiles));

    /// <summary>Those of them that shape the layout.</summary>
    public IReadOnlyList<string> SharedFiles => field ??=
    [
        .. First.Settings.Files(SharedKeys)
            .Union(Sources.SelectMany(source => source.Files).Select(file => file.Path))
            .Union(First.NetworkSettings.Files(PictureKeys))
            .Union(NameStyles.SelectMany(job => job.Settings.Files(NameSizeKeys).Concat(ThemeFonts(job)))),
    ];

    /// <summary>A text that changes with whatever shapes the layout, beside files and each variant's own settings.</summary>
    public string Description => field ??= string.Join('\n',
    [
        SharedSettings.Describe(PictureKeys),
        .. WidestFilters(),
        First.NetworkSettings.Describe(EditKeys),
        .. Builders.Select(job => job.Settings.Describe(EditKeys)),
        .. Sources.Select(source => source.Options.Crs ?? "").Distinct(),
        .. NameStyles.Select(NameStyle),
    ]);

    public static LayoutGroup Of(Job job) => new([job]);

    public static List<LayoutGroup> AllOf(IEnumerable<Job> jobs) => [.. jobs
        .GroupBy(job => job.HasOwnLayout ? job.Name : $"{job.Network}\n{job.Settings.WithoutOwnFixes().Describe(SharedKeys)}")
        .Select(group => new LayoutGroup([.. group]))];

    /// <summary>The files that a variant names for its own picture.</summary>
    public static IEnumerable<string> OwnFiles(Job job) => job.Settings.Files(PictureKeys).Union(ThemeFonts(job));

    private static SortedSet<string> Filters(Settings settings) => new(
        Settings.FilterKeys.SelectMany(key => key.StartsWith("exclude", StringComparison.Ordinal)
            ? settings.Items(key).Select(item => $"{key}={item}")
            : settings.Items(key).Count > 0 ? [settings.Describe([key])] : []),
        StringComparer.Ordinal);

    /// <summary>A text that is equal for two variants whose names have the same sizes. A theme's colours are not in it.</summary>
    private static string NameStyle(Job job)
    {
        var fonts = string.Join(',', job.Theme.Fonts.Select(Path.GetFileName));
        return FormattableString.Invariant(
            $"{job.Settings.Describe(NameSizeKeys)}{job.Theme.NameScale} {job.Theme.BoldInterchanges} {fonts}");
    }

    private static IEnumerable<string> ThemeFonts(Job job) => job.Theme.Fonts.Where(Path.IsPathFullyQualified);

    /// <summary>A variant that keeps no more lines than another adds nothing to the layout.</summary>
    private IEnumerable<string> WidestFilters()
    {
        var filters = Jobs.Select(job => Filters(job.Settings)).DistinctBy(filter => string.Join(';', filter)).ToList();
        return filters.Where(filter => !filters.Exists(other => other.IsProperSubsetOf(filter)))
            .Select(filter => string.Join(';', filter))
            .Order(StringComparer.Ordinal);
    }
}
