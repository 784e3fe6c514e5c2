using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Validation;

/// <summary>The geometry of a network as it is judged and measured.</summary>
internal static class Tracks
{
    /// <summary>Points closer than this are one point, in layout units and in metres alike.</summary>
    private const double SamePoint = 1e-6;

    /// <summary>Each edge's course without repeated points, or its chord where no segment is left.</summary>
    public static Vec[][] Courses(Network network) => [.. network.Edges.Select(edge =>
        edge.Course.Where((point, i) => i == 0 || point.DistanceTo(edge.Course[i - 1]) > SamePoint)
            .ToArray() is { Length: > 1 } course
            ? course
            : Chord(network, edge))];

    public static Vec[] Chord(Network network, Edge edge) => [network.Nodes[edge.From].Position, network.Nodes[edge.To].Position];

    /// <summary>The place of each station that has an edge, by id: the mean of its nodes.</summary>
    public static Dictionary<string, Vec> Places(Network network) => network.Nodes
        .Where((node, index) => node.Station is not null && network.EdgesAt(index).Count > 0)
        .GroupBy(node => node.Station!.Id, node => node.Position)
        .ToDictionary(station => station.Key, station => station.Aggregate((sum, point) => sum + point) / station.Count());

    /// <summary>The angle counter-clockwise from one heading to another, from 0 up to 2π.</summary>
    public static double Sweep(double from, double to) => to >= from ? to - from : to - from + Math.Tau;
}
