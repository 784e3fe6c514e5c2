using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Spreadsheets;

/// <summary>Reads CSV and TSV as a table.</summary>
internal static class DelimitedText
{
    /// <summary>Enough rows to tell a table from prose, below any title.</summary>
    private const int SampleRows = 200;

    /// <summary>The share of a table's rows that have a separator. The others are headings, as of each line's block.</summary>
    private const double LeastParted = 0.75;

    /// <summary>The share of a whole text that such rows make up, even in a short table with a title and notes.</summary>
    private const double LeastOfText = 0.3;

    /// <summary>Whether a text has columns. Prose has commas too, but another number on each line.</summary>
    public static bool Recognises(InputFile file, TextDecoder decoder)
    {
        var widths = CsvRows.Widths(() => file.Read(), decoder).Take(SampleRows).ToList();
        var parted = widths.FindAll(width => width > 1);

        // A title above the table and notes below it do not count against it, unless they are most of the text.
        var body = widths.FindLastIndex(width => width > 1) - widths.FindIndex(width => width > 1) + 1;
        if (parted.Count < 2 || parted.Count < LeastParted * body || parted.Count < LeastOfText * widths.Count)
        {
            // A header alone is refused later, as an empty table.
            return widths is [> 2];
        }

        // Typed rows may leave out the empty cells at their ends, but then none is wider than the header.
        return parted.Max() == parted[0] || parted.CountBy(width => width).Max(same => same.Value) * 2 > body;
    }

    public static Table Read(InputFile file, TextDecoder decoder)
    {
        Limits.CheckHeld(file.Name, file.Length ?? 0);
        using var text = new CsvRows(file.Name, () => file.Read(), decoder);
        var rows = new List<TableRow>();
        var held = 0L;
        while (text.Next())
        {
            Limits.CheckColumns(text.Place, text.Width);
            rows.Add(new TableRow(text.Line, text.ToArray()));
            held += rows[^1].Cells.Sum(cell => (long)Limits.CellBytes + cell.Length);
            Limits.CheckHeld(file.Name, held);
        }

        CheckSeparator(file.Name, rows);
        return Table.Of(file.Name, Path.GetFileNameWithoutExtension(file.Name), rows)
            ?? throw new InputException($"{file.Name} is a table with no rows below its header.");
    }

    /// <summary>Where rows leave out their last cells, decimal commas part them more evenly than the true separator.</summary>
    private static void CheckSeparator(string file, List<TableRow> rows)
    {
        static bool IsUnparted(TableRow row) => row.Cells[0].AsSpan().CountAny(';', '\t', '|') >= 2;
        if (rows.Exists(row => row.Cells.Length == 1 && IsUnparted(row)) && rows.Count(IsUnparted) * 2 > rows.Count)
        {
            throw new InputException($"{file} has rows of different lengths, so its separator is unclear: "
                + "give each row all its cells, or name the separator on a first line such as 'sep=;'.");
        }
    }
}
