using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Rasters;
using Metro.Maps.Landscapes.Routing;
using Metro.Maps.Text;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Names each zone, and rivers and lakes where there is room, clear of all else on the page.</summary>
internal sealed class AreaNamePlacer
{
    /// <summary>A river's name is this share of its width high, and is left out below the least size, in ems.</summary>
    private const double ShareOfRiver = 0.62, Smallest = 0.7;

    /// <summary>The space round a name, in ems.</summary>
    private const double Space = 0.4;

    /// <summary>A name that covers less of the rivers' length than this share is a tributary's or a harbour's.</summary>
    private const double MinorName = 0.12;

    /// <summary>The sizes that are tried in turn for a zone's name and a lake's, in ems.</summary>
    private static readonly double[] Sizes = [1.5, 1.1, 0.8];

    private readonly InkedPage sheet;
    private readonly Raster cells;
    private readonly Backdrop backdrop;
    private readonly Typesetter typesetter;
    private readonly bool[] isInk;

    public AreaNamePlacer(InkedPage sheet, Backdrop backdrop, Typesetter typesetter)
    {
        this.sheet = sheet;
        this.backdrop = backdrop;
        this.typesetter = typesetter;
        cells = sheet.Cells;
        var inner = OrientedBox.Of(sheet.Page.Grown(-1));
        isInk = cells.Map(cell => inner.DistanceTo(cells.Centre(cell)) > 0);
        foreach (var cell in sheet.Ink.SelectMany(box => cells.Near(box, cells.CellSize / 2)))
        {
            isInk[cell] = true;
        }
    }

    public List<AreaName> Place()
    {
        var names = RiverNames().ToList();
        var isWater = cells.Mask(backdrop.Rivers.SelectMany(river => Clipping.Line(river.Course, sheet.Page))
            .SelectMany(Polyline.Segments)
            .SelectMany(straight => cells.Near(OrientedBox.Along(straight.A, straight.B, 0), backdrop.RiverWidth / 2)));
        foreach (var water in backdrop.Waters)
        {
            cells.Fill(isWater, water.Rings, true);
            if (water.Name is { } name && !names.Exists(placed => placed.Text == name))
            {
                var isOwn = new bool[cells.Count];
                cells.Fill(isOwn, water.Rings, true);
                var room = new Room(cells, cells.Map(cell => !isOwn[cell] || isInk[cell]));
                names.AddRange(Sizes.Skip(1).SelectMany(size => In(room, name, size, isZone: false)).Take(1));
            }
        }

        return [.. names, .. ZoneNames(isWater)];
    }

    /// <summary>
    /// All zones are named at one size if they can be. One with no room for its name gets its last word, or a small one.
    /// </summary>
    private IEnumerable<AreaName> ZoneNames(bool[] isWater)
    {
        var zones = cells.Map(_ => -1);
        foreach (var (index, zone) in backdrop.Zones.Index())
        {
            cells.Fill(zones, zone.Rings, index);
        }

        var rooms = backdrop.Zones.Select((zone, index) =>
            (Name: zone.Name!, Room: new Room(cells, cells.Map(cell => zones[cell] != index || isInk[cell] || isWater[cell]))))
                .ToList();
        var common = Sizes.FirstOrDefault(size => rooms.TrueForAll(zone => In(zone.Room, zone.Name, size, true).Any()), Sizes[1]);
        return rooms.SelectMany(zone => ((string[])[zone.Name, zone.Name.Split(' ')[^1]])
            .SelectMany(text => Sizes.Where(size => size <= common).SelectMany(size => In(zone.Room, text, size, true))).Take(1));
    }

    private IEnumerable<AreaName> In(Room room, string text, double size, bool isZone)
    {
        var half = new Vec(typesetter.Measure(text, isZone).Width, 1) * (size / 2);
        return room.Best(half + new Vec(Space, Space)) is { } centre
            ? [new AreaName(text, new OrientedBox(centre, new Vec(1, 0), half), isZone)]
            : [];
    }

