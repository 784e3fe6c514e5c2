namespace Metro.Maps.Import.Coordinates;

/// <summary>An ellipsoid of revolution, with the functions of latitude that projections are made of.</summary>
/// <remarks>Angles are in radians and lengths in metres.</remarks>
/// <param name="Radius">The semi-major axis.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
internal readonly record struct Spheroid(double Radius, double InverseFlattening)
{
    /// <summary>Each step of an iteration over latitude gains two digits.</summary>
    private const int Steps = 8;

    public double Flattening => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    public double EccentricitySquared => Flattening * (2 - Flattening);

    public double Eccentricity => Math.Sqrt(EccentricitySquared);

    /// <summary>The radius of the sphere that has the same area.</summary>
    public double AuthalicRadius => Radius * Math.Sqrt(ZoneArea(Math.PI / 2) / 2);

    /// <summary>The radius of curvature from east to west, ν.</summary>
    public double PrimeVerticalRadius(double latitude) =>
        Radius / Math.Sqrt(1 - (EccentricitySquared * Math.Pow(Math.Sin(latitude), 2)));

    /// <summary>The radius of curvature from north to south, ρ.</summary>
    public double MeridianRadius(double latitude) =>
        Math.Pow(PrimeVerticalRadius(latitude), 3) * (1 - EccentricitySquared) / (Radius * Radius);

    public double ParallelRadius(double latitude) => PrimeVerticalRadius(latitude) * Math.Cos(latitude);

    /// <summary>The length of the meridian from the equator, by Helmert's series in the third flattening.</summary>
    public double MeridianArc(double latitude)
    {
        var n = Flattening / (2 - Flattening);
        var series = ((1 + (n * n / 4)) * latitude)
            - (1.5 * (n - (n * n * n / 8)) * Math.Sin(2 * latitude))
            + (15.0 / 16 * n * n * Math.Sin(4 * latitude))
            - (35.0 / 48 * n * n * n * Math.Sin(6 * latitude));
        return Radius / (1 + n) * series;
    }

    /// <summary>ψ, the northing of the Mercator projection for a radius of 1.</summary>
    public double IsometricLatitude(double latitude) =>
        Math.Asinh(Math.Tan(latitude)) - (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(latitude)));

    /// <summary>The inverse of <see cref="IsometricLatitude"/>.</summary>
    public double LatitudeOfIsometric(double isometric)
    {
        var latitude = 0.0;
        for (var step = 0; step < Steps; step++)
        {
            latitude = Math.Atan(Math.Sinh(isometric + (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(latitude)))));
        }

        return latitude;
    }

    /// <summary>q, the area between the equator and a parallel, in units of π times the radius squared.</summary>
    public double ZoneArea(double latitude)
    {
        var sine = Math.Sin(latitude);
        return InverseFlattening == 0 ? 2 * sine : (1 - EccentricitySquared)
            * ((sine / (1 - (EccentricitySquared * sine * sine))) + (Math.Atanh(Eccentricity * sine) / Eccentricity));
    }
}
