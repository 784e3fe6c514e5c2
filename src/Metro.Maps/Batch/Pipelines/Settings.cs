namespace Metro.Maps.Batch.Pipelines;

/// <summary>
/// The settings in force at one level of a pipeline: the file's, a network's, a variant's, or one cell of its matrix.
/// </summary>
/// <remarks>
/// An inner value replaces an outer one, unless the setting is one that adds up. An empty value clears either kind.
/// </remarks>
internal sealed class Settings
{
    public static readonly string[] SourceKeys = ["input", "import"];

    public static readonly string[] LayoutKeys = ["layout", "fidelity", "effort", "aspect", "like"];

    public static readonly string[] StyleKeys =
    [
        "theme", "font", "title", "credit", "legend", "language", "second-language", "merge-colours", "highlight", "line-colours",
        "line-names", "station-names", "label-sides", "full-names",
    ];

    public static readonly string[] FilterKeys = ["lines", "exclude-lines", "modes", "exclude-modes"];

    public static readonly string[] Keys =
    [
        .. SourceKeys, .. LayoutKeys, .. StyleKeys, .. FilterKeys, "close", "add", "own-layout", "formats", "size", "paper",
        "report", "trace",
    ];

    private static readonly string[] AddingUp =
    [
        "import", "line-colours", "line-names", "station-names", "label-sides", "exclude-lines", "exclude-modes", "close", "add",
    ];

    private readonly Dictionary<string, YamlValue[]> values;

    public Settings() => values = [];

    private Settings(Dictionary<string, YamlValue[]> values) => this.values = values;

    /// <summary>The innermost value of a setting, if it has one.</summary>
    public YamlValue? this[string key] => values.GetValueOrDefault(key)?.LastOrDefault();

    /// <summary>
    /// These settings, overridden by the entries of an inner level. Entries that are no settings are passed over.
    /// </summary>
    public Settings With(IEnumerable<(YamlValue Key, YamlValue Value)> entries)
    {
        var inner = new Dictionary<string, YamlValue[]>(values);
        foreach (var (key, value) in entries.Where(entry => Keys.Contains(entry.Key.Text)))
        {
            var outer = AddingUp.Contains(key.Text) ? values.GetValueOrDefault(key.Text, []) : [];
            inner[key.Text] = value.IsNull ? [] : [.. outer, value];
        }

        return new Settings(inner);
    }

    /// <summary>The items of a setting that is a list.</summary>
    public List<YamlValue> Items(string key) => [.. values.GetValueOrDefault(key, []).SelectMany(value => value.Items)];

    /// <summary>The entries of a setting that is a mapping, the outermost first.</summary>
    public List<(YamlValue Key, YamlValue Value)> Entries(string key) =>
        [.. values.GetValueOrDefault(key, []).SelectMany(value => value.Entries)];

    /// <summary>A text that changes whenever one of these settings does.</summary>
    public string Describe(IEnumerable<string> keys) =>
        string.Concat(keys.Where(key => this[key] is not null).Select(key => $"{key}={string.Join<YamlValue>('+', values[key])};"));
}
