using System.Globalization;
using Metro.Maps.Diagnostics;
using static Metro.Maps.Import.Coordinates.ProjectionMethod;

namespace Metro.Maps.Import.Coordinates;

/// <summary>Reads a coordinate system from WKT 1, in OGC's dialect or in that of Esri's .prj files.</summary>
/// <remarks>WKT 2 is known only by the EPSG code that it gives.</remarks>
internal static class WktReference
{
    /// <summary>In degrees. Some writers give it in the system's grads, and others always in degrees.</summary>
    private const double ParisMeridian = 2.33722917;

    /// <summary>Words in the names of Web Mercator, whose WKT has an ellipsoid that the projection does not use.</summary>
    private static readonly string[] WebMercatorWords = ["pseudomercator", "webmercator", "popularvisuali", "googlem"];

    /// <exception cref="InputException">The text cannot be read, or its projection is unknown.</exception>
    public static SpatialReference Read(string text, string file)
    {
        try
        {
            var root = WktNode.Parse(text);
            return root.Find("PROJCS") is { } projected ? Projected(projected, file)
                : root.Find("GEOGCS") is { } geographic ? Geographic(geographic)
                : ByCode(root) ?? ByCode(root.Find("PROJCRS")) ?? throw new InputException(
                    $"{file} is in the coordinate system '{root.Name}' ({root.Keyword}), which Metro cannot place on the Earth: "
                    + "give --crs an EPSG code, or WKT 1 with a PROJCS or GEOGCS.");
        }
        catch (FormatException failure)
        {
            throw new InputException($"The WKT of the coordinate system of {file} cannot be read: {failure.Message}.", failure);
        }
    }

    private static SpatialReference? ByCode(WktNode? system) =>
        int.TryParse(system?.EpsgCode, CultureInfo.InvariantCulture, out var code) ? EpsgTable.System(code) : null;

    private static SpatialReference Geographic(WktNode system)
    {
        var datum = Datum(system);
        var unit = system["UNIT"] is { } given ? Math.Round(double.RadiansToDegrees(given.Number(1)), 10) : 1;
        return new SpatialReference($"'{system.Name}'", datum, null, unit, SpatialReference.EastNorth, datum.Area);
    }

    private static GeodeticDatum Datum(WktNode system)
    {
        var datum = system.Require("DATUM");
        var spheroid = datum["ELLIPSOID"] ?? datum.Require("SPHEROID");
        var meridian = system["PRIMEM"] is not { } given ? 0 : Key(given.Name) == "paris" ? ParisMeridian : given.Number(1);
        GeodeticDatum?[] candidates =
            [EpsgTable.Datum(datum.EpsgCode ?? ""), EpsgTable.DatumNamed(datum.Name), EpsgTable.DatumNamed(system.Name)];
        var known = candidates.OfType<GeodeticDatum>().MaxBy(candidate => candidate.Shifts.Count > 0);
        IReadOnlyList<DatumShift> shifts = known?.Shifts ?? [];

        // Some writers put zeros where they know no shift.
        if (StatedShift(datum) is { } stated && (!stated.IsHelmertZero || shifts.Count == 0))
        {
            shifts = [stated];
        }

        return new GeodeticDatum(
            datum.Name, new Spheroid(spheroid.Number(1), spheroid.Number(2)), meridian, known?.Area ?? AreaOfUse.World, shifts);
    }

    private static DatumShift? StatedShift(WktNode datum)
    {
        if (datum["TOWGS84"] is not { } clause)
        {
            return null;
        }

        var helmert = Enumerable.Range(0, DatumShift.HelmertParameters)
            .Select(i => i < clause.Values.Count ? clause.Number(i) : 0);
        return new DatumShift(0, AreaOfUse.World, [.. helmert]);
    }

    private static SpatialReference Projected(WktNode system, string file)
    {
        var geographic = Geographic(system.Require("GEOGCS"));
        var unit = system["UNIT"]?.Number(1) ?? 1;
        var parameters = new Dictionary<string, double>();
        foreach (var parameter in system.All("PARAMETER"))
        {
            var name = ParameterName(Key(parameter.Name));
            parameters[name] = parameter.Number(1) * name switch
            {
                "x0" or "y0" => unit,
                "lat0" or "lon0" or "lat1" or "lat2" or "azimuth" or "skew" => geographic.Unit,
                _ => 1,
            };
        }

        var methodName = system.Require("PROJECTION").Name;
        var method = IsWebMercator(system) ? ProjectionMethod.WebMercator : Method(Key(methodName), parameters);
        if (method is null)
        {
            return ByCode(system) ?? throw new InputException(
                $"{file} is in '{system.Name}', whose projection '{methodName}' Metro cannot convert: "
                + "save it in WGS 84 with a GIS, or with 'ogr2ogr -t_srs EPSG:4326'.");
        }

        return new SpatialReference(
            $"'{system.Name}'",
            geographic.Datum,
            ProjectionDefinition.Of(method.Value, parameters),
            unit,
            Axes(system, method.Value, parameters),
            ByCode(system)?.Area ?? geographic.Area);
    }

