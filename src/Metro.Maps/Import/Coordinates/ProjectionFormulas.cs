using System.Numerics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Coordinates;

/// <summary>The projections that ProjNet lacks, from IOGP's Guidance Note 7, part 2.</summary>
/// <remarks>
/// A place is its longitude from the central meridian and its latitude, in radians. A point is in metres from the origin, at a
/// scale of 1. Most methods are simpler forwards, so they are written that way and inverted by Newton's method.
/// </remarks>
internal sealed class ProjectionFormulas(ProjectionDefinition projection, Spheroid spheroid)
{
    /// <summary>In radians: under a millimetre on the ground, and the step by which slopes are measured.</summary>
    private const double Tolerance = 1e-10, SlopeStep = 1e-7;

    /// <summary>Newton's method needs about five steps; a point off the map needs a limit.</summary>
    private const int MostSteps = 30;

    /// <summary>The conformal series of the New Zealand Map Grid, from the first power up.</summary>
    private static readonly Complex[] NewZealandSeries =
    [
        new(0.7557853228, 0), new(0.249204646, 0.003371507), new(-0.001541739, 0.041058560),
        new(-0.10162907, 0.01727609), new(-0.26623489, -0.36249218), new(-0.6870983, -1.1651967),
    ];

    /// <summary>The Equal Earth projection's polynomial in the parametric latitude: each power with its coefficient.</summary>
    private static readonly (int Power, double Factor)[] EqualEarthSeries =
        [(1, 1.340264), (3, -0.081106), (7, 0.000893), (9, 0.003796)];

    private readonly double origin = double.DegreesToRadians(projection.Latitude);
    private readonly double standardParallel = double.DegreesToRadians(projection.FirstParallel ?? projection.Latitude);

    /// <summary>From a point to degrees from the datum's prime meridian.</summary>
    /// <exception cref="NotSupportedException">The method is not one of these.</exception>
    public Func<Vec, Vec> Inverse()
    {
        var inverse = projection.Method switch
        {
            ProjectionMethod.WebMercator => point => Mercator(point / spheroid.Radius, spheroid with { InverseFlattening = 0 }),
            ProjectionMethod.MercatorA => point => Mercator(point / spheroid.Radius, spheroid),
            ProjectionMethod.MercatorB => point => Mercator(point / spheroid.ParallelRadius(standardParallel), spheroid),
            ProjectionMethod.PolarStereographicA or ProjectionMethod.PolarStereographicB
                or ProjectionMethod.PolarStereographicC => PolarStereographicInverse,
            ProjectionMethod.TunisiaMiningGrid => TunisiaMiningGridInverse,
            ProjectionMethod.EquidistantCylindrical or ProjectionMethod.SphericalEquidistantCylindrical =>
                Inverted(EquidistantCylindrical),
            ProjectionMethod.CylindricalEqualArea => Inverted(CylindricalEqualArea),
            ProjectionMethod.EqualEarth => Inverted(EqualEarth),
            ProjectionMethod.ColombiaUrban => Inverted(ColombiaUrban),
            ProjectionMethod.NewZealandMapGrid => Inverted(NewZealandMapGrid),
            ProjectionMethod.Laborde => Inverted(Laborde),
            ProjectionMethod.LambertNearConformal => Inverted(LambertNearConformal),
            ProjectionMethod.BonneSouth => Inverted(Bonne),
            ProjectionMethod.Guam => Inverted(Guam),
            ProjectionMethod.AzimuthalEquidistant => Inverted(AzimuthalEquidistant),
            _ => throw new NotSupportedException($"EPSG has withdrawn its method, {(int)projection.Method}"),
        };
        return point => (inverse(point) * (180 / Math.PI)) + new Vec(projection.Longitude, 0);
    }

    /// <summary>The hyperbolic form of Cassini's projection shortens the plain one's northing n by n³ / 6ρν.</summary>
    public Func<Vec, Vec> Hyperbolic(Func<Vec, Vec> cassini) => point =>
    {
        var radii = spheroid.MeridianRadius(origin) * spheroid.PrimeVerticalRadius(origin);
        return cassini(point with { Y = point.Y + (Math.Pow(point.Y, 3) / (6 * radii)) });
    };

    private static Vec Mercator(Vec point, Spheroid figure) => point with { Y = figure.LatitudeOfIsometric(point.Y) };

