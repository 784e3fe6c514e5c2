using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Brings the coordinates of a file into Web Mercator metres, through ProjNet where they are projected.</summary>
internal static class Reprojection
{
    /// <summary>No transit runs beyond these latitudes.</summary>
    private const double Southernmost = -60, Northernmost = 72;

    /// <summary>Converts the points in place.</summary>
    /// <param name="parts">All coordinates of the file.</param>
    /// <param name="crs">An EPSG code in any of its spellings, or WKT; null for longitude and latitude.</param>
    /// <param name="file">The file's name, for messages.</param>
    public static void Apply(List<Vec[]> parts, string? crs, string file)
    {
        if (parts.Count == 0)
        {
            return;
        }

        var inDegrees = parts.TrueForAll(part => part.All(at => Math.Abs(at.X) <= 180 && Math.Abs(at.Y) <= 180));

        // Converters often leave the old 'crs' member on coordinates that they have turned into degrees.
        var wkt = crs is null || inDegrees ? null
            : crs.Contains('[', StringComparison.Ordinal) ? crs
            : KnownSystems.Wkt(Code(crs), crs, file);
        if (wkt is not null)
        {
            Transform(parts, wkt, file);
        }

        Check([.. parts.SelectMany(part => part)], wkt is not null, file);
        parts.ForEach(part => Array.ConvertAll(part, WebMercator.Project).CopyTo(part, 0));
    }

    /// <summary>The number that ends "EPSG:3826", "urn:ogc:def:crs:EPSG::3826" or "CRS84".</summary>
    private static int? Code(string crs)
    {
        var start = crs.AsSpan().TrimEnd().LastIndexOfAnyExceptInRange('0', '9') + 1;
        return int.TryParse(crs.AsSpan(start), CultureInfo.InvariantCulture, out var code) ? code : null;
    }

    private static void Transform(List<Vec[]> parts, string wkt, string file)
    {
        try
        {
            // Web Mercator's WKT names an ellipsoid that the projection does not use, so the built-in system stands in.
            var isWebMercator = wkt.Contains(KnownSystems.WebMercatorName, StringComparison.Ordinal)
                || wkt.Contains("Auxiliary_Sphere", StringComparison.Ordinal);
            var system = isWebMercator ? ProjectedCoordinateSystem.WebMercator : new CoordinateSystemFactory().CreateFromWkt(wkt);
            var toDegrees = new CoordinateTransformationFactory()
                .CreateFromCoordinateSystems(system, GeographicCoordinateSystem.WGS84).MathTransform;
            foreach (var part in parts)
            {
                for (var i = 0; i < part.Length; i++)
                {
                    var (x, y) = toDegrees.Transform(part[i].X, part[i].Y);
                    part[i] = new Vec(x, y);
                }
            }
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new InputException(
                $"{file} cannot be converted from its coordinate system, which must be WKT 1: "
                + $"{failure.Message.TrimEnd('.')}.", failure);
        }
    }

    private static void Check(List<Vec> degrees, bool converted, string file)
    {
        var box = Box.Around(degrees);
        var (longest, highest) = (Math.Max(-box.Min.X, box.Max.X), Math.Max(-box.Min.Y, box.Max.Y));
        if (longest <= 180 && highest <= WebMercator.MaxLatitude && box.Max.Y >= Southernmost && box.Min.Y <= Northernmost)
        {
            return;
        }

        var worst = degrees.MaxBy(at => Math.Max(Math.Abs(at.X) / 2, Math.Abs(at.Y)));
        var example = string.Create(CultureInfo.InvariantCulture, $"{worst.X:0.####}, {worst.Y:0.####}");
        throw new InputException(
            converted ? $"{file} has coordinates that do not fit its coordinate system: check its 'crs' member or --crs."
            : longest <= 90 && highest <= 180
                ? $"{file} seems to have latitude and longitude swapped ({example}): GeoJSON puts longitude first."
            : $"{file} has projected coordinates ({example}) and no 'crs' member for them: name their system, "
                + "such as --crs EPSG:3857.");
    }
}
