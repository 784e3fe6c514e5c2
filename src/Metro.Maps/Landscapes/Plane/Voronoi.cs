using Metro.Maps.Geometry;
using NetTopologySuite.Geometries;
using NetTopologySuite.Triangulate;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Plane;

/// <summary>A side between two cells of a <see cref="Voronoi"/> diagram.</summary>
/// <param name="From">A corner.</param>
/// <param name="To">Another.</param>
/// <param name="One">The site of one cell, or <see cref="Voronoi.Outside"/>.</param>
/// <param name="Other">That of the other.</param>
internal readonly record struct CellSide(int From, int To, int One, int Other);

/// <summary>The Voronoi diagram of some sites, as a graph. Every cell is closed, if only far away.</summary>
internal sealed class Voronoi
{
    /// <summary>The site beyond the outermost cells.</summary>
    public const int Outside = -1;

    /// <summary>Sites are shaken by this share of their spread, so that no four lie on a circle.</summary>
    private const double Jitter = 1e-6;

    public Voronoi(IReadOnlyList<Vec> sites)
    {
        if (sites.Count == 0)
        {
            return;
        }

        var box = Box.Around(sites);
        var shake = Jitter * Math.Max(1, box.Width + box.Height);
        var random = new Random(1);
        var shaken = Clipping.Coordinates(
            sites.Select(site => site - box.Centre + (new Vec(random.NextDouble(), random.NextDouble()) * shake)));
        var indices = shaken.Index().ToDictionary(site => (site.Item.X, site.Item.Y), site => site.Index);
        var builder = new DelaunayTriangulationBuilder();
        builder.SetSites(shaken);
        var open = new Dictionary<(int, int), int>();
        foreach (var triangle in builder.GetSubdivision().GetTriangleCoordinates(includeFrame: true))
        {
            // The three corners of the triangulation's frame get numbers after those of the sites.
            var around = Array.ConvertAll(triangle[..3], at => indices.TryAdd((at.X, at.Y), indices.Count)
                ? indices.Count - 1
                : indices[(at.X, at.Y)]);
            var centre = Triangle.Circumcentre(triangle[0], triangle[1], triangle[2]);
            for (var i = 0; i < 3; i++)
            {
                var low = Math.Min(around[i], around[(i + 1) % 3]);
                var high = Math.Max(around[i], around[(i + 1) % 3]);
                if (low < sites.Count && !open.TryAdd((low, high), Corners.Count))
                {
                    Sides.Add(new CellSide(open[(low, high)], Corners.Count, low, high < sites.Count ? high : Outside));
                }
            }

            Corners.Add(box.Centre + new Vec(centre.X, centre.Y));
        }
    }

    public List<Vec> Corners { get; } = [];

    public List<CellSide> Sides { get; } = [];

    /// <summary>Some sides joined into paths of corners, which end where they fork or stop, or else are closed.</summary>
    public static List<List<int>> Paths(IEnumerable<CellSide> sides, Predicate<int>? isEnd = null)
    {
        var left = sides.SelectMany(side => ((int From, int To)[])[(side.From, side.To), (side.To, side.From)])
            .GroupBy(step => step.From, step => step.To).ToDictionary(steps => steps.Key, steps => steps.ToList());
        var ends = left.Keys.Where(corner => left[corner].Count != 2 || isEnd?.Invoke(corner) == true).ToHashSet();
        var paths = new List<List<int>>();
        foreach (var start in left.Keys.OrderByDescending(ends.Contains))
        {
            while (left[start].Count > 0)
            {
                List<int> path = [start];
                do
                {
                    var next = left[path[^1]][0];
                    left[path[^1]].Remove(next);
                    left[next].Remove(path[^1]);
                    path.Add(next);
                }
                while (path[^1] != start && !ends.Contains(path[^1]));
                paths.Add(path);
            }
        }

        return paths;
    }

    /// <summary>The cells of some sites, taken together.</summary>
    public Region Territory(Predicate<int> isOwn) => Regions.Of(
        Paths(Sides.Where(side => isOwn(side.One) != (side.Other != Outside && isOwn(side.Other))))
            .Select(path => path.ConvertAll(corner => Corners[corner])));
}
