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
    /// <summary>A row of totals is among this many last rows, since notes may follow it.</summary>
    private const int FooterRows = 4;

    /// <summary>A spreadsheet shows a sum with fewer decimals, which changes it by up to this share.</summary>
    private const double Rounding = 1e-3;

    private static readonly string[] TotalWords =
        Names.Words("total totals totale totaal sum summe gesamt suma razem toplam итого всего 合计 合計 총계 합계");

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
        data.RemoveAll(Totals(data).Contains);
        return new Table(name, title, header, data);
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
    /// The rows whose numbers are the sums or counts of those above. Whole numbers may be so by chance, and a stop may be called
    /// "Total", so it takes either summed coordinates or that word as well.
    /// </summary>
    private static List<TableRow> Totals(List<TableRow> rows)
    {
        bool AddsUp(int row, int column) =>
            rows.Take(row).Select(above => Number(above[column])).OfType<double>().ToList() is var numbers
            && Number(rows[row][column]) is { } total
            && (total == row || (numbers.Count > 1 && Math.Abs(total - numbers.Sum()) <= Rounding * Math.Abs(total)));
        return
        [
            .. from row in rows.Index().TakeLast(FooterRows)
               let numbers = row.Item.Cells.Index().Where(cell => Number(cell.Item) is not null).ToList()
               let words = row.Item.Cells.Where(cell => Number(cell) is null).SelectMany(Names.Words).ToList()
               where numbers.Count > 0 && numbers.TrueForAll(cell => AddsUp(row.Index, cell.Index))
               where numbers.Count(cell => IsCoordinate(cell.Item)) > 1 || (words.Count <= 2 && words.Intersect(TotalWords).Any())
               select row.Item,
        ];
    }
}
