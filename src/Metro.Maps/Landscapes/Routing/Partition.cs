using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>A cell that must keep its label.</summary>
internal readonly record struct Pin(int Cell, int Label);

/// <summary>Cuts regions off a page one by one, each by octilinear borders with few bends.</summary>
/// <remarks>
/// Takes each region as rough cells. Afterwards every pin lies on the side where its cell lay, no two borders cross, and each
/// is a ring or ends on an earlier one or on the edge of the grid.
/// </remarks>
internal sealed class Partition(Raster cells, IReadOnlyList<Pin> pins)
{
    private readonly Lattice lattice = new(cells);

    /// <summary>For each cell, the label of the region that took it, or <see cref="Patches.Undecided"/>.</summary>
    private readonly int[] owners = cells.Map(_ => Patches.Undecided);

    /// <summary>Whether a cell is still to be shared out.</summary>
    public bool IsLeft(int cell) => owners[cell] == Patches.Undecided && !lattice.IsCut[cell];

    /// <summary>Gives a region its part of what is left, and returns the new borders by their ends and bends.</summary>
    /// <param name="label">The region's label.</param>
    /// <param name="isInside">Its cells, roughly. Those of its pins are among them, and those of other pins are not.</param>
    /// <param name="style">The kind of border.</param>
    /// <param name="prices">From <see cref="BorderStyle.Prices"/>.</param>
    public List<Vec[]> CutOff(int label, Func<int, bool> isInside, BorderStyle style, float[] prices)
    {
        var sides = cells.Map(cell => !IsLeft(cell) ? Patches.None : isInside(cell) ? Contours.Inside : Contours.Outside);
        Array.Clear(lattice.IsPinned);
        foreach (var pin in pins.Where(pin => IsLeft(pin.Cell)))
        {
            lattice.IsPinned[pin.Cell] = true;
        }

        FillPinches(sides);
        var borders = Contours.Trace(cells, sides, lattice.IsSettled).ConvertAll(Moored);
        var strayed = new DistanceField(lattice.Corners, lattice.Corners.Mask(borders.SelectMany(border => border))).Distance;
        PinMiddles(sides, strayed);

        var reach = style.Leeway / (float)cells.CellSize;
        borders.ForEach(lattice.Occupy);
        for (var i = 0; i < borders.Count; i++)
        {
            lattice.Release(borders[i]);
            borders[i] = Straightened(borders[i], style, (int)reach, Price);
            lattice.Occupy(borders[i]);
        }

        borders.ForEach(lattice.Release);
        borders.ForEach(lattice.Settle);
        ShareOut(label, sides);
        return borders.ConvertAll(Bends);

        float Price(int corner) => prices[corner] + (style.Fidelity * strayed[corner] * strayed[corner] / (reach * reach));
    }

    /// <summary>Each cell's label, where all that is left goes to one more region.</summary>
    public int[] Finish(int label)
    {
        var labels = cells.Map(cell => IsLeft(cell) ? label : owners[cell]);
        Patches.Grow(cells, labels);
        return labels;
    }

    /// <summary>
    /// Widens the region where two of its cells meet only at a corner, so that no border passes a corner twice.
    /// </summary>
    private void FillPinches(int[] sides)
    {
        for (var cell = 0; cell < cells.Count - cells.Width - 1; cell++)
        {
            var east = cell + 1;
            var north = cell + cells.Width;
            var northEast = cell + cells.Width + 1;
            var isPinch = sides[cell] == sides[northEast] && sides[east] == sides[north]
                && sides[cell] + sides[east] == Contours.Inside + Contours.Outside && east % cells.Width != 0;
            foreach (var gap in isPinch ? (int[])[cell, east, north, northEast] : [])
            {
                if (sides[gap] == Contours.Outside && !lattice.IsPinned[gap])
                {
                    sides[gap] = Contours.Inside;
                    break;
                }
            }
        }
    }

    /// <summary>A traced border stops a step short of a diagonal one. This takes it there.</summary>
    private List<int> Moored(List<int> border)
    {
        return border[0] == border[^1]
            ? border
            : [.. Mooring(border[0], border[1]), .. border, .. Mooring(border[^1], border[^2])];

        IEnumerable<int> Mooring(int end, int before) => lattice.IsSettled[end] ? [] : ((int[])[0, 2, -2])
            .Select(turn =>
                GridSteps.Step(lattice.Corners, end, GridSteps.Turned(GridSteps.Heading(lattice.Corners, before, end), turn)))
            .Where(corner => corner >= 0 && lattice.IsSettled[corner]).Take(1);
    }

    /// <summary>Pins the middle of each patch without a pin, such as a lake, which would else shrink to nothing.</summary>
    private void PinMiddles(int[] sides, float[] strayed)
    {
        var patches = new Patches(cells, sides);
        var pinned = pins.Select(pin => patches.Of[pin.Cell]).ToHashSet();
        var middles = patches.Peaks(cells.Map(cell => strayed[cell + (cell / cells.Width)]));
        foreach (var cell in middles.Where((_, patch) => !pinned.Contains(patch)))
        {
            lattice.IsPinned[cell] = true;
        }
    }

    private List<int> Straightened(List<int> border, BorderStyle style, int reach, Func<int, float> price)
    {
        if (border[0] != border[^1] || lattice.IsSettled[border[0]])
        {
            return Search(border, reach, null);
        }

        // A ring is cut open where it has most room. The cut leaves a kink, which goes when it is cut again on a straight.
        var first = Search(CutOpen(border, Enumerable.Range(0, border.Count).MinBy(i => price(border[i]))), reach, null);
        var headings = lattice.Steps(first).Select(step => step.Heading).ToList();
        var bends = Enumerable.Range(0, first.Count)
            .Where(i => i == 0 || i == headings.Count || headings[i] != headings[i - 1]).ToList();
        var (from, to) = bends.Zip(bends.Skip(1)).MaxBy(straight =>
            (straight.Second - straight.First) * (straight.First == 0 || straight.Second == headings.Count ? 0.1 : 1));
        return to - from < 2 ? first : Search(CutOpen(first, (from + to) / 2), reach / 2, headings[from]);

        static List<int> CutOpen(List<int> ring, int at) => [.. ring[at..^1], .. ring[..(at + 1)]];

        List<int> Search(List<int> rough, int steps, int? heading) =>
            new BorderSearch(new BorderCorridor(lattice, rough, steps), style, price, (float)cells.CellSize)
                .Find(heading) ?? rough;
    }

    /// <summary>Gives the region the patches between the new borders that hold its pins, or else mostly its cells.</summary>
    private void ShareOut(int label, int[] sides)
    {
        var patches = new Patches(cells, cells.Map(cell => IsLeft(cell) ? 0 : Patches.None), lattice.Parts);
        var votes = new long[patches.Count];
        for (var cell = 0; cell < cells.Count; cell++)
        {
            if (patches.Of[cell] != Patches.None)
            {
                votes[patches.Of[cell]] += (sides[cell] == Contours.Inside ? 1 : -1) * (lattice.IsPinned[cell] ? cells.Count : 1);
            }
        }

        for (var cell = 0; cell < cells.Count; cell++)
        {
            if (patches.Of[cell] != Patches.None && votes[patches.Of[cell]] > 0)
            {
                owners[cell] = label;
            }
        }
    }

    private Vec[] Bends(List<int> border) => [.. border
        .Where((corner, i) => i == 0 || i == border.Count - 1 || corner - border[i - 1] != border[i + 1] - corner)
        .Select(lattice.Corners.Centre)];
}
