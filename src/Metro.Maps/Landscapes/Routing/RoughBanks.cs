using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Rasters;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>
/// Labels each cell of a page with its bank, or as sea: from the ground, and then as the stations and names need.
/// </summary>
internal sealed class RoughBanks
{
    /// <summary>The land kept beside a track, and round a name or a panel, in ems.</summary>
    private const double Verge = 1.2, Margin = 0.8;

    /// <summary>
    /// The share of a track at each end that stays on its station's bank, so that water crosses near the middle.
    /// </summary>
    private const double Approach = 0.3;

    /// <summary>A track that comes back to its own bank keeps its two crossings if this share of it lies on the other.</summary>
    private const double Excursion = 0.3;

    /// <summary>Sea narrower than this, in ems, is left to be drawn as a river.</summary>
    private const double NarrowestSea = 3;

    private readonly InkedPage sheet;
    private readonly Raster cells;
    private readonly Banks banks;

    public RoughBanks(InkedPage sheet, Banks banks, GroundWarp warp, Network source)
    {
        this.sheet = sheet;
        this.banks = banks;
        cells = sheet.Cells;
        var stationBanks = source.Nodes.Where(node => node.Station is not null).DistinctBy(node => node.Station!.Id)
            .ToDictionary(node => node.Station!.Id, node => banks.NearestBank(node.Position));
        Pins = [.. sheet.Stations.Select(station => new Pin(cells.CellAt(station.At), stationBanks[station.Id])).Distinct()];
        Labels = cells.Map(cell => banks.LabelAt(warp.At(cell)));
        foreach (var (id, box) in sheet.Names)
        {
            foreach (var cell in cells.Near(box, Margin).Where(cell => Labels[cell] == Banks.Sea))
            {
                Labels[cell] = id is null ? Patches.Undecided : stationBanks[id];
            }
        }

        sheet.Panels.ForEach(AddPanel);
        foreach (var (edge, course) in sheet.Network.Edges.Zip(warp.Courses))
        {
            AddTrack(edge, course, BankOf(edge.From, course[0]), BankOf(edge.To, course[^1]));
        }

        DrainNarrows();

        int BankOf(int node, Vec place) =>
            sheet.Network.Nodes[node].Station is { } station ? stationBanks[station.Id] : banks.NearestBank(place);
    }

    public int[] Labels { get; }

    public List<Pin> Pins { get; }

    /// <summary>A panel stands wholly on land or wholly on water.</summary>
    private void AddPanel(OrientedBox panel)
    {
        var under = cells.Near(panel, 2 * Margin).ToList();
        var label = under.CountBy(cell => Labels[cell]).MaxBy(count => count.Value).Key;
        foreach (var cell in under.Where(cell => label == Banks.Sea || Labels[cell] == Banks.Sea))
        {
            Labels[cell] = label;
        }
    }

    private void AddTrack(Edge edge, List<Vec> course, int from, int to)
    {
        var along = cells.Along(edge.Course).ToList();
        var runs = banks.Runs(course);
        var isDry = runs is [{ Label: not Banks.Sea }, .., { Label: not Banks.Sea }];

        // A bare chord says nothing of where the track runs between its stations.
        var visits = runs.FindAll(run => run.Label != from && run.Share >= Excursion && isDry && course.Count > 2);
        var crosses = from != to || visits.Count > 0;
        foreach (var (step, cell) in along.Index())
        {
            var share = (step + 0.5) / along.Count;
            if (!crosses || share < Approach || share > 1 - Approach)
            {
                Stamp(cell, share < 0.5 ? from : to);
            }
        }

        if (from == to && visits is [{ Label: not Banks.Sea } visit, ..] && Polyline.Length(edge.Course) > 2 * NarrowestSea)
        {
            Pins.Add(new Pin(along[along.Count / 2], visit.Label));
        }
    }

    private void Stamp(int centre, int bank)
    {
        foreach (var cell in cells.Near(cells.Centre(centre), Verge))
        {
            var isClose = cells.Centre(cell).DistanceTo(cells.Centre(centre)) < Verge / 2;
            Labels[cell] = isClose || Labels[cell] == Banks.Sea ? bank : Labels[cell];
        }
    }

    /// <summary>A morphological opening of the sea.</summary>
    private void DrainNarrows()
    {
        var radius = NarrowestSea / 2 / sheet.Cells.CellSize;
        var toLand = new DistanceField(cells, Array.ConvertAll(Labels, label => label != Banks.Sea));
        var toDeep = new DistanceField(cells, Array.ConvertAll(toLand.Distance, distance => distance > radius));
        for (var cell = 0; cell < Labels.Length; cell++)
        {
            Labels[cell] = Labels[cell] == Banks.Sea && toDeep.Distance[cell] > radius + 1 ? Patches.Undecided : Labels[cell];
        }

        // Only land grows into what was drained.
        var land = Array.ConvertAll(Labels, label => label == Banks.Sea ? Patches.None : label);
        Patches.Grow(cells, land);
        for (var cell = 0; cell < Labels.Length; cell++)
        {
            Labels[cell] = Math.Max(land[cell], Banks.Sea);
        }
    }
}
