using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>A way through a network.</summary>
/// <param name="Steps">Each edge, with the node that it leads to.</param>
/// <param name="Length">The sum of the straight distances from node to node.</param>
internal sealed record NetworkPath(IReadOnlyList<(int Edge, int Node)> Steps, double Length)
{
    /// <summary>The shortest way between two stations, given by id, if there is one.</summary>
    /// <param name="network">The network.</param>
    /// <param name="from">Where to start.</param>
    /// <param name="to">Where to end.</param>
    /// <param name="mayTake">Whether one may leave a node by an edge, having come by another edge or by -1.</param>
    public static NetworkPath? Shortest(Network network, string from, string to, Func<int, int, int, bool> mayTake)
    {
        var nodes = network.Nodes;
        IEnumerable<((int, int), double)> Steps(Way<(int Edge, int Node)> way) =>
            from edge in network.EdgesAt(way.End.Node)
            where edge != way.End.Edge && mayTake(way.End.Node, edge, way.End.Edge)
            let next = network.Edges[edge].Other(way.End.Node)
            select ((edge, next), nodes[way.End.Node].Position.DistanceTo(nodes[next].Position));

        var starts = Enumerable.Range(0, nodes.Count).Where(node => nodes[node].Station?.Id == from);
        var shortest = ShortestWays.From(starts.Select(node => (Edge: -1, Node: node)), Steps)
            .FirstOrDefault(way => nodes[way.End.Node].Station?.Id == to);
        return shortest is null ? null : new NetworkPath(shortest.Places()[1..], shortest.Length);
    }

    /// <summary>The shortest way on one line, which keeps to its one-way track and its connections.</summary>
    /// <param name="network">The network.</param>
    /// <param name="line">The line's id.</param>
    /// <param name="from">Where to start.</param>
    /// <param name="to">Where to end.</param>
    /// <param name="isOpen">Whether an edge may be used; by default every edge.</param>
    public static NetworkPath? OnLine(Network network, string line, string from, string to, Func<int, bool>? isOpen = null) =>
        Shortest(network, from, to, (node, e, came) =>
        {
            var edge = network.Edges[e];
            var against = edge.From == node ? Travel.Backward : Travel.Forward;
            var connects = came < 0 || network.Edges[came].Lines.Count == 0 || network.Passes(line, node, came, e);
            var runs = connects && edge.Lines.Any(use => use.Line.Id == line && use.Travel != against);
            var isInsideStation = edge.Lines.Count == 0 && !network.IsWalkingLink(edge);
            return (runs || isInsideStation) && (isOpen?.Invoke(e) ?? true);
        });
}
