using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Geography;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using Region = NetTopologySuite.Geometries.Geometry;

namespace Metro.Maps.Landscapes.Painting;

/// <summary>Finds water on a layout that was made without it: a canonical one, or one that follows an earlier map.</summary>
/// <remarks>
/// Many points of the page are given their places on the ground, and water runs between those that it parts there. The borders
/// between banks run on under the sea, so that they part the banks wherever the shore ends up.
/// </remarks>
internal sealed class WaterTracer
{
    /// <summary>The distance between the points along a track, and between those on open ground, in ems.</summary>
    private const double TrackStep = 1, OpenStep = 4;

    /// <summary>The distance between the points that stand for a panel, and how far they outreach it, in ems.</summary>
    private const double PanelStep = 1.5, PanelMargin = 0.75;

    /// <summary>Open ground begins this far from tracks and names, in ems.</summary>
    private const double Verge = 3;

    /// <summary>The points outreach the page by this much, in ems, so that its edge makes no shore.</summary>
    private const double Overreach = 12;

    /// <summary>No room was kept for a river, so it is only this wide, in ems.</summary>
    private const double RiverWidth = 1.1;

    /// <summary>A river that parts no banks is only a fold of the layout if it is shorter than this, in ems.</summary>
    private const double ShortestRiver = 12;

    /// <summary>So is a patch of sea, or of land without a station, that has fewer points than these.</summary>
    private const int SmallestPatch = 16;

    /// <summary>Water through a name is as bad as this many bends, for each of its points.</summary>
    private const double NamePrice = 5;

    /// <summary>Likewise through a panel, all of which would then be flooded.</summary>
    private const double PanelPrice = 50;

    private readonly IReadOnlyList<Watercourse> rivers;
    private readonly IReadOnlyList<Watercourse> withSources;
    private readonly Box frame;
    private readonly List<Landmark> landmarks;
    private readonly List<Site> sites;
    private readonly Voronoi diagram;

    public WaterTracer(InkedPage sheet, GroundPlaces ground, IReadOnlyList<Watercourse> courses, Banks onGround)
    {
        var ends = courses.SelectMany(course => (Vec[])[course.Points[0], course.Points[^1]]).CountBy(end => end).ToDictionary();
        rivers = [.. courses.Where(course => !course.IsShore)];
        withSources = [.. rivers.Where(river =>
            (!river.StartsOffPage && ends[river.Points[0]] == 1) || (!river.EndsOffPage && ends[river.Points[^1]] == 1))];
        frame = sheet.Page.Grown(Overreach / 2);
        var onPanels = OnPanels(sheet, ground, onGround).ToList();
        landmarks =
        [
            .. sheet.Landmarks(RiverWidth / 2, NamePrice),
            .. onPanels.Select(point => new Landmark(point.At, RiverWidth / 2, PanelPrice)),
        ];
        var stations = sheet.Stations.Select(station => station.At).ToHashSet();
        var ink = OnInk(sheet, ground, onGround).Concat(onPanels).ToList();
        sites =
            [.. ink.Concat(OnOpenGround(sheet.Page, ink.Select(point => point.At)).Select(at => (At: at, Ground: ground.At(at))))
            .Select(point => new Site(point.At, point.Ground, onGround.At(point.Ground), stations.Contains(point.At)))];
        diagram = new Voronoi(sites.ConvertAll(site => site.At));
    }

    /// <summary>The seas and the rivers, octilinear.</summary>
    public (Region Sea, List<Watercourse> Rivers) Trace()
    {
        var patches = new UnionFind<int>();
        foreach (var side in InnerSides().Where(side => sites[side.One].Bank == sites[side.Other].Bank))
        {
            patches.Join(side.One, side.Other);
        }

        var kept = Enumerable.Range(0, sites.Count).GroupBy(patches.Find)
            .Where(patch => patch.Count() >= SmallestPatch || patch.Any(site => sites[site].IsStation))
            .SelectMany(patch => patch).ToList();
        var withSea = Spread(kept);
        var shores = diagram.Territory(site => withSea[site].Bank == Banks.AtSea).CutTo(Regions.Of(frame)).Rings();
        var sea = Regions.Of(shores.Select(ring => Straightener.Ring(ring, landmarks)));
        return (sea, [.. Borders(Spread(kept.Where(site => sites[site].Bank != Banks.AtSea)))]);
    }

