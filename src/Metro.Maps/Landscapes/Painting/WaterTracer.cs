using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Finds water on a layout that was made without it: a canonical one, or one that follows an earlier map.</summary>
/// <remarks>
/// Each of many points of the page knows its place on the ground. Water runs between those that it parts there.
/// </remarks>
internal sealed class WaterTracer
{
    /// <summary>The distance between the points along a track, and between those on open ground, in ems.</summary>
    private const double TrackStep = 1, OpenStep = 4;

    /// <summary>Open ground begins this far from tracks and names, in ems.</summary>
    private const double Verge = 3;

    /// <summary>The points outreach the page by this much, in ems, so that its edge makes no shore.</summary>
    private const double Overreach = 12;

    /// <summary>No room was kept for a river, so it is only this wide, in ems.</summary>
    private const double RiverWidth = 1.2;

    /// <summary>A river that parts no banks is a fold of the layout if it is shorter than this, in ems.</summary>
    private const double ShortestRiver = 12;

    /// <summary>Water through a name is as bad as this many bends, for each of its points.</summary>
    private const double NamePrice = 3;

    private readonly InkedPage sheet;
    private readonly IReadOnlyList<Watercourse> courses;
    private readonly Box frame;
    private readonly List<(Vec At, Vec Ground)> sites = [];
    private readonly int[] banks;

    public WaterTracer(InkedPage sheet, GroundPlaces ground, IReadOnlyList<Watercourse> courses, Banks onGround)
    {
        this.sheet = sheet;
        this.courses = courses;
        frame = sheet.Page.Grown(Overreach / 2);
        AddInk(ground, onGround);
        var ink = new BoxGrid<Vec>(OpenStep);
        sites.ForEach(site => ink.Add(new Box(site.At, site.At), site.At));
        var outer = sheet.Page.Grown(Overreach);
        for (var y = outer.Min.Y; y < outer.Max.Y; y += OpenStep)
        {
            sites.AddRange(Regions.Densified([new Vec(outer.Min.X, y), new Vec(outer.Max.X, y)], OpenStep)
                .Where(at => ink.Meeting(new Box(at, at).Grown(Verge)).Count == 0).Select(at => (at, ground.At(at))));
        }

        banks = [.. sites.Select(site => onGround.At(site.Ground))];
    }

    /// <summary>The seas and the rivers, octilinear.</summary>
    public (Region Sea, List<Watercourse> Rivers) Trace()
    {
        var diagram = new Voronoi(sites.ConvertAll(site => site.At));
        var landmarks = sheet.Landmarks(RiverWidth / 2, NamePrice);
        var shores = diagram.Territory(site => banks[site] == Banks.AtSea).CutTo(Regions.Of(frame)).Rings()
            .Where(IsWorthDrawing).Select(ring => Straightener.Ring(ring, landmarks));
        var sea = Regions.Of(shores);
        var inland = courses.Where(course => !course.IsShore)
            .Select(course => (Course: course, Line: Regions.Line(course.Points))).ToList();
        var sides = diagram.Sides.FindAll(side => side.Other != Voronoi.Outside && inland.Count > 0
            && (IsInFrame(diagram.Corners[side.From]) || IsInFrame(diagram.Corners[side.To])) && IsParted(side.One, side.Other));
        var sideAt = sides.ToLookup(side => side.From).Concat(sides.ToLookup(side => side.To)).DistinctBy(corner => corner.Key)
            .ToDictionary(corner => corner.Key, corner => corner.First());
        var rivers = new List<Watercourse>();
        foreach (var path in Voronoi.Paths(sides))
        {
            var middle = sideAt[path[path.Count / 2]];
            var points = path.ConvertAll(corner => diagram.Corners[corner]);
            if (IsWorthDrawing(points) && (banks[middle.One] != banks[middle.Other] || Polyline.Length(points) > ShortestRiver))
            {
                var place = Regions.Point(Vec.Lerp(sites[middle.One].Ground, sites[middle.Other].Ground, 0.5));
                List<Vec> whole = [.. Mouth(points[0], sea), .. points, .. Mouth(points[^1], sea)];
                rivers.Add(new Watercourse(Straightener.Straighten(whole, landmarks), IsShore: false, RiverWidth)
                {
                    Name = inland.MinBy(river => river.Line.Distance(place)).Course.Name,
                    StartsOffPage = !IsInFrame(points[0]),
                    EndsOffPage = !IsInFrame(points[^1]),
                });
            }
        }

        return (sea, rivers);
    }

