using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Finds a property in which line features list their stops in order, by id or by name.</summary>
internal sealed class StopSequences
{
    /// <summary>The share of the listed values that must be stations.</summary>
    private const double Agreement = 0.8;

    private readonly Dictionary<string, Stop> byValue = [];

    public StopSequences(List<Feature> tracks, List<GisStation> stations, ImportLog log)
    {
        var stationKeys = PropertyGuess.Keys(stations.Select(station => station.Point));
        var best = (
            from key in PropertyGuess.Keys(tracks)
            let listed = Listed(tracks, key, stations.Count)
            where listed.Count > 0
            from stationKey in stationKeys
            let named = stations.Where(station => listed.Contains(station.Point[stationKey] ?? ""))
                .ToLookup(station => station.Point[stationKey]!, station => station.Stop)

            // Values that many stations share are lines, not stops.
            let share = named.Count(stops => stops.Count() == 1) / (double)listed.Count
            where share >= Agreement
            orderby share descending
            select (Key: key, Named: named)).FirstOrDefault();
        if (best.Key is null)
        {
            return;
        }

        Key = best.Key;
        byValue = best.Named.ToDictionary(stops => stops.Key, stops => stops.First());
        var unknown = tracks.SelectMany(track => Items(track, Key)).Except(byValue.Keys).ToList();
        if (unknown.Count > 0)
        {
            log.Warn(
                $"Left out {Phrase.Count(unknown.Count, "stop")} that '{Key}' lists and no point has: {Phrase.List(unknown)}.");
        }
    }

    public string? Key { get; }

    public List<Stop> Of(Feature track) => [.. Items(track, Key).Select(byValue.GetValueOrDefault).OfType<Stop>()];

    /// <summary>All that a property lists, if most tracks have a list or the lists hold most stations; else nothing.</summary>
    private static HashSet<string> Listed(List<Feature> tracks, string key, int stationCount)
    {
        var lists = tracks.Select(track => Items(track, key)).Where(items => items.Distinct().Count() > 1).ToList();
        var listed = lists.SelectMany(items => items).ToHashSet();

        // Short lists in the objects of a list are remarks, such as where each line on a shared piece starts.
        var isUsual = lists.Count * 2 >= tracks.Count;
        var holdsMostStations = listed.Count * 2 >= stationCount && listed.Count > 2 * lists.Count;
        return isUsual || holdsMostStations ? listed : [];
    }

    private static string[] Items(Feature track, string? key) => track.Values(key) is [var text]
        ? text.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        : track.Values(key);
}