    /// <summary>A point at a distance from the apex of a cone, given the distance of the origin and the angle between.</summary>
    private static Vec OnCone(double originRadius, double radius, double angle) =>
        new(radius * Math.Sin(angle), originRadius - (radius * Math.Cos(angle)));

    private Func<Vec, Vec> Inverted(Func<Vec, Vec> forward) => point =>
    {
        var place = new Vec(0, origin);
        for (var step = 0; step < MostSteps; step++)
        {
            var here = forward(place);
            var east = (forward(place + new Vec(SlopeStep, 0)) - here) / SlopeStep;
            var north = (forward(place + new Vec(0, SlopeStep)) - here) / SlopeStep;
            var miss = point - here;
            var move = new Vec(miss.Cross(north), east.Cross(miss)) / east.Cross(north);
            place += move;
            if (move.Length < Tolerance)
            {
                return place;
            }
        }

        return new Vec(double.NaN, double.NaN);
    };

    /// <summary>True to scale at the standard parallel, which may be the pole. Variant C has its origin there.</summary>
    private Vec PolarStereographicInverse(Vec point)
    {
        var pole = Math.Sign(standardParallel);
        var parallel = Math.Abs(standardParallel);
        var e = spheroid.Eccentricity;
        var equatorRadius = Math.PI / 2 - parallel < Tolerance
            ? 2 * spheroid.Radius / Math.Sqrt(Math.Pow(1 + e, 1 + e) * Math.Pow(1 - e, 1 - e))
            : spheroid.ParallelRadius(parallel) * Math.Exp(spheroid.IsometricLatitude(parallel));
        var originRadius = projection.Method == ProjectionMethod.PolarStereographicC ? spheroid.ParallelRadius(parallel) : 0;
        var fromPole = new Vec(point.X, originRadius - (pole * point.Y));
        var latitude = spheroid.LatitudeOfIsometric(Math.Log(equatorRadius / fromPole.Length));
        return new Vec(Math.Atan2(fromPole.X, fromPole.Y), pole * latitude);
    }

    /// <summary>A grid of fixed steps, in grads to a kilometre, that are a little longer north of the origin.</summary>
    private Vec TunisiaMiningGridInverse(Vec point)
    {
        const double eastStep = 0.012185, northStep = 0.010015, southStep = 0.01002;
        var grads = new Vec(point.X * eastStep, point.Y * (point.Y > 0 ? northStep : southStep)) / 1000;
        return (grads * (Math.PI / 200)) + new Vec(0, origin);
    }

    /// <summary>On the sphere, as PROJ and Esri compute it whatever the ellipsoid.</summary>
    private Vec EquidistantCylindrical(Vec place) =>
        new Vec(place.X * Math.Cos(standardParallel), place.Y - origin) * spheroid.Radius;

    private Vec CylindricalEqualArea(Vec place)
    {
        var radius = spheroid.ParallelRadius(standardParallel);
        return new Vec(radius * place.X, spheroid.Radius * spheroid.Radius * spheroid.ZoneArea(place.Y) / (2 * radius));
    }

    private Vec EqualEarth(Vec place)
    {
        var sinAuthalic = spheroid.ZoneArea(place.Y) / spheroid.ZoneArea(Math.PI / 2);
        var parametric = Math.Asin(Math.Sqrt(3) / 2 * sinAuthalic);
        var height = EqualEarthSeries.Sum(term => term.Factor * Math.Pow(parametric, term.Power));
        var slope = EqualEarthSeries.Sum(term => term.Power * term.Factor * Math.Pow(parametric, term.Power - 1));
        return new Vec(2 * place.X * Math.Cos(parametric) / (Math.Sqrt(3) * slope), height) * spheroid.AuthalicRadius;
    }

    /// <summary>A plane at the city's height above the ellipsoid.</summary>
    private Vec ColombiaUrban(Vec place)
    {
        var meridianRadius = spheroid.MeridianRadius(origin);
        var crossRadius = spheroid.PrimeVerticalRadius(origin);
        var east = spheroid.ParallelRadius(place.Y) * place.X;
        var north = (meridianRadius * (place.Y - origin)) + (Math.Tan(origin) * east * east / (2 * crossRadius));
        return new Vec(
            east * (1 + (projection.Height / crossRadius)),
            north * (1 + (projection.Height / spheroid.MeridianRadius((origin + place.Y) / 2))));
    }

