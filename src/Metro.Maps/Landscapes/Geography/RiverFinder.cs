using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Rasters;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>Chooses the few rivers that a map shows, as paths along the middle of the narrow water.</summary>
/// <remarks>
/// A river is worth its length among the stations, and more where it is wide. Two sweeps of a shortest-path search find the
/// best, which is then taken out. Afterwards each river runs on to the sea, another river or the raster's edge at both
/// ends, and so parts the land.
/// </remarks>
internal sealed class RiverFinder
{
    /// <summary>A river's bed reaches this many cells beyond its depth, which takes in the cells on its banks.</summary>
    private const double BedMargin = 1.5;

    /// <summary>In radians. A course that turns more than this leads back upstream.</summary>
    private const double SharpestTurn = 0.6 * Math.PI;

    private const int MostRivers = 3;

    /// <summary>A further river must be worth this share of the first.</summary>
    private const double LeastShare = 0.3;

    /// <summary>The least length of the first river and of a further one, as shares of the network's extent.</summary>
    private const double ShortestFirst = 0.15, ShortestFurther = 0.25;

    /// <summary>The longest break, at a bridge or a lock, that a river is followed over, as a share of the extent.</summary>
    private const double LongestBreak = 0.015;

    /// <summary>Smaller patches of water, in cells, are ponds and slivers between polygons, which bridge no break.</summary>
    private const int Pond = 16;

    /// <summary>The cost of a cell of such a break, where one at the very edge of the water costs 1.</summary>
    private const float BreakPrice = 3;

    /// <summary>What a river counts for outside the stations' convex hull, where it counts 1 inside.</summary>
    private const float Outskirts = 0.15f;

    /// <summary>The half width, in cells, that the longest river is taken to have where it is given as a line.</summary>
    private const float WidestLine = 4;

    private readonly Raster raster;
    private readonly bool[] isOpen;
    private readonly bool[] isTrack;
    private readonly float[] depth;
    private readonly float[] price;
    private readonly float[] worth;
    private readonly float[] gathered;
    private readonly CheapestPaths paths;
    private readonly double extent;

    /// <param name="mask">The water.</param>
    /// <param name="depth">Each cell's distance from land, in cells.</param>
    /// <param name="isOpen">Whether each cell is sea or lake.</param>
    /// <param name="network">The network on the ground.</param>
    /// <param name="extent">Its longer side, in cells.</param>
    public RiverFinder(WaterMask mask, float[] depth, bool[] isOpen, Network network, double extent)
    {
        raster = mask.Raster;
        this.depth = depth;
        this.isOpen = isOpen;
        this.extent = extent;
        paths = new CheapestPaths(raster);
        gathered = new float[raster.Count];
        IsRiver = new bool[raster.Count];
        isTrack = raster.Mask(network.Edges.SelectMany(edge => raster.Along(edge.Course)));
        var isCentral = new bool[raster.Count];
        raster.Fill(isCentral, [ConvexHull.Of(network.Nodes.Select(node => node.Position))], true);
        var lineWidths = LineWidths(mask);
        var widths = raster.Map(cell => isOpen[cell] ? 0
            : mask.Features[cell] is { Kind: not WaterKind.Area } line ? Math.Max(depth[cell], lineWidths[(line.Kind, line.Name)])
            : depth[cell]);
        price = Array.ConvertAll(widths, width => 1 / width);
        worth = raster.Map(cell => widths[cell] * (isCentral[cell] ? 1 : Outskirts));
        BridgeBreaks();
    }

    /// <summary>Whether a cell is in the bed of a river that was found, or on the way by which it runs on.</summary>
    public bool[] IsRiver { get; }

    /// <summary>The cells by which rivers run on where a map must not show them, since no water is there.</summary>
    public HashSet<int> Unseen { get; } = [];

    /// <summary>Finds the rivers, and returns the cells of their centre lines.</summary>
    public List<int> Find()
    {
        var centres = new List<int>();
        var first = 0f;
        var hasSea = isOpen.Contains(true);
        for (var count = 0; count < MostRivers; count++)
        {
            var (course, value) = Best();
            var isFurther = count > 0 || hasSea;
            var isLong = course.Count >= extent * (isFurther ? ShortestFurther : ShortestFirst);
            if (!isLong || value < LeastShare * first || (count > 0 && !course.Exists(cell => isTrack[cell])))
            {
                break;
            }

            first = Math.Max(first, value);
            List<int> whole = [.. course, .. RunOn(course), .. RunOn([.. Enumerable.Reverse(course)])];
            foreach (var cell in whole.SelectMany(Bed))
            {
                IsRiver[cell] = true;
                price[cell] = float.PositiveInfinity;
            }

            centres.AddRange(whole);
        }

        return centres;
    }

