namespace Metro.Maps.Landscapes.Rasters;

/// <summary>For each cell, the nearest of some source cells: Felzenszwalb and Huttenlocher's exact distance transform.</summary>
internal sealed class DistanceField
{
    /// <summary>The distance, in cells, where there is no source at all.</summary>
    private const float Far = 1e6f;

    public DistanceField(Raster raster, bool[] isSource)
    {
        Nearest = NearestRows(raster, isSource);
        Distance = new float[raster.Count];
        var rows = new int[raster.Width];
        var columns = new int[raster.Width];
        var starts = new double[raster.Width];
        for (var y = 0; y < raster.Height; y++)
        {
            Nearest.AsSpan(y * raster.Width, raster.Width).CopyTo(rows);
            FillRow(y, rows, columns, starts);
        }
    }

    /// <summary>Each cell's nearest source; -1 where there is none.</summary>
    public int[] Nearest { get; }

    /// <summary>Each cell's distance from it, in cells.</summary>
    public float[] Distance { get; }

    /// <summary>For each cell, the row of the nearest source in its own column; -1 where there is none.</summary>
    private static int[] NearestRows(Raster raster, bool[] isSource)
    {
        var width = raster.Width;
        var rows = new int[raster.Count];
        for (var y = 0; y < raster.Height; y++)
        {
            for (var cell = y * width; cell < (y + 1) * width; cell++)
            {
                rows[cell] = isSource[cell] ? y : y > 0 ? rows[cell - width] : -1;
            }
        }

        for (var y = raster.Height - 2; y >= 0; y--)
        {
            for (var cell = y * width; cell < (y + 1) * width; cell++)
            {
                var above = rows[cell + width];
                if (above > y && (rows[cell] < 0 || above - y < y - rows[cell]))
                {
                    rows[cell] = above;
                }
            }
        }

        return rows;
    }

    /// <summary>Finds the lower envelope of the columns' parabolas, and reads one row of results off it.</summary>
    private void FillRow(int y, int[] rows, int[] columns, double[] starts)
    {
        var width = rows.Length;
        var count = 0;
        for (var x = 0; x < width; x++)
        {
            if (rows[x] < 0)
            {
                continue;
            }

            var start = double.NegativeInfinity;
            while (count > 0)
            {
                var last = columns[count - 1];
                start = (Squared(x, rows[x] - y) - Squared(last, rows[last] - y)) / (2 * (x - last));
                if (start > starts[count - 1])
                {
                    break;
                }

                count--;
            }

            columns[count] = x;
            starts[count] = start;
            count++;
        }

        for (int x = 0, k = 0; x < width; x++)
        {
            while (k + 1 < count && starts[k + 1] < x)
            {
                k++;
            }

            var column = columns[k];
            Nearest[(y * width) + x] = count == 0 ? -1 : (rows[column] * width) + column;
            Distance[(y * width) + x] = count == 0 ? Far : (float)Math.Sqrt(Squared(x - column, rows[column] - y));
        }
    }

    private static double Squared(double x, double y) => (x * x) + (y * y);
}