    /// <summary>Each river's name, in the middle of its longest clear stretch. Level stretches count for more.</summary>
    private IEnumerable<AreaName> RiverNames()
    {
        var size = ShareOfRiver * backdrop.RiverWidth;
        var straights = backdrop.Rivers.SelectMany(river => Polyline.Segments(river.Course).Zip(river.Names))
            .SelectMany(straight => Clipping.Line([straight.First.A, straight.First.B], sheet.Page)
                .Select(part => (Name: straight.Second, Part: new Segment(part[0], part[^1]), Length: Polyline.Length(part))))
            .ToList();
        var least = MinorName * straights.Sum(straight => straight.Length);
        foreach (var river in straights.Where(straight => straight.Name is not null && size >= Smallest)
            .GroupBy(straight => straight.Name!).Where(river => river.Sum(straight => straight.Length) >= least))
        {
            var half = new Vec(typesetter.Measure(river.Key).Width, 1) * (size / 2);
            var stretches = river.SelectMany(straight => ClearStretches(straight.Part))
                .Where(stretch => stretch.Half.X >= half.X + backdrop.RiverWidth)
                .OrderByDescending(stretch => stretch.Half.X * (1 + (2 * Math.Pow(stretch.Axis.X, 4))));
            foreach (var stretch in stretches.Take(1))
            {
                yield return new AreaName(river.Key, stretch with { Half = half }, IsZone: false);
            }
        }
    }

    /// <summary>The parts of a straight that nothing crosses, each in the direction in which text reads.</summary>
    private IEnumerable<OrientedBox> ClearStretches(Segment straight)
    {
        var heading = (straight.B - straight.A).Unit;
        var isBackwards = heading.X < -1e-6 || (heading.X < 1e-6 && heading.Y < 0);
        var (from, to) = isBackwards ? (straight.B, straight.A) : (straight.A, straight.B);
        var steps = (int)Math.Ceiling(from.DistanceTo(to) / cells.CellSize);
        var start = from;
        for (var step = 0; step <= steps; step++)
        {
            var at = Vec.Lerp(from, to, (double)step / steps);
            if (step == steps || cells.Near(at, backdrop.RiverWidth / 2).Any(cell => isInk[cell]))
            {
                yield return OrientedBox.Along(start, at, 0);
                start = at;
            }
        }
    }

    /// <summary>The free cells of an area, as a summed-area table, which tells at once whether a box is free.</summary>
    private sealed class Room
    {
        private readonly Raster cells;
        private readonly int[] sums;
        private readonly float[] clearance;

        public Room(Raster cells, bool[] isBlocked)
        {
            this.cells = cells;
            clearance = new DistanceField(cells, isBlocked).Distance;
            var width = cells.Width + 1;
            sums = new int[width * (cells.Height + 1)];
            for (var cell = 0; cell < cells.Count; cell++)
            {
                var at = cell + (cell / cells.Width);
                sums[at + width + 1] = (isBlocked[cell] ? 1 : 0) + sums[at + 1] + sums[at + width] - sums[at];
            }
        }

        /// <summary>The middle of the free box that is furthest from everything; null where none is free.</summary>
        public Vec? Best(Vec half)
        {
            var across = (int)Math.Round(half.X / cells.CellSize);
            var up = (int)Math.Round(half.Y / cells.CellSize);
            var width = cells.Width + 1;
            var best = -1;
            var most = 0f;
            for (var y = up; y < cells.Height - up; y++)
            {
                for (var x = across; x < cells.Width - across; x++)
                {
                    var cell = (y * cells.Width) + x;
                    var low = ((y - up) * width) + x;
                    var high = ((y + up + 1) * width) + x;
                    var room = clearance[cell] + Math.Min(clearance[cell - across], clearance[cell + across]);
                    if (room > most
                        && sums[high + across + 1] - sums[high - across] == sums[low + across + 1] - sums[low - across])
                    {
                        best = cell;
                        most = room;
                    }
                }
            }

            return best < 0 ? null : cells.Centre(best);
        }
    }
}
