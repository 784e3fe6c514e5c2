using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>The way from a station to the next along the tracks, over any bare junctions.</summary>
/// <param name="From">The node where it starts.</param>
/// <param name="To">The node where it ends, which has the higher index.</param>
/// <param name="Tracks">The network edges that it uses, each with 1 if it runs along it and -1 if against.</param>
internal sealed record GroundHop(int From, int To, IReadOnlyList<(int Edge, int Way)> Tracks)
{
    /// <summary>How many tracks a hop is followed over.</summary>
    private const int Longest = 4;

    /// <summary>The cosine of a turn so sharp that nobody rides through it: 120°.</summary>
    private const double TurningBack = -0.5;

    /// <summary>Every hop and walk of a network, once.</summary>
    public static List<GroundHop> AllOf(Network network, IReadOnlyList<Vec> ground)
    {
        var steps = new List<(int From, int To, int Edge, int Way)>();
        var path = new List<(int Edge, int From)>();
        for (var node = 0; node < network.Nodes.Count; node++)
        {
            foreach (var edge in network.Nodes[node].Station is null ? [] : network.EdgesAt(node))
            {
                Follow(edge, node, [.. network.Edges[edge].Lines.Select(use => use.Line.Id)]);
            }
        }

        return [.. steps.Where(step => step.From < step.To).Distinct()
            .GroupBy(step => (step.From, step.To), step => (step.Edge, step.Way))
            .Select(hop => new GroundHop(hop.Key.From, hop.Key.To, [.. hop]))];

        void Follow(int edge, int from, string[] lines)
        {
            path.Add((edge, from));
            var node = network.Edges[edge].Other(from);
            if (network.Nodes[node].Station is not null)
            {
                steps.AddRange(path.Select(step =>
                    (path[0].From, node, step.Edge, network.Edges[step.Edge].From == step.From ? 1 : -1)));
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
            (ground[node] - ground[from]).Unit.Dot((ground[network.Edges[onward].Other(node)] - ground[node]).Unit) < TurningBack;
    }

    public Segment Chord(IReadOnlyList<Vec> ground) => new(ground[From], ground[To]);

    public bool Meets(GroundHop other) => From == other.From || From == other.To || To == other.From || To == other.To;
}
