using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Keeps shores with their network while the page is pressed together, and near water on the page.</summary>
internal static class WaterContacts
{
    /// <summary>
    /// The weight of the squared distance by which water strays from the nearest station: too weak to move that.
    /// </summary>
    private const double MooringStiffness = 0.06;

    /// <summary>The distance from the edge of its band at which it begins to stray, in layout units: room for a name.</summary>
    private const double Berth = 2;

    /// <summary>Water that has strayed further than this, in layout units, is pulled no harder.</summary>
    private const double LongestPull = 3;

    /// <param name="model">The layout.</param>
    /// <param name="contacts">Takes the contacts.</param>
    /// <param name="stiffness">That of a contact with the page's edge.</param>
    public static void Add(TrackModel model, List<Separation> contacts, double stiffness)
    {
        var skeleton = model.Skeleton;
        var plane = skeleton.Plane;
        var stations = Enumerable.Range(0, model.FirstCorner).Where(skeleton.IsStation).ToList();
        var near = Array.FindAll(model.Segments, segment => skeleton.Rules(segment.Edge).IsNearWater);
        foreach (var (point, around) in model.Around.Index())
        {
            if (around.Length > 1 && Array.TrueForAll(around, segment => plane.Edges[segment.Edge].IsWater)
                && IsShore(around[0]))
            {
                contacts.Add(Mooring(model, point, stations.MinBy(other => model.Points[other].DistanceTo(model.Points[point]))));
            }
        }

        // A diagonal shore shows its sea in the page's corner, at no cost.
        foreach (var shore in near.Where(segment => skeleton.Rules(segment.Edge).ShowsSea && segment.Direction % 2 == 0))
        {
            var toSea = (shore.Direction + (shore.Dart.IsForward ? -2 : 2)) & 7;
            var corner = model.FirstCorner + (toSea < 4 ? 2 : 0);
            contacts.Add(new Separation(shore.From, corner, Compass.Unit(toSea), 0, stiffness));
        }

        // No bridge holds a river that runs beside the network.
        foreach (var river in skeleton.Chains.Where(chain => chain.IsWater
            && plane.Around(chain.Vertices[0]).Count == 1 && plane.Around(chain.Vertices[^1]).Count == 1))
        {
            var straights = near.Where(segment => !IsShore(segment) && river.Darts.Contains(segment.Dart));
            contacts.AddRange(straights.OrderBy(DistanceFromMiddle).Take(1).Select(segment => OnPage(model, segment, stiffness)));
        }

        bool IsShore(TrackSegment segment) => plane.Network.Edges[plane.Edges[segment.Edge].Track].Water!.IsShore;

        double DistanceFromMiddle(TrackSegment segment) =>
            model.Page.Centre.DistanceTo(model.Points[segment.From], model.Points[segment.To]);
    }

    /// <summary>Keeps a river's straight inside the edge or the corner of the page that lies beyond it.</summary>
    private static Separation OnPage(TrackModel model, TrackSegment river, double stiffness)
    {
        var outwards = river.Along.Left * (river.Along.Cross(model.Points[river.From] - model.Page.Centre) < 0 ? -1 : 1);
        var corner = Enumerable.Range(model.FirstCorner, 4).MaxBy(point => model.Points[point].Dot(outwards));
        return new Separation(river.From, corner, outwards, model.Skeleton.HalfWidth(river.Edge), stiffness);
    }

    private static Separation Mooring(TrackModel model, int point, int station)
    {
        var reach = Berth + model.Skeleton.HalfWidth(model.Around[point][0].Edge);
        var away = model.Points[point] - model.Points[station];
        return new Separation(point, station, away.Unit, -Math.Max(reach, away.Length - LongestPull), MooringStiffness);
    }
}
