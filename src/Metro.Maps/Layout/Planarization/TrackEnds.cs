using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Mends the ends of surveyed courses, which may miss their nodes or run the wrong way.</summary>
internal static class TrackEnds
{
    /// <summary>An edge's course from node to node, without the points that lie close to either or beyond it.</summary>
    public static List<Vec> Between(Network network, Edge edge)
    {
        var (course, from, to) = (edge.Course, network.Nodes[edge.From].Position, network.Nodes[edge.To].Position);
        var reversed =
            course[0].DistanceTo(to) + course[^1].DistanceTo(from) < course[0].DistanceTo(from) + course[^1].DistanceTo(to);
        var points = reversed ? course.Reverse().ToList() : [.. course];
        var noise = 0.05 * Polyline.Length(course);
        var (nearFrom, nearTo) = (noise + (1.5 * points[0].DistanceTo(from)), noise + (1.5 * points[^1].DistanceTo(to)));
        return [from, .. points.Where(point => point.DistanceTo(from) > nearFrom && point.DistanceTo(to) > nearTo), to];
    }
}
