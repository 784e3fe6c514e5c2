using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Mends the ends of real courses, which may miss their nodes or run the wrong way.</summary>
internal static class TrackEnds
{
    /// <summary>
    /// Points near a node are dropped: within this share of the course's length, and this many times the
    /// distance by which it misses the node.
    /// </summary>
    private const double NoiseShare = 0.05, MissFactor = 1.5;

    /// <summary>An edge's course from node to node, without the points that lie close to either or beyond it.</summary>
    public static List<Vec> Between(Network network, Edge edge)
    {
        var course = edge.Course;
        var from = network.Nodes[edge.From].Position;
        var to = network.Nodes[edge.To].Position;
        var reversed =
            course[0].DistanceTo(to) + course[^1].DistanceTo(from) < course[0].DistanceTo(from) + course[^1].DistanceTo(to);
        var points = reversed ? course.Reverse().ToList() : [.. course];
        var noise = NoiseShare * Polyline.Length(course);
        var nearFrom = noise + (MissFactor * points[0].DistanceTo(from));
        var nearTo = noise + (MissFactor * points[^1].DistanceTo(to));
        return [from, .. points.Where(point => point.DistanceTo(from) > nearFrom && point.DistanceTo(to) > nearTo), to];
    }
}
