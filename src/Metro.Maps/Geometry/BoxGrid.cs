namespace Metro.Maps.Geometry;

/// <summary>
/// Finds the items whose bounds meet a box. Items can be added between searches, and should be about a cell in size.
/// </summary>
internal sealed class BoxGrid<T>(double cell)
{
    private readonly Dictionary<long, List<int>> cells = [];
    private readonly List<(Box Bounds, T Item)> entries = [];

    public IEnumerable<Box> Bounds => entries.Select(entry => entry.Bounds);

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

                list.Add(entries.Count);
            }
        }

        entries.Add((bounds, item));
    }

    public List<T> Meeting(Box box)
    {
        var found = new List<T>();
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

                foreach (var index in list)
                {
                    // An item is reported in the first cell that it shares with the box.
                    var (bounds, item) = entries[index];
                    if (bounds.Meets(box) && x == Math.Max(left, Cell(bounds.Min.X)) && y == Math.Max(bottom, Cell(bounds.Min.Y)))
                    {
                        found.Add(item);
                    }
                }
            }
        }

        return found;
    }

    private static long Key(long x, long y) => (x * 1_000_000_007) + y;

    private long Cell(double coordinate) => (long)Math.Floor(coordinate / cell);
}
