using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ExcelNumberFormat;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Spreadsheets;

/// <summary>Reads each visible sheet of an .xlsx workbook as a table.</summary>
internal static partial class Workbook
{
    /// <summary>The most rows that Excel allows.</summary>
    public const int MostRows = 1 << 20;

    /// <summary>A table ends at this many empty columns. Beyond them lie only cells that were formatted by a slip.</summary>
    private const int EmptyColumns = 256;

    /// <summary>Whether a zip is a workbook of any kind: Excel's or OpenDocument's.</summary>
    public static bool Recognises(FileBundle zip) =>
        zip.Paths.Any(path => path.StartsWith("xl/", StringComparison.OrdinalIgnoreCase))
        || zip.Read("mimetype").AsSpan().EndsWith(".spreadsheet"u8);

    /// <summary>The refusal of an .xls, .xlsb or .ods file, of Strict Open XML, and of a workbook with a password.</summary>
    public static InputException OfAnotherKind(string file) => new(
        $"{file} is not a plain Excel workbook, but one such as .xls, .ods, Strict Open XML or one with a password: "
        + "save it as 'Excel Workbook (.xlsx)' or as CSV.");

    public static List<Table> Read(InputFile file, FileBundle parts)
    {
        if (parts.Read("xl/workbook.xml") is not { } main || main.AsSpan().IndexOf("purl.oclc.org/ooxml/spreadsheetml"u8) >= 0)
        {
            throw OfAnotherKind(file.Name);
        }

        // The library unpacks without a limit, so each part is first unpacked here, within the limits and against its checksum.
        var held = parts.Paths.Sum(path => (long)parts.Read(path)!.Length);

        // The library asks for windows-1252 whatever the file, which .NET has only from this provider.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var sheets = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.ReadAll()));
            var tables = new List<Table>();
            do
            {
                var name = $"{file.Name}, sheet '{sheets.Name}'";
                var isVisible = sheets.VisibleState is null or "visible";
                if (isVisible && Table.Of(name, sheets.Name, Rows(sheets, name, ref held)) is { } table)
                {
                    tables.Add(table);
                }
            }
            while (sheets.NextResult());
            return tables.Count > 0 ? tables : throw new InputException($"{file.Name} has no sheet with rows below a header.");
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The library has no one kind of exception for a damaged file.
            throw new InputException($"{file.Name} is a damaged workbook: save it again, or as CSV.", failure);
        }
    }

    /// <summary>The rows that are not empty, each as far as its last value.</summary>
    private static List<TableRow> Rows(IExcelDataReader sheet, string name, ref long held)
    {
        Limits.CheckColumns(name, sheet.FieldCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sheet.RowCount, MostRows);
        var rows = new List<TableRow>();
        var formats = new Dictionary<string, NumberFormat>();
        var widest = 0;
        for (var number = 1; sheet.Read(); number++)
        {
            var width = Math.Min(sheet.FieldCount, widest + EmptyColumns);
            while (width > 0 && sheet.GetValue(width - 1) is null)
            {
                width--;
            }

            if (width > 0)
            {
                widest = Math.Max(widest, width);
                held += (long)Limits.CellBytes * width;
                Limits.CheckHeld(name, held);
                rows.Add(new TableRow(number, [.. Enumerable.Range(0, width).Select(column => Text(sheet, column, formats))]));
            }
        }

        return rows;
    }

    private static string Text(IExcelDataReader sheet, int column, Dictionary<string, NumberFormat> formats)
    {
        var value = sheet.GetValue(column);
        var plain = value is DateTime moment
            ? Text(moment, sheet.GetNumberFormatString(column) ?? "")
            : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        if (value is not double || sheet.GetNumberFormatString(column) is not { } code)
        {
            return plain;
        }

        // A format may add to a number, as in U1 or 009933. One that rounds it or groups its digits would move a station.
        formats[code] = formats.GetValueOrDefault(code) ?? new NumberFormat(code);
        var shown = formats[code].Format(value, CultureInfo.InvariantCulture);
        return shown.Contains(plain, StringComparison.Ordinal) ? shown : plain;
    }

    /// <summary>A date as in ISO 8601, with its time if the cell shows one, or the time alone.</summary>
    private static string Text(DateTime moment, string format)
    {
        // Brackets hold a format's language or colour, and quotes its own words.
        var codes = Literals().Replace(format, "").ToLowerInvariant();
        var hasDay = codes.AsSpan().ContainsAny('d', 'y');
        var pattern = !codes.Contains('h') ? "yyyy-MM-dd" : hasDay ? "yyyy-MM-dd HH:mm" : "HH:mm";
        return moment.ToString(pattern, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("""\[[^\]]*\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();
}
