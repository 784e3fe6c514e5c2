using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>
/// Makes rough regions fit to be outlined: each holds its pins, hangs together where it can, and has no scraps.
/// </summary>
internal sealed class RegionMender
{
    /// <summary>The ground that a pin keeps round itself, in cells.</summary>
    private const int Guard = 2;

    /// <summary>Half the width of a neck that joins two parts of a region, in cells.</summary>
    private const double Neck = 2.5;

    private readonly Raster cells;
    private readonly IReadOnlyList<Pin> pins;
    private readonly float[] tolls;

    /// <summary>For each cell, the label of the pin that guards it, or <see cref="Patches.None"/>.</summary>
    private readonly int[] guards;

    /// <param name="cells">The grid.</param>
    /// <param name="pins">The cells that keep their labels.</param>
    /// <param name="prices">From <see cref="BorderStyle.Prices"/>. A neck keeps clear of what a border does.</param>
    public RegionMender(Raster cells, IReadOnlyList<Pin> pins, float[] prices)
    {
        this.cells = cells;
        this.pins = pins;
        tolls = cells.Map(cell => prices[cell + (cell / cells.Width)] * (float)cells.CellSize);
        var field = new DistanceField(cells, cells.Mask(pins.Select(pin => pin.Cell)));
        var labels = pins.DistinctBy(pin => pin.Cell).ToDictionary(pin => pin.Cell, pin => pin.Label);
        guards = cells.Map(cell => field.Distance[cell] <= Guard + 0.5 ? labels[field.Nearest[cell]] : Patches.None);
    }

    /// <summary>Mends labels in place.</summary>
    /// <param name="labels">Each cell's label, which may be undecided; <see cref="Patches.None"/> is left alone.</param>
    /// <param name="dearestNeck">The most that joining two parts of a region may cost, in ems of border.</param>
    /// <param name="keeps">Whether a patch without a pin stays.</param>
    public void Mend(int[] labels, float dearestNeck, Func<Patches, int, bool> keeps)
    {
        for (var cell = 0; cell < labels.Length; cell++)
        {
            labels[cell] = guards[cell] != Patches.None && labels[cell] != Patches.None ? guards[cell] : labels[cell];
        }

        Patches.Grow(cells, labels);
        var patches = Joined(labels, dearestNeck);
        var pinned = pins.Select(pin => patches.Of[pin.Cell]).ToHashSet();
        var stays = Enumerable.Range(0, patches.Count).Select(patch => pinned.Contains(patch) || keeps(patches, patch)).ToArray();
        var before = labels.ToArray();
        for (var cell = 0; cell < labels.Length; cell++)
        {
            labels[cell] = labels[cell] < 0 || stays[patches.Of[cell]] ? labels[cell] : Patches.Undecided;
        }

        // A patch with no neighbour to take it stays after all.
        Patches.Grow(cells, labels);
        for (var cell = 0; cell < labels.Length; cell++)
        {
            labels[cell] = labels[cell] == Patches.Undecided ? before[cell] : labels[cell];
        }
    }

    /// <summary>
    /// Joins each stray part of a region to another part. Each pin is tried once, since a neck may cut another.
    /// </summary>
    private Patches Joined(int[] labels, float dearestNeck)
    {
        var patches = new Patches(cells, labels);
        var paths = new CheapestPaths(cells);
        var tried = new HashSet<Pin>();
        while (true)
        {
            var parts = pins.Where(pin => labels[pin.Cell] == pin.Label).GroupBy(pin => patches.Of[pin.Cell]).ToList();
            var stray = parts.Where(part => parts.Count(other => other.First().Label == part.First().Label) > 1)
                .Where(part => !part.All(tried.Contains)).MinBy(part => patches.Areas[part.Key]);
            if (stray is null)
            {
                return patches;
            }

            tried.UnionWith(stray);
            var label = stray.First().Label;
            var goals = parts.Where(part => part.First().Label == label && part != stray).Select(part => part.Key).ToHashSet();
            var price = cells.Map(
                cell => labels[cell] == label ? 0 : MayTake(labels, cell, label) ? tolls[cell] : float.PositiveInfinity);
            var reached = paths.From([stray.First().Cell], price).TakeWhile(step => step.Cost <= dearestNeck)
                .Select(step => step.Cell).FirstOrDefault(cell => goals.Contains(patches.Of[cell]), -1);
            if (reached >= 0)
            {
                Widen(labels, paths.BackFrom(reached), label);
                patches = new Patches(cells, labels);
            }
        }
    }

    private bool MayTake(int[] labels, int cell, int label) =>
        labels[cell] != Patches.None && (guards[cell] == Patches.None || guards[cell] == label);

    private void Widen(int[] labels, List<int> path, int label)
    {
        // Two parts that meet only at a corner need a neck too.
        var neck = cells.Along(path.ConvertAll(cells.Centre)).Where(cell => labels[cell] != label).ToList();
        foreach (var cell in neck.SelectMany(cell => cells.Near(cells.Centre(cell), Neck * cells.CellSize)))
        {
            labels[cell] = MayTake(labels, cell, label) ? label : labels[cell];
        }
    }
}
