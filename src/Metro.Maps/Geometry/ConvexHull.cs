using NetTopologySuite.Geometries;

namespace Metro.Maps.Geometry;

/// <summary>The smallest convex ring round some points.</summary>
internal static class ConvexHull
{
    /// <summary>The closed ring, which encloses nothing where the points lie on a line.</summary>
    public static Vec[] Of(IEnumerable<Vec> points)
    {
        var hull = new NetTopologySuite.Algorithm.ConvexHull(Clipping.Coordinates(points), GeometryFactory.Default);
        var ring = Clipping.Points(hull.GetConvexHull().Coordinates);
        return ring.Length is 1 or 2 ? [.. ring, ring[0]] : ring;
    }
}
