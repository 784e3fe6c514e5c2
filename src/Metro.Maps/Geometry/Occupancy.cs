using System.Numerics;

namespace Metro.Maps.Geometry;

/// <summary>Which parts of a page have something on them, coarsely, to find its largest gap.</summary>
internal sealed class Occupancy
{
    /// <summary>The cells along each side: a row is the bits of one number, and a cell about as high as a name or two.</summary>
    private const int Cells = 64;

    private readonly Box page;
    private readonly ulong[] rows;

    public Occupancy(Box page, IEnumerable<Box> filled)
        : this(page, new ulong[Cells], filled)
    {
    }

    private Occupancy(Box page, ulong[] rows, IEnumerable<Box> filled)
    {
        this.page = page;
        this.rows = rows;
        foreach (var box in filled)
        {
            var (left, bottom) = CellOf(box.Min);
            var (right, top) = CellOf(box.Max);
            for (var row = bottom; row <= top; row++)
            {
                rows[row] |= (ulong.MaxValue >> (Cells - 1 - right + left)) << left;
            }
        }
    }

    /// <summary>The same page with one more box on it.</summary>
    public Occupancy With(Box box) => new(page, [.. rows], [box]);

    /// <summary>The largest upright rectangle with nothing in it, and its share of the page.</summary>
    public (Box Box, double Share) LargestGap()
    {
        var best = (Box: new Box(page.Centre, page.Centre), Cells: 0);
        for (var bottom = 0; bottom < Cells; bottom++)
        {
            var free = ulong.MaxValue;
            var run = (First: 0, Length: Cells);
            for (var top = bottom; top < Cells && run.Length * (Cells - bottom) > best.Cells; top++)
            {
                if ((free & rows[top]) != 0)
                {
                    free &= ~rows[top];
                    run = LongestRun(free);
                }

                if (run.Length * (top + 1 - bottom) is var cells && cells > best.Cells)
                {
                    best = (new Box(CornerOf(run.First, bottom), CornerOf(run.First + run.Length, top + 1)), cells);
                }
            }
        }

        return (best.Box, (double)best.Cells / (Cells * Cells));
    }

    /// <summary>The first bit and the length of the longest run of ones.</summary>
    private static (int First, int Length) LongestRun(ulong bits)
    {
        var longest = (First: 0, Length: 0);
        while (bits != 0)
        {
            var first = BitOperations.TrailingZeroCount(bits);
            var length = BitOperations.TrailingZeroCount(~(bits >> first));
            longest = length > longest.Length ? (first, length) : longest;
            bits &= bits + (1UL << first);
        }

        return longest;
    }

    private (int Column, int Row) CellOf(Vec point) => (
        Math.Clamp((int)(Cells * (point.X - page.Min.X) / page.Width), 0, Cells - 1),
        Math.Clamp((int)(Cells * (point.Y - page.Min.Y) / page.Height), 0, Cells - 1));

    private Vec CornerOf(int column, int row) => page.Min + (new Vec(column * page.Width, row * page.Height) / Cells);
}
