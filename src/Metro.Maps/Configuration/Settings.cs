using Metro.Maps.Import;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Landscapes;
using Metro.Maps.Layout;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;
using Metro.Maps.Themes;
using static Metro.Maps.Configuration.SettingTypes;

namespace Metro.Maps.Configuration;

/// <summary>
/// The settings in force at one level: a pipeline's, a network's, a variant's or a matrix cell's; or a map file's, and inside
/// that the command line's. Gives the library's options for them.
/// </summary>
/// <remarks>
/// An inner value replaces an outer one, unless the setting is one that adds up. An empty value clears either kind.
/// </remarks>
internal sealed class Settings
{
    /// <summary>Every setting that stands at the top of a level. Those of the import stand under "import".</summary>
    public static readonly Setting[] All =
    [
        new("input", DataFileList("file"), Affects.Network, "The files that make the network, relative to this file.")
        {
            Flags = [],
        },
        new("import", new SettingType(OptionForm.Pairs, "", Reference("import")), Affects.Network,
            "What to take from the files, and how.")
        {
            Flags = [],
        },
        .. CorrectionSettings.Group.Declared,
        .. LayoutSettings.Group.Declared,
        .. HintSettings.Group.Declared,
        .. LandscapeSettings.Group.Declared,
        .. StyleSettings.Group.Declared,
        .. StyleSettings.FontGroup.Declared,
        .. PosterSettings.Group.Declared,
        .. ExportSettings.Group.Declared,
        .. ServiceSettings.Group.Declared,
        .. VariantSettings.Declared,
    ];

    /// <summary>Those that a map file takes.</summary>
    public static readonly Setting[] OfOneMap = [.. All.Where(setting => setting.Affects != Affects.Batch)];

    public static readonly string[] Keys = [.. All.Select(setting => setting.Key)];
    public static readonly string[] FilterKeys = KeysOf(Affects.Selection);

    private readonly Dictionary<string, (YamlValue Value, int Level)[]> values;

    /// <summary>0 down to a network's settings, 1 for a variant's, and one more for each that builds on another.</summary>
    private readonly int level;

    public Settings() => values = [];

    private Settings(Dictionary<string, (YamlValue, int)[]> values, int level)
    {
        this.values = values;
        this.level = level;
    }

    /// <summary>The innermost value of a setting, if it has one.</summary>
    public YamlValue? this[string key] => ValuesOf(key).LastOrDefault();

    /// <summary>The keys of the settings that affect any of these.</summary>
    public static string[] KeysOf(params Affects[] affected) =>
        [.. All.Where(setting => affected.Contains(setting.Affects)).Select(setting => setting.Key)];

    /// <summary>
    /// These settings, overridden by the entries of an inner level. Entries that are no settings are passed over.
    /// </summary>
    public Settings With(IEnumerable<(YamlValue Key, YamlValue Value)> entries) => With(entries, All);

    /// <summary>These settings as a variant starts from them.</summary>
    public Settings ForVariant() => new(values, level + 1);

    /// <summary>These settings without the variants' own corrections, which are edits and no part of the import.</summary>
    public Settings WithoutOwnFixes() => new(
        new(values) { ["fix"] = Array.FindAll(values.GetValueOrDefault("fix", []), entry => entry.Level == 0) }, level);

    /// <summary>A setting's innermost value or, for one that adds up, the values of all levels in one.</summary>
    public YamlValue? Combined(Setting setting)
    {
        var levels = ValuesOf(setting.Key).ToList();
        if (levels.Count <= 1)
        {
            return levels.FirstOrDefault();
        }

        return setting.Type.Form == OptionForm.Pairs
            ? levels[^1].Holding(Entries(setting.Key))
            : levels[^1].Holding(Items(setting.Key));
    }

    /// <summary>The options for reading the input files.</summary>
    public ImportOptions ImportOptions(SettingContext context)
    {
        var known = ImportSettings.Group.Keys.ToList();
        context.Problems.Try(() => context.Problems.Add(Items("import").SelectMany(mapping => mapping.UnknownKeys(known))));
        var options = ImportSettings.Group.Apply(new ImportOptions(), Import(), context);
        options = CorrectionSettings.Group.Apply(options, this, context);
        var service = ServiceSettings.Group.Apply(new ServiceChoice(), this, context);
        options = options with { Timetable = !service.IsEmpty || StripSettings.NeedsTimes(this["strip"]) };
        var renaming = Renaming();
        var ofData = options.Corrections.Where(fix => !MergesAddedStation(fix));
        return options with { Corrections = [.. ofData.Select(fix => fix with { Renaming = renaming })] };
    }

