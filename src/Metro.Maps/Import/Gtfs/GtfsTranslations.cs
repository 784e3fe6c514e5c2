namespace Metro.Maps.Import.Gtfs;

/// <summary>The names of stops in other languages, from translations.txt in its present form or in Google's older one.</summary>
internal sealed class GtfsTranslations
{
    private readonly Dictionary<string, Dictionary<string, string>> byStopId = [];
    private readonly Dictionary<string, Dictionary<string, string>> byName = [];

    public GtfsTranslations(GtfsFeed feed)
    {
        using var table = feed.Open("translations");
        if (table is null)
        {
            return;
        }

        // The older form names no field: trans_id is the text to translate, wherever it stands.
        var field = table.Column("field_name");
        var record = table.Column("record_id");
        var text = table.Column("translation");
        var original = Math.Max(table.Column("field_value"), table.Column("trans_id"));
        var language = Math.Max(table.Column("language"), table.Column("lang"));
        while (table.Next())
        {
            if (field < 0 || table[field].Equals("stop_name", StringComparison.OrdinalIgnoreCase))
            {
                var id = table.Text(record);
                Add(id is null ? byName : byStopId, id ?? table.Text(original), table.Text(language), table.Text(text));
            }
        }
    }

    /// <summary>In each language, the first translation found for some stops, by id or else by name.</summary>
    public Dictionary<string, string> Of(params IEnumerable<(string Id, string? Name)> stops) => stops
        .SelectMany(stop => new[] { byStopId.GetValueOrDefault(stop.Id), byName.GetValueOrDefault(stop.Name ?? "") })
        .SelectMany(names => names ?? []).DistinctBy(name => name.Key).ToDictionary();

    private static void Add(Dictionary<string, Dictionary<string, string>> names, string? key, string? language, string? name)
    {
        if (key is not null && language is not null && name is not null)
        {
            names.TryAdd(key, []);
            names[key][language] = name;
        }
    }
}
