using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Raw;

/// <summary>Measures Web Mercator geometry in metres on the ground, so that one rule holds at every latitude.</summary>
internal static class GroundMetric
{
    /// <summary>A stop lies along a hop if calling there lengthens it by less than this factor.</summary>
    private const double Detour = 1.25;

    public static double Metres(Vec a, Vec b) => a.DistanceTo(b) / WebMercator.Scale(a);

    public static bool LiesAlong(Vec stop, Vec from, Vec to) =>
        Metres(from, stop) + Metres(stop, to) <= Detour * Metres(from, to);

    public static double Length(IReadOnlyList<Vec> course) => Polyline.Length(course) / WebMercator.Scale(course[0]);

    /// <summary>The point some metres along a course.</summary>
    public static Vec At(IReadOnlyList<Vec> course, double metres) => Polyline.At(course, metres * WebMercator.Scale(course[0]));

    /// <summary>How far a point lies from a course, and how far along it.</summary>
    public static (double Offset, double Along) Locate(Vec point, IReadOnlyList<Vec> course)
    {
        var offset = point.DistanceTo(course[0]);
        var along = 0.0;
        var walked = 0.0;
        for (var i = 1; i < course.Count; i++)
        {
            var nearest = point.NearestOn(course[i - 1], course[i]);
            if (point.DistanceTo(nearest) is var distance && distance < offset)
            {
                offset = distance;
                along = walked + course[i - 1].DistanceTo(nearest);
            }

            walked += course[i - 1].DistanceTo(course[i]);
        }

        var scale = WebMercator.Scale(course[0]);
        return (offset / scale, along / scale);
    }

    /// <summary>The part of a course between two distances along it.</summary>
    public static List<Vec> Cut(IReadOnlyList<Vec> course, double from, double to)
    {
        var part = new List<Vec> { At(course, from) };
        var walked = 0.0;
        var scale = WebMercator.Scale(course[0]);
        for (var i = 1; i < course.Count - 1; i++)
        {
            walked += course[i - 1].DistanceTo(course[i]) / scale;
            if (walked > from && walked < to)
            {
                part.Add(course[i]);
            }
        }

        part.Add(At(course, to));
        return part;
    }
}
