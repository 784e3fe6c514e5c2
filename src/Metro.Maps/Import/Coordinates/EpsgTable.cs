using System.Globalization;
using System.IO.Compression;
using System.Text;
using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Coordinates;

/// <summary>Looks up systems and datums in the embedded table that tools/epsg-table.py makes of the EPSG dataset.</summary>
/// <remarks>That script describes the rows. A run needs a handful, so the text is searched as it is, and never indexed.</remarks>
internal static class EpsgTable
{
    private static readonly Lazy<byte[]> Text = new(Unpack);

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

        var shifts = Rows("shift", code).ConvertAll(Shift);
        return new GeodeticDatum(
            name, new Spheroid(Number(radius), Number(inverseFlattening)), Number(meridian), Area(area), shifts);
    }

    /// <summary>The datum of a name that EPSG or Esri gives to it, or to a geographic system on it.</summary>
    public static GeodeticDatum? DatumNamed(string name)
    {
        var small = name.ToLowerInvariant().Replace(" ensemble", "", StringComparison.Ordinal);
        var bare = small.Split('_', 2) is ["d" or "gcs", var rest] ? rest : small;
        var key = string.Concat(bare.Where(letter => char.IsAsciiLetterOrDigit(letter) || letter == '+'));
        return Rows("name", key).FirstOrDefault() is [var code] ? Datum(code) : null;
    }

    private static DatumShift Shift(string[] row)
    {
        var parameters = Numbers(row[2]);
        var arcSeconds = new Vec(parameters[^2], parameters[^1]);
        return new DatumShift(Number(row[0]), Area(row[1]), parameters[..^2]) { Offset = arcSeconds / 3600 };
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

    /// <summary>The further fields of the rows that start with a kind and a key, which stand together.</summary>
    private static List<string[]> Rows(string kind, string key)
    {
        var start = Encoding.UTF8.GetBytes($"\n{kind}\t{key}\t");
        var first = Text.Value.AsSpan().IndexOf(start);
        var rest = first < 0 ? [] : Text.Value.AsSpan(first);
        var rows = new List<string[]>();
        while (rest.StartsWith(start))
        {
            rest = rest[start.Length..];
            var length = rest.IndexOf((byte)'\n');
            rows.Add(Encoding.UTF8.GetString(rest[..length]).Split('\t'));
            rest = rest[length..];
        }

        return rows;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Numbers(string text) => Array.ConvertAll(text.Split(' '), Number);

    private static AreaOfUse Area(string text)
    {
        var sides = Numbers(text);
        return new AreaOfUse(sides[0], sides[1], sides[2], sides[3]);
    }

    private static byte[] Unpack()
    {
        using var packed = typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.tsv.gz")!;
        using var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        using var text = new MemoryStream();
        unpacked.CopyTo(text);
        return text.ToArray();
    }
}
