using System.Text.RegularExpressions;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Import.Spreadsheets;

namespace Metro.Maps.Batch;

/// <summary>Fills a variant in once for each row of a table: <c>{column}</c> stands for that row's cell.</summary>
internal static partial class VariantRows
{
    /// <param name="variant">The variant as it is written.</param>
    /// <param name="file">Names the table: a CSV file, or a workbook, whose first sheet counts.</param>
    /// <param name="encoding">The code page of text that is not Unicode, if one is given.</param>
    public static List<YamlValue> Of(YamlValue variant, YamlValue file, string? encoding)
    {
        var table = file.Blame(() => Read(file.Path, encoding));
        return [.. RowsOf(table).Select(row => Named(variant, table, row))];
    }

    /// <summary>A row below a merged date cell has no date, and would take its closure to a notice of its own.</summary>
    private static YamlValue Named(YamlValue variant, Table table, TableRow row)
    {
        var filled = Filled(variant, table, row);
        var written = variant.Required("name").Word ?? "";
        return filled["name"] is { Word: { } name } place && name != written && name == Placeholder().Replace(written, "")
            ? throw place.Fault($"the cells for the name '{written}' are empty; fill them in each row.")
            : filled;
    }

    /// <summary>
    /// "Total closure" of line 4 looks like the total of lines 1 and 3. It is none if it fills the columns that all others fill.
    /// </summary>
    private static IEnumerable<TableRow> RowsOf(Table table)
    {
        var filled = table.Columns.Where(column => table.Rows.TrueForAll(row => row[column].Length > 0)).ToList();
        var whole = table.TotalRows.Where(row => filled.TrueForAll(column => row[column].Length > 0));
        return table.Rows.Concat(whole).OrderBy(row => row.Number);
    }

    private static Table Read(string path, string? encoding)
    {
        using var inputs = new Inputs(new ImportOptions { Encoding = encoding }, new ImportLog(new RunLog()));
        Import.Sources.InputFile.Guard(path, () => inputs.Add(path));
        return inputs.Tables.FirstOrDefault()
            ?? throw new InputException($"{path} is no table: 'rows' takes a CSV file or a workbook.");
    }

    private static YamlValue Filled(YamlValue value, Table table, TableRow row)
    {
        var place = value.InRow(FormattableString.Invariant($"{Path.GetFileName(table.Name)}, row {row.Number}"));

        // Without quotes, YAML reads {column} as a mapping of one key with no value.
        var word = value.Mapping is [(var key, { IsNull: true })] && ColumnOf(key.Text, table) >= 0
            ? $"{{{key.Text}}}"
            : value.Word;
        if (word is not null)
        {
            var text = Placeholder().Replace(word, match => ColumnOf(match.Groups[1].Value, table) is var column and >= 0
                ? row[column]
                : throw value.Fault($"the table has no column '{match.Groups[1].Value}'"
                    + Spelling.Hint(match.Groups[1].Value, table.Header)));
            return text.Length > 0 || word.Length == 0 ? place.Holding(text) : place;
        }

        return value.List is { } items ? place.Holding([.. items.Select(Fill).Where(item => !item.IsNull)])
            : value.Mapping is { } entries ? place.Holding([.. entries.SelectMany(FillEntry)])
            : value;

        YamlValue Fill(YamlValue inner) => Filled(inner, table, row);

        // A key with no value would clear what the network or an earlier row has set, so an empty cell takes its key with it.
        (YamlValue, YamlValue)[] FillEntry((YamlValue Key, YamlValue Value) entry) =>
            Fill(entry.Value) is var filled && filled.IsNull && !entry.Value.IsNull ? [] : [(Fill(entry.Key), filled)];
    }

    private static int ColumnOf(string name, Table table) =>
        Array.FindIndex(table.Header, column => column.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(@"\{([^{}]+)\}")]
    private static partial Regex Placeholder();
}
