using Metro.Maps.Import.Gis;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Inference.Columns;

/// <summary>Finds the ids by which rows know their stations and lines, so that other data can be joined to the map.</summary>
/// <remarks>Only the most telling kind of column is taken, since a row's serial number may be another station's id.</remarks>
internal static class IdColumns
{
    /// <summary>A column of ids tells this share of the stations apart. An interchange may have one id under two names.</summary>
    private const double DistinctShare = 0.8;

    private static readonly string[] IdWords = Headers.Vocabulary("id code ref key nr no num number uid uuid ifopt uic");

    private static readonly string[] SerialWords = Headers.Vocabulary("fid gid objectid ogcfid");

    /// <summary>The columns that hold the ids of a layer's stations, one in each row.</summary>
    public static List<string> OfStations(Layer layer, string? nameColumn)
    {
        var stations = nameColumn is null ? layer.Rows.Count : layer.Values(nameColumn).Distinct().Count();
        var telling = layer.Columns.Where(column => column != nameColumn && !Headers.SaysOrder(column))
            .Where(column => layer.Values(column).Distinct().Count() >= DistinctShare * stations);
        return MostTelling([.. telling], column => Headers.SaysStation(column) || Headers.Mentions(column, "gtfs"));
    }

    /// <summary>The ids that a line's rows give it, or else the names that they call it by.</summary>
    public static List<string> Of(InferredLine line)
    {
        // A bare id beside a station is the station's.
        var listed = line.Runs.Select(run => run.Row).SelectMany(row => Ids(row, row.Columns.Where(IsLineId)));
        var drawn = line.Tracks.SelectMany(row => Ids(row, row.Columns.Where(IsLineId)));

        // Where its pieces have different ids, those are the pieces' and not the line's.
        var common = line.Tracks.Select(row => Ids(row, MostTelling([.. row.Columns], Headers.SaysLine)).ToList())
            .DefaultIfEmpty([]).Aggregate((all, own) => [.. all.Intersect(own)]);
        List<string> ids = [.. listed.Union(drawn).Union(common).Union(line.Keys)];
        var names = line.Spellings.Prepend(line.Label).Where(name => name.Length > 0).DistinctBy(LineLabels.Spelling);
        return ids.Count > 0 ? ids : [.. names];

        // A cell that lists several lines does not say which is this one.
        static IEnumerable<string> Ids(Row row, IEnumerable<string> columns) =>
            columns.Select(row.Items).Where(items => items.Length == 1).Select(items => items[0]);

        static bool IsLineId(string column) => SaysId(column) && Headers.SaysLine(column) && !Headers.SaysStation(column);
    }

    /// <summary>Those such as "stop_id"; else a bare "id" or "code", or a feature's own id; else serial numbers.</summary>
    private static List<string> MostTelling(List<string> columns, Predicate<string> namesItsSubject)
    {
        Predicate<string>[] kinds =
        [
            column => SaysId(column) && namesItsSubject(column),
            column => IdWords.Contains(Names.Key(column)),
            column => column == SourceFeature.IdKey,
            column => SerialWords.Contains(Names.Key(column)),
        ];
        return kinds.Select(columns.FindAll).FirstOrDefault(found => found.Count > 0, []);
    }

    /// <summary>Also where it is all one word, as "STOPID" is.</summary>
    private static bool SaysId(string column) => Headers.Words(column) is [.., var last] words
        && (words.Intersect(IdWords).Any() || last.EndsWith("id", StringComparison.Ordinal)
            || last.EndsWith("code", StringComparison.Ordinal));
}
