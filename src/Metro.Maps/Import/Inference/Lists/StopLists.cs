using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Spreadsheets;

namespace Metro.Maps.Import.Inference.Lists;

/// <summary>A layer whose rows name stations: one each, a hop's two, or all of a line's in order.</summary>
/// <param name="Layer">The rows.</param>
/// <param name="StationColumns">The columns that name the stations.</param>
/// <param name="Stations">Each row's. A row that only heads a line has none.</param>
internal sealed record StopList(Layer Layer, string[] StationColumns, Dictionary<Row, List<Station>> Stations)
{
    /// <summary>The list of stations that this one refers to, if any.</summary>
    public StopList? Source { get; init; }

    /// <summary>Whether each row gives the order of its own stations.</summary>
    public bool RowsAreRuns { get; } = Stations.Values.Any(stations => stations.Count > 1);

    public IEnumerable<Row> Rows => Layer.Rows.Where(row => Stations[row].Count > 0);
}

/// <summary>Finds which stations each row names, by its own name and position or by a key of another layer.</summary>
internal sealed class StopLists(Stations stations, ColumnChoices columns)
{
    /// <summary>A column refers to stations if this share of its values is theirs. The others are slips.</summary>
    private const double Agreement = 0.8;

    /// <summary>In metres. A table of hops goes by names, so a namesake this near is the same station, with a slip.</summary>
    private const double SameStation = 3000;

    /// <summary>The lists among the layers. What is left describes lines, is track, or is of no use.</summary>
    public List<StopList> Find(List<Layer> tracks, List<Layer> others)
    {
        var referring = new List<StopList>();
        var own = new Dictionary<Layer, StopList>();
        var unplaced = others.Where(layer => !layer.HasPositions).Concat(tracks).ToList();

        // Stations are the largest table that others refer to. A table of lines is referred to as well, but is smaller.
        foreach (var source in others.OrderByDescending(layer => layer.HasPositions).ThenByDescending(layer => layer.Rows.Count))
        {
            var mayHoldStations = source.HasPositions || (referring.Count == 0 && EndColumns(source) is null);
            foreach (var layer in unplaced.FindAll(layer => layer != source && mayHoldStations))
            {
                if (Reference(layer, source) is var (by, key))
                {
                    own[source] = own.GetValueOrDefault(source) ?? OneInEachRow(source);
                    referring.Add(Referring(layer, by, own[source], key));
                    unplaced.RemoveAll(other => other == layer || other == source);
                }
            }
        }

        var standsAlone = referring.Count + tracks.Count == 0;
        var hops = unplaced.Where(layer => layer.HasPositions ? layer.Rows.TrueForAll(IsChord) : standsAlone)
            .Select(Hops).OfType<StopList>().ToList();
        var plain = others.Except(hops.Select(list => list.Layer)).Except(own.Keys)
            .Where(layer => layer.HasPositions || (standsAlone && NamesStations(layer, others)))
            .OrderByDescending(layer => layer.HasPositions);
        return [.. referring, .. hops, .. own.Values, .. plain.Select(OneInEachRow)];
    }

    private static bool IsChord(Row row) => row.Parts is [[_, _]];

    private static string Key(string value) => Table.Number(value) is { } number
        ? FormattableString.Invariant($"{number}")
        : Names.Key(value);

