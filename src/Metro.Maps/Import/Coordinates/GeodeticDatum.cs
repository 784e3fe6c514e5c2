using Metro.Maps.Geometry;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Metro.Maps.Import.Coordinates;

/// <summary>A Helmert transformation from a datum to WGS 84, which holds in some area.</summary>
/// <param name="Accuracy">In metres.</param>
/// <param name="Area">Where it holds.</param>
/// <param name="Helmert">Three translations in metres, three position-vector rotations in arc seconds, and scale in ppm.</param>
internal sealed record DatumShift(double Accuracy, AreaOfUse Area, double[] Helmert)
{
    public const int HelmertParameters = 7;

    /// <summary>What is added to the longitude and latitude before the transformation, in degrees.</summary>
    public Vec Offset { get; init; }

    /// <summary>The ellipsoid that the offset leads to, where that is not the datum's own.</summary>
    public Spheroid? Spheroid { get; init; }

    public bool IsHelmertZero => Array.TrueForAll(Helmert, parameter => parameter == 0);
}

/// <summary>What a system's longitudes and latitudes are measured on, and the known ways from there to WGS 84.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Spheroid">Its ellipsoid.</param>
/// <param name="PrimeMeridian">In degrees east of Greenwich.</param>
/// <param name="Area">Where it is used.</param>
/// <param name="Shifts">Empty where none is known.</param>
internal sealed record GeodeticDatum(
    string Name, Spheroid Spheroid, double PrimeMeridian, AreaOfUse Area, IReadOnlyList<DatumShift> Shifts)
{
    /// <summary>The semi-major axis of WGS 84 and GRS 80, in metres.</summary>
    public const double SatelliteRadius = 6378137;

    /// <summary>
    /// Whether it can be brought to WGS 84. A datum on the satellite era's ellipsoid for which no shift is published, such as
    /// China's, is centred on the Earth as WGS 84 is, and lies within a metre or two of it.
    /// </summary>
    public bool IsConvertible => Shifts.Count > 0 || Math.Abs(Spheroid.Radius - SatelliteRadius) <= 1;

    /// <summary>Of the shifts that hold at a place, or else nearest to it, the most accurate, and then the most local.</summary>
    public DatumShift? ShiftAt(Vec degrees) =>
        Shifts.MinBy(shift => (shift.Area.DegreesTo(degrees), shift.Accuracy, shift.Area.Width * shift.Area.Height));

    /// <summary>Brings degrees from Greenwich on this datum to WGS 84, by the shift that holds near a place.</summary>
    public Func<Vec, Vec> ToWgs84(Vec near)
    {
        var shift = ShiftAt(near);
        var helmert = shift is { IsHelmertZero: false } ? Shifted(shift.Helmert, shift.Spheroid ?? Spheroid) : same => same;
        var offset = shift?.Offset ?? default;
        return degrees => helmert(degrees + offset);
    }

    /// <summary>A geographic system on an ellipsoid as ProjNet holds one, in degrees from Greenwich.</summary>
    public static GeographicCoordinateSystem InProjNet(Spheroid spheroid, Wgs84ConversionInfo? shift)
    {
        var factory = new CoordinateSystemFactory();
        var semiMinor = spheroid.Radius * (1 - spheroid.Flattening);
        var ellipsoid = factory.CreateEllipsoid("ellipsoid", spheroid.Radius, semiMinor, LinearUnit.Metre);
        return factory.CreateGeographicCoordinateSystem(
            "geographic",
            AngularUnit.Degrees,
            factory.CreateHorizontalDatum("datum", DatumType.HD_Classic, ellipsoid, shift),
            ProjNet.CoordinateSystems.PrimeMeridian.Greenwich,
            new AxisInfo("longitude", AxisOrientationEnum.East),
            new AxisInfo("latitude", AxisOrientationEnum.North));
    }

    /// <summary>ProjNet's conversion between two of its systems.</summary>
    public static Func<Vec, Vec> Between(CoordinateSystem source, CoordinateSystem target)
    {
        var transform = new CoordinateTransformationFactory().CreateFromCoordinateSystems(source, target).MathTransform;
        return at =>
        {
            var (x, y) = transform.Transform(at.X, at.Y);
            return new Vec(x, y);
        };
    }

    private static Func<Vec, Vec> Shifted(double[] helmert, Spheroid spheroid)
    {
        var shift = new Wgs84ConversionInfo(helmert[0], helmert[1], helmert[2], helmert[3], helmert[4], helmert[5], helmert[6]);
        return Between(InProjNet(spheroid, shift), GeographicCoordinateSystem.WGS84);
    }
}
