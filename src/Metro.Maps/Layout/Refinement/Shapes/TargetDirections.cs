using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>The direction in which each track should be drawn, so that stations lie as they do from their neighbours.</summary>
/// <remarks>A track at a junction may be a stub that points anywhere. It takes its aim from the hops that use it.</remarks>
internal static class TargetDirections
{
    /// <summary>For each network edge, the sum of the unit vectors of its hops, as seen going along it.</summary>
    public static Vec[] Of(Network network, IReadOnlyList<Vec> ground)
    {
        var hops = GroundHop.AllOf(network, ground);
        return OnTracks(network, hops, hops.Select(hop => hop.Chord(ground).Span.Unit));
    }

    /// <summary>For each network edge, the sum of some vectors of the hops that use it, as seen going along it.</summary>
    public static Vec[] OnTracks(Network network, IEnumerable<GroundHop> hops, IEnumerable<Vec> ofHops)
    {
        var sums = new Vec[network.Edges.Count];
        foreach (var (hop, vector) in hops.Zip(ofHops))
        {
            foreach (var (edge, way) in hop.Tracks)
            {
                sums[edge] += vector * way;
            }
        }

        return sums;
    }
}
