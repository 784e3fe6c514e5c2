namespace Metro.Maps.Landscapes.Rasters;

/// <summary>The eight steps between neighbouring cells. Headings count from east towards north; odd ones are diagonal.</summary>
internal static class GridSteps
{
    public const int Points = 8;

    private static ReadOnlySpan<sbyte> Eastings => [1, 1, 0, -1, -1, -1, 0, 1];

    private static ReadOnlySpan<sbyte> Northings => [0, 1, 1, 1, 0, -1, -1, -1];

    public static int Dx(int heading) => Eastings[heading];

    public static int Dy(int heading) => Northings[heading];

    public static bool IsDiagonal(int heading) => heading % 2 == 1;

    public static float Length(int heading) => IsDiagonal(heading) ? 1.41421356f : 1;

    /// <summary>The heading after a turn to the left by some eighths of a circle, or to the right if they are negative.</summary>
    public static int Turned(int heading, int eighths) => (heading + eighths) & (Points - 1);

    /// <summary>The neighbour of a cell; -1 beyond the grid.</summary>
    public static int Step(Raster raster, int cell, int heading)
    {
        var (y, x) = Math.DivRem(cell, raster.Width);
        return raster.Has(x + Dx(heading), y + Dy(heading)) ? cell + Dx(heading) + (Dy(heading) * raster.Width) : -1;
    }

    /// <summary>The heading from a cell to one of its neighbours.</summary>
    public static int Heading(Raster raster, int from, int to)
    {
        var heading = 0;
        while (Step(raster, from, heading) != to)
        {
            heading++;
        }

        return heading;
    }
}
