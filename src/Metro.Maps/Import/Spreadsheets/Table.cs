using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Spreadsheets;

/// <summary>A row of a table, with its number in the file.</summary>
internal sealed record TableRow(int Number, string[] Cells)
{
    /// <summary>The cell's text; empty where the row or the table lacks the column.</summary>
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}

/// <summary>A text table or one sheet of a workbook, without its title, blank rows and totals.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Title">The sheet's name, or else the file's without its extension.</param>
/// <param name="Header">The columns' names, all different.</param>
/// <param name="Rows">The rows below the header.</param>
internal sealed record Table(string Name, string Title, string[] Header, List<TableRow> Rows)
{
    /// <summary>A heading starts with this many letters, unlike a position such as "N 50.1".</summary>
    private const int ShortestHeading = 3;

    /// <summary>The rows that were left out as totals.</summary>
    public HashSet<TableRow> TotalRows { get; private init; } = [];

    public IEnumerable<int> Columns => Enumerable.Range(0, Header.Length);

    /// <summary>
    /// Finds the header: the first row that is about as wide as the data below it. Null where there is no data.
    /// </summary>
    public static Table? Of(string name, string title, IEnumerable<TableRow> cells)
    {
        static int Width(TableRow row) => row.Cells.Count(cell => cell.Length > 0);
        static string Cleaned(string cell) => Names.Clean(cell) is { } text and not ("NULL" or "#N/A") ? text : "";
        var rows = cells.Select(row => row with { Cells = Array.ConvertAll(row.Cells, Cleaned) })
            .Where(row => Width(row) > 0).ToList();
        var usual = Geometry.Statistics.Median(rows.Select(row => (double)Width(row)));
        var first = rows.FindIndex(row => Width(row) >= usual && !row.Cells.Any(IsCoordinate));

        // A title may be as wide as rows that leave their line's name out, but the header is then wider still.
        first += first >= 0 && first + 1 < rows.Count && Width(rows[first]) == 1 && Width(rows[first + 1]) > 1 ? 1 : 0;
        var hasHeader = first >= 0 && !rows.Take(first).Any(row => row.Cells.Count(IsCoordinate) >= 2);
        var data = rows[(hasHeader ? first + 1 : 0)..];
        if (data.Count == 0)
        {
            return null;
        }

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var header = Enumerable.Range(0, rows.Max(row => row.Cells.Length))
            .Select(column => hasHeader && rows[first][column].Length > 0 ? rows[first][column] : $"column {column + 1}")
            .Select(column => Names.Unique(column, taken)).ToArray();

        // Where each line has its own block, the header may be repeated above it.
        data.RemoveAll(row => hasHeader && row.Cells.SequenceEqual(rows[first].Cells));
        data.RemoveRange(0, hasHeader && data.Count > 1 && StartsWithHeader(data) ? 1 : 0);
        var totals = Totals.In(data);
        data.RemoveAll(totals.Contains);
        return new Table(name, title, header, data) { TotalRows = totals };
    }

    /// <summary>A number with a decimal point or comma; null for any other text.</summary>
    public static double? Number(string cell) =>
        double.TryParse(
            cell.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? number : null;

    /// <summary>Whether a cell is a number with as many decimals as degrees have.</summary>
    public static bool IsCoordinate(string cell) => Number(cell) is not null && cell.Split('.', ',') is [_, { Length: >= 2 }];

    /// <summary>The cells of a column that are not empty.</summary>
    public List<string> Values(int column) => [.. Rows.Select(row => row[column]).Where(cell => cell.Length > 0)];

    public IEnumerable<KeyValuePair<string, string[]>> Properties(TableRow row) =>
        Columns.Where(column => row[column].Length > 0)
            .Select(column => KeyValuePair.Create(Header[column], new[] { row[column] }));

    public string Place(TableRow row) => FormattableString.Invariant($"{Name}, row {row.Number}");

    public InputException Fault(TableRow row, int column, string cause) =>
        new($"{Place(row)}, column '{Header[column]}': {cause}.");

    /// <summary>
    /// Whether the first row says the header again, as in another language: it has a heading of its own wherever the others
    /// have coordinates. A station that lacks them has one word for both, such as "unknown".
    /// </summary>
    private static bool StartsWithHeader(List<TableRow> rows)
    {
        var headings = rows[0].Cells.Where((_, column) => IsCoordinate(rows[^1][column]) && IsCoordinate(rows[1][column]))
            .ToList();
        return headings.Distinct().Count() > 1
            && headings.TrueForAll(cell => cell.TakeWhile(char.IsLetter).Count() >= ShortestHeading);
    }
}
