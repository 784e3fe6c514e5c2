namespace Metro.Maps.Geometry;

/// <summary>EPSG:3857, the conformal projection of web maps, in which all networks are held.</summary>
internal static class WebMercator
{
    /// <summary>The latitude, in degrees, at which the projection ends.</summary>
    public const double MaxLatitude = 85.0511287798;

    /// <summary>The length of the equator, in metres.</summary>
    public const double Circumference = 2 * Math.PI * Radius;

    private const double Radius = 6378137;

    /// <summary>From longitude (x) and latitude (y) in degrees to metres.</summary>
    public static Vec Project(Vec degrees) => new(
        Radius * double.DegreesToRadians(degrees.X),
        Radius * Math.Asinh(Math.Tan(double.DegreesToRadians(degrees.Y))));

    /// <summary>From metres to longitude (x) and latitude (y) in degrees.</summary>
    public static Vec Unproject(Vec metres) => new(
        double.RadiansToDegrees(metres.X / Radius),
        double.RadiansToDegrees(Math.Atan(Math.Sinh(metres.Y / Radius))));

    /// <summary>How many projected metres one metre on the ground takes at a point.</summary>
    public static double Scale(Vec metres) => Math.Cosh(metres.Y / Radius);
}
