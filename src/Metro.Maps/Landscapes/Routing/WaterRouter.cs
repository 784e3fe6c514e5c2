using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Rasters;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Routing;

/// <summary>Draws shores and rivers on a finished page: the sea is cut off first, and then one bank after another.</summary>
/// <remarks>Afterwards each station is dry, and water lies between any two that are on different banks.</remarks>
internal sealed class WaterRouter
{
    /// <summary>
    /// A river's width in ems, where the stations leave room for it, and the least that they can squeeze it to.
    /// </summary>
    public const double RiverWidth = 1.4, NarrowestRiver = 0.8;

    private const int MostSeas = 4;

    /// <summary>The smallest sea or lake, and the smallest bank without a station, as shares of the page.</summary>
    private const double SmallestSea = 0.004, SmallestFarBank = 0.004;

    /// <summary>A further piece of a bank, without a station, stays from this share of the page.</summary>
    private const double SmallestOutlier = 0.03;

    /// <summary>A river's stretch that is shorter than this, in ems, is neither shown nor hidden on its own.</summary>
    private const double ShortestStretch = 4;

    private readonly InkedPage sheet;
    private readonly Raster cells;
    private readonly Banks banks;
    private readonly GroundWarp warp;
    private readonly RoughBanks rough;

    public WaterRouter(InkedPage sheet, Banks banks, Network source)
    {
        this.sheet = sheet;
        this.banks = banks;
        cells = sheet.Cells;
        warp = new GroundWarp(sheet, source);
        rough = new RoughBanks(sheet, banks, warp, source);
    }

    /// <summary>The backdrop with water.</summary>
    public Backdrop AddTo(Backdrop backdrop)
    {
        var prices = BorderStyle.River.Prices(sheet);
        var mender = new RegionMender(cells, rough.Pins, prices);
        var partition = new Partition(cells, rough.Pins);
        var labels = rough.Labels;
        mender.Mend(labels, float.MaxValue, Keeps);
        var shores = labels.Contains(Banks.Sea)
            ? partition.CutOff(Banks.Sea, cell => labels[cell] == Banks.Sea, BorderStyle.Shore, BorderStyle.Shore.Prices(sheet))
            : [];
        var seaLabels = partition.Finish(Banks.Sea + 1);
        var seas = shores.Count == 0 ? [] : Faces.Of(cells, shores, seaLabels).FindAll(face => face.Label == Banks.Sea);

        var courses = new List<Vec[]>();
        var order = labels.Where(label => label > Banks.Sea).CountBy(label => label).OrderByDescending(bank => bank.Value)
            .Select(bank => bank.Key).ToList();
        foreach (var (done, bank) in order.SkipLast(1).Index())
        {
            // The last borders have moved, so what they left of earlier regions goes to those that remain.
            var remaining = order[done..];
            labels = cells.Map(cell => !partition.IsLeft(cell) ? Patches.None
                : remaining.Contains(labels[cell]) ? labels[cell] : Patches.Undecided);
            mender.Mend(labels, float.MaxValue, Keeps);
            courses.AddRange(partition.CutOff(bank, cell => labels[cell] == bank, BorderStyle.River, prices));
        }

        var rivers = courses.SelectMany(Visible).Select(course => Named(RunOn(course, seaLabels))).ToList();
        return backdrop with
        {
            Waters = seas.ConvertAll(sea => new Region(banks.NameAt(warp.At(sea.Cell)), sea.Rings)),
            Rivers = rivers,
            RiverWidth = WidthOf(rivers),
        };
    }

    /// <summary>Whether a patch without a station is worth drawing.</summary>
    private bool Keeps(Patches patches, int patch)
    {
        var label = patches.Labels[patch];
        var area = patches.Areas[patch];
        if (area < Math.Min(SmallestSea, SmallestFarBank) * cells.Count)
        {
            return false;
        }

        var larger = patches.Areas.Where((other, i) => patches.Labels[i] == label && other > area).Count();
        return label == Banks.Sea ? larger < MostSeas
            : (larger == 0 && !rough.Pins.Exists(pin => pin.Label == label)) || area >= SmallestOutlier * cells.Count;
    }

    /// <summary>The stretches of a border between two banks where there is water on the ground.</summary>
    private IEnumerable<Vec[]> Visible(Vec[] border)
    {
        var points = Polyline.Segments(border).SelectMany(EveryEm).Append(border[^1]).ToList();
        var isWater = points.ConvertAll(point => Ground(point)?.IsWater ?? true);
        var reach = (int)ShortestStretch;
        var shown = points.Select((_, i) => isWater[Math.Max(0, i - reach)..Math.Min(points.Count, i + reach + 1)])
            .Select(near => 2 * near.Count(wet => wet) > near.Count).ToList();
        var start = shown.IndexOf(true);
        while (start >= 0)
        {
            var end = shown.IndexOf(false, start);
            end = end < 0 ? shown.Count : end;
            if (end - start == points.Count)
            {
                yield return border;
            }
            else if (end - start > reach)
            {
                yield return [.. Polyline.Corners(points[start..end])];
            }

            start = shown.IndexOf(true, end);
        }
    }

    private static IEnumerable<Vec> EveryEm(Segment segment)
    {
        var steps = (int)Math.Ceiling(segment.A.DistanceTo(segment.B));
        return Enumerable.Range(0, steps).Select(step => segment.At((double)step / steps));
    }

    private Midstream? Ground(Vec point) => banks.RiverNear(warp.At(cells.CellAt(point)));

    /// <summary>Takes a river's ends far off the page, or out into the sea past a shore's rounded corner.</summary>
    private Vec[] RunOn(Vec[] course, int[] seaLabels)
    {
        return course[0] == course[^1]
            ? course
            : [Onward(course[0], course[1]), .. course[1..^1], Onward(course[^1], course[^2])];

        Vec Onward(Vec end, Vec before)
        {
            var heading = (end - before).Unit;
            var offshore = end + (heading * (RiverWidth / 2));
            return cells.IsOnEdge(cells.CellAt(end)) ? end + (heading * (sheet.Page.Width + sheet.Page.Height))
                : seaLabels[cells.CellAt(offshore)] == Banks.Sea ? offshore
                : end;
        }
    }

    private River Named(Vec[] course) => new(course, [.. Polyline.Segments(course).Select(segment =>
        Clipping.Line([segment.A, segment.B], sheet.Page).SelectMany(Polyline.Segments).SelectMany(EveryEm)
            .CountBy(point => Ground(point)?.Name ?? "").OrderByDescending(name => name.Value)
            .Select(name => name.Key).FirstOrDefault(name => name.Length > 0))]);

    /// <summary>All rivers have one width, which leaves the nearest station a strip of land.</summary>
    private double WidthOf(List<River> rivers)
    {
        const double strip = 0.5, leastStrip = 0.15;
        var room = rivers.SelectMany(river => Polyline.Segments(river.Course))
            .SelectMany(segment => sheet.Stations.Select(station => station.At.DistanceTo(segment.A, segment.B)))
            .DefaultIfEmpty(RiverWidth).Min();
        var dry = Math.Max(room, 2 * (room - leastStrip));
        return Math.Min(Math.Clamp(2 * (room - strip), NarrowestRiver, RiverWidth), dry);
    }
}
