using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>The direction in which each track should be drawn, so that stations lie as they do from their neighbours.</summary>
/// <remarks>A track at a junction may be a stub that points anywhere. It takes its aim from the hops that use it.</remarks>
internal static class TargetDirections
{
    /// <summary>How many tracks a hop is followed over.</summary>
    private const int Longest = 4;

    /// <summary>For each network edge, the sum of the unit vectors of its hops, as seen going along it.</summary>
    public static Vec[] Of(Network network, IReadOnlyList<Vec> ground)
    {
        var aims = new Vec[network.Edges.Count];
        var path = new List<(int Edge, int From)>();
        var seen = new HashSet<(int, int, int)>();
        for (var node = 0; node < network.Nodes.Count; node++)
        {
            foreach (var edge in network.Nodes[node].Station is null ? [] : network.EdgesAt(node))
            {
                Follow(edge, node, [.. network.Edges[edge].Lines.Select(use => use.Line.Id)]);
            }
        }

        return aims;

        void Follow(int edge, int from, string[] lines)
        {
            path.Add((edge, from));
            var start = path[0].From;
            var node = network.Edges[edge].Other(from);
            if (network.Nodes[node].Station is not null)
            {
                foreach (var step in path.Where(step => start < node && seen.Add((start, node, step.Edge))))
                {
                    var way = network.Edges[step.Edge].From == step.From ? 1 : -1;
                    aims[step.Edge] += (ground[node] - ground[start]).Unit * way;
                }
            }
            else if (path.Count < Longest)
            {
                // Nobody rides from one branch of a fork into the other, though the data may not say so.
                foreach (var onward in network.EdgesAt(node).Where(onward => onward != edge && !TurnsBack(from, node, onward)))
                {
                    if (Array.FindAll(lines, line => network.Passes(line, node, edge, onward)) is { Length: > 0 } through)
                    {
                        Follow(onward, node, through);
                    }
                }
            }

            path.RemoveAt(path.Count - 1);
        }

        bool TurnsBack(int from, int node, int onward) =>
            (ground[node] - ground[from]).Unit.Dot((ground[network.Edges[onward].Other(node)] - ground[node]).Unit) < -0.5;
    }
}
