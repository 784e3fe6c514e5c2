using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Coordinates;

/// <summary>The methods of map projection, numbered as in the EPSG dataset.</summary>
internal enum ProjectionMethod
{
    WebMercator = 1024,
    SphericalLambertAzimuthal = 1027,
    EquidistantCylindrical = 1028,
    SphericalEquidistantCylindrical = 1029,
    KrovakEastNorth = 1041,
    ModifiedKrovak = 1042,
    ModifiedKrovakEastNorth = 1043,
    LambertConicMichigan = 1051,
    ColombiaUrban = 1052,
    EqualEarth = 1078,
    TransverseMercator3D = 1111,
    LambertConicOneParallel = 9801,
    LambertConic = 9802,
    LambertConicBelgium = 9803,
    MercatorA = 9804,
    MercatorB = 9805,
    Cassini = 9806,
    TransverseMercator = 9807,
    TransverseMercatorSouth = 9808,
    ObliqueStereographic = 9809,
    PolarStereographicA = 9810,
    NewZealandMapGrid = 9811,
    HotineA = 9812,
    Laborde = 9813,
    HotineB = 9815,
    TunisiaMiningGrid = 9816,
    LambertNearConformal = 9817,
    Polyconic = 9818,
    Krovak = 9819,
    LambertAzimuthal = 9820,
    Albers = 9822,
    ZonedTransverseMercator = 9824,
    LambertConicWest = 9826,
    BonneSouth = 9828,
    PolarStereographicB = 9829,
    PolarStereographicC = 9830,
    Guam = 9831,
    AzimuthalEquidistant = 9832,
    HyperbolicCassini = 9833,
    CylindricalEqualArea = 9835,
}

/// <summary>A map projection: its method and parameters, with angles in degrees and lengths in metres.</summary>
internal sealed record ProjectionDefinition(ProjectionMethod Method)
{
    /// <summary>The latitude of the origin or centre.</summary>
    public double Latitude { get; init; }

    /// <summary>The longitude of the origin or centre, from the datum's prime meridian.</summary>
    public double Longitude { get; init; }

    public double Scale { get; init; } = 1;

    /// <summary>The coordinates of the origin: x along the axis that runs east or west, y along the other.</summary>
    public Vec FalseOrigin { get; init; }

    public double? FirstParallel { get; init; }

    public double? SecondParallel { get; init; }

    /// <summary>The bearing of an oblique projection's central line.</summary>
    public double Azimuth { get; init; }

    /// <summary>The angle from the rectified grid to the skew one, where that is not the azimuth.</summary>
    public double? Skew { get; init; }

    /// <summary>The height of the projection's plane above the ellipsoid.</summary>
    public double Height { get; init; }

    /// <summary>Makes one of parameters under the short names that the table of systems gives them.</summary>
    public static ProjectionDefinition Of(ProjectionMethod method, Dictionary<string, double> parameters)
    {
        double? Given(string name) => parameters.TryGetValue(name, out var value) ? value : null;
        return new ProjectionDefinition(method)
        {
            Latitude = Given("lat0") ?? 0,
            Longitude = Given("lon0") ?? 0,
            Scale = Given("k") ?? 1,
            FalseOrigin = new Vec(Given("x0") ?? 0, Given("y0") ?? 0),
            FirstParallel = Given("lat1"),
            SecondParallel = Given("lat2"),
            Azimuth = Given("azimuth") ?? 0,
            Skew = Given("skew"),
            Height = Given("height") ?? 0,
        };
    }
}
