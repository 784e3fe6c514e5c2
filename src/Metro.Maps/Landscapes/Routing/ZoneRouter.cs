using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Rasters;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>Draws fare zones on a finished page: rings from the centre outwards, or else patches round their stations.</summary>
/// <remarks>Afterwards each station lies in its zone, one in two zones on their border, and neighbours differ in tint.</remarks>
internal sealed class ZoneRouter
{
    /// <summary>How far a ring reaches beyond its stations and names, and at least beyond the ring before it, in ems.</summary>
    private const double Reach = 2, NarrowestRing = 2.4;

    /// <summary>The ground that an outer zone's track keeps on either side where it dips into a ring, in ems.</summary>
    private const double Notch = 6;

    /// <summary>
    /// The most that joining two parts of a patch may cost, in ems of border. Those further apart are enclaves.
    /// </summary>
    private const float DearestNeck = 20;

    private readonly Raster cells;
    private readonly FareZones zones;
    private readonly ZoneSeeds seeds;
    private readonly float[] prices;
    private readonly Partition partition;

    public ZoneRouter(InkedPage sheet, FareZones zones)
    {
        cells = sheet.Cells;
        this.zones = zones;
        seeds = new ZoneSeeds(sheet, zones);
        prices = BorderStyle.Zone.Prices(sheet);
        partition = new Partition(cells, seeds.Pins);
    }

    /// <summary>The backdrop with zones.</summary>
    public Backdrop AddTo(Backdrop backdrop)
    {
        var order = seeds.Pins.Select(pin => pin.Label).Distinct().Order().ToList();
        var borders = zones.AreRings ? [.. order.SkipLast(1).SelectMany(CutOffRing)] : CutOffPatches(order);
        var labels = partition.Finish(order[^1]);
        var tints = Tints(labels, order);
        var faces = Faces.Of(cells, borders, labels).Where(face => face.Label != zones.Outside).GroupBy(face => face.Label);
        return backdrop with
        {
            Zones = [.. faces.OrderBy(zone => zone.Key).Select(zone =>
                new Region(zones.Names[zone.Key], [.. zone.SelectMany(face => face.Rings)]) { Tint = tints[zone.Key] })],
        };
    }

    private List<Vec[]> CutOffPatches(List<int> order)
    {
        var borders = new List<Vec[]>();
        var mender = new RegionMender(cells, seeds.Pins, prices);
        var labels = seeds.Labels;
        var nearest = new DistanceField(cells, Array.ConvertAll(labels, label => label >= 0)).Nearest;
        labels = Array.ConvertAll(nearest, cell => seeds.Labels[cell]);
        foreach (var zone in order.SkipLast(1))
        {
            labels = cells.Map(cell =>
                !partition.IsLeft(cell) ? Patches.None : labels[cell] < zone ? Patches.Undecided : labels[cell]);
            mender.Mend(labels, DearestNeck, (_, _) => false);
            borders.AddRange(partition.CutOff(zone, cell => labels[cell] == zone, BorderStyle.Zone, prices));
        }

        return borders;
    }

    /// <summary>A ring is the convex hull of all up to its zone, less what is nearer to a zone further out.</summary>
    private List<Vec[]> CutOffRing(int zone)
    {
        var isInner = Array.ConvertAll(seeds.Labels, label => label >= 0 && label <= zone);
        var inHull = new bool[cells.Count];
        cells.Fill(inHull,
            [ConvexHull.Of(Enumerable.Range(0, cells.Count).Where(cell => isInner[cell]).Select(cells.Centre))], true);
        var toInner = Ems(isInner);
        var toOuter = Ems(Array.ConvertAll(seeds.Labels, label => label > zone));
        var toHull = Ems(cells.Map(cell => inHull[cell] || isInner[cell]));
        var toEarlier = Ems(cells.Map(cell => !partition.IsLeft(cell)));
        var sides = cells.Map(cell =>
            (toHull[cell] <= Reach && toOuter[cell] > Math.Min(toInner[cell], Notch))
            || toEarlier[cell] <= Math.Min(NarrowestRing, toOuter[cell]) ? Contours.Inside : Contours.Outside);

        // The ground outside the ring needs no necks, since it may well be joined beyond the page.
        var pins = seeds.Pins.ConvertAll(pin => pin with { Label = pin.Label <= zone ? Contours.Inside : Contours.Outside });
        new RegionMender(cells, pins, prices).Mend(sides, 3 * DearestNeck, (patches, patch) =>
            patches.Labels[patch] == Contours.Outside && patches.Areas[patch] > cells.Count / 20);
        return partition.CutOff(zone, cell => sides[cell] == Contours.Inside, BorderStyle.Zone, prices);
    }

    private float[] Ems(bool[] isSource) =>
        Array.ConvertAll(new DistanceField(cells, isSource).Distance, distance => distance * (float)cells.CellSize);

    /// <summary>A greedy colouring from the last zone back, which gives rings two tints in turn.</summary>
    private Dictionary<int, int> Tints(int[] labels, List<int> order)
    {
        var touching = new HashSet<(int, int)>();
        Span<int> buffer = stackalloc int[4];
        for (var cell = 0; cell < labels.Length; cell++)
        {
            foreach (var next in cells.Beside(cell, buffer))
            {
                if (labels[next] != labels[cell])
                {
                    touching.Add((labels[cell], labels[next]));
                }
            }
        }

        var tints = new Dictionary<int, int>();
        foreach (var zone in Enumerable.Reverse(order))
        {
            var taken = tints.Where(other =>
                zones.AreRings ? other.Key == order[order.IndexOf(zone) + 1] : touching.Contains((zone, other.Key)))
                .Select(other => other.Value);
            tints[zone] = Enumerable.Range(order.Count == 1 ? 1 : 0, order.Count).Except(taken).First();
        }

        return tints;
    }
}
