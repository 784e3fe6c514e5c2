using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Gis;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Spreadsheets;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Import.Inference.Sorting;

/// <summary>Finds the columns that place a table's rows: one of WKT, two of coordinates, or one that holds both.</summary>
internal static class TableGeometry
{
    /// <summary>Most stations of a network lie within this many degrees of its middle, unlike distances or times.</summary>
    private const double UsualSpread = 1;

    private static readonly string[] WktTypes = ["POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRYCOLLECTION", "SRID="];

    private static readonly string[] EastWords = Headers.Vocabulary(
        "lon lng long longitude longitud longitudine easting langengrad rechtswert boylam долгота 経度 经度 경도");

    private static readonly string[] NorthWords = Headers.Vocabulary(
        "lat latitude latitud latitudine northing breite breitengrad hochwert enlem широта 緯度 纬度 위도");

    /// <summary>
    /// In degrees: where the cities of Europe and the Americas come to lie if their axes are swapped. These are the polar
    /// caps, the western Indian Ocean and the South Atlantic.
    /// </summary>
    private static readonly Box[] Uninhabited =
    [
        new(new(-180, -90), new(180, -56)), new(new(-180, 72), new(180, 90)),
        new(new(46, -4), new(70, 14)), new(new(-45, -56), new(10, -35)),
    ];

    public static bool SaysAxis(string header) => Headers.Words(header).Intersect([.. EastWords, .. NorthWords, "x", "y"]).Any();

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

    /// <summary>A feature for each row: a point where the row has coordinates, and a line where it has a hop's two.</summary>
    public static SourceLayer Features(Table table, ImportLog log)
    {
        if (Shapes(table) is { } shapes)
        {
            return shapes;
        }

        table = WithPairsApart(table);
        var axes = CoordinateColumns(table, log);
        Coordinate? At(TableRow row, (int East, int North) axis) => row[axis.East].Length + row[axis.North].Length == 0
            ? null
            : new(Number(table, row, axis.East), Number(table, row, axis.North));
        return Layer(table, [.. axes.SelectMany(axis => new[] { axis.East, axis.North })], row =>
            axes.ConvertAll(axis => At(row, axis)) switch
            {
                [{ } only] => new Point(only),
                [{ } from, { } to] => new LineString([from, to]),
                _ => null,
            });
    }

    /// <summary>Web maps copy a place as "latitude, longitude". The first column of such pairs becomes two.</summary>
    private static Table WithPairsApart(Table table)
    {
        static string[] Halves(string cell) => cell.Trim('(', ')', '[', ']').Replace(", ", " ", StringComparison.Ordinal)
            .Split(cell.Contains(' ') ? ' ' : ',', 2, StringSplitOptions.RemoveEmptyEntries);
        static bool IsPair(string cell) => Halves(cell) is [_, _] halves && halves.All(Table.IsCoordinate);

        var pair = table.Columns.FirstOrDefault(column => IsMostly(table, column, IsPair), -1);
        string[] Apart(IEnumerable<string> cells, string[] halves) =>
            [.. cells.Take(pair), .. halves.Concat(["", ""]).Take(2), .. cells.Skip(pair + 1)];
        return pair < 0 || table.Header.Where((_, column) => column != pair).Count(SaysAxis) > 1 ? table : table with
        {
            Header = Apart(table.Header, ["y (the first number)", "x (the second number)"]),
            Rows = table.Rows.ConvertAll(row =>
                row with { Cells = Apart(table.Columns.Select(column => row[column]), Halves(row[pair])) }),
        };
    }

    private static bool IsMostly(Table table, int column, Func<string, bool> test) =>
        table.Values(column) is var values && values.Count(test) * 2 > values.Count;

