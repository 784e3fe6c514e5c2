using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference;

/// <summary>Finds a column in which some stations give the code or name of another that riders can walk to.</summary>
internal static class NamedTransfers
{
    /// <summary>The longest walk, in metres.</summary>
    private const double Reach = 700;

    /// <summary>The share of a column's values that must be such stations, or must differ for it to identify stations.</summary>
    private const double Agreement = 0.8;

    public static List<(Station A, Station B)> Find(IGrouping<Layer, Station> stations, ColumnChoices columns)
    {
        static bool IsWalk(Station a, Station b) => a.Position is { } from && b.Position is { } to
            && GroundMetric.Metres(from, to) <= Reach && !a.Lines.Overlaps(b.Lines);

        var layer = stations.Key;
        var ids = layer.Columns.FindAll(column =>
            layer.Values(column) is var values && values.Distinct().Count() >= Agreement * values.Count);
        var byId = (
            from station in stations
            from column in ids
            where station.Row[column] is not null
            select (Station: station, Column: column)).ToLookup(cell => cell.Station.Row[cell.Column]);
        foreach (var column in layer.Columns)
        {
            var mentions = stations.SelectMany(station => station.Row.Items(column), (station, value) => (station, value))
                .Where(mention => mention.value is not ("0" or "-" or "-1")).ToList();
            var pairs = (
                from mention in mentions
                let bearers = byId[mention.value].Where(cell => cell.Column != column).Select(cell => cell.Station)
                where !bearers.Contains(mention.station)
                from other in bearers.Where(other => IsWalk(mention.station, other)).Take(1)
                select (mention.station, other)).ToList();

            // What nearly every station gives is its neighbour on the line.
            if (pairs.Count > 1 && pairs.Count >= Agreement * mentions.Count && mentions.Count * 2 <= stations.Count())
            {
                columns.Guessed(columns.Transfers, column);
                return pairs;
            }
        }

        return [];
    }
}