    /// <summary>A line has no width, so the length of all that share its name stands in for it.</summary>
    private static Dictionary<(WaterKind, string?), float> LineWidths(WaterMask mask)
    {
        var lengths = mask.Features.OfType<WaterFeature>().Where(feature => feature.Kind != WaterKind.Area)
            .CountBy(feature => (feature.Kind, feature.Name)).ToList();
        var longestNamed = lengths.Where(line => line.Key.Name is not null).Select(line => line.Value).DefaultIfEmpty().Max();
        return lengths.ToDictionary(line => line.Key, line => line.Key switch
        {
            (WaterKind.Canal, _) => 1,
            (_, null) => longestNamed > 0 ? 1 : WidestLine,
            _ => Math.Max(1, WidestLine * MathF.Sqrt((float)line.Value / longestNamed)),
        });
    }

    private IEnumerable<int> Bed(int cell) => raster.Near(raster.Centre(cell), (depth[cell] + BedMargin) * raster.CellSize);

    /// <summary>Joins patches of water by the shortest breaks between them, as in Kruskal's spanning tree.</summary>
    private void BridgeBreaks()
    {
        var patches = new Patches(raster, Array.ConvertAll(price, float.IsFinite));
        var toWater = new DistanceField(
            raster, Array.ConvertAll(patches.Of, patch => patch != Patches.None && patches.Areas[patch] >= Pond));
        var breaks = new List<(float Length, int From, int To)>();
        Span<int> buffer = stackalloc int[4];
        for (var cell = 0; cell < raster.Count; cell++)
        {
            foreach (var next in 2 * toWater.Distance[cell] <= LongestBreak * extent ? raster.Beside(cell, buffer) : [])
            {
                var from = toWater.Nearest[cell];
                var to = toWater.Nearest[next];
                if (patches.Of[from] < patches.Of[to])
                {
                    breaks.Add((toWater.Distance[cell] + toWater.Distance[next], from, to));
                }
            }
        }

        var joined = new UnionFind<int>();
        foreach (var (_, from, to) in breaks.OrderBy(gap => gap.Length))
        {
            var cells = joined.Join(patches.Of[from], patches.Of[to])
                ? raster.Along([raster.Centre(from), raster.Centre(to)])
                : [];
            foreach (var cell in cells)
            {
                price[cell] = Math.Min(price[cell], BreakPrice);
            }
        }
    }

    private (List<int> Course, float Worth) Best()
    {
        var patches = new Patches(raster, Array.ConvertAll(price, float.IsFinite));
        if (patches.Count == 0)
        {
            return ([], 0);
        }

        var ends = Sweep(patches, Sweep(patches, patches.Peaks(worth)));
        var best = ends.MaxBy(end => gathered[end]);
        return (paths.BackFrom(best), gathered[best]);
    }

    /// <summary>For each patch, the cell whose cheapest path from the patch's source is worth the most.</summary>
    private int[] Sweep(Patches patches, int[] sources)
    {
        foreach (var (cell, _) in paths.From(sources, price))
        {
            var parent = paths.Parent(cell);
            var step = parent < 0 ? 0 : GridSteps.Length(GridSteps.Heading(raster, parent, cell));
            gathered[cell] = parent < 0 ? 0 : gathered[parent] + (step * worth[cell]);
        }

        return patches.Peaks(gathered);
    }

    /// <summary>The straight way from a river's last cell to other water or the edge that crosses the fewest tracks.</summary>
    private List<int> RunOn(List<int> course)
    {
        const int headings = 24;
        var end = raster.Centre(course[^1]);
        var onward = end - raster.Centre(course[^Math.Min(course.Count, (int)(extent / 10) + 2)]);
        var near = (LongestBreak * extent) + (2 * depth[course[^1]]);
        var own = course.SkipLast((int)near).ToHashSet();
        var ways = Enumerable.Range(0, headings).Select(step => Vec.FromAngle(2 * Math.PI * step / headings))
            .Select(heading => (Cells: Ray(end, heading), Turn: Math.Abs(onward.TurnTo(heading))));
        var way = ways.MinBy(way => Cost(way.Cells, way.Turn)).Cells;

        // A river may be drawn on to the edge of the page, but not under a track or into other water.
        if (way.Count > near && (way.Exists(cell => isTrack[cell]) || !raster.IsOnEdge(way[^1])))
        {
            Unseen.UnionWith(way);
        }

        return way;

        double Cost(List<int> cells, double turn)
        {
            if (cells.Count <= near)
            {
                return cells.Count - near;
            }

            var turnsBack = turn > SharpestTurn || cells.Exists(own.Contains);
            var crossings = cells.Where((cell, i) => isTrack[cell] && (i == 0 || !isTrack[cells[i - 1]])).Count();
            return (turnsBack ? 1000 : 0) + (4 * crossings) + (raster.IsOnEdge(cells[^1]) ? 0 : 2) + turn;
        }
    }

    private List<int> Ray(Vec from, Vec heading)
    {
        var cells = new List<int>();
        foreach (var cell in raster.Along([from, from + (heading * (raster.Bounds.Width + raster.Bounds.Height))]))
        {
            cells.Add(cell);
            if (isOpen[cell] || IsRiver[cell])
            {
                break;
            }
        }

        return cells;
    }
}
