namespace Metro.Maps.Landscapes.Rasters;

/// <summary>Traces the borders between the inside and the outside of a region, along the sides of its cells.</summary>
internal static class Contours
{
    public const int Outside = 0, Inside = 1;

    /// <summary>
    /// Each border as a list of <see cref="Raster.Corners"/>, with the inside on its left. A ring ends where it starts.
    /// </summary>
    /// <param name="raster">The grid.</param>
    /// <param name="sides">For each cell <see cref="Inside"/>, <see cref="Outside"/>, or less where no border runs.</param>
    /// <param name="isEnd">For each corner, whether borders end there.</param>
    public static List<List<int>> Trace(Raster raster, int[] sides, bool[] isEnd)
    {
        var corners = raster.Corners;
        var exits = new byte[corners.Count];
        var isEntered = new bool[corners.Count];
        for (var cell = 0; cell < sides.Length; cell++)
        {
            for (var heading = 0; sides[cell] == Inside && heading < GridSteps.Points; heading += 2)
            {
                var right = GridSteps.Step(raster, cell, GridSteps.Turned(heading, -2));
                if (right >= 0 && sides[right] == Outside)
                {
                    var start = StartOfSide(raster, cell, heading);
                    exits[start] |= (byte)(1 << heading);
                    isEntered[GridSteps.Step(corners, start, heading)] = true;
                }
            }
        }

        // Open borders go first, so that what is left is rings.
        var borders = new List<List<int>>();
        foreach (var takesRings in (bool[])[false, true])
        {
            for (var corner = 0; corner < exits.Length; corner++)
            {
                while (exits[corner] != 0 && (takesRings || isEnd[corner] || !isEntered[corner]))
                {
                    borders.Add(Follow(corners, corner, exits, isEnd));
                }
            }
        }

        return borders;
    }

    /// <summary>The corner from which a cell's side runs in a heading, going round the cell counter-clockwise.</summary>
    private static int StartOfSide(Raster raster, int cell, int heading)
    {
        var (y, x) = Math.DivRem(cell, raster.Width);
        var east = heading is 2 or 4 ? 1 : 0;
        var north = heading is 4 or 6 ? 1 : 0;
        return ((y + north) * (raster.Width + 1)) + x + east;
    }

    /// <summary>Uses up the exits along one border. Where there are two it turns left, and so keeps to its own patch.</summary>
    private static List<int> Follow(Raster corners, int start, byte[] exits, bool[] isEnd)
    {
        var border = new List<int> { start };
        var heading = 0;
        do
        {
            heading = GridSteps.Turned(heading, 2);
            while ((exits[border[^1]] & (1 << heading)) == 0)
            {
                heading = GridSteps.Turned(heading, -2);
            }

            exits[border[^1]] &= (byte)~(1 << heading);
            border.Add(GridSteps.Step(corners, border[^1], heading));
        }
        while (border[^1] != start && exits[border[^1]] != 0 && !isEnd[border[^1]]);

        return border;
    }
}
