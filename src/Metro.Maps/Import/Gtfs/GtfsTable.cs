using System.Buffers;
using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Sources;
using nietras.SeparatedValues;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Streams the rows of one table, however a spreadsheet has saved it.</summary>
/// <remarks>Commas, semicolons or tabs; headers in any case, below a title or not; blank rows; decimal commas.</remarks>
internal sealed class GtfsTable : IDisposable
{
    /// <summary>How many lines may come before the header.</summary>
    private const int TitleLines = 10;

    private static readonly SearchValues<char> Blank = SearchValues.Create(",;\t| \"\u001a");

    private readonly SepReader rows;
    private readonly TextReader text;
    private readonly List<string> header;
    private readonly List<string> keys;
    private int line;
    private int linesRead;

    private GtfsTable(string name, TextReader text, string headerLine, int linesAbove)
    {
        (Name, this.text, linesRead) = (name, text, linesAbove);
        var separator = ",;\t|".MaxBy(candidate => headerLine.Count(letter => letter == candidate));
        header = [.. headerLine.Split(separator).Select(column => column.Trim(' ', '"'))];
        keys = header.ConvertAll(Names.Key);
        try
        {
            rows = StrayQuotes.ReadRows(text, separator);
        }
        catch (NotSupportedException failure)
        {
            throw EndlessRow(failure);
        }
    }

    public string Name { get; }

    /// <summary>The line on which the current row starts, from 1.</summary>
    public int Line => line;

    /// <summary>The file and line of the current row, to start a message.</summary>
    public string Place => $"{Name}, line {line},";

    /// <summary>A cell of the current row, without spaces round it; empty where the row or the table lacks the column.</summary>
    public ReadOnlySpan<char> this[int column] =>
        column >= 0 && column < rows.Current.ColCount ? rows.Current[column].Span.Trim() : [];

    /// <summary>Null where the file has no text. The header is the first line with a column such as stop_id.</summary>
    public static GtfsTable? Open(string name, TextReader text)
    {
        string? first = null;
        for (var line = 1; line <= TitleLines && text.ReadLine() is { } candidate; line++)
        {
            var names = candidate.Split(',', ';', '\t', '|').Select(Names.Key).ToList();
            if (names.Count > 1
                && names.Exists(key =>
                    key.EndsWith("id", StringComparison.Ordinal) || key is "agencyname" or "language" or "lang"))
            {
                return new GtfsTable(name, text, candidate, line);
            }

            first ??= Names.Clean(candidate);
        }

        text.Dispose();
        return first is null ? null : throw new InputException($"{name} does not start with a row of GTFS column names.");
    }

    /// <summary>The index of a column, or -1.</summary>
    public int Column(string name) => keys.IndexOf(Names.Key(name));

    public int Require(string name) =>
        Column(name) is >= 0 and var column ? column : throw new InputException($"{Name} has no column {name}.");

    /// <summary>Moves to the next row that is not blank.</summary>
    public bool Next()
    {
        try
        {
            while (rows.MoveNext())
            {
                line = linesRead + 1;
                linesRead = line + rows.Current.Span.Count('\n');
                if (rows.Current.Span.ContainsAnyExcept(Blank))
                {
                    // A quote that is never closed would swallow the rows below it.
                    return linesRead == line || !SwallowsRows()
                        ? true
                        : throw new InputException($"{Place} has a quotation mark that is not closed.");
                }
            }

            return false;
        }
        catch (NotSupportedException failure)
        {
            throw EndlessRow(failure);
        }
    }

    /// <summary>A cell as text for the map; null where it is empty.</summary>
    public string? Text(int column)
    {
        var value = Names.Clean(this[column].ToString().Replace(StrayQuotes.StandIn, '"'));
        return value is null || TextDecoder.IsDecoded(value) ? value : throw TextDecoder.Undecoded(value, Place);
    }

    /// <summary>A cell as a number; null where it is empty.</summary>
    public double? Number(int column)
    {
        var cell = this[column];
        return cell.IsEmpty ? null
            : Parse(cell) ?? Parse(cell.ToString().Replace(',', '.').Replace('−', '-').TrimStart('\''))
            ?? throw new InputException(
                $"{Place} has '{cell[..Math.Min(40, cell.Length)]}' as {header[column]}, where a number belongs.");

        static double? Parse(ReadOnlySpan<char> text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
                ? value
                : null;
    }

    public double RequireNumber(int column) => Number(column) ?? throw new InputException($"{Place} has no {header[column]}.");

    public void Dispose()
    {
        rows.Dispose();
        text.Dispose();
    }

    /// <summary>Whether a row of several lines has more separators than one row could.</summary>
    private bool SwallowsRows() =>
        rows.Current.ColCount != header.Count
            || rows.Current.Span.Count(rows.Spec.Sep.Separator) >= 3 * (header.Count - 1);

    private InputException EndlessRow(Exception failure) =>
        new($"{Name} has a row of over 16 million characters, most likely from a quotation mark that is not closed.", failure);
}
