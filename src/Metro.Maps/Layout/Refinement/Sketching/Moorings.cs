using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>Ties each corner of water to its nearest station, so that a coast follows when the suburbs are drawn in.</summary>
internal static class Moorings
{
    /// <summary>A mooring is this much as stiff as a track, which it should hardly pull out of place.</summary>
    public const double Stiffness = 0.3;

    /// <summary>The land between a station and water that is close on the ground, in layout units.</summary>
    private const double Berth = 1.2;

    /// <summary>It grows by this much for each doubling of the distance on the ground.</summary>
    private const double PerDoubling = 0.7;

    /// <summary>Each mooring's vertices, and its length in layout units.</summary>
    public static IEnumerable<(int Station, int Water, double Length)> Of(Skeleton skeleton)
    {
        var plane = skeleton.Plane;
        var stations = Enumerable.Range(0, plane.Positions.Count).Where(skeleton.IsStation).ToList();
        var hop = Chords.Scale(plane.Network);
        foreach (var vertex in Enumerable.Range(0, plane.Positions.Count)
            .Where(vertex => plane.IsWater(vertex) && plane.Around(vertex).Count > 1))
        {
            var station = stations.MinBy(other => plane.Positions[other].DistanceTo(plane.Positions[vertex]));
            var hops = plane.Positions[station].DistanceTo(plane.Positions[vertex]) / hop;
            yield return (station, vertex,
                skeleton.HalfWidth(plane.Around(vertex)[0].Edge) + Berth + (PerDoubling * Math.Log2(1 + hops)));
        }
    }
}
