using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Inference.Sorting;

namespace Metro.Maps.Import.Inference.Lists;

/// <summary>Finds a column in which stations give the code or name of another that riders can walk to, or share one.</summary>
internal static class NamedTransfers
{
    /// <summary>The longest walk, in metres.</summary>
    private const double Reach = 700;

    /// <summary>The share of a column's values that must be such stations, or must differ for it to identify stations.</summary>
    private const double Agreement = 0.8;

    public static List<(Station A, Station B)> Find(IGrouping<Layer, Station> stations, ColumnChoices columns)
    {
        static bool IsWalk(Station a, Station b) => a.MetresTo(b) <= Reach && !a.Lines.Overlaps(b.Lines);

        var layer = stations.Key;
        var ids = layer.Columns.FindAll(column =>
            layer.Values(column) is var values && values.Distinct().Count() >= Agreement * values.Count);
        var byId = (
            from station in stations
            from column in ids
            where station.Row[column] is not null
            select (Station: station, Column: column)).ToLookup(cell => cell.Station.Row[cell.Column]);
        foreach (var column in layer.Columns.Where(column => !TableGeometry.SaysAxis(column)))
        {
            // Where nearly every station has a value of its own, those that share one are an interchange.
            var isId = ids.Contains(column) && layer.Values(column).Count * 2 > layer.Rows.Count;
            var mentions = (
                from station in stations
                from value in station.Row.Items(column)
                where value is not ("0" or "-" or "-1")
                let others = byId[value].Where(other => other.Station.Name != station.Name && (other.Column == column || !isId))
                where others.Any() || !isId
                select (Station: station, Other: others.FirstOrDefault(other => IsWalk(station, other.Station)).Station))
                    .ToList();
            var walks = mentions.FindAll(mention => mention.Other is not null);

            if (walks.Count > 1 && walks.Count >= Agreement * mentions.Count)
            {
                columns.Guessed(columns.Transfers, column);
                return walks.ConvertAll(walk => (walk.Station, walk.Other!));
            }
        }

        return [];
    }
}