    /// <summary>The nearest point of the sea, if a river's end is near. The shore has moved since the two met.</summary>
    private static Vec[] Mouth(Vec end, Region sea) => !sea.IsEmpty && sea.IsWithinDistance(Regions.Point(end), 2 * OpenStep)
        ? Clipping.Points(NetTopologySuite.Operation.Distance.DistanceOp.NearestPoints(sea, Regions.Point(end)))[..1]
        : [];

    private bool IsInFrame(Vec point) => frame.Meets(new Box(point, point));

    /// <summary>A small ring without a station is only a fold of the layout.</summary>
    private bool IsWorthDrawing(IReadOnlyList<Vec> course)
    {
        var inside = course[0] == course[^1] ? Regions.Of([course]) : null;
        return inside is null || inside.Area > ShortestRiver * ShortestRiver
            || sheet.Stations.Select(station => station.At).Any(inside.Holder());
    }

    /// <summary>Whether a river lies between two points on land. Near its source, both are on one bank.</summary>
    private bool IsParted(int one, int other)
    {
        var way = new Segment(sites[one].Ground, sites[other].Ground);
        return banks[one] != Banks.AtSea && banks[other] != Banks.AtSea && (banks[one] != banks[other]
            || (way.A != way.B && courses.Any(river => !river.IsShore && river.Ground.Meets(way.Bounds)
                && Polyline.Segments(river.Points).Count(way.Crosses) % 2 == 1 && EndsOnLand(river))));
    }

    private bool EndsOnLand(Watercourse river) =>
        (!river.StartsOffPage && IsSource(river.Points[0])) || (!river.EndsOffPage && IsSource(river.Points[^1]));

    private bool IsSource(Vec end) =>
        courses.Sum(course => (course.Points[0] == end ? 1 : 0) + (course.Points[^1] == end ? 1 : 0)) == 1;

    /// <summary>
    /// A name lies where its station does, and a track where its nearer end does, or out at sea between two shores.
    /// </summary>
    private void AddInk(GroundPlaces ground, Banks onGround)
    {
        var nodes = sheet.Network.Nodes;
        var places = nodes.Zip(ground.OfNodes).Where(node => node.First.Station is not null)
            .ToLookup(node => node.First.Station!.Id, node => (node.First.Position, Ground: node.Second));
        sites.AddRange(sheet.Stations.Concat(sheet.NamePoints()).Where(point => places.Contains(point.Id))
            .Select(point => (point.At, places[point.Id].MinBy(place => place.Position.DistanceTo(point.At)).Ground)));
        foreach (var edge in sheet.Network.Edges)
        {
            var (from, to) = (ground.OfNodes[edge.From], ground.OfNodes[edge.To]);
            var middle = Vec.Lerp(from, to, 0.5);
            var isUnderSea = onGround.At(middle) == Banks.AtSea;
            var length = Polyline.Length(edge.Course);
            var count = Math.Max(2, (int)(length / TrackStep));
            sites.AddRange(Enumerable.Range(0, count).Select(i => (i + 0.5) / count).Select(share =>
                (Polyline.At(edge.Course, share * length), isUnderSea
                    && Math.Abs(share - 0.5) < 0.25 ? middle : share < 0.5 ? from : to)));
        }
    }
}
