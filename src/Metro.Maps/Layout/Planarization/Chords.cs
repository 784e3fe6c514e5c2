using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Redraws every track as a straight chord, in general position.</summary>
/// <remarks>
/// Real tracks miss their nodes and wind round each other, so chords are the safer start. Ties are broken by nudges
/// far too small to see: nodes at one spot part, all nodes shake, parallel edges bow, and a loop becomes a small
/// triangle. Each kind of nudge is much smaller than the one before, so that it cannot undo it.
/// </remarks>
internal static class Chords
{
    /// <summary>
    /// Parallel edges bow a little off the middle of their chord and off its line, so that none meets another track there.
    /// </summary>
    private const double BowAlong = 0.4937, BowAcross = 0.45;

    /// <summary>The weight of chance beside a node's tracks in the direction of its nudge. Each new attempt adds 1.</summary>
    private const double FirstChance = 0.4;

    private const double Parting = 3e-4;
    private const double Jitter = 4e-5;
    private const double Bow = 3e-7;

    /// <summary>The median distance between neighbouring nodes that are apart, in metres.</summary>
    public static double Scale(Network network)
    {
        var lengths = network.Edges.Select(edge => network.Nodes[edge.From].Position.DistanceTo(network.Nodes[edge.To].Position))
            .Where(length => length > 0).Order().ToList();
        return lengths.Count == 0 ? 1000 : Math.Max(1, lengths[lengths.Count / 2]);
    }

    public static Network Draw(Network network, int seed)
    {
        var scale = Scale(network);
        var at = Nudge(network, scale, seed);
        var courses = network.Edges.Select(edge => new List<Vec> { at[edge.From], at[edge.To] }).ToArray();
        var twins = Enumerable.Range(0, courses.Length)
            .GroupBy(e => (Low: Math.Min(network.Edges[e].From, network.Edges[e].To),
                High: Math.Max(network.Edges[e].From, network.Edges[e].To)));
        foreach (var group in twins)
        {
            var (low, high) = (at[group.Key.Low], at[group.Key.High]);
            if (group.Key.Low == group.Key.High)
            {
                var others = network.EdgesAt(group.Key.Low).Except(group)
                    .Select(e => at[network.Edges[e].Other(group.Key.Low)] - low);
                Curl([.. group.Select(e => courses[e])], [.. others.Select(heading => heading.Angle).Order()], Bow * scale);
            }
            else if (group.Count() > 1)
            {
                var left = (high - low).Unit.Left;
                var fromRight = group.OrderBy(e => network.Edges[e].Course.Average(point => (point - low).Dot(left))).ToList();
                foreach (var (rank, e) in fromRight.Index())
                {
                    var offset = ((rank + 0.5) / fromRight.Count) - BowAcross;
                    courses[e].Insert(1, Vec.Lerp(low, high, BowAlong) + (left * (offset * Bow * scale)));
                }
            }
        }

        return new Network(
            [.. network.Nodes.Select((node, n) => node with { Position = at[n] })],
            [.. network.Edges.Select((edge, e) => edge with { Course = courses[e] })],
            network.Credit);
    }

    private static Vec[] Nudge(Network network, double scale, int seed)
    {
        var random = new Random(seed);
        var at = network.Nodes.Select(node => node.Position).ToArray();
        var crowded = BoxSweep.Pairs([.. at.Select(point => new Box(point, point).Grown(Jitter * scale))])
            .SelectMany(pair => new[] { pair.A, pair.B }).ToHashSet();
        for (var n = 0; n < at.Length; n++)
        {
            var noise = new Vec(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
            if (crowded.Contains(n))
            {
                var pull = network.EdgesAt(n).Select(e => (network.Nodes[network.Edges[e].Other(n)].Position - at[n]).Unit)
                    .Aggregate(noise * (FirstChance + seed), (sum, heading) => sum + heading);
                at[n] += pull.Unit * (Parting * scale * (0.5 + (0.5 * random.NextDouble())));
            }

            at[n] += noise * (Jitter * scale);
        }

        return at;
    }

    /// <summary>Fans a node's loops out in the widest angle between its other edges.</summary>
    private static void Curl(List<List<Vec>> loops, List<double> headings, double radius)
    {
        var (start, width) = headings.Count == 0
            ? (0, Math.Tau)
            : headings.Select(
                (angle, i) => (angle, Width: (i + 1 < headings.Count ? headings[i + 1] : headings[0] + Math.Tau) - angle))
                .MaxBy(gap => gap.Width);
        var step = width / loops.Count;
        foreach (var (i, course) in loops.Index())
        {
            var middle = start + (step * (i + 0.5));
            var half = Math.Min(step / 6, Math.PI / 4);
            course.InsertRange(
                1, [course[0] + (Vec.FromAngle(middle - half) * radius), course[0] + (Vec.FromAngle(middle + half) * radius)]);
        }
    }
}
