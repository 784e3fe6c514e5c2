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
        var open = new PriorityQueue<((int Edge, int Node) At, (int Edge, int Node) Before), (double Length, int Order)>();
        var (cameFrom, order) = (new Dictionary<(int Edge, int Node), (int Edge, int Node)>(), 0);
        foreach (var start in Enumerable.Range(0, network.Nodes.Count).Where(node => network.Nodes[node].Station?.Id == from))
        {
            open.Enqueue(((-1, start), default), (0, order++));
        }

        while (open.TryDequeue(out var step, out var cost))
        {
            if (!cameFrom.TryAdd(step.At, step.Before))
            {
                continue;
            }

            var (came, node) = step.At;
            if (network.Nodes[node].Station?.Id == to)
            {
                var steps = new Stack<(int, int)>();
                for (var at = step.At; at.Edge >= 0; at = cameFrom[at])
                {
                    steps.Push(at);
                }

                return new NetworkPath([.. steps], cost.Length);
            }

            foreach (var edge in network.EdgesAt(node).Where(edge => edge != came && mayTake(node, edge, came)))
            {
                var next = network.Edges[edge].Other(node);
                open.Enqueue(((edge, next), step.At),
                    (cost.Length + network.Nodes[node].Position.DistanceTo(network.Nodes[next].Position), order++));
            }
        }

        return null;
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
