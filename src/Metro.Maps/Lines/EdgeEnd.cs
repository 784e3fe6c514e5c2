using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>One end of an edge. A loop has both at one node.</summary>
internal readonly record struct EdgeEnd(int Edge, bool IsStart)
{
    public EdgeEnd Far => new(Edge, !IsStart);

    /// <summary>The ends at a node that carry lines, counter-clockwise.</summary>
    public static EdgeEnd[] Around(Network network, int node)
    {
        var ends = new List<EdgeEnd>();
        foreach (var e in network.EdgesAt(node))
        {
            if (network.Edges[e].Lines.Count > 0)
            {
                ends.Add(new EdgeEnd(e, network.Edges[e].From == node && !ends.Contains(new EdgeEnd(e, true))));
            }
        }

        return ends.Count < 3 ? [.. ends] : [.. ends.OrderBy(end => end.Heading(network).Angle)];
    }

    /// <summary>Whether a node has just two ends, and every line on either runs through to the other.</summary>
    public static bool IsPlain(Network network, int node, EdgeEnd[] ends) =>
        ends is [var a, var b]
        && network.Edges[a.Edge].Lines.Count == network.Edges[b.Edge].Lines.Count
        && network.Edges[a.Edge].Lines.All(use => network.Passes(use.Line.Id, node, a.Edge, b.Edge));

    public int Node(Network network) => IsStart ? network.Edges[Edge].From : network.Edges[Edge].To;

    /// <summary>The direction in which the edge leaves the node.</summary>
    public Vec Heading(Network network)
    {
        var course = network.Edges[Edge].Course;
        return (IsStart ? course[1] - course[0] : course[^2] - course[^1]).Unit;
    }
}
