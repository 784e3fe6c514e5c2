using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// Finds a property in which a station gives the code or name of another, on another line, that riders can walk to.
/// </summary>
internal static class NamedTransfers
{
    /// <summary>The longest walk, in metres.</summary>
    private const double Reach = 700;

    /// <summary>The share of a property's values that must be such stations.</summary>
    private const double Agreement = 0.8;

    /// <summary>The pairs of stop ids, and the property that gave them, if any did.</summary>
    public static (string? Key, List<(string A, string B)> Pairs) Find(List<GisStation> stations, List<GisLine> lines)
    {
        var linesAt = lines.SelectMany(line => line.Stops, (line, stop) => (line, stop))
            .ToLookup(call => call.stop, call => call.line);
        var index = new NearIndex<GisStation>(stations, station => station.Stop.Position);
        var neighbours = stations.ToDictionary(station => station, station => index.Near(station.Stop.Position, Reach)
            .Select(hit => hit.Item)
            .Where(other => other != station && !linesAt[other.Stop].Intersect(linesAt[station.Stop]).Any())
            .ToList());
        var keys = PropertyGuess.Keys(stations.Select(station => station.Point));
        bool Identifies(List<string> values) => values.Distinct().Count() >= Agreement * values.Count;
        var identifying = keys.FindAll(key => Identifies([.. stations.Select(station => station.Point[key]).OfType<string>()]));
        foreach (var key in keys)
        {
            var mentions = stations.SelectMany(station => Items(station.Point, key), (station, value) =>
                (station, value)).ToList();
            if (mentions.Count < 2
                || mentions.Count(mention => neighbours[mention.station].Count > 0) < Agreement * mentions.Count)
            {
                continue;
            }

            foreach (var idKey in identifying.Where(other => other != key))
            {
                var pairs = (
                    from mention in mentions
                    where mention.station.Point[idKey] != mention.value
                    from other in neighbours[mention.station].Where(other => other.Point[idKey] == mention.value).Take(1)
                    select (mention.station.Stop.Id, other.Stop.Id)).ToList();
                if (pairs.Count >= Agreement * mentions.Count)
                {
                    return (key, pairs);
                }
            }
        }

        return (null, []);
    }

    private static IEnumerable<string> Items(Feature point, string key) => point.Values(key)
        .SelectMany(value => value.Split([',', ';', '|'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        .Where(value => value is not ("0" or "-" or "-1"));
}