    private static bool IsWebMercator(WktNode system) =>
        WebMercatorWords.Any(Key(system.Name + system.Require("PROJECTION").Name).Contains)
        || system["EXTENSION"]?.Values is [_, var proj]
            && proj.Contains("+proj=merc +a=6378137 +b=6378137", StringComparison.Ordinal);

    /// <summary>GIS files put east before north whatever the WKT says, but keep axes that run south or west.</summary>
    private static string Axes(WktNode system, ProjectionMethod method, Dictionary<string, double> parameters)
    {
        var directions = system.All("AXIS").Select(axis => Key(axis.Values.ElementAtOrDefault(1) ?? ""));
        var stated = string.Concat(directions.Select(direction => direction.FirstOrDefault()));
        return stated is "ws" or "sw" or "wn" or "nw" ? stated
            : method == TransverseMercatorSouth ? "ws"
            : method == Krovak && parameters.GetValueOrDefault("xscale") == 1 ? "sw"
            : method == Krovak && stated.Length == 0 && ByCode(system) is { } known ? known.Axes
            : SpatialReference.EastNorth;
    }

    private static ProjectionMethod? Method(string name, Dictionary<string, double> parameters) => name switch
    {
        "transversemercator" or "gausskruger" or "transversemercatorcomplex" => TransverseMercator,
        "transversemercatorsouthorientated" => TransverseMercatorSouth,
        "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp"
            or "lambertconicconformal1sp" or "lambertconicconformal2sp" => LambertConic,
        "lambertconformalconic2spbelgium" => LambertConicBelgium,
        "albers" or "albersconicequalarea" or "albersequalarea" => Albers,
        "mercator" or "mercator1sp" or "mercator2sp" => parameters.ContainsKey("k") ? MercatorA : MercatorB,
        "mercatorauxiliarysphere" => ProjectionMethod.WebMercator,
        "cassini" or "cassinisoldner" => Cassini,
        "obliquestereographic" or "doublestereographic" => ObliqueStereographic,
        "polarstereographic" or "stereographicnorthpole" or "stereographicsouthpole" => PolarStereographicB,
        "stereographic" when Math.Abs(parameters.GetValueOrDefault("lat0")) == 90 => PolarStereographicA,
        "hotineobliquemercator" or "hotineobliquemercatorazimuthnaturalorigin"
            or "rectifiedskeworthomorphicnaturalorigin" => HotineA,
        "obliquemercator" or "hotineobliquemercatorazimuthcenter" or "rectifiedskeworthomorphiccenter" => HotineB,
        "labordeobliquemercator" => Laborde,
        "krovak" => Krovak,
        "polyconic" or "americanpolyconic" => Polyconic,
        "lambertazimuthalequalarea" => LambertAzimuthal,
        "azimuthalequidistant" => AzimuthalEquidistant,
        "newzealandmapgrid" => NewZealandMapGrid,
        "igacplanocartesiano" => ColombiaUrban,
        "equirectangular" or "equidistantcylindrical" or "platecarree" => EquidistantCylindrical,
        "cylindricalequalarea" => CylindricalEqualArea,
        "equalearth" => EqualEarth,
        _ => null,
    };

    /// <summary>The short name that <see cref="ProjectionDefinition.Of"/> knows a parameter by.</summary>
    private static string ParameterName(string name) => name switch
    {
        "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin" => "lat0",
        "centralmeridian" or "longitudeofcenter" or "longitudeoforigin" or "longitudeofnaturalorigin"
            or "longitudeoffalseorigin" => "lon0",
        "scalefactor" or "scalefactoratnaturalorigin" => "k",
        "falseeasting" or "eastingatfalseorigin" => "x0",
        "falsenorthing" or "northingatfalseorigin" => "y0",
        "standardparallel1" or "pseudostandardparallel1" or "latitudeof1ststandardparallel" => "lat1",
        "standardparallel2" or "latitudeof2ndstandardparallel" => "lat2",
        "rectifiedgridangle" or "xyplanerotation" => "skew",
        _ => name,
    };

    private static string Key(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();
}
