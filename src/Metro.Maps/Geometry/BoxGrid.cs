using System.Runtime.InteropServices;

namespace Metro.Maps.Geometry;

/// <summary>
/// Finds the items whose bounds meet a box. Items can be added between searches, and should be about a cell in size.
/// </summary>
internal sealed class BoxGrid<T>(double cell)
{
    private readonly Dictionary<long, List<(Box Bounds, T Item)>> cells = [];
    private readonly List<Box> all = [];

    public IEnumerable<Box> Bounds => all;

    public void Add(Box bounds, T item)
    {
        for (var x = Cell(bounds.Min.X); x <= Cell(bounds.Max.X); x++)
        {
            for (var y = Cell(bounds.Min.Y); y <= Cell(bounds.Max.Y); y++)
            {
                if (!cells.TryGetValue(Key(x, y), out var list))
                {
                    cells[Key(x, y)] = list = [];
                }

                list.Add((bounds, item));
            }
        }

        all.Add(bounds);
    }

    public List<T> Meeting(Box box)
    {
        var found = new List<T>();
        Any(box, item =>
        {
            found.Add(item);
            return false;
        });
        return found;
    }

    /// <summary>Tests the items whose bounds meet a box, each once, until one passes.</summary>
    public bool Any(Box box, Predicate<T> test)
    {
        var left = Cell(box.Min.X);
        var bottom = Cell(box.Min.Y);
        for (var x = left; x <= Cell(box.Max.X); x++)
        {
            for (var y = bottom; y <= Cell(box.Max.Y); y++)
            {
                if (!cells.TryGetValue(Key(x, y), out var list))
                {
                    continue;
                }

                foreach (ref readonly var entry in CollectionsMarshal.AsSpan(list))
                {
                    // An item is tested in the first cell that it shares with the box.
                    if (entry.Bounds.Meets(box)
                        && x == Math.Max(left, Cell(entry.Bounds.Min.X)) && y == Math.Max(bottom, Cell(entry.Bounds.Min.Y))
                        && test(entry.Item))
                    {
                        return true;
                    }
                }
            }
        }

        return false;
    }

    private static long Key(long x, long y) => (x * 1_000_000_007) + y;

    private long Cell(double coordinate) => (long)Math.Floor(coordinate / cell);
}