    /// <summary>A name lies where its station does, and a track where its nearer end does, or out at sea between them.</summary>
    private static IEnumerable<(Vec At, Vec Ground)> OnInk(InkedPage sheet, GroundPlaces ground, Banks onGround)
    {
        var places = sheet.Network.Nodes.Zip(ground.OfNodes).Where(node => node.First.Station is not null)
            .ToLookup(node => node.First.Station!.Id, node => (node.First.Position, Ground: node.Second));
        foreach (var (id, at) in sheet.Stations.Concat(sheet.NamePoints()).Where(point => places.Contains(point.Id)))
        {
            yield return (at, places[id].MinBy(place => place.Position.DistanceTo(at)).Ground);
        }

        foreach (var edge in sheet.Network.Edges)
        {
            var middle = Vec.Lerp(ground.OfNodes[edge.From], ground.OfNodes[edge.To], 0.5);
            var isUnderSea = onGround.At(middle) == Banks.AtSea;
            var length = Polyline.Length(edge.Course);
            var count = Math.Max(2, (int)(length / TrackStep));
            foreach (var share in Enumerable.Range(0, count).Select(i => (i + 0.5) / count))
            {
                var place = isUnderSea
                    && Math.Abs(share - 0.5) < 0.25 ? middle : ground.OfNodes[share < 0.5 ? edge.From : edge.To];
                yield return (Polyline.At(edge.Course, share * length), place);
            }
        }
    }

    /// <summary>A panel lies wholly on the bank, or in the sea, that most of it covers.</summary>
    private static IEnumerable<(Vec At, Vec Ground)> OnPanels(InkedPage sheet, GroundPlaces ground, Banks onGround) =>
        from panel in sheet.Panels
        let points = Regions.Lattice(Box.Around(panel.Corners).Grown(PanelMargin), PanelStep).ToList()
        let most = points.Select(ground.At).GroupBy(onGround.At).MaxBy(bank => bank.Count())!.ToList()
        from at in points
        select (at, most[most.Count / 2]);

    private static IEnumerable<Vec> OnOpenGround(Box page, IEnumerable<Vec> inked)
    {
        var ink = new BoxGrid<Vec>(OpenStep);
        foreach (var at in inked)
        {
            ink.Add(new Box(at, at), at);
        }

        return Regions.Lattice(page.Grown(Overreach), OpenStep).Where(at => ink.Meeting(new Box(at, at).Grown(Verge)).Count == 0);
    }

    private IEnumerable<CellSide> InnerSides() => diagram.Sides.Where(side => side.Other != Voronoi.Outside);

    /// <summary>For each site, the nearest of some, whose place on the ground it takes.</summary>
    private Site[] Spread(IEnumerable<int> sources)
    {
        var neighbours = InnerSides().SelectMany(side => ((int From, int To)[])[(side.One, side.Other), (side.Other, side.One)])
            .ToLookup(step => step.From, step => (step.To, sites[step.From].At.DistanceTo(sites[step.To].At)));
        var nearest = sites.ToArray();
        foreach (var way in ShortestWays.From([.. sources], way => neighbours[way.End]))
        {
            nearest[way.End] = nearest[way.Before?.End ?? way.End];
        }

        return nearest;
    }

    private IEnumerable<Watercourse> Borders(Site[] land)
    {
        var sides = InnerSides()
            .Where(side => (IsInFrame(side.From) || IsInFrame(side.To)) && IsParted(land[side.One], land[side.Other]))
            .ToDictionary(side => (Math.Min(side.From, side.To), Math.Max(side.From, side.To)));
        foreach (var path in Voronoi.Paths(sides.Values))
        {
            var middle = path.GetRange((path.Count - 1) / 2, 2);
            var side = sides[(middle.Min(), middle.Max())];
            var points = path.ConvertAll(corner => diagram.Corners[corner]);
            if (land[side.One].Bank != land[side.Other].Bank || Polyline.Length(points) > ShortestRiver)
            {
                var way = new Segment(land[side.One].Ground, land[side.Other].Ground);
                yield return new Watercourse(Straightener.Straighten(points, landmarks), IsShore: false, RiverWidth)
                {
                    Name = rivers.FirstOrDefault(river => Polyline.Segments(river.Points).Any(way.Crosses))?.Name,
                    StartsOffPage = !IsInFrame(path[0]),
                    EndsOffPage = !IsInFrame(path[^1]),
                };
            }
        }
    }

    private bool IsInFrame(int corner) => frame.Meets(new Box(diagram.Corners[corner], diagram.Corners[corner]));

    /// <summary>Whether water lies between two places on land. Round a river's source, both are on one bank.</summary>
    private bool IsParted(Site one, Site other)
    {
        var way = new Segment(one.Ground, other.Ground);
        return one.Bank != other.Bank || (way.A != way.B
            && withSources.Any(river => river.Ground.Meets(way.Bounds)
                && Polyline.Segments(river.Points).Count(way.Crosses) % 2 == 1));
    }

    /// <summary>A point of the page, with its place and its bank on the ground.</summary>
    private readonly record struct Site(Vec At, Vec Ground, int Bank, bool IsStation);
}
