using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>A place on the ground.</summary>
/// <param name="Longitude">In degrees east.</param>
/// <param name="Latitude">In degrees north.</param>
public readonly record struct GeoPoint(double Longitude, double Latitude)
{
    /// <summary>Web Mercator ends at 85 degrees.</summary>
    internal bool IsOnMap => this is { Longitude: >= -180 and <= 180, Latitude: >= -85 and <= 85 };

    internal Vec Projected => WebMercator.Project(new Vec(Longitude, Latitude));
}
