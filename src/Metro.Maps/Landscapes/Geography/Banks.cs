using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Rasters;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>The ground round a network as a map generalises it: open water, and banks of land with rivers between them.</summary>
/// <remarks>A river has no width here: it is where two banks meet. A station in the water is on the nearest bank.</remarks>
internal sealed class Banks
{
    /// <summary>The label of open water. Banks count from 1.</summary>
    public const int Sea = 0;

    /// <summary>How far beyond the network the ground is studied, as a share of its extent.</summary>
    private const double Surroundings = 0.2;

    /// <summary>Cells to a short hop, which is fine enough to tell the bank of a station on a quay.</summary>
    private const double CellsPerHop = 16;

    /// <summary>The fewest cells along the network, and the most in all, which bounds the time.</summary>
    private const int FewestAcross = 300, MostCells = 1_200_000;

    private readonly WaterMask mask;
    private readonly Raster raster;
    private readonly int[] nearestBanks;
    private readonly bool[] isOpen;
    private readonly List<Midstream> midstream = [];

    private Banks(WaterMask mask, Network network, double extent)
    {
        this.mask = mask;
        raster = mask.Raster;
        var stations = StationCells(network, raster);
        OpenWater.FloodIslets(raster, mask.IsWater, stations, extent);
        var isLand = Array.ConvertAll(mask.IsWater, wet => !wet);
        var depth = new DistanceField(raster, isLand).Distance;
        isOpen = OpenWater.Find(raster, depth, extent);
        var rivers = new RiverFinder(mask, depth, isOpen, network, extent);
        foreach (var cell in rivers.Find().SelectMany(cell => raster.Near(raster.Centre(cell), raster.CellSize * 1.1)))
        {
            isLand[cell] = false;
        }

        var land = new Patches(raster, isLand);
        var toLand = new DistanceField(raster, isLand);
        var pieces = Array.ConvertAll(toLand.Nearest, cell => cell < 0 ? 0 : land.Of[cell]);
        var merger = new BankMerger(land, land.Count > 0 ? stations.Select(cell => pieces[cell]) : [], extent);
        var between = Meetings(pieces).ToList();
        foreach (var (cell, next) in between)
        {
            // A mask is about a cell wider than its water.
            var width = depth[cell] + depth[next] - 2;
            merger.Add(pieces[cell], pieces[next], Math.Max(0, width), rivers.IsRiver[cell] || mask.IsTidal[cell]);
        }

        var banks = merger.Merge();
        nearestBanks = Array.ConvertAll(pieces, piece => 1 + banks.ElementAtOrDefault(piece));
        var unseen = rivers.Unseen.SelectMany(cell => raster.Near(raster.Centre(cell), 3 * raster.CellSize)).ToHashSet();
        midstream.AddRange(between.Where(pair => nearestBanks[pair.Cell] != nearestBanks[pair.Next])
            .Select(pair => new Midstream(raster.Centre(pair.Cell), NameNear(pair.Cell), !unseen.Contains(pair.Cell))));
    }

    /// <summary>Whether there is neither open water nor a river.</summary>
    public bool IsDry => midstream.Count == 0 && !isOpen.Contains(true);

    /// <summary>
    /// The banks round a network; null where most of its stations would lie in open water, which cannot be right.
    /// </summary>
    public static Banks? Of(IReadOnlyList<WaterFeature> features, Network network)
    {
        var box = Box.Around(network.Nodes.Select(node => node.Position));
        var extent = Math.Max(1, Math.Max(box.Width, box.Height));
        var hops = network.Edges.Where(edge => edge.Lines.Count > 0)
            .Select(edge => Polyline.Length(edge.Course)).Order().ToList();
        var cellSize = Math.Min(hops[hops.Count / 4] / CellsPerHop, extent / FewestAcross);
        var raster = Raster.Covering(box.Grown(Surroundings * extent), cellSize, MostCells);
        var mask = new WaterMask(raster, features);
        var stations = StationCells(network, raster);
        return 3 * stations.Count(cell => mask.IsWater[cell]) > 2 * stations.Count
            ? null
            : new Banks(mask, network, extent / raster.CellSize);
    }

    /// <summary>The bank at a point, or <see cref="Sea"/>.</summary>
    public int LabelAt(Vec point) => isOpen[raster.CellAt(point)] ? Sea : NearestBank(point);

    public int NearestBank(Vec point) => nearestBanks[raster.CellAt(point)];

    /// <summary>The name of the lake or sea at a point, if any.</summary>
    public string? NameAt(Vec point) => mask.Features[raster.CellAt(point)] is { Kind: WaterKind.Area } area ? area.Name : null;

    /// <summary>The nearest point of any river; null where there is none.</summary>
    public Midstream? RiverNear(Vec point)
    {
        Midstream? nearest = null;
        var least = double.MaxValue;
        foreach (var candidate in midstream)
        {
            var away = candidate.At - point;
            if (away.Dot(away) < least)
            {
                nearest = candidate;
                least = away.Dot(away);
            }
        }

        return nearest;
    }

    /// <summary>The banks and open water that a course runs over, in order, each with its share of the length.</summary>
    public List<(int Label, double Share)> Runs(IReadOnlyList<Vec> course)
    {
        var labels = raster.Along(course).Select(cell => isOpen[cell] ? Sea : nearestBanks[cell]).ToList();
        var runs = new List<(int Label, double Share)>();
        foreach (var label in labels)
        {
            if (runs.Count == 0 || runs[^1].Label != label)
            {
                runs.Add((label, 0));
            }

            runs[^1] = (label, runs[^1].Share + (1.0 / labels.Count));
        }

        return runs;
    }

    private static List<int> StationCells(Network network, Raster raster) =>
        [.. network.Nodes.Where(node => node.Station is not null).Select(node => raster.CellAt(node.Position))];

    /// <summary>The pairs of cells, side by side in narrow water, that are nearest to different pieces of land.</summary>
    private IEnumerable<(int Cell, int Next)> Meetings(int[] pieces)
    {
        for (var cell = 0; cell < raster.Count - raster.Width; cell++)
        {
            if (pieces[cell] != pieces[cell + raster.Width] && !isOpen[cell])
            {
                yield return (cell, cell + raster.Width);
            }

            if (pieces[cell] != pieces[cell + 1] && !isOpen[cell] && (cell + 1) % raster.Width != 0)
            {
                yield return (cell, cell + 1);
            }
        }
    }

    private string? NameNear(int cell) => raster.Near(raster.Centre(cell), 2 * raster.CellSize)
        .Select(near => mask.Features[near]?.Name).FirstOrDefault(name => name is not null);
}

/// <summary>A point where two banks meet.</summary>
/// <param name="At">Its place on the ground.</param>
/// <param name="Name">The name of the river there, if any.</param>
/// <param name="IsWater">False beyond the end of a river, where the banks meet on dry land.</param>
internal sealed record Midstream(Vec At, string? Name, bool IsWater);