    /// <summary>The names of the new stations in a network's own additions.</summary>
    public HashSet<string> AddedStations() =>
    [
        .. ItemsByLevel("add").Where(addition => addition.Level == 0)
            .SelectMany(addition => addition.Item.Mapping is null ? [] : addition.Item["stations"]?.List ?? [])
            .Select(stop => stop.Mapping is null ? null : stop["name"]?.Word).OfType<string>(),
    ];

    /// <summary>Whether a correction needs such a station, and so is an edit and no part of the import.</summary>
    public bool MergesAddedStation(Correction fix) => fix is MergeStations merge && AddedStations().Overlaps(merge.Stations);

    /// <summary>The new names of lines and stations, by which other settings may call them.</summary>
    public Renaming Renaming()
    {
        var style = MapStyle(new SettingContext(new ProblemList()));
        return new Renaming(style.LineNames, style.StationNames);
    }

    public MapStyle MapStyle(SettingContext context) => StyleSettings.Group.Apply(
        new MapStyle { Poster = PosterSettings.Group.Apply(new PosterOptions(), this, context) }, this, context);

    /// <summary>The font files, by their paths, and the families.</summary>
    public IReadOnlyList<string> Fonts() =>
        StyleSettings.FontGroup.Apply(new MapOptions(), this, new SettingContext(new ProblemList())).Fonts;

    /// <summary>The options that decide the layout, with the default style.</summary>
    public MapOptions LayoutOptions(SettingContext context)
    {
        // The paper is declared with the export, so that variants on different sheets still share their network's layout.
        var layout = LayoutSettings.Group.Apply(new LayoutOptions { Paper = ExportOptions(context).Paper }, this, context);
        var options = new MapOptions
        {
            Layout = HintSettings.Group.Apply(layout, this, context),
            Landscape = new LandscapeOptions { Encoding = Import()["encoding"]?.Word },
        };
        return LandscapeSettings.Group.Apply(options, this, context);
    }

    /// <summary>The options for layout, style and fonts together.</summary>
    public MapOptions MapOptions(SettingContext context) =>
        StyleSettings.FontGroup.Apply(LayoutOptions(context) with { Style = MapStyle(context) }, this, context);

    public ExportOptions ExportOptions(SettingContext context) => ExportSettings.Group.Apply(new ExportOptions(), this, context);

    /// <summary>The files that these of the settings name, once they have been checked.</summary>
    public IEnumerable<string> Files(IReadOnlyCollection<string> keys)
    {
        var own = FilesOf(All.Where(setting => keys.Contains(setting.Key)));
        return keys.Contains("import") ? own.Concat(Import().FilesOf(ImportSettings.Group.Declared)) : own;
    }

    /// <summary>The items of a setting that is a list.</summary>
    public List<YamlValue> Items(string key) => [.. ValuesOf(key).SelectMany(value => value.Items)];

    /// <summary>The same, each with the level at which it was given.</summary>
    public IEnumerable<(YamlValue Item, int Level)> ItemsByLevel(string key) =>
        values.GetValueOrDefault(key, []).SelectMany(entry => entry.Value.Items, (entry, item) => (item, entry.Level));

    /// <summary>The entries of a setting that is a mapping, the outermost first.</summary>
    public List<(YamlValue Key, YamlValue Value)> Entries(string key) =>
        [.. ValuesOf(key).SelectMany(value => value.Entries)];

    /// <summary>A text that changes whenever one of these settings does.</summary>
    public string Describe(IEnumerable<string> keys) =>
        string.Concat(keys.Where(key => this[key] is not null)
            .Select(key => $"{key}={string.Join('+', values[key])};"));

    private Settings With(IEnumerable<(YamlValue Key, YamlValue Value)> entries, IReadOnlyList<Setting> known)
    {
        var inner = new Dictionary<string, (YamlValue, int)[]>(values);
        foreach (var (key, value) in entries)
        {
            if (known.FirstOrDefault(setting => setting.Key == key.Text) is { } setting)
            {
                var outer = setting.AddsUp ? inner.GetValueOrDefault(key.Text, []) : [];
                inner[key.Text] = value.IsNull ? [] : [.. outer, (value, level)];
            }
        }

        return new Settings(inner, level);
    }

    private IEnumerable<YamlValue> ValuesOf(string key) => values.GetValueOrDefault(key, []).Select(entry => entry.Value);

    /// <summary>The settings under "import".</summary>
    private Settings Import() =>
        new Settings().With(Items("import").SelectMany(mapping => mapping.Mapping ?? []), ImportSettings.Group.Declared);

    private IEnumerable<string> FilesOf(IEnumerable<Setting> settings) =>
        settings.SelectMany(setting => Combined(setting) is { } value ? setting.Type.Files(value) : []);
}
