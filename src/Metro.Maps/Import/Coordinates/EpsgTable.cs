using System.Globalization;
using System.IO.Compression;
using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Coordinates;

/// <summary>Looks up systems and datums in the embedded table that tools/epsg-table.py makes of the EPSG dataset.</summary>
/// <remarks>That script describes the rows.</remarks>
internal static class EpsgTable
{
    /// <summary>The lines, by their first two fields.</summary>
    private static readonly Lazy<ILookup<string, string>> Lines = new(ReadLines);

    /// <summary>A system, or the horizontal part of a compound one; null for an unknown code.</summary>
    public static SpatialReference? System(int code)
    {
        var key = code.ToString(CultureInfo.InvariantCulture);
        var horizontal = Rows("compound", key).FirstOrDefault()?[0] ?? key;
        return Rows("system", horizontal).FirstOrDefault() is [var datum, var projection, var unit, var axes, var area]
            ? new SpatialReference($"EPSG:{key}", Datum(datum)!, Projection(projection), Number(unit), axes, Area(area))
            : null;
    }

    public static GeodeticDatum? Datum(string code)
    {
        if (Rows("datum", code).FirstOrDefault() is not [var name, var radius, var inverseFlattening, var meridian, var area])
        {
            return null;
        }

        var spheroid = new Spheroid(Number(radius), Number(inverseFlattening));
        var shifts = Rows("shift", code).ConvertAll(row => Shift(row, spheroid));
        return new GeodeticDatum(name, spheroid, Number(meridian), Area(area), shifts);
    }

    /// <summary>The datum of a name that EPSG or Esri gives to it, or to a geographic system on it.</summary>
    public static GeodeticDatum? DatumNamed(string name)
    {
        var small = name.ToLowerInvariant().Replace(" ensemble", "", StringComparison.Ordinal);
        var bare = small.Split('_', 2) is ["d" or "gcs", var rest] ? rest : small;
        var key = string.Concat(bare.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '+'));
        return Rows("name", key).FirstOrDefault() is [var code] ? Datum(code) : null;
    }

    private static DatumShift Shift(string[] row, Spheroid own)
    {
        var parameters = Numbers(row[2]);
        var added = parameters[DatumShift.HelmertParameters..];
        return new DatumShift(Number(row[0]), Area(row[1]), parameters[..DatumShift.HelmertParameters])
        {
            Offset = new Vec(added[0], added[1]) / 3600,
            Spheroid = new Spheroid(own.Radius + added[2], own.InverseFlattening + added[3]),
        };
    }

    private static ProjectionDefinition? Projection(string id)
    {
        if (Rows("projection", id).FirstOrDefault() is not [var method, var list])
        {
            return null;
        }

        var parameters = list.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => Number(pair[1]));
        return ProjectionDefinition.Of((ProjectionMethod)Number(method), parameters);
    }

    /// <summary>The further fields of the rows that start with a kind and a key.</summary>
    private static List<string[]> Rows(string kind, string key) =>
        [.. Lines.Value[$"{kind}\t{key}"].Select(line => line.Split('\t')[2..])];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Numbers(string text) => Array.ConvertAll(text.Split(' '), Number);

    private static AreaOfUse Area(string text)
    {
        var sides = Numbers(text);
        return new AreaOfUse(sides[0], sides[1], sides[2], sides[3]);
    }

    private static ILookup<string, string> ReadLines()
    {
        using var packed = typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.tsv.gz")!;
        using var text = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));

        // The first line is the credit.
        var lines = text.ReadToEnd().TrimEnd().Split('\n').Skip(1);
        return lines.ToLookup(line => line[..line.IndexOf('\t', line.IndexOf('\t') + 1)]);
    }
}
