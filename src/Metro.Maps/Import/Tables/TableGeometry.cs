using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Raw;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Tables;

/// <summary>Finds the columns that place a table's rows: one of WKT, two of coordinates, or one that holds both.</summary>
internal static class TableGeometry
{
    private static readonly string[] WktTypes = ["POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRYCOLLECTION", "SRID="];

    private static readonly string[] EastWords =
        ["lon", "lng", "long", "longitude", "longitud", "longitudine", "x", "easting", "langengrad", "rechtswert",
            "долгота", "経度", "经度"];

    private static readonly string[] NorthWords =
        ["lat", "latitude", "latitud", "latitudine", "y", "northing", "breite", "breitengrad", "hochwert", "широта", "緯度", "纬度"];

    /// <summary>The table as a layer, if it has a column of WKT.</summary>
    public static SourceLayer? Shapes(Table table)
    {
        static bool IsWkt(string cell) =>
            cell.Contains('(') && WktTypes.Any(type => cell.StartsWith(type, StringComparison.OrdinalIgnoreCase));
        var column = table.Columns.FirstOrDefault(column => IsMostly(table, column, IsWkt), -1);
        if (column < 0)
        {
            return null;
        }

        var layer = Layer(table, [column], row => Wkt(table, row, column));
        var code = layer.Features.Select(feature => feature.Shape?.SRID ?? 0).FirstOrDefault(code => code > 0);
        return layer with { Crs = code > 0 ? FormattableString.Invariant($"EPSG:{code}") : null };
    }

    /// <summary>The table as a layer with a feature for each row, which is a point where the row has coordinates.</summary>
    public static SourceLayer Points(Table table)
    {
        if (Shapes(table) is { } shapes)
        {
            return shapes;
        }

        var (east, north) = CoordinateColumns(table);
        if (east >= 0 && north >= 0)
        {
            return Layer(table, [east, north], row => row[east].Length + row[north].Length == 0
                ? null
                : new Point(Coordinate(table, row, east, row[east]), Coordinate(table, row, north, row[north])));
        }

        // Web maps copy a place as "latitude, longitude".
        var both = table.Columns.FirstOrDefault(column => IsMostly(table, column, IsPair), -1);
        return Layer(table, [both], row => Halves(row[both]) switch
        {
            [] => null,
            [var latitude, var longitude] =>
                new Point(Coordinate(table, row, both, longitude), Coordinate(table, row, both, latitude)),
            _ => throw table.Fault(row, both, $"'{row[both]}' is not a latitude and a longitude"),
        });
    }

    private static string[] Halves(string cell) =>
        cell.Replace(", ", " ", StringComparison.Ordinal)
            .Split(cell.Contains(' ') ? ' ' : ',', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsPair(string cell) => Halves(cell) is [_, _] halves && halves.All(Table.IsCoordinate);

    private static bool IsMostly(Table table, int column, Func<string, bool> test) =>
        table.Values(column) is var values && values.Count(test) * 2 > values.Count;

    /// <summary>By their names; or else the only two that look like degrees, latitude first unless it cannot be one.</summary>
    private static (int East, int North) CoordinateColumns(Table table)
    {
        int Named(string[] words) => table.Columns.FirstOrDefault(
            column => PropertyNames.Words(table.Header[column]).Intersect(words).Any()
                && IsMostly(table, column, cell => cell.Any(char.IsDigit)),
            -1);
        var named = (East: Named(EastWords), North: Named(NorthWords));
        if (named.East >= 0 && named.North >= 0 && named.East != named.North)
        {
            return named;
        }

        bool IsWithin(int column, double degrees) =>
            table.Values(column).TrueForAll(cell => !(Math.Abs(Table.Number(cell) ?? 0) > degrees));
        var likely = table.Columns.Where(column => IsMostly(table, column, Table.IsCoordinate) && IsWithin(column, 180)).ToList();
        return likely is not [var first, var second] ? (-1, -1) : IsWithin(first, 90) ? (second, first) : (first, second);
    }

    /// <summary>A number, or degrees with their hemisphere, such as "31.04° W".</summary>
    private static double? Signed(string text) => text is [.., 'N' or 'E' or 'S' or 'W']
        ? Table.Number(text[..^1].TrimEnd('°', ' ')) * (text[^1] is 'S' or 'W' ? -1 : 1)
        : Table.Number(text.TrimEnd('°'));

    private static double Coordinate(Table table, TableRow row, int column, string text) => Signed(text)
        ?? throw table.Fault(row, column, text.Length == 0 ? "it is empty, but the other coordinate is given"
            : $"'{text}' is not a number");

    private static Shape? Wkt(Table table, TableRow row, int column)
    {
        var text = row[column];
        if (text.Split("GEOMETRYCOLLECTION").Length > Limits.NestingDepth || Depth(text) > Limits.NestingDepth)
        {
            throw Limits.TooDeep($"{table.Place(row)}, column '{table.Header[column]}',");
        }

        try
        {
            var shape = text.Length == 0 ? null : new WKTReader { FixStructure = true }.Read(text);
            return shape?.Coordinates.All(at => double.IsFinite(at.X) && double.IsFinite(at.Y)) != false
                ? shape
                : throw table.Fault(row, column, "a coordinate is not a number");
        }
        catch (Exception failure) when (failure is ParseException or ArgumentException or FormatException or OverflowException
            or InvalidOperationException)
        {
            throw table.Fault(row, column, "this is not a whole geometry in WKT, which a spreadsheet may have cut short");
        }
    }

    private static int Depth(string text)
    {
        var (depth, deepest) = (0, 0);
        foreach (var letter in text)
        {
            depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    private static SourceLayer Layer(Table table, int[] used, Func<TableRow, Shape?> shapeOf)
    {
        var hidden = used.Where(column => column >= 0).Select(column => table.Header[column]).ToHashSet();
        SourceFeature Feature(TableRow row) => new(
            FormattableString.Invariant($"row {row.Number}"),
            table.Properties(row).Where(property => !hidden.Contains(property.Key)),
            shapeOf(row));
        return new SourceLayer(table.Name, table.Rows.ConvertAll(Feature), null);
    }
}
