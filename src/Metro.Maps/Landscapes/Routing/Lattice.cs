using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>The corners of a grid, and the borders and pins that a further border must not cross.</summary>
internal sealed class Lattice
{
    /// <summary>For each corner, a bit for each heading in which a settled border leaves it.</summary>
    private readonly byte[] settledSteps;

    /// <summary>For each corner, how many borders that are not yet settled run through it.</summary>
    private readonly int[] occupants;

    /// <summary>A lattice whose only border is the edge of the grid.</summary>
    public Lattice(Raster cells)
    {
        Cells = cells;
        Corners = cells.Corners;
        IsPinned = new bool[cells.Count];
        IsCut = new bool[cells.Count];
        IsSettled = new bool[Corners.Count];
        settledSteps = new byte[Corners.Count];
        occupants = new int[Corners.Count];
        var edge = new List<int> { 0 };
        for (var heading = 0; heading < GridSteps.Points; heading += 2)
        {
            while (GridSteps.Step(Corners, edge[^1], heading) >= 0)
            {
                edge.Add(GridSteps.Step(Corners, edge[^1], heading));
            }
        }

        Settle(edge);
    }

    public Raster Cells { get; }

    public Raster Corners { get; }

    /// <summary>Whether a cell must stay on its side of the border that is being drawn.</summary>
    public bool[] IsPinned { get; }

    /// <summary>Whether a border runs diagonally through a cell.</summary>
    public bool[] IsCut { get; }

    /// <summary>Whether a corner lies on a finished border, where later ones may end.</summary>
    public bool[] IsSettled { get; }

    public bool IsTaken(int corner) => IsSettled[corner] || occupants[corner] > 0;

    /// <summary>The next corner; -1 beyond the grid, or where the step would cut a pinned cell or cross a diagonal.</summary>
    public int Step(int corner, int heading)
    {
        var next = GridSteps.Step(Corners, corner, heading);
        if (next < 0 || !GridSteps.IsDiagonal(heading))
        {
            return next;
        }

        var cell = CellBetween(corner, heading);
        return IsPinned[cell] || IsCut[cell] ? -1 : next;
    }

    /// <summary>The next corner of a settled border; -1 where none leads that way, or another border ends there.</summary>
    public int StepAlongBorder(int corner, int heading)
    {
        var next = (settledSteps[corner] & (1 << heading)) == 0 ? -1 : GridSteps.Step(Corners, corner, heading);
        return next >= 0 && occupants[next] == 0 ? next : -1;
    }

    /// <summary>Whether a settled border runs between two cells that share a side.</summary>
    public bool Parts(int cell, int other)
    {
        var (y, x) = Math.DivRem(Math.Max(cell, other), Cells.Width);
        var heading = Math.Abs(cell - other) == 1 ? 2 : 0;
        return (settledSteps[(y * Corners.Width) + x] & (1 << heading)) != 0;
    }

    /// <summary>Keeps other borders off one that is not yet settled.</summary>
    public void Occupy(List<int> border)
    {
        border.ForEach(corner => occupants[corner]++);
        foreach (var (corner, heading) in Steps(border).Where(step => GridSteps.IsDiagonal(step.Heading)))
        {
            IsCut[CellBetween(corner, heading)] = true;
        }
    }

    public void Release(List<int> border)
    {
        border.ForEach(corner => occupants[corner]--);
        foreach (var (corner, heading) in Steps(border).Where(step => GridSteps.IsDiagonal(step.Heading)))
        {
            IsCut[CellBetween(corner, heading)] = false;
        }
    }

    /// <summary>Makes a border final.</summary>
    public void Settle(List<int> border)
    {
        foreach (var (corner, heading) in Steps(border))
        {
            var next = GridSteps.Step(Corners, corner, heading);
            IsSettled[corner] = true;
            IsSettled[next] = true;
            settledSteps[corner] |= (byte)(1 << heading);
            settledSteps[next] |= (byte)(1 << GridSteps.Turned(heading, 4));
            if (GridSteps.IsDiagonal(heading))
            {
                IsCut[CellBetween(corner, heading)] = true;
            }
        }
    }

    public IEnumerable<(int Corner, int Heading)> Steps(List<int> border) =>
        border.Zip(border.Skip(1), (from, to) => (from, GridSteps.Heading(Corners, from, to)));

    private int CellBetween(int corner, int diagonal)
    {
        var (y, x) = Math.DivRem(corner, Corners.Width);
        return ((y + Math.Min(GridSteps.Dy(diagonal), 0)) * Cells.Width) + x + Math.Min(GridSteps.Dx(diagonal), 0);
    }
}
