using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Drops the corners of watercourses that a map would not show, the flattest first.</summary>
/// <remarks>No station changes sides, no course comes to cross another, and none crosses more tracks than it did.</remarks>
internal sealed class WaterCoarsener
{
    /// <summary>A corner goes if it lies within this many layout units of the straight that replaces it.</summary>
    private const double Tolerance = 1.3;

    /// <summary>The same on the way off the page, where no station tells one bend from another.</summary>
    private const double TailTolerance = 3 * Tolerance;

    /// <summary>The longest straight of a shore, in layout units.</summary>
    private const double LongestShore = 7;

    /// <summary>Each round's tolerance is this many times that of the round before.</summary>
    private const double Growth = 2;

    private const int Rounds = 7;

    /// <summary>An island keeps four corners, and any course one, lest two between the same ends become one edge.</summary>
    private const int FewestOfRing = 5, FewestOfTwin = 3;

    /// <summary>The indices have this many cells along the two sides of the network together.</summary>
    private const int CellsAcross = 60;

    private readonly BoxGrid<Segment> tracks;
    private readonly BoxGrid<Vec> stations;
    private readonly BoxGrid<Vec> corners;
    private readonly HashSet<Vec> dropped = [];
    private readonly List<List<Vec>> courses;
    private readonly Dictionary<Vec, double> units = [];
    private readonly LocalScale scale;

    private WaterCoarsener(Network network, IEnumerable<Watercourse> water)
    {
        courses = [.. water.Select(course => course.Points.ToList())];
        scale = new LocalScale(network);
        var box = Box.Around(network.Nodes.Select(node => node.Position));
        var cell = Math.Max(1, box.Width + box.Height) / CellsAcross;
        tracks = Indexed(network.Edges.SelectMany(edge => Polyline.Segments(edge.Course)), track => track.Bounds);
        stations =
            Indexed(network.Nodes.Where(node => node.Station is not null).Select(node => node.Position), at => new Box(at, at));
        corners = Indexed(courses.SelectMany(course => course), at => new Box(at, at));

        BoxGrid<T> Indexed<T>(IEnumerable<T> items, Func<T, Box> bounds)
        {
            var grid = new BoxGrid<T>(cell);
            items.ToList().ForEach(item => grid.Add(bounds(item), item));
            return grid;
        }
    }

    /// <param name="network">The tracks as the plane graph has them.</param>
    /// <param name="water">The true courses.</param>
    public static IEnumerable<Watercourse> Coarsen(Network network, IReadOnlyList<Watercourse> water)
    {
        var coarsener = new WaterCoarsener(network, water);
        for (var round = 1; round <= Rounds; round++)
        {
            foreach (var course in coarsener.courses)
            {
                coarsener.Coarsen(course, Tolerance * Math.Pow(Growth, round - Rounds), isLast: round == Rounds);
            }
        }

        return [.. water.Zip(coarsener.courses, coarsener.Finished)];
    }

    private static bool IsInside(Vec point, Vec a, Vec b, Vec c)
    {
        var first = (b - a).Cross(point - a);
        return first * (c - b).Cross(point - b) > 0 && first * (a - c).Cross(point - c) > 0;
    }

    private void Coarsen(List<Vec> course, double tolerance, bool isLast)
    {
        var hasTwin = courses.Exists(other => other != course
            && new HashSet<Vec> { other[0], other[^1] }.SetEquals([course[0], course[^1]]));
        var fewest = course[0] == course[^1] ? FewestOfRing : hasTwin ? FewestOfTwin : 2;
        for (var before = int.MaxValue; course.Count < before;)
        {
            before = course.Count;

            // After a corner has gone its neighbour waits a pass, so that a long curve is thinned evenly.
            for (var i = 1; i < course.Count - 1 && course.Count > fewest; i++)
            {
                var isFlat = course[i].DistanceTo(course[i - 1], course[i + 1]) < tolerance * UnitAt(course[i]);
                if ((isFlat || isLast) && CanCut(course[i - 1], course[i], course[i + 1], leastSaving: isFlat ? 0 : 1))
                {
                    dropped.Add(course[i]);
                    course.RemoveAt(i);
                }
            }
        }
    }

    /// <summary>A course that leaves the page straight from the network's edge. A shore gets corners to follow that by.</summary>
    private Watercourse Finished(Watercourse course, List<Vec> points)
    {
        foreach (var leavesPage in (bool[])[course.StartsOffPage, course.EndsOffPage])
        {
            while (leavesPage && points.Count > 2 && scale.IsRemote(new Segment(points[1], points[1]))
                && CanCut(points[0], points[1], points[2], leastSaving: 0)
                && points[1].DistanceTo(points[0], points[2]) < TailTolerance * UnitAt(points[1]))
            {
                dropped.Add(points[1]);
                points.RemoveAt(1);
            }

            points.Reverse();
        }

        var straights = Polyline.Segments(points).SelectMany(straight =>
        {
            var parts = course.IsShore ? (int)Math.Ceiling(scale.Length(straight) / LongestShore) : 1;

            // One straight cannot be both ways off the page, and the stretch between them.
            parts = points.Count == 2 && course is { StartsOffPage: true, EndsOffPage: true } ? Math.Max(3, parts) : parts;
            return Enumerable.Range(0, parts).Select(part => straight.At((double)part / parts));
        });
        return course with { Points = [.. straights, points[^1]] };
    }

    private double UnitAt(Vec point) => units.TryGetValue(point, out var unit) ? unit : units[point] = scale.UnitAt(point);

    private bool CanCut(Vec before, Vec corner, Vec after, int leastSaving)
    {
        bool IsCutOff(Vec point) => point != before && point != corner && point != after
            && IsInside(point, before, corner, after);
        var box = Box.Around([before, corner, after]);
        var near = tracks.Meeting(box);
        return !stations.Meeting(box).Exists(IsCutOff)
            && !corners.Meeting(box).Exists(point => !dropped.Contains(point) && IsCutOff(point))
            && Crossings(before, corner) + Crossings(corner, after) - Crossings(before, after) >= leastSaving;

        int Crossings(Vec from, Vec to) => near.Count(new Segment(from, to).Crosses);
    }
}
