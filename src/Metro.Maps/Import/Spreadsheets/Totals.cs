using System.Buffers;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Spreadsheets;

/// <summary>Finds the rows of a table whose figures are the sums or counts of those above.</summary>
/// <remarks>
/// Whole numbers may add up by chance, and a stop may be called "Total", so it takes summed coordinates or that word as well.
/// </remarks>
internal static class Totals
{
    /// <summary>The totals of a whole table are among this many last rows, since notes may follow them.</summary>
    private const int FooterRows = 4;

    /// <summary>A spreadsheet shows a sum with fewer decimals, which changes it by up to this share.</summary>
    private const double Rounding = 1e-3;

    /// <summary>A label such as "Red Line total" has at most this many words.</summary>
    private const int LongestLabel = 3;

    private static readonly string[] Words = ("total totals totale totaal subtotal sum summe zwischensumme gesamt suma razem "
        + "toplam итого всего 合计 合計 小计 小計 총계 합계 소계").Split(' ');

    /// <summary>Spares most cells from being cut into words.</summary>
    private static readonly SearchValues<string> AnyWord = SearchValues.Create(Words, StringComparison.OrdinalIgnoreCase);

    public static HashSet<TableRow> In(List<TableRow> rows)
    {
        var totals = new HashSet<TableRow>();
        var data = new List<TableRow>();
        var sinceLabel = new List<TableRow>();
        foreach (var (index, row) in rows.Index())
        {
            var isLabelled = row.Cells.Any(IsLabel);
            var mayEndTable = index >= rows.Count - FooterRows && (isLabelled || row.Cells.Count(Table.IsCoordinate) > 1);
            if ((isLabelled && SumsUp(row, sinceLabel)) || (mayEndTable && SumsUp(row, data)))
            {
                totals.Add(row);
            }
            else
            {
                data.Add(row);
                sinceLabel.Add(row);
            }

            if (isLabelled)
            {
                sinceLabel.Clear();
            }
        }

        return totals;
    }

    private static bool IsLabel(string cell) => cell.AsSpan().ContainsAny(AnyWord)
        && Names.Words(cell) is { Length: <= LongestLabel } words && words.Intersect(Words).Any();

    /// <summary>A cell's digits as one number, where it starts with one: "7,900" or "12 stations".</summary>
    private static double? Digits(string cell) =>
        cell is [>= '0' and <= '9', ..] ? Table.Number(string.Concat(cell.Where(char.IsAsciiDigit))) : null;

    /// <summary>Whether each figure of a row is a sum or a count of some rows, apart from their line's own number.</summary>
    private static bool SumsUp(TableRow row, List<TableRow> above)
    {
        bool AddsUp(int column, Func<string, double?> read) =>
            above.Select(other => read(other[column])).OfType<double>().ToList() is var numbers
            && read(row[column]) is { } total
            && (total == above.Count || (numbers.Count > 1 && Math.Abs(total - numbers.Sum()) <= Rounding * Math.Abs(total)));
        var figures = Enumerable.Range(0, row.Cells.Length)
            .Where(column => (Table.Number(row[column]) ?? Digits(row[column])) is not null)
            .Where(column => Table.IsCoordinate(row[column]) || above.Exists(other => other[column] != row[column])).ToList();
        return above.Count > 1 && figures.Count > 0
            && figures.TrueForAll(column => AddsUp(column, Table.Number) || AddsUp(column, Digits));
    }
}
