using Metro.Maps.Geometry;
using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Tables;

/// <summary>
/// Finds the column that names a list's lines, and makes their routes, with what a table of lines says of them.
/// </summary>
/// <param name="list">A table of stops or of neighbours.</param>
/// <param name="others">The tables that may describe the lines.</param>
/// <param name="options">The columns that the user names.</param>
/// <param name="guesses">Is told of those that are guessed.</param>
internal sealed class TableLines(Sheet list, List<Sheet> others, ImportOptions options, Guesses guesses)
{
    /// <summary>A column whose name says nothing must keep this share of its lines in one piece.</summary>
    private const double LeastCoherence = 0.8;

    /// <summary>Whether one table has a row for each value that recurs in a column of another.</summary>
    public static bool Describes(Sheet lines, Sheet list) =>
        lines.Table.Rows.Count < list.Table.Rows.Count && list.Columns.Exists(column => KeyFor(lines, list, column) >= 0);

    public IEnumerable<Route> Routes(TableCalls calls)
    {
        var column = list.Table.ColumnNamed(options.LineProperty);
        if (column < 0)
        {
            column = GuessColumn(calls);
            guesses.Line(column < 0 ? null : list.Table.Header[column]);
        }

        var lines = RowsByLine(column, calls);
        var described = others.Find(sheet => KeyFor(sheet, list, column) >= 0);
        var details = described ?? list;
        details.IsUsed = true;
        var key = described is null ? -1 : KeyFor(described, list, column);
        var labelKey = described is null ? null : LabelKey(described, key);
        var colourKey = details.Table.ColumnNamed(options.ColourProperty) >= 0 ? options.ColourProperty : GuessColour(details);
        var modeKey = PropertyGuess.Mode(details.Features.FindAll(row => row.Keys.Count() == details.Features[0].Keys.Count()));
        var runs = calls.Runs(lines.ConvertAll(line => line.Where(row => calls.Stops[row].Length > 0).ToList()), column);

        // Pairs of neighbours have no order to lose.
        var unordered = calls.Columns.Length == 1 ? RowOrder.Zigzags(runs) : runs.ConvertAll(_ => false);
        foreach (var (line, ownRuns, zigzags) in lines.Zip(runs, unordered))
        {
            var facts = described is null
                ? [.. line.Select(row => list.Features[row])]
                : described.Features.FindAll(row =>
                    line.Key.Equals(row[described.Table.Header[key]], StringComparison.OrdinalIgnoreCase));
            string? First(string? property) => facts.Select(row => row[property]).FirstOrDefault(value => value is not null);
            var name = new RouteName(
                First(labelKey) ?? line.Key, PropertyGuess.ModeOf(modeKey, First(modeKey)))
            { Aliases = [line.Key] };
            var route = new Route(name.Label, name)
            {
                Place = list.Features[line.First()].Place,
                Colour = PropertyGuess.ColourOf(First(colourKey)),
                Order = StopOrder.Certain,
                RunsBothWays = true,
            };
            if (zigzags)
            {
                yield return route with { Stops = [.. ownRuns.SelectMany(stops => stops).Distinct()], Order = StopOrder.Unknown };
                continue;
            }

            foreach (var stops in ownRuns)
            {
                yield return route with { Stops = stops };
            }
        }
    }

    private static int KeyFor(Sheet lines, Sheet list, int column)
    {
        var used = column < 0 ? [] : list.Table.Values(column).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return lines.Keys().Where(key => used.Count > 0 && key.Values.IsSupersetOf(used) && used.Count * 2 >= key.Values.Count)
            .Select(key => key.Column).FirstOrDefault(-1);
    }

    /// <summary>In a table of lines, the column that riders would read: words before the numbers that are its key.</summary>
    private static string LabelKey(Sheet lines, int key)
    {
        var header = lines.Table.Header;
        bool IsWords(int column) => lines.Table.Values(column).TrueForAll(cell => Table.Number(cell) is null);
        var labels = lines.Keys().Select(other => other.Column)
            .Where(column => PropertyNames.LineHint(header[column]) > 0 && !PropertyNames.SuggestsOther(header[column]));
        return header[labels.OrderByDescending(IsWords).ThenByDescending(column => PropertyNames.LineHint(header[column]))
            .FirstOrDefault(key)];
    }

    private string? GuessColour(Sheet sheet)
    {
        var key = PropertyGuess.LineColour(sheet.Features);
        guesses.Colour(key);
        return key;
    }

    /// <summary>
    /// The rows of each line. An empty cell continues the line above, and a table with no such column is one line.
    /// </summary>
    private List<IGrouping<string, int>> RowsByLine(int column, TableCalls calls)
    {
        var rows = list.Table.Rows;
        var named = new List<(string Line, int Row)>();
        var current = column < 0 ? list.Table.Title : "";
        foreach (var (index, row) in rows.Index())
        {
            current = row[column].Length > 0 ? row[column] : current;
            if (current.Length == 0 && calls.Stops[index].Length > 0)
            {
                throw list.Table.Fault(row, column, "it is empty, and no row above names a line");
            }

            named.Add((current, index));
        }

        // "Red." and "ＲＥＤ" are the line "Red", but "7+" and "7'" are not the line "7".
        static string Spelling(string line) =>
            Names.Key(line) + string.Concat(line.Where(sign => sign is '+' or '\'' or '*' or '<'));
        var usual = named.GroupBy(entry => Spelling(entry.Line), entry => entry.Line)
            .ToDictionary(same => same.Key, same => same.CountBy(line => line).MaxBy(line => line.Value).Key);
        string Usual(string line) => Names.Key(line).Length > 0 ? usual[Spelling(line)] : line;
        return [.. named.Where(entry => entry.Line.Length > 0).GroupBy(entry => Usual(entry.Line), entry => entry.Row)];
    }

    private int GuessColumn(TableCalls calls)
    {
        var (table, firstRow) = (list.Table, calls.Stops.FindIndex(stops => stops.Length > 0));
        var candidates =
            from column in list.Columns.Except(calls.Columns)
            let hint = PropertyNames.LineHint(table.Header[column])
            where hint >= 0 && !TableCalls.SuggestsOrder(table.Header[column])
                && !PropertyNames.Mentions(table.Header[column], "zone")
            where table.Rows.Take(firstRow + 1).Any(row => row[column].Length > 0)
            let lines = RowsByLine(column, calls)
            where lines.Count * 2 <= table.Rows.Count || (calls.Columns.Length == 2 && hint > 0)
            let coherence = Coherence(lines, calls)
            where hint > 0 || (coherence >= LeastCoherence && lines.Count > 1)
            orderby hint + coherence descending
            select column;
        return candidates.FirstOrDefault(-1);
    }

    /// <summary>Lines over pieces: 1 where each line's rows follow each other, or its pairs are connected.</summary>
    private static double Coherence(List<IGrouping<string, int>> lines, TableCalls calls)
    {
        int Pieces(IGrouping<string, int> rows)
        {
            if (calls.Columns.Length == 1)
            {
                return 1 + rows.Zip(rows.Skip(1)).Count(step => step.Second != step.First + 1);
            }

            var joined = new UnionFind<Stop>();
            rows.Select(row => calls.Stops[row]).Where(pair => pair.Length == 2).ToList()
                .ForEach(pair => joined.Join(pair[0], pair[1]));
            return Math.Max(1, rows.SelectMany(row => calls.Stops[row]).Distinct().Count() - joined.Joins);
        }

        return lines.Count / (double)lines.Sum(Pieces);
    }
}