    /// <summary>By their headers; or else X and Y, or the only two that look like degrees, with the latitude first.</summary>
    private static List<(int East, int North)> CoordinateColumns(Table table, ImportLog log)
    {
        List<int> Headed(params string[] words) => [.. table.Columns.Where(column =>
            Headers.Words(table.Header[column]).Any(word => words.Contains(word.TrimEnd('1', '2')))
            && IsMostly(table, column, cell => cell.Any(char.IsDigit)))];
        bool IsWithin(int column, double degrees) => IsMostly(table, column, cell => Math.Abs(Signed(cell) ?? 0) <= degrees);
        double Middle(int column) => Statistics.Median(table.Values(column).Select(Signed).OfType<double>());
        bool IsHabitable(int east, int north) => new Vec(Middle(east), Middle(north)) is var middle
            && Math.Abs(middle.Y) <= 90 && !Uninhabited.Any(area => area.Meets(new Box(middle, middle)));
        bool HasRightAxes((int East, int North) axis) =>
            IsHabitable(axis.East, axis.North) || !IsHabitable(axis.North, axis.East);

        var axes = Headed(EastWords).Zip(Headed(NorthWords)).Where(axis => axis.First != axis.Second).ToList();
        var isStated = axes.Count > 0 && IsWithin(axes[0].Second, 90);
        var likely = table.Columns.Where(column => IsMostly(table, column, Table.IsCoordinate) && Middle(column) is var middle
            && Math.Abs(middle) <= 180 && IsMostly(table, column, cell => Math.Abs((Signed(cell) ?? 0) - middle) < UsualSpread))
            .ToList();
        axes = axes.Count > 0 ? axes : [.. Headed("x").Zip(Headed("y"))];
        axes = axes.Count == 0 && likely is [var first, var second] ? [(second, first)] : axes;
        axes = axes.ConvertAll(axis => isStated || HasRightAxes(axis) ? axis : (axis.Second, axis.First));
        if (!isStated && axes is [var (east, north), ..] && IsWithin(east, 180))
        {
            var advice = IsWithin(east, 90) ? ": if the map is mirrored, name the columns latitude and longitude" : "";
            log.Warn($"Took '{table.Header[north]}' for the latitude and '{table.Header[east]}' for the longitude{advice}.");
        }

        // Two positions are a hop's if one row's end is where another starts. Else the second is the first in another system.
        var isHop = axes is [var (from, _), var (to, _)] && table.Rows.Count(row => row[from] != row[to]) * 2 > table.Rows.Count
            && table.Values(from).Intersect(table.Values(to)).Any();
        return [.. axes.Take(isHop ? 2 : 1)];
    }

    /// <summary>A number, or degrees with their hemisphere, such as "31.04° W".</summary>
    private static double? Signed(string text) => text is [.., 'N' or 'E' or 'S' or 'W']
        ? Table.Number(text[..^1].TrimEnd('°', ' ')) * (text[^1] is 'S' or 'W' ? -1 : 1)
        : Table.Number(text.TrimEnd('°'));

    private static double Number(Table table, TableRow row, int column) => Signed(row[column]) ?? throw table.Fault(
        row, column, row[column].Length == 0
            ? "it is empty, but the other coordinate is given"
            : $"'{row[column]}' is not a number");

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
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            throw table.Fault(row, column, "this is not a whole geometry in WKT, which a spreadsheet may have cut short");
        }
    }

    private static int Depth(string text)
    {
        var depth = 0;
        var deepest = 0;
        foreach (var letter in text)
        {
            depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
            deepest = Math.Max(deepest, depth);
        }

        return deepest;
    }

    private static SourceLayer Layer(Table table, int[] used, Func<TableRow, Shape?> shapeOf)
    {
        var hidden = used.Select(column => table.Header[column]).ToHashSet();
        SourceFeature Feature(TableRow row) => new(
            FormattableString.Invariant($"row {row.Number}"),
            table.Properties(row).Where(property => !hidden.Contains(property.Key)),
            shapeOf(row));
        return new SourceLayer(table.Name, table.Rows.ConvertAll(Feature), null) { Title = table.Title };
    }
}
