using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Gtfs;
using Metro.Maps.Import.Sources;
using nietras.SeparatedValues;

namespace Metro.Maps.Import.Tables;

/// <summary>Reads CSV and TSV, with whatever separator and encoding a spreadsheet has chosen.</summary>
internal static class DelimitedText
{
    /// <summary>Rarest first, so that decimal commas do not outvote the semicolons between them.</summary>
    private const string Separators = "\t;|,";

    /// <summary>The separator is judged by this many lines.</summary>
    private const int SampleLines = 40;

    private static readonly string[] GtfsTables = ["stops", "stop_times", "routes", "trips", "shapes", "agency", "calendar"];

    public static bool IsGtfsTable(string file) =>
        Path.GetExtension(file) == ".txt" && GtfsTables.Contains(Path.GetFileNameWithoutExtension(file));

    /// <summary>Whether the start of a file is text with one separator on several lines, or on one that goes on.</summary>
    public static bool Recognises(string head) =>
        !head.Any(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter) && letter != '\u001a')
        && Separators.Any(separator => Lines(head).Count(line => line.Contains(separator)) >= 2);

    public static Table Read(string file, byte[] content, TextDecoder decoder, ImportLog log)
    {
        var encoding = TextDecoder.Marked(content) ?? decoder.OfTable(content, file, null, log);
        var text = TextDecoder.Checked(encoding.GetString(content).Trim('\ufeff', '\u001a'), file);
        try
        {
            using var rows = StrayQuotes.ReadRows(new StringReader(text), SeparatorOf(text));
            return Table.Of(file, Path.GetFileNameWithoutExtension(file), Rows(rows, file, content.Length))
                ?? throw new InputException($"{file} is a table with no rows below its header.");
        }
        catch (NotSupportedException failure)
        {
            throw new InputException(
                $"{file} has an endless row, most likely from a quotation mark that is not closed.", failure);
        }
    }

    private static List<TableRow> Rows(SepReader reader, string file, long bytes)
    {
        var rows = new List<TableRow>();
        while (reader.MoveNext())
        {
            var row = reader.Current;
            if (row.Span.Count('"') % 2 == 1)
            {
                throw new InputException($"{file}, row {rows.Count + 1}, has a quotation mark that is not closed.");
            }

            bytes += (long)Limits.CellBytes * row.ColCount;
            Limits.CheckHeld(file, bytes);
            var cells = new string[row.ColCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = row[column].ToString().Replace(StrayQuotes.StandIn, '"');
            }

            rows.Add(new TableRow(rows.Count + 1, cells));
        }

        // Excel names the separator on a first line of its own.
        return rows is [{ Cells: [['s', 'e', 'p', '=', ..], ..] }, ..] ? rows[1..] : rows;
    }

    private static IEnumerable<string> Lines(string text) =>
        text.Split(['\r', '\n'], SampleLines + 1, StringSplitOptions.RemoveEmptyEntries).Take(SampleLines);

    /// <summary>The first separator that most lines have outside their quotation marks.</summary>
    private static char SeparatorOf(string text)
    {
        var bare = Lines(text).Select(line => string.Concat(line.Split('"').Where((_, part) => part % 2 == 0))).ToList();
        int LinesWith(char separator) => bare.Count(line => line.Contains(separator));
        return Separators.FirstOrDefault(separator => LinesWith(separator) * 2 > bare.Count, Separators.MaxBy(LinesWith));
    }
}