    private Vec NewZealandMapGrid(Vec place)
    {
        var isometric = new Complex(spheroid.IsometricLatitude(place.Y) - spheroid.IsometricLatitude(origin), place.X);
        var sum = Enumerable.Reverse(NewZealandSeries).Aggregate(Complex.Zero, (higher, factor) => (higher + factor) * isometric);
        return new Vec(sum.Imaginary, sum.Real) * spheroid.Radius;
    }

    /// <summary>A transverse Mercator projection of Gauss's conformal sphere, bent to the azimuth by a cubic term.</summary>
    private Vec Laborde(Vec place)
    {
        var squared = spheroid.EccentricitySquared;
        var exponent = Math.Sqrt(1 + (squared * Math.Pow(Math.Cos(origin), 4) / (1 - squared)));
        var sphereOrigin = Math.Asin(Math.Sin(origin) / exponent);
        var isometric = Math.Asinh(Math.Tan(sphereOrigin))
            + (exponent * (spheroid.IsometricLatitude(place.Y) - spheroid.IsometricLatitude(origin)));
        var (longitude, latitude) = (exponent * place.X, Math.Atan(Math.Sinh(isometric)));
        var transverse = new Complex(
            Math.Atan2(Math.Tan(latitude), Math.Cos(longitude)) - sphereOrigin,
            Math.Atanh(Math.Cos(latitude) * Math.Sin(longitude)));
        var twiceAzimuth = 2 * double.DegreesToRadians(projection.Azimuth);
        var bend = new Complex(1 - Math.Cos(twiceAzimuth), Math.Sin(twiceAzimuth)) / 12;
        var bent = transverse + (bend * transverse * transverse * transverse);
        var radius = Math.Sqrt(spheroid.MeridianRadius(origin) * spheroid.PrimeVerticalRadius(origin));
        return new Vec(bent.Imaginary, bent.Real) * radius;
    }

    /// <summary>Lambert's conic with the series for its radius cut off after the cube.</summary>
    private Vec LambertNearConformal(Vec place)
    {
        var arc = spheroid.MeridianArc(place.Y) - spheroid.MeridianArc(origin);
        var north = arc + (Math.Pow(arc, 3) / (6 * spheroid.MeridianRadius(origin) * spheroid.PrimeVerticalRadius(origin)));
        var originRadius = spheroid.PrimeVerticalRadius(origin) / Math.Tan(origin);
        return OnCone(originRadius, originRadius - north, place.X * Math.Sin(origin));
    }

    private Vec Bonne(Vec place)
    {
        var originRadius = spheroid.PrimeVerticalRadius(origin) / Math.Tan(origin);
        var radius = originRadius + spheroid.MeridianArc(origin) - spheroid.MeridianArc(place.Y);
        return OnCone(originRadius, radius, spheroid.ParallelRadius(place.Y) * place.X / radius);
    }

    private Vec Guam(Vec place)
    {
        var east = spheroid.ParallelRadius(place.Y) * place.X;
        var rise = east * east * Math.Tan(place.Y) / (2 * spheroid.PrimeVerticalRadius(place.Y));
        return new Vec(east, spheroid.MeridianArc(place.Y) - spheroid.MeridianArc(origin) + rise);
    }

    /// <summary>The "modified" form, a series for the geodesic that holds to a metre within 800 km of the centre.</summary>
    private Vec AzimuthalEquidistant(Vec place)
    {
        var squared = spheroid.EccentricitySquared;
        var crossRadius = spheroid.PrimeVerticalRadius(origin);
        var (sinOrigin, cosOrigin) = Math.SinCos(origin);
        var reduced = Math.Atan(
            ((1 - squared) * Math.Tan(place.Y)) + (squared * crossRadius * sinOrigin / spheroid.ParallelRadius(place.Y)));
        var direction = new Vec(
            Math.Cos(reduced) * Math.Sin(place.X),
            (cosOrigin * Math.Sin(reduced)) - (sinOrigin * Math.Cos(reduced) * Math.Cos(place.X)));
        var arc = Math.Asin(direction.Length);
        var second = Math.Sqrt(squared / (1 - squared));
        var g = second * sinOrigin;
        var h = second * cosOrigin * direction.Unit.Y;
        var series = 1 - (arc * arc * h * h * (1 - (h * h)) / 6) + (Math.Pow(arc, 3) * g * h * (1 - (2 * h * h)) / 8);
        return direction.Unit * (crossRadius * arc * series);
    }
}
