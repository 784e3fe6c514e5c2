using Metro.Maps.Geometry;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Metro.Maps.Import.Raw;

/// <summary>Finds the items, each a point or a segment, that lie near a place.</summary>
internal sealed class NearIndex<T>
{
    private readonly STRtree<int> tree = new();
    private readonly List<(T Item, Vec A, Vec B)> entries;

    public NearIndex(IEnumerable<(T Item, Vec A, Vec B)> segments)
    {
        entries = [.. segments];
        for (var i = 0; i < entries.Count; i++)
        {
            tree.Insert(new Envelope(entries[i].A.X, entries[i].B.X, entries[i].A.Y, entries[i].B.Y), i);
        }
    }

    public NearIndex(IEnumerable<T> items, Func<T, Vec> position)
        : this(items.Select(item => (item, position(item), position(item))))
    {
    }

    /// <summary>Indexes each item by every segment of its pieces of track.</summary>
    public NearIndex(IEnumerable<T> items, Func<T, IEnumerable<IReadOnlyList<Vec>>> track)
        : this(items.SelectMany(item => track(item).SelectMany(piece => piece.Zip(piece.Skip(1), (a, b) => (item, a, b)))))
    {
    }

    /// <summary>What lies within some metres of a point, nearest first, each with its nearest point.</summary>
    public List<(T Item, Vec At, double Metres)> Near(Vec point, double metres)
    {
        var scale = WebMercator.Scale(point);
        var hits = new List<(double Metres, int Index)>();
        foreach (var i in Query(new Box(point, point), metres * scale))
        {
            if (point.DistanceTo(entries[i].A, entries[i].B) / scale is var distance && distance <= metres)
            {
                hits.Add((distance, i));
            }
        }

        hits.Sort();
        return hits.ConvertAll(
            hit => (entries[hit.Index].Item, point.NearestOn(entries[hit.Index].A, entries[hit.Index].B), hit.Metres));
    }

    /// <summary>All that may lie within some metres of a course, and a little more.</summary>
    public IEnumerable<T> Along(IReadOnlyList<Vec> course, double metres) =>
        Query(Box.Around(course), metres * WebMercator.Scale(course[0])).Order().Select(i => entries[i].Item);

    private IList<int> Query(Box box, double margin) =>
        tree.Query(new Envelope(box.Min.X - margin, box.Max.X + margin, box.Min.Y - margin, box.Max.Y + margin));
}
