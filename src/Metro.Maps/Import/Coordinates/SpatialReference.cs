using System.Globalization;
using System.Text.RegularExpressions;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Coordinates;

/// <summary>A horizontal coordinate system, geographic or projected.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Datum">Its datum.</param>
/// <param name="Projection">Null for longitude and latitude.</param>
/// <param name="Unit">The metres, or degrees, in one of its units.</param>
/// <param name="Axes">The initials of the directions of x and y, such as "en" or "ws".</param>
/// <param name="Area">Where it is meant to be used.</param>
internal sealed partial record SpatialReference(
    string Name, GeodeticDatum Datum, ProjectionDefinition? Projection, double Unit, string Axes, AreaOfUse Area)
{
    public const string EastNorth = "en";

    private const int Wgs84Code = 4326;

    public static SpatialReference Wgs84 { get; } = new(
        "WGS 84",
        new GeodeticDatum("WGS 84", new Spheroid(GeodeticDatum.SatelliteRadius, 298.257223563), 0, AreaOfUse.World, []),
        null,
        1,
        EastNorth,
        AreaOfUse.World);

    /// <summary>The system that an EPSG code in any of its spellings, or WKT, stands for.</summary>
    /// <param name="crs">The code or the WKT.</param>
    /// <param name="file">The file that is in this system, for messages.</param>
    /// <exception cref="InputException">It is unknown, or cannot be read.</exception>
    public static SpatialReference Parse(string crs, string file)
    {
        if (crs.Contains('[', StringComparison.Ordinal))
        {
            return WktReference.Read(crs, file);
        }

        var code = Code(crs);
        var found = code == Wgs84Code ? Wgs84 : code is null ? null : EpsgTable.System(code.Value);
        return found ?? throw new InputException(
            $"{file} is in the coordinate system '{crs}', which Metro does not know: give its WKT with --crs.");
    }

    /// <summary>Whether an EPSG code is one that <see cref="Parse"/> knows.</summary>
    public static bool Knows(string crs) => Code(crs) is { } code && (code == Wgs84Code || EpsgTable.System(code) is not null);

    /// <summary>Converts its coordinates to degrees from Greenwich on its own datum.</summary>
    public Func<Vec, Vec> ToOwnDegrees()
    {
        var meridian = new Vec(Datum.PrimeMeridian, 0);
        if (Projection is null)
        {
            return at => (at * Unit) + meridian;
        }

        // Krovak's false origin is counted southwards and westwards, whichever way its axes run.
        var isTurned = Projection.Method is ProjectionMethod.KrovakEastNorth or ProjectionMethod.ModifiedKrovakEastNorth;
        var origin = isTurned ? -Projection.FalseOrigin : Projection.FalseOrigin;
        var inverse = InverseProjection.Of(Projection, Datum.Spheroid);
        var isNorthingFirst = Axes[0] is 'n' or 's';
        var (east, north) = (Axes.Contains('w') ? -1 : 1, Axes.Contains('s') ? -1 : 1);
        return at =>
        {
            var offset = ((isNorthingFirst ? new Vec(at.Y, at.X) : at) * Unit) - origin;
            var degrees = inverse(new Vec(offset.X * east, offset.Y * north)) + meridian;
            return degrees with { X = Math.IEEERemainder(degrees.X, 360) };
        };
    }

    /// <summary>Converts its coordinates to longitude and latitude on WGS 84.</summary>
    /// <param name="near">A point of the data in this system, which chooses among the datum's shifts.</param>
    /// <param name="file">The file that is in this system, for messages.</param>
    /// <exception cref="InputException">No shift is known for its datum.</exception>
    public Func<Vec, Vec> ToWgs84(Vec near, string file)
    {
        if (!Datum.IsConvertible)
        {
            throw new InputException($"{file} is in {Name}, whose datum '{Datum.Name}' has no shift to WGS 84 that Metro "
                + "knows: give --crs its WKT with a TOWGS84 clause.");
        }

        var toOwnDegrees = ToOwnDegrees();
        var shift = Datum.ToWgs84(toOwnDegrees(near));
        return at => shift(toOwnDegrees(at));
    }

    /// <summary>The EPSG code in "EPSG:3826", "urn:ogc:def:crs:EPSG:6.6:3826", an address, or "CRS84".</summary>
    private static int? Code(string crs)
    {
        var match = FirstCode().Match(crs);
        return !int.TryParse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture, out var code) ? null : code switch
        {
            84 => Wgs84Code,
            83 => 4269,
            27 => 4267,

            // Web Mercator's codes from before it had one from EPSG.
            3785 or 900913 or 102100 or 102113 => 3857,
            _ => code,
        };
    }

    /// <summary>The number that ends a name, or the first part of a compound system's, which is the horizontal one.</summary>
    [GeneratedRegex(@"([0-9]+)h?(?:\.0)?\s*(?:[,+&]|/?$|/[a-z0-9]*[a-z][a-z0-9]*/?$)")]
    private static partial Regex FirstCode();
}
