using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Spreadsheets;

namespace Metro.Maps.Import.Inference.Lists;

/// <summary>Takes the labels, colours, modes and shapes of lines from a table that has a row for each.</summary>
internal static class LineTables
{
    /// <summary>
    /// A table describes the lines if it has this share of them. Numbers agree by chance, so they must be half of its rows.
    /// </summary>
    private const double Agreement = 0.8;

    /// <summary>The column in which a table has a row for each of some words; null for none.</summary>
    public static string? KeyFor(Layer table, List<string> words) => table.Columns.OrderByDescending(Headers.LineHint)
        .FirstOrDefault(column =>
        {
            var keys = table.Values(column).Select(LineLabels.Core).ToHashSet();
            var found = words.Count > 2 * keys.Count ? 0 : words.Count(word => keys.Contains(LineLabels.Core(word)));
            return keys.Count == table.Rows.Count && found >= Agreement * words.Count && found > 0
                && (found * 2 >= keys.Count || words.TrueForAll(ColumnGuess.HasLetter));
        });

    /// <summary>Returns whether the table describes the lines. If so, stations may name them by its other keys too.</summary>
    public static bool Describe(List<InferredLine> lines, Layer table, ColumnChoices columns)
    {
        if (lines.Count == 0 || KeyFor(table, lines.ConvertAll(line => line.Label)) is not { } key)
        {
            return false;
        }

        // Riders read words before the numbers that are the key, and in the language of the stations' names.
        var labels = table.Columns
            .Where(column => Headers.LineHint(column) > 0 && !Headers.SaysOther(column))
            .Where(column => table.Values(column).Distinct().Count() * 2 > table.Rows.Count)
            .OrderByDescending(column => table.Values(column).TrueForAll(cell => Table.Number(cell) is null))
            .ThenByDescending(Headers.LineHint).ThenByDescending(columns.HoldsStationNames).FirstOrDefault();
        var byKey = table.Rows.ToLookup(row => LineLabels.Core(row[key]!));
        var rows = lines.SelectMany(line => byKey[LineLabels.Core(line.Label)], (line, row) => (line, row)).ToList();
        var references = table.Columns.Where((column, index) => index == 0 || Headers.LineHint(column) > 0).ToList();
        foreach (var (line, row) in rows)
        {
            line.Label = line.Tracks.Count > 0 && ColumnGuess.HasLetter(line.Label) ? line.Label : row[labels] ?? line.Label;
            line.Keys.UnionWith(references.SelectMany(row.Values));
            line.Spellings.UnionWith(line.Keys);
        }

        TakeFacts(table, rows, columns);
        return true;
    }

    /// <summary>
    /// The column with the keys of the lines that share a section in place of that section's, where a table of lines has a row
    /// such as "Lines 50, 51" beside those of lines 50 and 51.
    /// </summary>
    public static LineColumn WithoutSections(LineColumn column, StopList list, List<Layer> tables)
    {
        var words = list.Rows.SelectMany(column.Values).Distinct().ToList();
        var sections = (
            from table in tables
            let key = KeyFor(table, words)
            from name in table.Columns.Where(name => key is not null && name != key && Headers.LineHint(name) > 0)
            let codes = table.Rows.ToDictionary(row => row[key]!, row => LineLists.CodesIn(row[name] ?? ""))
            let keysOf = codes.Where(row => row.Value.Count == 1).ToLookup(row => row.Value[0], row => row.Key)
            from row in codes
            where row.Value.Count > 1 && row.Value.TrueForAll(code => keysOf[code].Count() == 1)
            select (row.Key, Lines: row.Value.SelectMany(code => keysOf[code]).ToArray()))
            .DistinctBy(row => row.Key).ToDictionary();
        string[] Values(Row row) => [.. column.Values(row).SelectMany(word => sections.GetValueOrDefault(word, [word]))];
        return column with { Values = Values };
    }

    public static void TakeFacts(Layer layer, List<(InferredLine Line, Row Row)> rows, ColumnChoices columns)
    {
        var colourColumn = columns.Choose(columns.Colour, layer, ColumnGuess.LineColour);
        var modeColumn = ColumnGuess.Mode(layer);
        foreach (var own in rows.GroupBy(own => own.Line, own => own.Row))
        {
            own.Key.IsRing |= layer.Columns.Exists(column => own.All(row => SaysRing(row[column], column, own.Key)));
        }

        foreach (var (line, row) in rows)
        {
            line.Mode ??= ColumnGuess.ModeOf(modeColumn, row[modeColumn]);
            line.Colours.AddRange(ColumnGuess.ColourOf(row[colourColumn]) is { } colour ? [(colour, 1)] : []);
        }
    }

    /// <summary>A cell "ring" says so, and a yes under that header. A line that is only called so may be none.</summary>
    private static bool SaysRing(string? cell, string column, InferredLine line) =>
        cell is not null && !line.Spellings.Contains(cell)
        && (ColumnGuess.Flag(cell) == true ? Headers.Words(column) : [Names.Key(cell)]).Intersect(InferredLine.RingWords).Any();
}
