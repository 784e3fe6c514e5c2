using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Tables;

/// <summary>Reads each visible sheet of an .xlsx workbook as a table.</summary>
internal static class Workbook
{
    public static bool Recognises(FileBundle zip) => zip.Paths.Contains("xl/workbook.xml", StringComparer.OrdinalIgnoreCase);

    public static List<Table> Read(InputFile file, ZipArchive zip)
    {
        // The library unpacks without a limit, so each part is first unpacked here, within the limits and against its checksum.
        var parts = FileBundle.OfZip(file.Name, zip);
        var bytes = parts.Paths.Sum(path => (long)parts.Read(path)!.Length);

        // The library asks for windows-1252 whatever the file, which .NET has only from this provider.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var sheets = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.ReadAll()));
            var tables = new List<Table?>();
            do
            {
                var isVisible = sheets.VisibleState is null or "visible";
                tables.Add(isVisible
                    ? Table.Of($"{file.Name}, sheet '{sheets.Name}'", sheets.Name, Rows(sheets, file.Name, bytes))
                    : null);
            }
            while (sheets.NextResult());
            return tables.OfType<Table>().ToList() is { Count: > 0 } found
                ? found
                : throw new InputException($"{file.Name} has no sheet with rows below a header.");
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The library has no one kind of exception for a damaged file.
            throw new InputException($"{file.Name} is a damaged workbook: save it again, or as CSV.", failure);
        }
    }

    private static List<TableRow> Rows(IExcelDataReader sheet, string file, long bytes)
    {
        var rows = new List<TableRow>();
        while (sheet.Read())
        {
            bytes += (long)Limits.CellBytes * (1 + sheet.FieldCount);
            Limits.CheckHeld(file, bytes);
            rows.Add(
                new TableRow(rows.Count + 1, [.. Enumerable.Range(0, sheet.FieldCount).Select(column => Text(sheet[column]))]));
        }

        return rows;
    }

    private static string Text(object? cell) => cell is DateTime day
        ? day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";
}
