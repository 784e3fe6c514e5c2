using Metro.Maps.Import.GeoJson;

namespace Metro.Maps.Import.Tables;

/// <summary>Sorts tables into the one of stations, those that list stops or pairs of neighbours, and the rest.</summary>
internal sealed class TableRoles
{
    /// <summary>
    /// A column refers to stations if this share of its values is theirs. The others are slips, and are reported.
    /// </summary>
    private const double Agreement = 0.8;

    private readonly Dictionary<Sheet, (int[] Columns, int Key)> references = [];

    public TableRoles(List<Sheet> sheets, ImportOptions options)
    {
        // The stations are the largest table that others refer to. A table of lines is referred to as well, but is smaller.
        foreach (var candidate in sheets.OrderByDescending(sheet => sheet.HasPositions)
            .ThenByDescending(sheet => sheet.Table.Rows.Count))
        {
            foreach (var sheet in sheets.Where(sheet => sheet != candidate && !sheet.HasPositions))
            {
                if (Reference(sheet, candidate) is { } reference)
                {
                    (Stations, references[sheet]) = (candidate, reference);
                }
            }

            if (Stations is not null)
            {
                break;
            }
        }

        var rest = sheets.FindAll(sheet => sheet != Stations);
        Lists = Stations is not null
            ? rest.FindAll(references.ContainsKey)
            : rest.FindAll(sheet => IsList(sheet, sheets, options));
        Others = [.. rest.Except(Lists)];
    }

    public Sheet? Stations { get; }

    /// <summary>The tables with a row for each stop of each line, or for each pair of neighbours.</summary>
    public List<Sheet> Lists { get; }

    /// <summary>The tables that may describe the lines.</summary>
    public List<Sheet> Others { get; }

    /// <summary>A list's one or two columns that refer to the stations, and the stations' column that they refer to.</summary>
    public (int[] Columns, int Key)? ReferenceOf(Sheet list) => references.TryGetValue(list, out var found) ? found : null;

    /// <summary>
    /// The two columns that hold the same stations in different rows, in a table of neighbours that stands alone.
    /// </summary>
    public static int[]? PairColumns(Sheet sheet)
    {
        var table = sheet.Table;
        var values = sheet.Columns.Select(column => (Column: column, Names: table.Values(column).ToHashSet()))
            .Where(column => column.Names.Count(name => name.Any(char.IsLetter)) * 2 > column.Names.Count).ToList();
        var pairs =
            from a in values
            from b in values
            where a.Column < b.Column && a.Names.Count(b.Names.Contains) * 3 >= Math.Min(a.Names.Count, b.Names.Count)
            where table.Rows.Count(row => row[a.Column] != row[b.Column]) >= Agreement * table.Rows.Count
            orderby Math.Min(a.Names.Count, b.Names.Count) descending
            select (Columns: new[] { a.Column, b.Column }, Size: Math.Min(a.Names.Count, b.Names.Count));

        // A column of lines and one of connecting lines also share their values, but have far fewer than the stations.
        var most = values.Select(column => column.Names.Count).DefaultIfEmpty().Max();
        return sheet.HasPositions ? null : pairs.FirstOrDefault(pair => pair.Size * 2 >= most).Columns;
    }

    private static bool IsList(Sheet sheet, List<Sheet> all, ImportOptions options)
    {
        var nameKey = PropertyGuess.StationName(sheet.Features);
        var namesOnlyLines = !sheet.HasPositions && nameKey is not null && !PropertyNames.SuggestsStation(nameKey)
            && (PropertyNames.SuggestsLine(nameKey) || PropertyNames.SuggestsColour(nameKey));
        var hasNames = sheet.Table.ColumnNamed(options.NameProperty) >= 0 || (nameKey is not null && !namesOnlyLines);
        var describesLines = !sheet.HasPositions && all.Exists(other => other != sheet && TableLines.Describes(sheet, other));
        var isBesideTheData = !sheet.HasPositions && sheet.Columns.Count < 2 && all.Exists(other => other.Columns.Count > 1);
        return !describesLines && !isBesideTheData && (hasNames || all.Count == 1 || PairColumns(sheet) is not null);
    }

    private static (int[] Columns, int Key)? Reference(Sheet list, Sheet stations)
    {
        foreach (var (key, known) in stations.Keys())
        {
            // Small numbers, such as lines and minutes, are also ids by chance, but they cover few of the stations.
            var columns = (
                from column in list.Columns
                let values = list.Table.Values(column).ToHashSet(StringComparer.OrdinalIgnoreCase)
                let found = values.Count(known.Contains)
                where found >= Agreement * values.Count && found * 2 >= known.Count
                    && !TableCalls.SuggestsOrder(list.Table.Header[column])
                where !PropertyNames.SuggestsLine(list.Table.Header[column])
                orderby found descending
                select column).Take(2).Order().ToArray();
            if (columns.Length > 0 && list.Table.Rows.Count * 2 >= known.Count)
            {
                return (columns, key);
            }
        }

        return null;
    }
}
