using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>A place on the ground.</summary>
/// <param name="Longitude">In degrees east.</param>
/// <param name="Latitude">In degrees north.</param>
public readonly record struct GeoPoint(double Longitude, double Latitude)
{
    /// <summary>A centimetre, as in OpenStreetMap. It hides the projection's rounding, so a file's numbers come back.</summary>
    private const int Decimals = 7;

    /// <summary>Web Mercator ends at 85 degrees.</summary>
    internal bool IsOnMap => this is { Longitude: >= -180 and <= 180, Latitude: >= -85 and <= 85 };

    internal Vec Projected => WebMercator.Project(new Vec(Longitude, Latitude));

    /// <summary>The place at a point in Web Mercator metres.</summary>
    internal static GeoPoint At(Vec metres)
    {
        var degrees = WebMercator.Unproject(metres);
        return new GeoPoint(Math.Round(degrees.X, Decimals) + 0.0, Math.Round(degrees.Y, Decimals) + 0.0);
    }
}
