using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Spreads the vertices of a chain along its course: evenly as the eye sees it, and with no station on a bend.</summary>
internal static class StationSpreader
{
    /// <summary>A vertex is tried at this many places on either side of its even one.</summary>
    private const int Tries = 8;

    private const double StandBack = 0.9;

    /// <summary>
    /// The lengths of a chain's edges, the first and last made long enough to get clear of the bundles beside them.
    /// </summary>
    public static double[] Gaps(Skeleton skeleton, IReadOnlyList<Course> courses, int c, double[] lengths)
    {
        var chain = skeleton.Chains[c];
        var gaps = Array.ConvertAll(chain.Darts, dart => lengths[dart.Edge]);
        if (skeleton.IsStation(chain.Vertices[1]))
        {
            gaps[0] = Math.Max(gaps[0], Lead(skeleton, courses, chain.From, new Port(c, true)));
        }

        if (skeleton.IsStation(chain.Vertices[^2]))
        {
            gaps[^1] = Math.Max(gaps[^1], Lead(skeleton, courses, chain.To, new Port(c, false)));
        }

        return gaps;
    }

    /// <summary>The spot of each of a chain's vertices, ends included.</summary>
    public static ChainPosition[] Spread(Skeleton skeleton, IReadOnlyList<Course> courses, int c)
    {
        var course = courses[c];
        var (least, nominal) = (Gaps(skeleton, courses, c, skeleton.Least), Gaps(skeleton, courses, c, skeleton.Nominal));

        // Spare length goes to the hops between stations rather than to the stubs at junctions and crossings.
        var shares = Array.ConvertAll(skeleton.Chains[c].Darts, dart => Math.Pow(skeleton.Share[dart.Edge], 3));
        var (spare, slack) = (course.Length - nominal.Sum(), nominal.Sum() - least.Sum());
        var gaps = nominal.Select(
            (gap, i) => gap + (spare * (spare > 0 || slack < 1e-6 ? shares[i] / shares.Sum() : (gap - least[i]) / slack)))
            .Select(gap => Math.Max(gap, 0.05)).ToArray();
        var (ways, scale) = (new double[gaps.Length + 1], course.Length / gaps.Sum());
        for (var i = 0; i < gaps.Length; i++)
        {
            ways[i + 1] = ways[i] + (gaps[i] * scale);
        }

        return [.. (course.Count == 1 ? ways : OffTheBends(skeleton, skeleton.Chains[c], course, ways))
            .Select(course.Locate).Select(place => new ChainPosition(c, place.Run, place.Share))];
    }

    /// <summary>
    /// How far from a joint the first station must stand, to be clear of the bundles beside it and of their stations.
    /// </summary>
    private static double Lead(Skeleton skeleton, IReadOnlyList<Course> courses, int joint, Port own)
    {
        var ports = skeleton.Joints[joint].Ports;
        int Angle(Port from, Port to) => (courses[to.Chain].Leaving(to) - courses[from.Chain].Leaving(from)) & 7;
        (bool, int, int) Rank(Port port) =>
            (ports.Any(other => Angle(port, other) == 4), skeleton.Chains[port.Chain].Lines, port.Index);

        // A bundle may be shifted sideways, to keep its lines straight where others leave.
        double Bulk(Port port) => skeleton.Chains[port.Chain].HalfWidth
            + (Math.Clamp(skeleton.Chains[port.Chain].Lines - 1, 0, 4) * Schematic.LinePitch / 4);

        // Of two tracks that part at 45°, the one that turns off stands its station back, so that the other's can stay even.
        return ports.Max(other => Angle(own, other) switch
        {
            1 or 7 => (Math.Sqrt(2) * Bulk(other)) + skeleton.Chains[own.Chain].HalfWidth
                + (Rank(own).CompareTo(Rank(other)) < 0 ? StandBack : 0.4),
            2 or 6 => Bulk(other) + 0.6,
            _ => 0,
        });
    }

    /// <summary>The cheapest places near the even ones, by dynamic programming along the chain.</summary>
    private static double[] OffTheBends(Skeleton skeleton, Chain chain, Course course, double[] even)
    {
        var keepOff = 0.5 + (0.6 * chain.HalfWidth);
        var places = even.Select((way, i) => i == 0 || i == even.Length - 1
            ? [way]
            : Enumerable.Range(-Tries, (2 * Tries) + 1)
                .Select(k => way + (0.6 * k / Tries * (k < 0 ? way - even[i - 1] : even[i + 1] - way))).ToArray())
            .ToArray();
        var (costs, choices) = (new double[1], new int[even.Length][]);
        for (var i = 1; i < even.Length; i++)
        {
            var (before, wanted, next) =
                (Array.ConvertAll(places[i - 1], course.At), even[i] - even[i - 1], new double[places[i].Length]);
            choices[i] = new int[next.Length];
            foreach (var (k, way) in places[i].Index())
            {
                var at = course.At(way);
                next[k] = double.MaxValue;
                for (var j = 0; j < before.Length; j++)
                {
                    var strain = (at.DistanceTo(before[j]) / wanted) - 1;
                    var cost =
                        costs[j] + (strain * strain * (strain < 0 ? 2 : 1)) + (way - places[i - 1][j] < 0.2 * wanted ? 1000 : 0);
                    (next[k], choices[i][k]) = cost < next[k] ? (cost, j) : (next[k], choices[i][k]);
                }

                for (var bend = 1; bend < course.Count && chain.Vertices[i] < skeleton.Plane.Network.Nodes.Count; bend++)
                {
                    var lack = Math.Max(0, 1 - (Math.Abs(way - course.Distances[bend]) / keepOff));
                    next[k] += 2 * lack * lack;
                }
            }

            costs = next;
        }

        var ways = even.ToArray();
        for (var (i, k) = (even.Length - 1, 0); i > 0; k = choices[i--][k])
        {
            ways[i] = places[i][k];
        }

        return ways;
    }
}
