using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Finds a property in which line features list their stops in order, by id or by name.</summary>
internal sealed class StopSequences
{
    /// <summary>The share of the listed values that must be stations.</summary>
    private const double Agreement = 0.8;

    private readonly Dictionary<string, Stop> byValue = [];

    public StopSequences(List<Feature> tracks, OrderedDictionary<Feature, Stop> stops)
    {
        var (best, stationKeys) = (Agreement, PropertyGuess.Keys(stops.Keys));
        foreach (var key in PropertyGuess.Keys(tracks))
        {
            var lists = tracks.Select(track => Items(track, key)).Where(items => items.Distinct().Count() > 1).ToList();
            var listed = lists.SelectMany(items => items).ToHashSet();

            // A few short lists are remarks, such as where each line on a shared piece starts.
            var isUsual = lists.Count * 2 >= tracks.Count || (listed.Count * 2 >= stops.Count && listed.Count > 2 * lists.Count);
            foreach (var stationKey in isUsual && listed.Count > 0 ? stationKeys : [])
            {
                var named = stops.Where(stop => stop.Key[stationKey] is { } value && listed.Contains(value))
                    .ToLookup(stop => stop.Key[stationKey]!);

                // Values that many stations share are lines, not stops.
                var share = named.Count(group => group.Count() == 1) / (double)listed.Count;
                if (share > best || (share == best && Key is null))
                {
                    (best, Key, byValue) = (share, key, named.ToDictionary(group => group.Key, group => group.First().Value));
                }
            }
        }
    }

    public string? Key { get; }

    public List<Stop> Of(Feature track) => [.. Items(track, Key).Select(byValue.GetValueOrDefault).OfType<Stop>()];

    /// <summary>The listed values that are no station's.</summary>
    public IEnumerable<string> Unknown(IEnumerable<Feature> tracks) =>
        tracks.SelectMany(track => Items(track, Key)).Except(byValue.Keys);

    private static string[] Items(Feature track, string? key) => track.Values(key) is [var text]
        ? text.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        : track.Values(key);
}
