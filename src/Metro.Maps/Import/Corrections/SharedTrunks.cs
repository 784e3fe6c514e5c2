using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>Where a line forks between two stations, the trunk belongs to both branches.</summary>
internal static class SharedTrunks
{
    /// <summary>The direction in which a track leaves a junction is taken over this many metres.</summary>
    private const double Baseline = 100;

    /// <summary>
    /// The edges of a stretch that no other branch needs to reach its next stop; all of them if none is its own.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="line">The line's id.</param>
    /// <param name="stretch">Edges from one stop of the line to another.</param>
    /// <param name="runs">Whether the line runs on an edge.</param>
    /// <param name="stops">Whether it stops at a node.</param>
    public static HashSet<int> OwnTrack(
        Network network, string line, HashSet<int> stretch, Func<int, bool> runs, Func<Node, bool> stops)
    {
        var own = stretch.ToHashSet();
        var open = new Stack<(int Edge, int Node)>(
            from e in stretch
            from node in new[] { network.Edges[e].From, network.Edges[e].To }
            from branch in network.EdgesAt(node)
            where !stretch.Contains(branch) && runs(branch)
            select (branch, node));
        var seen = open.ToHashSet();
        while (open.TryPop(out var at))
        {
            // Data often leaves out that no train turns from one branch into the other, so only the straightest way counts.
            var onward = (stops(network.Nodes[at.Node]) ? [] : network.EdgesAt(at.Node))
                .Where(e => e != at.Edge && runs(e) && network.Passes(line, at.Node, at.Edge, e))
                .OrderBy(e => Heading(e, at.Node).Dot(Heading(at.Edge, at.Node)));
            foreach (var e in onward.Take(1).Where(stretch.Contains))
            {
                own.Remove(e);
                var next = (e, network.Edges[e].Other(at.Node));
                if (seen.Add(next))
                {
                    open.Push(next);
                }
            }
        }

        return own.Count > 0 ? own : stretch;

        Vec Heading(int edge, int node)
        {
            var track = network.Edges[edge];
            var course = track.From == node ? track.Course : [.. track.Course.Reverse()];
            return (GroundMetric.At(course, Math.Min(Baseline, GroundMetric.Length(course))) - course[0]).Unit;
        }
    }
}
