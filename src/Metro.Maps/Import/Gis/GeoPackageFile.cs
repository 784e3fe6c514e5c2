using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Coordinates;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads the feature layers of a GeoPackage.</summary>
/// <remarks>SQLite is given a private copy, so it writes nothing beside the input, which may be in a zip or a pipe.</remarks>
internal static class GeoPackageFile
{
    /// <summary>Ends the name of the file that has the latest edits while a program has the GeoPackage open.</summary>
    public const string EditsSuffix = "-wal";

    /// <summary>A layer may be a view that never ends. Reading a table takes a few of SQLite's steps for each value.</summary>
    private const int StepsPerByte = 100, StepsPerCheck = 10_000;

    private const string LayersQuery = """
        select c.table_name, c.column_name, s.organization, s.organization_coordsys_id, s.definition
        from gpkg_geometry_columns c left join gpkg_spatial_ref_sys s using (srs_id) order by c.table_name
        """;

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("SQLite format 3\0"u8);

    /// <param name="file">What messages call it.</param>
    /// <param name="content">Its bytes.</param>
    /// <param name="edits">Those of its -wal file, if it has one.</param>
    /// <param name="log">Is told of layers that cannot be read.</param>
    /// <exception cref="InputException">It is damaged, or is another kind of SQLite database.</exception>
    public static List<SourceLayer> Read(string file, byte[] content, byte[]? edits, ImportLog log)
    {
        // The connection would find the provider by reflection, which a native build lacks.
        Batteries_V2.Init();
        var folder = Directory.CreateTempSubdirectory("metro-");
        try
        {
            var copy = Path.Combine(folder.FullName, "copy.gpkg");
            File.WriteAllBytes(copy, content);
            File.WriteAllBytes(copy + EditsSuffix, edits ?? []);
            var source = new SqliteConnectionStringBuilder { DataSource = copy, Pooling = false };
            using var database = new SqliteConnection(source.ConnectionString);
            database.Open();
            var size = content.Length + (edits?.Length ?? 0);
            var stepsLeft = (long)StepsPerByte * size;
            raw.sqlite3_progress_handler(database.Handle, StepsPerCheck, _ => Spend(ref stepsLeft), null);
            raw.sqlite3_limit(database.Handle, raw.SQLITE_LIMIT_LENGTH, size);
            var listed = Rows(database, LayersQuery, file);
            var layers = listed.Select(layer => Layer(database, file, layer, log)).OfType<SourceLayer>().ToList();
            return layers.Count > 0 ? layers : throw new InputException($"{file} has no layer of features.");
        }
        catch (SqliteException failure)
        {
            throw new InputException($"{file} is damaged, or is a SQLite database but no GeoPackage: {Cause(failure)}.", failure);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Cause(SqliteException failure) => failure.Message.Split('\'', 2)[^1].TrimEnd('.', '\'');

    /// <summary>Nonzero, which interrupts SQLite, once the steps are spent.</summary>
    private static int Spend(ref long stepsLeft)
    {
        stepsLeft -= StepsPerCheck;
        return stepsLeft < 0 ? 1 : 0;
    }

    /// <summary>Null for a table that is listed but gone, and for a view that needs another program's functions.</summary>
    private static SourceLayer? Layer(SqliteConnection database, string file, List<Cell> about, ImportLog log)
    {
        var table = about[0].Text;
        var name = $"{file} (layer {table})";
        try
        {
            var rows = Rows(database, $"select * from \"{table.Replace("\"", "\"\"", StringComparison.Ordinal)}\"", name);
            var features = rows.Select((row, index) => Feature(row, geometryColumn: about[1].Text, name, $"feature {index + 1}"));
            return new SourceLayer(name, [.. features], Crs(about[2].Text, about[3].Text, about[4].Text)) { Title = table };
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode == raw.SQLITE_ERROR)
        {
            log.Warn($"Left out {name}, which cannot be read: {Cause(failure)}.");
            return null;
        }
    }

    private static SourceFeature Feature(List<Cell> row, string geometryColumn, string layer, string place)
    {
        var geometry = row.Find(cell => cell.Column.Equals(geometryColumn, StringComparison.OrdinalIgnoreCase))?.Value;
        var shape = geometry is byte[] blob ? BinaryGeometry.Read(blob, $"{layer}, {place},") : null;
        return new SourceFeature(place, row.ConvertAll(cell => KeyValuePair.Create(cell.Column, new[] { cell.Text })), shape);
    }

    /// <summary>The definition also serves for a code that is newer than Metro's table.</summary>
    private static string? Crs(string authority, string code, string definition) =>
        authority.Equals("EPSG", StringComparison.OrdinalIgnoreCase) && SpatialReference.Knows(code) ? $"EPSG:{code}"
        : definition.Contains('[') && !definition.StartsWith("LOCAL", StringComparison.Ordinal) ? definition
        : null;

    private static List<List<Cell>> Rows(SqliteConnection database, string query, string name)
    {
        using var command = database.CreateCommand();
        command.CommandText = query;
        using var reader = command.ExecuteReader();
        var columns = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToList();
        var rows = new List<List<Cell>>();
        var held = 0L;
        while (reader.Read())
        {
            rows.Add([.. columns.Select((column, i) => new Cell(column, reader.GetValue(i)))]);
            held += rows[^1].Sum(cell => (long)Limits.CellBytes + cell.Length);
            Limits.CheckHeld(name, held);
        }

        return rows;
    }

    private sealed record Cell(string Column, object Value)
    {
        public int Length => (Value as byte[])?.Length ?? (Value as string)?.Length ?? 0;

        public string Text => Value is byte[]? "" : Convert.ToString(Value, CultureInfo.InvariantCulture) ?? "";
    }
}