    /// <summary>The columns by which a layer refers to stations, and the stations' column that they refer to.</summary>
    private static (string[] Columns, string Key)? Reference(Layer layer, Layer source)
    {
        // A track refers to stations by listing them, or by being the straight line between two.
        var needsList = layer.HasPositions && !layer.Rows.TrueForAll(IsChord);
        var candidates = (
            from column in layer.Columns
            let isList = layer.Rows.Average(row => row.Items(column).Distinct().Count()) > 2
            let saysOtherwise = Headers.SaysOrder(column) || (Headers.SaysLine(column) && !Headers.SaysStation(column))
            where isList || !(needsList || saysOtherwise)
            let values = layer.Rows.SelectMany(row => isList ? row.Items(column) : row.Values(column))
            select (Column: column, IsList: isList, Values: values.Distinct().Select(Key).ToHashSet())).ToList();
        var references =
            from key in candidates.Count == 0 ? [] : source.Columns
            let known = source.Values(key).Select(Key).ToHashSet()
            where known.Count >= Math.Max(2, 0.5 * source.Rows.Count)

            // Small numbers, such as minutes, are also ids by chance, but they cover few of the stations.
            let best = candidates.Select(column => (column, Found: column.Values.Count(known.Contains)))
                .Where(match => match.Found >= Agreement * match.column.Values.Count && match.Found * 3 >= known.Count)
                .OrderByDescending(match => match.Found).Select(match => match.column).ToList()
            where best.Count > 0
            let partner = best.Skip(1).Where(other => !best[0].IsList && AreEnds(layer, best[0].Column, other.Column)).Take(1)
            let found = layer.Columns.Intersect(partner.Prepend(best[0]).Select(match => match.Column)).ToArray()
            where found.Length == 2 || best[0].IsList || !layer.HasPositions
            orderby found.Length descending, found.Any(Headers.SaysStation) descending, known.Count descending
            select (found, key);
        return references.Cast<(string[], string)?>().FirstOrDefault();
    }

    /// <summary>Up to a third of the rows may lack one end, as a terminus does in a column of next stations.</summary>
    private static bool AreEnds(Layer layer, string a, string b)
    {
        var whole = layer.Rows.FindAll(row => row[a] is not null && row[b] is not null);
        return whole.Count * 3 >= layer.Rows.Count * 2 && whole.Count(row => row[a] != row[b]) >= Agreement * whole.Count;
    }

    /// <summary>Whether a table without positions names stations, and is no table of lines or of notes beside the data.</summary>
    private bool NamesStations(Layer layer, List<Layer> all)
    {
        var name = ColumnGuess.StationName(layer);
        var namesOnlyLines = name is not null && !Headers.SaysStation(name)
            && (Headers.SaysLine(name) || Headers.SaysColour(name));
        var describesLines = all.Exists(other => other != layer && other.Columns.Exists(column =>
            other.Values(column).Distinct().ToList() is var words && words.Count * 2 <= other.Rows.Count
            && LineTables.KeyFor(layer, words) is not null));
        var isBesideTheData = all.Exists(other => other.HasPositions || (layer.Columns.Count < 2 && other.Columns.Count > 1));
        return all.Count == 1 || (!describesLines && (columns.Name.In(layer) is not null
            || (name is not null && !namesOnlyLines && (!isBesideTheData || Headers.SaysStation(name)))));
    }

    private StopList OneInEachRow(Layer layer)
    {
        var column = columns.Choose(columns.Name, layer, ColumnGuess.StationName);
        if (column is null && (layer.IsTable || !layer.HasPositions))
        {
            throw new InputException($"{layer.Name} has no column that looks like the stations' names: add one, or choose it "
                + $"with --name-property. Besides any positions, it has {Phrase.List(layer.Columns, 20)}.");
        }

        var ids = IdColumns.OfStations(layer, column);
        Station StationOf(Row row)
        {
            var station = stations.Of(layer, row, column, row[column], row.Position);
            station.Ids.AddRange(ids.SelectMany(row.Values));
            return station;
        }

        // Rows with a position go first, so that an interchange needs it only once.
        return new StopList(layer, column is null ? [] : [column], layer.Rows.OrderBy(row => row.Position is null).ToDictionary(
            row => row,
            List<Station> (row) => row[column] is null && row.Position is null ? [] : [StationOf(row)]));
    }

