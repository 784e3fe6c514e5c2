using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Streams the rows of one table, however a spreadsheet has saved it.</summary>
/// <remarks>Headers may be in any case and below a title, and numbers may have decimal commas.</remarks>
internal sealed class GtfsTable : IDisposable
{
    /// <summary>How many rows may come before the header.</summary>
    private const int TitleRows = 10;

    private readonly CsvRows rows;
    private readonly string[] header;
    private readonly string[] keys;

    /// <summary>The fewest cells in any row so far.</summary>
    private int narrowest = int.MaxValue;

    private GtfsTable(CsvRows rows)
    {
        this.rows = rows;
        Line = rows.Line;
        header = rows.ToArray();
        keys = Array.ConvertAll(header, Names.Key);
    }

    public string Name => rows.Name;

    /// <summary>The line on which the current row starts, from 1. After the last row, that row's.</summary>
    public int Line { get; private set; }

    /// <summary>The file and line of the current row, to start a message.</summary>
    public string Place => $"{Name}, line {Line},";

    /// <summary>Whether the row has fewer cells than all rows above it, as the last one of a file that is cut off has.</summary>
    public bool IsRowShort { get; private set; }

    /// <summary>A cell of the current row, without spaces round it; empty where the row or the table lacks the column.</summary>
    public ReadOnlySpan<char> this[int column] => rows[column];

    /// <summary>Null where the file has no text. The header is the first row with a column such as stop_id.</summary>
    public static GtfsTable? Open(CsvRows rows)
    {
        GtfsTable? table = null;
        try
        {
            var titles = 0;
            for (; table is null && titles < TitleRows && rows.Next(); titles++)
            {
                table = rows.Width > 1 && rows.ToArray().Any(IsHeading) ? new GtfsTable(rows) : null;
            }

            return table is not null || titles == 0
                ? table
                : throw new InputException($"{rows.Name} does not start with a row of GTFS column names.");
        }
        finally
        {
            if (table is null)
            {
                rows.Dispose();
            }
        }
    }

    /// <summary>The index of a column, or -1.</summary>
    public int Column(string name) => Array.IndexOf(keys, Names.Key(name));

    public int Require(string name) =>
        Column(name) is >= 0 and var column ? column : throw new InputException($"{Name} has no column {name}.");

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Next()
    {
        if (!rows.Next())
        {
            return false;
        }

        Line = rows.Line;
        IsRowShort = rows.Width < narrowest && narrowest != int.MaxValue;
        narrowest = Math.Min(narrowest, rows.Width);
        return true;
    }

    /// <summary>A cell as text for the map; null where it is empty.</summary>
    public string? Text(int column) => Names.Clean(this[column].ToString());

    /// <summary>A cell as a number; null where it is empty.</summary>
    public double? Number(int column)
    {
        // Whole numbers are the commonest, and parse several times as fast.
        var cell = this[column];
        return cell.IsEmpty ? null
            : uint.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole
            : Parse(cell) ?? Parse(cell.ToString().Replace(',', '.').Replace('−', '-').TrimStart('\''))
            ?? throw new InputException(Misfit(column, "a number"));

        static double? Parse(ReadOnlySpan<char> text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
                ? value
                : null;
    }

    public double RequireNumber(int column) => Number(column) ?? throw new InputException(
        $"{Place} has no {header[column]}: add it or, if the file is cut off there, download the feed again.");

    /// <summary>A sentence which says that a cell does not hold what it should, such as "a number".</summary>
    public string Misfit(int column, string expected) => column < 0
        ? $"{Name} lacks a column for {expected}."
        : $"{Place} has '{this[column][..Math.Min(40, this[column].Length)]}' as {header[column]}, where {expected} belongs.";

    public void Dispose() => rows.Dispose();

    private static bool IsHeading(string cell) => Names.Key(cell) is [.., 'i', 'd'] or "agencyname" or "language" or "lang";
}
