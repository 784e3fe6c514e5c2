using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace Metro.Maps.Geometry;

/// <summary>Measures and cuts chains of straight segments.</summary>
internal static class Polyline
{
    public static double Length(IReadOnlyList<Vec> points)
    {
        var length = 0.0;
        for (var i = 1; i < points.Count; i++)
        {
            length += points[i].DistanceTo(points[i - 1]);
        }

        return length;
    }

    public static IEnumerable<Segment> Segments(IReadOnlyList<Vec> points) =>
        points.Zip(points.Skip(1), (a, b) => new Segment(a, b));

    /// <summary>The point at a distance along the polyline, or its last point where it is shorter.</summary>
    public static Vec At(IReadOnlyList<Vec> points, double distance)
    {
        for (var i = 1; i < points.Count; i++)
        {
            var length = points[i].DistanceTo(points[i - 1]);
            if (distance < length)
            {
                return Vec.Lerp(points[i - 1], points[i], distance / length);
            }

            distance -= length;
        }

        return points[^1];
    }

    /// <summary>The two ends, and as few points between as stay within a distance of the rest (Douglas-Peucker).</summary>
    public static List<Vec> Simplified(IReadOnlyList<Vec> points, double tolerance)
    {
        var kept =
            DouglasPeuckerLineSimplifier.Simplify([.. points.Select(point => new Coordinate(point.X, point.Y))], tolerance);
        return [points[0], .. kept.Skip(1).SkipLast(1).Select(point => new Vec(point.X, point.Y)), points[^1]];
    }

    /// <summary>The two ends, and the points between where the direction changes.</summary>
    public static List<Vec> Corners(IReadOnlyList<Vec> points)
    {
        var tiny = 1e-6 * Length(points);
        var corners = new List<Vec> { points[0] };
        for (var i = 1; i < points.Count - 1; i++)
        {
            if (points[i].DistanceTo(corners[^1], points[i + 1]) > tiny)
            {
                corners.Add(points[i]);
            }
        }

        corners.Add(points[^1]);
        return corners;
    }
}
