using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using Metro.Maps.Text;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.Distance;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Names each zone, and rivers and lakes where there is room, clear of all else on the page.</summary>
internal sealed class AreaNamePlacer
{
    /// <summary>A river's name is this share of its width high, up to the largest size, in ems.</summary>
    private const double ShareOfRiver = 0.6, Largest = 1.2;

    /// <summary>The space round a name, and between the places that are tried for it, in ems.</summary>
    private const double Space = 0.3, Step = 1;

    /// <summary>A place that is further than this from all ink, in ems, is no better for it.</summary>
    private const double AmpleRoom = 7;

    /// <summary>An area is tried at no more than about this many places.</summary>
    private const int MostPlaces = 2500;

    /// <summary>The sizes that are tried in turn for a zone's name and a lake's, in ems.</summary>
    private static readonly double[] Sizes = [1.5, 1.1, 0.8];

    private readonly Box page;
    private readonly Backdrop backdrop;
    private readonly Typesetter typesetter;
    private readonly BoxGrid<OrientedBox> ink = new(AmpleRoom);

    public AreaNamePlacer(InkedPage sheet, Backdrop backdrop, Typesetter typesetter)
    {
        this.backdrop = backdrop;
        this.typesetter = typesetter;
        page = sheet.MapArea.Grown(-1);
        foreach (var box in sheet.Ink)
        {
            ink.Add(box.Bounds, box);
        }
    }

    public List<AreaName> Place()
    {
        var rivers = backdrop.Rivers.Where(river => river.Name is not null).GroupBy(river => river.Name!).SelectMany(OnRiver);
        var seas = backdrop.Seas.SelectMany(sea =>
        {
            var room = RoomIn(sea.Shape.CutTo(backdrop.Water));
            return Sizes.SelectMany(size => In(room, sea.Name, size, isZone: false)).Take(1);
        });
        return [.. seas.Concat(rivers).DistinctBy(name => name.Text), .. ZoneNames()];
    }

    /// <summary>
    /// All zones are named at one size if they can be. One with no room for its name gets its last word, or a small one.
    /// </summary>
    private IEnumerable<AreaName> ZoneNames()
    {
        var rooms = backdrop.Zones.Select((zone, i) => (zone.Name, Room: RoomIn(zone.Shape.Difference(
            Regions.Union(backdrop.Zones.Skip(i + 1).Select(over => over.Shape).Append(backdrop.Water)))))).ToList();
        var common = Sizes.FirstOrDefault(size => rooms.TrueForAll(zone => In(zone.Room, zone.Name, size, true).Any()), Sizes[1]);
        return rooms.SelectMany(zone => ((string[])[zone.Name, zone.Name.Split(' ')[^1]])
            .SelectMany(text => Sizes.Where(size => size <= common).SelectMany(size => In(zone.Room, text, size, true))).Take(1));
    }

    private Room RoomIn(Region area)
    {
        area = area.CutTo(Regions.Of(page));
        if (area.IsEmpty)
        {
            return new Room(PreparedGeometryFactory.Prepare(area), []);
        }

        var holds = area.Holder();
        var outline = new IndexedFacetDistance(area);
        var box = Box.Around(Clipping.Points(area.Envelope.Coordinates));
        var step = Math.Max(Step, Math.Sqrt(area.Area / MostPlaces));
        var places = Regions.Lattice(box, step).Where(holds)
            .Select(at => (At: at, ToInk: ink.Meeting(new Box(at, at).Grown(AmpleRoom)).Select(box => box.DistanceTo(at))
                .Append(AmpleRoom).Min()))
            .Where(place => place.ToInk > Sizes[^1] / 2)
            .OrderByDescending(place => Math.Min(place.ToInk, outline.Distance(Regions.Point(place.At))));
        return new Room(PreparedGeometryFactory.Prepare(area), [.. places.Select(place => place.At)]);
    }

    private IEnumerable<AreaName> In(Room room, string text, double size, bool isZone)
    {
        var half = new Vec(typesetter.Measure(text, isZone).Width, 1) * (size / 2);
        return room.Places.Select(at => new OrientedBox(at, new Vec(1, 0), half))
            .Where(box => IsFree(box) && room.Area.Covers(Regions.Hull(box.Grown(Space, Space).Corners)))
            .Select(box => new AreaName(text, box, isZone)).Take(1);
    }

    private bool IsFree(OrientedBox name)
    {
        var box = name.Grown(Space, Space);
        return page.Union(box.Bounds) == page && !ink.Meeting(box.Bounds).Exists(other => other.Overlaps(box));
    }

    /// <summary>A river's name, in the middle of its longest clear stretch. Level stretches count for more.</summary>
    private IEnumerable<AreaName> OnRiver(IGrouping<string, Watercourse> river)
    {
        var stretches =
            from course in river
            let half = new Vec(typesetter.Measure(river.Key).Width, 1) * (Math.Min(Largest, ShareOfRiver * course.Width) / 2)
            from straight in Clipping.Line(course.Points, page).SelectMany(Polyline.Segments)
            from stretch in ClearStretches(straight, half.Y)
            where stretch.Half.X >= half.X + (course.Width / 2)
            orderby stretch.Half.X * (1 + (2 * Math.Pow(stretch.Axis.X, 4))) descending
            select new AreaName(river.Key, stretch with { Half = half }, IsZone: false);
        return stretches.Take(1);
    }

    /// <summary>The parts of a straight that nothing crosses, each in the direction in which text reads.</summary>
    private IEnumerable<OrientedBox> ClearStretches(Segment straight, double halfHeight)
    {
        var heading = straight.Span.Unit;
        var isBackwards = heading.X < -1e-6 || (heading.X < 1e-6 && heading.Y < 0);
        var points = Regions.Densified(isBackwards ? [straight.B, straight.A] : [straight.A, straight.B], Step / 2);
        var start = points[0];
        foreach (var at in points)
        {
            if (at == points[^1] || !IsFree(new OrientedBox(at, heading, new Vec(0, halfHeight))))
            {
                yield return OrientedBox.Along(start, at, 0);
                start = at;
            }
        }
    }

    /// <summary>An area, and places in it from the roomiest down.</summary>
    private sealed record Room(IPreparedGeometry Area, List<Vec> Places);
}
