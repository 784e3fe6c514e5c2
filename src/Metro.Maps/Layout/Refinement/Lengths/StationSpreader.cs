using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Spreads the vertices of a chain along its course: evenly as the eye sees it, and with no station on a bend.</summary>
internal static class StationSpreader
{
    /// <summary>The least gap between two vertices, in layout units, so that every edge has a length.</summary>
    private const double LeastGap = 0.05;

    /// <summary>
    /// The room for a tick beside a track that parts at 45°, and beside one that is square to it, in layout units.
    /// </summary>
    private const double ClearOfFork = 0.4, ClearOfCrossing = 0.6;

    /// <summary>
    /// A station keeps this far from a bend, in layout units, and this share of its bundle's half width further.
    /// </summary>
    private const double OffBend = 0.5, OffWideBend = 0.6;

    /// <summary>
    /// A vertex may move this share of the way to its neighbour, and a gap may shrink to this share of the even one.
    /// </summary>
    private const double Freedom = 0.6, LeastShare = 0.2;

    /// <summary>
    /// Against a stretched gap's squared strain: a squeezed gap's, a station on a bend, and a gap under the least.
    /// </summary>
    private const double SqueezeCost = 2, BendCost = 2, ForbiddenCost = 1000;

    /// <summary>A vertex is tried at this many places on either side of its even one.</summary>
    private const int Tries = 8;

    /// <summary>In layout units: a tick and its name's height, past the other track's first station.</summary>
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

    /// <summary>The place of each of a chain's vertices, ends included.</summary>
    public static ChainPosition[] Spread(Skeleton skeleton, IReadOnlyList<Course> courses, int c)
    {
        var course = courses[c];
        var (least, nominal) = (Gaps(skeleton, courses, c, skeleton.Least), Gaps(skeleton, courses, c, skeleton.Nominal));

        // Spare length goes to the hops between stations rather than to the stubs at junctions and crossings.
        var shares = Array.ConvertAll(skeleton.Chains[c].Darts, dart => Math.Pow(skeleton.Share[dart.Edge], 3));
        var (spare, slack) = (course.Length - nominal.Sum(), nominal.Sum() - least.Sum());
        var gaps = nominal.Select(
            (gap, i) => gap + (spare * (spare > 0 || slack < 1e-6 ? shares[i] / shares.Sum() : (gap - least[i]) / slack)))
            .Select(gap => Math.Max(gap, LeastGap)).ToArray();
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
                + (Rank(own).CompareTo(Rank(other)) < 0 ? StandBack : ClearOfFork),
            2 or 6 => Bulk(other) + ClearOfCrossing,
            _ => 0,
        });
    }

    /// <summary>The cheapest places near the even ones, by dynamic programming along the chain.</summary>
    private static double[] OffTheBends(Skeleton skeleton, Chain chain, Course course, double[] even)
    {
        var keepOff = OffBend + (OffWideBend * chain.HalfWidth);
        var places = even.Select((way, i) => i == 0 || i == even.Length - 1
            ? [way]
            : Enumerable.Range(-Tries, (2 * Tries) + 1)
                .Select(k => way + (Freedom * k / Tries * (k < 0 ? way - even[i - 1] : even[i + 1] - way))).ToArray())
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
                    var isTooShort = way - places[i - 1][j] < LeastShare * wanted;
                    var cost = costs[j] + (strain * strain * (strain < 0 ? SqueezeCost : 1)) + (isTooShort ? ForbiddenCost : 0);
                    (next[k], choices[i][k]) = cost < next[k] ? (cost, j) : (next[k], choices[i][k]);
                }

                for (var bend = 1; bend < course.Count && chain.Vertices[i] < skeleton.Plane.Network.Nodes.Count; bend++)
                {
                    var lack = Math.Max(0, 1 - (Math.Abs(way - course.Distances[bend]) / keepOff));
                    next[k] += BendCost * lack * lack;
                }
            }

            costs = next;
        }

        var ways = even.ToArray();
        var chosen = 0;
        for (var i = even.Length - 1; i > 0; i--)
        {
            ways[i] = places[i][chosen];
            chosen = choices[i][chosen];
        }

        return ways;
    }
}
