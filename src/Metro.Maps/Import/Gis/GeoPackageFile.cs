using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Coordinates;
using Metro.Maps.Import.GeoJson;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Metro.Maps.Import.Gis;

/// <summary>Reads the feature layers of a GeoPackage.</summary>
/// <remarks>SQLite is given the bytes and not the path, so it writes no journal beside the input, which may be a pipe.</remarks>
internal static class GeoPackageFile
{
    /// <summary>Where SQLite's header says which journal writers and readers use; 1 is the one that needs no files.</summary>
    private const int WriteVersionAt = 18, ReadVersionAt = 19;

    /// <summary>SQLITE_DESERIALIZE_READONLY.</summary>
    private const int ReadOnly = 4;

    /// <summary>A layer may be a view that never ends. Reading a table takes a few of SQLite's steps for each value.</summary>
    private const int StepsPerByte = 100, StepsPerCheck = 10_000;

    private const string LayersQuery = """
        select c.table_name, c.column_name, s.organization, s.organization_coordsys_id, s.definition
        from gpkg_geometry_columns c left join gpkg_spatial_ref_sys s using (srs_id) order by c.table_name
        """;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.StartsWith("SQLite format 3\0"u8) && head.Length > ReadVersionAt;

    /// <exception cref="InputException">It is damaged, or is another kind of SQLite database.</exception>
    public static unsafe List<SourceLayer> Read(string file, byte[] content)
    {
        if (!Recognises(content))
        {
            throw new InputException($"{file} is not a GeoPackage.");
        }

        content[WriteVersionAt] = content[ReadVersionAt] = 1;

        // The connection would find the provider by reflection, which a native build lacks.
        Batteries_V2.Init();
        fixed (byte* bytes = content)
        {
            try
            {
                using var database = new SqliteConnection("Data Source=:memory:");
                database.Open();
                var size = content.Length;
                var status = raw.sqlite3_deserialize(database.Handle, "main", (nint)bytes, size, size, ReadOnly);
                SqliteException.ThrowExceptionForRC(status, database.Handle);
                var stepsLeft = (long)StepsPerByte * size;
                raw.sqlite3_progress_handler(database.Handle, StepsPerCheck, _ => Spend(ref stepsLeft), null);
                raw.sqlite3_limit(database.Handle, raw.SQLITE_LIMIT_LENGTH, size);
                var layers = Rows(database, LayersQuery, file).Select(layer => Layer(database, file, layer)).ToList();
                return layers.Count > 0 ? layers : throw new InputException($"{file} has no layer of features.");
            }
            catch (SqliteException failure)
            {
                var cause = failure.Message.Split('\'', 2)[^1].TrimEnd('.', '\'');
                throw new InputException($"{file} is damaged, or is a SQLite database but no GeoPackage: {cause}.", failure);
            }
        }
    }

    /// <summary>Nonzero, which interrupts SQLite, once the steps are spent.</summary>
    private static int Spend(ref long stepsLeft)
    {
        stepsLeft -= StepsPerCheck;
        return stepsLeft < 0 ? 1 : 0;
    }

    private static SourceLayer Layer(SqliteConnection database, string file, List<(string Column, object Value)> about)
    {
        var texts = about.ConvertAll(cell => Text(cell.Value));
        var (table, geometryColumn, authority, code, definition) = (texts[0], texts[1], texts[2], texts[3], texts[4]);
        var name = $"{file} (layer {table})";
        var features = new List<SourceFeature>();
        foreach (var row in Rows(database, $"select * from \"{table.Replace("\"", "\"\"", StringComparison.Ordinal)}\"", name))
        {
            var place = $"feature {features.Count + 1}";
            var geometry = row.Find(cell => cell.Column.Equals(geometryColumn, StringComparison.OrdinalIgnoreCase)).Value;
            var shape = geometry is byte[] blob ? BinaryGeometry.Read(blob, $"{name}, {place},") : null;
            var properties = row.ConvertAll(cell => KeyValuePair.Create(cell.Column, new[] { Text(cell.Value) }));
            features.Add(new SourceFeature(place, properties, shape));
        }

        // The definition also serves for a code that is newer than Metro's table.
        var crs = definition.Contains('[', StringComparison.Ordinal) && !definition.StartsWith("LOCAL", StringComparison.Ordinal)
            ? definition
            : null;
        var isKnown = authority.Equals("EPSG", StringComparison.OrdinalIgnoreCase) && SpatialReference.Knows(code);
        return new SourceLayer(name, features, isKnown ? $"EPSG:{code}" : crs);
    }

    private static List<List<(string Column, object Value)>> Rows(SqliteConnection database, string query, string name)
    {
        using var command = database.CreateCommand();
        command.CommandText = query;
        using var reader = command.ExecuteReader();
        var columns = Enumerable.Range(0, reader.FieldCount).Select(reader.GetName).ToList();
        var (rows, held) = (new List<List<(string Column, object Value)>>(), 0L);
        while (reader.Read())
        {
            rows.Add([.. columns.Select((column, i) => (column, reader.GetValue(i)))]);
            held += rows[^1].Sum(cell => Limits.CellBytes + Length(cell.Value));
            Limits.CheckHeld(name, held);
        }

        return rows;
    }

    private static int Length(object value) => (value as byte[])?.Length ?? (value as string)?.Length ?? 0;

    private static string Text(object value) =>
        value is byte[]? "" : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