    private StopList Referring(Layer layer, string[] by, StopList source, string key)
    {
        var byKey = source.Rows.Where(row => row[key] is not null)
            .ToLookup(row => Key(row[key]!), row => source.Stations[row][0]);
        foreach (var row in source.Rows.Where(_ => !source.StationColumns.Contains(key)))
        {
            source.Stations[row][0].Ids.AddRange(row.Values(key));
        }

        Vec? last = null;
        Station Referred(Row row, string value)
        {
            // Of namesakes, the one that lies nearest to the stop before is meant.
            if (byKey[Key(value)].MinBy(station => last?.DistanceTo(station.Position ?? default)) is { } found)
            {
                last = found.Position;
                return found;
            }

            var nearest = Spelling.Nearest(value, source.Layer.Values(key));
            var missing = stations.Of(layer, row, null, value, null);
            missing.CloseCalls.Add(new CloseCall(
                $"{source.Layer.Name} has no station '{value}'{(nearest is null ? "" : $", but has '{nearest}'")}.",
                row.Place,
                "spell it the same in both files"));
            return missing;
        }

        IEnumerable<string> Cells(Row row, string column) =>
            row[column] is { } whole && byKey.Contains(Key(whole)) && row.Values(column).Length == 1
                ? [whole]
                : row.Items(column);
        var named = layer.Rows.ToDictionary(
            row => row, row => by.SelectMany(column => Cells(row, column)).Select(value => Referred(row, value)).ToList());
        var list = new StopList(layer, by, named) { Source = source };
        columns.Guessed(columns.Order, list.RowsAreRuns && by is [var only] ? only : null);
        return list;
    }

    /// <summary>The two columns of a table of hops, which hold the same names in different rows.</summary>
    private static string[]? EndColumns(Layer layer)
    {
        var names = layer.Columns.Select(column => (Column: column, Values: layer.Values(column).ToHashSet()))
            .Where(column => column.Values.Count(ColumnGuess.HasLetter) * 2 > column.Values.Count).ToList();

        // A column of lines and one of connecting lines also share their values, but have far fewer than the stations.
        var most = names.Where(column => column.Values.Count < layer.Rows.Count || !Headers.SaysOther(column.Column))
            .Select(column => column.Values.Count).DefaultIfEmpty().Max();

        // A straight piece of track is a hop only if its names stand for its ends.
        most = Math.Max(most, layer.Rows.SelectMany(row => row.Parts).SelectMany(part => part).Distinct().Count());
        var pairs =
            from a in names.Index()
            from b in names.Skip(a.Index + 1)
            let size = Math.Min(a.Item.Values.Count, b.Values.Count)
            where size * 2 >= most && a.Item.Values.Count(b.Values.Contains) * 3 >= size
                && AreEnds(layer, a.Item.Column, b.Column)
            orderby a.Item.Values.Average(ColumnGuess.LetterShare) descending
            select new[] { a.Item.Column, b.Column };
        return pairs.FirstOrDefault();
    }

    private StopList? Hops(Layer layer)
    {
        if (EndColumns(layer) is not { } ends)
        {
            return null;
        }

        var placed = layer.Rows.Where(IsChord)
            .SelectMany(row => ends.Zip(row.Parts[0], (column, at) => (Name: row[column], At: at)))
            .ToLookup(end => end.Name, end => end.At);
        Station End(Row row, int end)
        {
            var near = placed[row[ends[end]]]
                .Where(at => !IsChord(row) || GroundMetric.Metres(at, row.Parts[0][end]) <= SameStation);
            var usual = near.CountBy(at => at).OrderByDescending(same => same.Value).Select(same => (Vec?)same.Key)
                .FirstOrDefault();
            return stations.Of(layer, row, null, row[ends[end]], usual);
        }

        return new StopList(layer, ends, layer.Rows.ToDictionary(
            row => row,
            row => Enumerable.Range(0, 2).Where(end => row[ends[end]] is not null).Select(end => End(row, end)).ToList()));
    }
}
