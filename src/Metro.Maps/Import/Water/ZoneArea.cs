using Metro.Maps.Geometry;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace Metro.Maps.Import.Water;

/// <summary>A fare zone's polygons on the ground.</summary>
internal sealed class ZoneArea
{
    /// <summary>
    /// A zone surrounds a smaller one if it holds this share of its points. Shared borders rarely match exactly.
    /// </summary>
    private const double NearlyAll = 0.9;

    private readonly List<(Box Bounds, Coordinate[] Points)> rings;
    private readonly Dictionary<ZoneArea, bool> surrounded = [];

    /// <param name="name">The zone's name.</param>
    /// <param name="rings">Its closed outlines, of which any inside another is a hole.</param>
    public ZoneArea(string name, IReadOnlyList<Vec[]> rings)
    {
        Name = name;
        Rings = [.. rings.Where(ring => ring.Length > 3)];
        this.rings = [.. Rings.Select(ring => (Box.Around(ring), Clipping.Coordinates(ring)))];
        Size = this.rings.Select(ring => Area.OfRing(ring.Points)).DefaultIfEmpty().Max();
    }

    public string Name { get; }

    public IReadOnlyList<Vec[]> Rings { get; }

    /// <summary>The same zone with every point mapped.</summary>
    public ZoneArea Moved(Func<Vec, Vec> move) =>
        new(Name, rings.ConvertAll(ring => Array.ConvertAll(ring.Points, point => move(new Vec(point.X, point.Y)))));

    /// <summary>The area within its largest outline.</summary>
    public double Size { get; }

    public bool Holds(Vec point) => rings.Count(ring => ring.Bounds.Meets(new Box(point, point))
        && RayCrossingCounter.LocatePointInRing(new Coordinate(point.X, point.Y), ring.Points) == Location.Interior) % 2 == 1;

    /// <summary>Whether a smaller zone lies within this one, as where each zone is given as a whole disc.</summary>
    public bool Surrounds(ZoneArea other)
    {
        if (other.Size < Size && !surrounded.ContainsKey(other))
        {
            const int across = 24;
            var box = other.rings.Select(ring => ring.Bounds).Aggregate((all, next) => all.Union(next));
            var samples = Enumerable.Range(0, across * across)
                .Select(i => box.Min + (new Vec(((i % across) + 0.5) * box.Width, ((i / across) + 0.5) * box.Height) / across))
                .Where(other.Holds).ToList();
            surrounded[other] = samples.Count(Holds) >= NearlyAll * samples.Count;
        }

        return surrounded.GetValueOrDefault(other);
    }
}
