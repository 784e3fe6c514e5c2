using Metro.Maps.Diagnostics;
using static System.FormattableString;

namespace Metro.Maps.Import.GeoJson;

/// <summary>
/// WKT for the coordinate systems that transit data is most often published in. ProjNet has no table of its own.
/// </summary>
/// <remarks>
/// The parameters are those of the EPSG dataset. Datum shifts are the usual Helmert ones, good to a few metres.
/// </remarks>
internal static class KnownSystems
{
    /// <summary>Stands for the system that ProjNet has built in.</summary>
    public const string WebMercatorName = "Pseudo-Mercator";

    private const double SurveyFoot = 1200.0 / 3937;

    private static readonly string Grs80 = Datum(6378137, 298.257222101, "0,0,0,0,0,0,0");

    /// <summary>The WKT of a projected system; null for a system in degrees.</summary>
    public static string? Wkt(int? code, string name, string file) => code switch
    {
        84 or (>= 4000 and < 5000) or 6668 or 7844 => null,
        3857 or 3785 or 900913 or 102100 or 102113 => WebMercatorName,

        // UTM on WGS 84, ETRS89, NAD83, GDA94, GDA2020 and SIRGAS 2000.
        > 32600 and <= 32660 => Utm(code.Value - 32600, south: false),
        > 32700 and <= 32760 => Utm(code.Value - 32700, south: true),
        >= 25828 and <= 25838 => Utm(code.Value - 25800, south: false),
        > 26900 and <= 26923 => Utm(code.Value - 26900, south: false),
        >= 28348 and <= 28358 => Utm(code.Value - 28300, south: true),
        >= 7846 and <= 7859 => Utm(code.Value - 7800, south: true),
        >= 31977 and <= 31985 => Utm(code.Value - 31960, south: true),
        3006 => Utm(33, south: false),
        3067 => Utm(35, south: false),

        2157 => Mercator(Grs80, 53.5, -8, 0.99982, 600000, 750000),
        2180 => Mercator(Grs80, 0, 19, 0.9993, 500000, -5300000),
        2193 => Mercator(Grs80, 0, 173, 0.9996, 1600000, 10000000),
        3414 => Mercator(Grs80, 1.366666666666667, 103.8333333333333, 1, 28001.642, 38744.572),
        3763 => Mercator(Grs80, 39.66825833333333, -8.133108333333334, 1, 0, 0),
        3826 => Mercator(Grs80, 0, 121, 0.9999, 250000, 0),
        5179 => Mercator(Grs80, 38, 127.5, 0.9996, 1000000, 2000000),
        5186 => Mercator(Grs80, 38, 127, 1, 200000, 600000),
        2451 or 6677 => Mercator(Grs80, 36, 139.8333333333333, 0.9999, 0, 0),
        2326 => Mercator(
            Datum(6378388, 297, "-162.619,-276.959,-161.764,0.067753,-2.24365,-1.15883,-1.09425"),
            22.31213333333334, 114.1785555555556, 1, 836694.05, 819069.8),
        27700 => Mercator(
            Datum(6377563.396, 299.3249646, "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489"), 49, -2, 0.9996012717,
            400000, -100000),
        >= 31466 and <= 31469 => Mercator(
            Bessel("598.1,73.7,418.2,0.202,0.045,-2.455,6.7"), 0, 3 * (code.Value - 31464), 1,
            ((code.Value - 31464) * 1e6) + 500000, 0),
        31256 => Mercator(Bessel("577.326,90.129,463.919,5.137,1.474,5.297,2.4232"), 0, 16.33333333333333, 1, 0, -5000000),

        2154 => Lambert(Grs80, 49, 44, 46.5, 3, 700000, 6600000),
        >= 3942 and <= 3950 => Lambert(
            Grs80, code.Value - 3900.75, code.Value - 3899.25, code.Value - 3900, 3, 1700000,
                ((code.Value - 3941) * 1e6) + 200000),
        3812 => Lambert(Grs80, 49.83333333333334, 51.16666666666666, 50.797815, 4.359215833333333, 649328, 665262),
        31370 => Lambert(
            Datum(6378388, 297, "-106.869,52.2978,-103.724,0.3366,-0.457,1.8422,-1.2747"),
            51.16666723333333, 49.8333339, 90, 4.367486666666666, 150000.013, 5400088.438),
        2263 => Lambert(Grs80, 41.03333333333333, 40.66666666666666, 40.16666666666666, -74, 984250, 0, SurveyFoot),

        28992 => Projected(
            Bessel("565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725"), "Oblique_Stereographic", 1,
            ("latitude_of_origin", 52.15616055555555), ("central_meridian", 5.38763888888889), ("scale_factor", 0.9999079),
            ("false_easting", 155000), ("false_northing", 463000)),
        2056 => Swiss(2600000, 1200000),
        21781 => Swiss(600000, 200000),
        _ => throw new InputException(
            $"{file} is in the coordinate system '{name}', which Metro does not know: give its WKT with --crs."),
    };

    private static string Utm(int zone, bool south) => Mercator(Grs80, 0, (6 * zone) - 183, 0.9996, 500000, south ? 10000000 : 0);

    private static string Mercator(string datum, double latitude, double longitude, double scale, double east, double north) =>
        Projected(
            datum, "Transverse_Mercator", 1, ("latitude_of_origin", latitude), ("central_meridian", longitude),
            ("scale_factor", scale), ("false_easting", east), ("false_northing", north));

    private static string Lambert(
        string datum, double first, double second, double latitude, double longitude, double east, double north,
            double unit = 1) =>
        Projected(
            datum, "Lambert_Conformal_Conic_2SP", unit, ("standard_parallel_1", first), ("standard_parallel_2", second),
            ("latitude_of_origin", latitude), ("central_meridian", longitude), ("false_easting", east),
                ("false_northing", north));

    private static string Swiss(double east, double north) => Projected(
        Bessel("674.374,15.056,405.346,0,0,0,0"), "Hotine_Oblique_Mercator", 1,
        ("latitude_of_center", 46.95240555555556), ("longitude_of_center", 7.439583333333333), ("azimuth", 90),
        ("rectified_grid_angle", 90), ("scale_factor", 1), ("false_easting", east), ("false_northing", north));

    private static string Bessel(string shift) => Datum(6377397.155, 299.1528128, shift);

    private static string Datum(double radius, double inverseFlattening, string shift) =>
        Invariant($"""DATUM["d",SPHEROID["s",{radius},{inverseFlattening}],TOWGS84[{shift}]]""");

    private static string Projected(string datum, string method, double unit, params (string Name, double Value)[] parameters) =>
        $"""PROJCS["p",GEOGCS["g",{datum},PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["{method}"],"""
        + string.Concat(parameters.Select(parameter => Invariant($"""PARAMETER["{parameter.Name}",{parameter.Value}],""")))
        + Invariant($"""UNIT["u",{unit}]]""");
}
