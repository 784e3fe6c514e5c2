using System.Buffers;
using System.Text;
using CsvHelper;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Import.Sources;

/// <summary>Streams the rows of a text table. CsvHelper tells the separator: a comma, semicolon, tab or bar.</summary>
internal sealed class CsvRows : IDisposable
{
    private static readonly CsvReaderOptions Options = new()
    {
        HasHeader = false,
        TrimWhitespace = true,
        TrackLineNumbers = true,
        MaxRecordSize = Limits.RowBytes,
    };

    /// <summary>Spreadsheets write an empty row as its separators, and DOS ended a file with Ctrl-Z.</summary>
    private static readonly SearchValues<byte> Blank = SearchValues.Create(",;\t| \"\u001a"u8);

    private readonly CsvReader reader;

    /// <summary>Room for the text of each column, so that reading a cell makes no string.</summary>
    private char[]?[] cells = [];

    /// <summary>How the current row breaks the rules of quoting, if it does.</summary>
    private CsvMalformedReason? flaw;

    public CsvRows(string name, Func<Stream> open, TextDecoder decoder)
    {
        Name = name;
        var encoding = decoder.EncodingOf(open);
        reader = CsvReader.Create(open(), Options with { Encoding = encoding, OnMalformedRecord = row => flaw = row.Reason });
    }

    public string Name { get; }

    /// <summary>The line on which the current row starts, from 1.</summary>
    public int Line => (int)reader.LineNumber;

    /// <summary>The file and line of the current row, to start a message.</summary>
    public string Place => $"{Name}, line {Line},";

    /// <summary>How many cells the current row has.</summary>
    public int Width => reader.FieldCount;

    /// <summary>A cell of the current row, without spaces round it; empty where the row lacks the column.</summary>
    /// <exception cref="InputException">It does not fit the file's encoding.</exception>
    public ReadOnlySpan<char> this[int column] => column < 0 || column >= Width ? []
        : flaw is null ? Text(column, reader.GetSpan(column))
        : Checked(AsTyped(column));

    /// <summary>How many cells each row has that is not blank, whatever is wrong with its quotation marks.</summary>
    public static IEnumerable<int> Widths(Func<Stream> open, TextDecoder decoder)
    {
        var encoding = decoder.EncodingOf(open);
        using var rows = CsvReader.Create(open(), Options with { Encoding = encoding, MaxRecordSize = null });
        while (rows.Read())
        {
            if (rows.RawRecord.ContainsAnyExcept(Blank))
            {
                yield return rows.FieldCount;
            }
        }
    }

    /// <summary>Moves to the next row that is not blank.</summary>
    /// <exception cref="InputException">A quotation mark is not closed.</exception>
    public bool Next()
    {
        var widthAbove = Width;
        try
        {
            for (flaw = null; reader.Read(); flaw = null)
            {
                var row = reader.RawRecord;
                var hasLines = row.ContainsAny((byte)'\n', (byte)'\r');
                if (flaw is CsvMalformedReason.UnterminatedQuote || (hasLines && flaw is not null))
                {
                    throw new InputException($"{Place} has a quotation mark that is not closed: "
                        + "remove it or, if the file is cut off there, get the whole file.");
                }

                if (hasLines && (Swallows(widthAbove) || Swallows(Width)))
                {
                    throw new InputException($"{Place} has a quotation mark that is not closed until a later row: "
                        + "remove both marks or, if all those lines are one cell, join them into one line.");
                }

                if (row.ContainsAnyExcept(Blank))
                {
                    return true;
                }
            }

            return false;
        }
        catch (CsvFormatException failure)
        {
            throw new InputException(
                $"{Name}, line {failure.LineNumber}, starts a row of over {Limits.RowBytes >> 20} MB, the limit: "
                + "most likely a quotation mark is not closed.",
                failure);
        }
    }

    public string[] ToArray() => [.. Enumerable.Range(0, Width).Select(column => this[column].ToString().TrimEnd('\u001a'))];

    public void Dispose() => reader.Dispose();

    /// <summary>Whether a row of several lines is really several rows, between two stray quotation marks.</summary>
    /// <remarks>Where the second mark ends a cell the quoting is sound, but most of the lines are still whole rows.</remarks>
    private bool Swallows(int width)
    {
        var lines = TextDecoder.Utf8.GetString(reader.RawRecord).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var wholeRows = lines.Count(line => line.Count(reader.Separator) == width - 1);
        return width > 1 && wholeRows * 2 > lines.Length;
    }

    private ReadOnlySpan<char> Text(int column, ReadOnlySpan<byte> bytes)
    {
        if (cells.Length <= column)
        {
            Array.Resize(ref cells, 2 * (column + 1));
        }

        ref var room = ref cells[column];
        if (room is null || room.Length < bytes.Length)
        {
            room = new char[2 * bytes.Length];
        }

        // Nearly all of a timetable is ASCII, which needs no check.
        return Ascii.ToUtf16(bytes, room, out var length) == OperationStatus.Done
            ? room.AsSpan(0, length).Trim()
            : Checked(room.AsSpan(0, TextDecoder.Utf8.GetChars(bytes, room)));
    }

    private ReadOnlySpan<char> Checked(ReadOnlySpan<char> cell) =>
        TextDecoder.IsDecoded(cell) ? cell.Trim() : throw TextDecoder.Undecoded(cell.ToString(), Place);

    /// <summary>Writers that put quotation marks round a cell often leave those inside it undoubled.</summary>
    private string AsTyped(int column)
    {
        var typed = TextDecoder.Utf8.GetString(reader.GetRawSpan(column)).Trim();
        return typed is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"", StringComparison.Ordinal) : typed;
    }
}
