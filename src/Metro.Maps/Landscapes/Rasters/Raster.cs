using Metro.Maps.Geometry;

namespace Metro.Maps.Landscapes.Rasters;

/// <summary>A grid of square cells, numbered row by row, and the cells that shapes cover. Values live in plain arrays.</summary>
/// <param name="Origin">The lower left corner of the first cell.</param>
/// <param name="CellSize">The side of a cell.</param>
/// <param name="Width">The cells in a row.</param>
/// <param name="Height">The rows.</param>
internal sealed record Raster(Vec Origin, double CellSize, int Width, int Height)
{
    public int Count => Width * Height;

    public Box Bounds => new(Origin, Origin + (new Vec(Width, Height) * CellSize));

    /// <summary>The grid whose cells are centred on the corners of this one's.</summary>
    public Raster Corners => new(Origin - (new Vec(CellSize, CellSize) / 2), CellSize, Width + 1, Height + 1);

    /// <summary>A grid over a box, whose cells are larger than asked where there would be too many.</summary>
    public static Raster Covering(Box box, double cellSize, int mostCells)
    {
        var size = Math.Max(cellSize, Math.Sqrt(box.Width * box.Height / mostCells));
        return new Raster(box.Min, size, (int)Math.Ceiling(box.Width / size), (int)Math.Ceiling(box.Height / size));
    }

    public bool Has(int x, int y) => (uint)x < (uint)Width && (uint)y < (uint)Height;

    /// <summary>The cell that holds a point, or the nearest one.</summary>
    public int CellAt(Vec point) => (Row(point.Y) * Width) + Column(point.X);

    public Vec Centre(int cell) => Origin + (new Vec((cell % Width) + 0.5, (cell / Width) + 0.5) * CellSize);

    public bool IsOnEdge(int cell) => cell < Width || cell >= Count - Width || cell % Width == 0 || cell % Width == Width - 1;

    /// <summary>The cells that share a side with one.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="buffer">Room for four.</param>
    public Span<int> Beside(int cell, Span<int> buffer)
    {
        var x = cell % Width;
        var count = 0;
        if (x > 0)
        {
            buffer[count++] = cell - 1;
        }

        if (x < Width - 1)
        {
            buffer[count++] = cell + 1;
        }

        if (cell >= Width)
        {
            buffer[count++] = cell - Width;
        }

        if (cell < Count - Width)
        {
            buffer[count++] = cell + Width;
        }

        return buffer[..count];
    }

    /// <summary>A value for each cell.</summary>
    public T[] Map<T>(Func<int, T> value)
    {
        var values = new T[Count];
        for (var cell = 0; cell < values.Length; cell++)
        {
            values[cell] = value(cell);
        }

        return values;
    }

    public bool[] Mask(IEnumerable<int> cells)
    {
        var mask = new bool[Count];
        foreach (var cell in cells)
        {
            mask[cell] = true;
        }

        return mask;
    }

    /// <summary>The cells that a line runs through, in order. Each shares a side with the one before, within the grid.</summary>
    public IEnumerable<int> Along(IReadOnlyList<Vec> line)
    {
        foreach (var stretch in Clipping.Line(line, Bounds))
        {
            var last = CellAt(stretch[0]);
            yield return last;
            foreach (var segment in Polyline.Segments(stretch))
            {
                var steps = Math.Ceiling(2 * segment.A.DistanceTo(segment.B) / CellSize);
                for (var step = 1; step <= steps; step++)
                {
                    var cell = CellAt(segment.At(step / steps));
                    if (cell % Width != last % Width && cell / Width != last / Width)
                    {
                        yield return last + (cell % Width) - (last % Width);
                    }

                    if (cell != last)
                    {
                        yield return cell;
                    }

                    last = cell;
                }
            }
        }
    }

    /// <summary>The cells whose centres lie within a distance of a box, which may be as thin as a segment or a point.</summary>
    public IEnumerable<int> Near(OrientedBox box, double distance)
    {
        var bounds = box.Bounds.Grown(distance);
        for (var y = Row(bounds.Min.Y); y <= Row(bounds.Max.Y); y++)
        {
            for (var x = Column(bounds.Min.X); x <= Column(bounds.Max.X); x++)
            {
                if (box.DistanceTo(Centre((y * Width) + x)) <= distance)
                {
                    yield return (y * Width) + x;
                }
            }
        }
    }

    public IEnumerable<int> Near(Vec point, double distance) => Near(OrientedBox.Along(point, point, 0), distance);

    /// <summary>Gives a value to the cells whose centres lie inside closed rings, by the even-odd rule.</summary>
    public void Fill<T>(T[] values, IEnumerable<IReadOnlyList<Vec>> rings, T value)
    {
        // Each crossing of a row's centre line, as the first column to its right, in an order that sorts row by row.
        var crossings = new List<long>();
        foreach (var (from, to) in rings.SelectMany(Polyline.Segments))
        {
            var (a, b) = ((from - Origin) / CellSize, (to - Origin) / CellSize);
            var end = FirstCentreFrom(Math.Max(a.Y, b.Y), Height);
            for (var y = FirstCentreFrom(Math.Min(a.Y, b.Y), Height); y < end; y++)
            {
                var x = a.X + ((y + 0.5 - a.Y) / (b.Y - a.Y) * (b.X - a.X));
                crossings.Add(((long)y << 32) + FirstCentreFrom(x, Width));
            }
        }

        crossings.Sort();
        for (var i = 0; i + 1 < crossings.Count; i += 2)
        {
            var (row, first, end) = ((int)(crossings[i] >> 32), (int)crossings[i], (int)crossings[i + 1]);
            Array.Fill(values, value, (row * Width) + first, Math.Max(0, end - first));
        }
    }

    private static int FirstCentreFrom(double position, int count) => (int)Math.Clamp(Math.Ceiling(position - 0.5), 0, count);

    private int Column(double x) => (int)Math.Clamp((x - Origin.X) / CellSize, 0, Width - 1);

    private int Row(double y) => (int)Math.Clamp((y - Origin.Y) / CellSize, 0, Height - 1);
}
