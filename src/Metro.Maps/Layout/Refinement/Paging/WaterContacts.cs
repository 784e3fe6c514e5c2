using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Keeps shores with their network while the page is pressed together, and a strip of the sea on the page.</summary>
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
        foreach (var (point, around) in model.Around.Index())
        {
            if (around.Length > 1 && Array.TrueForAll(around, segment => plane.Edges[segment.Edge].IsWater)
                && plane.Network.Edges[plane.Edges[around[0].Edge].Track].Water!.IsShore)
            {
                contacts.Add(Mooring(model, point, stations.MinBy(other => model.Points[other].DistanceTo(model.Points[point]))));
            }
        }

        // A diagonal shore shows its sea in the page's corner, at no cost.
        foreach (var shore in model.Segments.Where(segment => skeleton.Rules(segment.Edge).ShowsSea
            && segment.Direction % 2 == 0))
        {
            var toSea = (shore.Direction + (shore.Dart.IsForward ? -2 : 2)) & 7;
            var corner = model.FirstCorner + (toSea < 4 ? 2 : 0);
            contacts.Add(new Separation(shore.From, corner, Compass.Unit(toSea), 0, stiffness));
        }
    }

    private static Separation Mooring(TrackModel model, int point, int station)
    {
        var reach = Berth + model.Skeleton.HalfWidth(model.Around[point][0].Edge);
        var away = model.Points[point] - model.Points[station];
        return new Separation(point, station, away.Unit, -Math.Max(reach, away.Length - LongestPull), MooringStiffness);
    }
}
