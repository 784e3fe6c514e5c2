using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Restart;

/// <summary>Finds the nodes of a network on an earlier schematic of it.</summary>
/// <remarks>
/// Ids may change from one import to the next, so names count first, and a junction is known by its neighbours.
/// </remarks>
internal static class NodeMatcher
{
    /// <summary>For each node of the network that the earlier one has, its index there.</summary>
    public static Dictionary<int, int> Match(Network network, Network old)
    {
        var matches = new Dictionary<int, int>();
        Func<Network, int, string?>[] keys =
        [
            (net, n) => net.Nodes[n].Station?.Name,
            (net, n) => net.Nodes[n].Station is { } station ? station.Name + "\n" + Surroundings(net, n) : null,
            (net, n) => net.Nodes[n].Station?.Id,
            (net, n) => net.Nodes[n].Station is null ? Surroundings(net, n) : null,
            (net, n) => net.Nodes[n].Id + "\n" + net.Nodes[n].Station?.Id + "\n" + net.EdgesAt(n).Count,
        ];
        foreach (var key in keys)
        {
            var candidates = Unique(old, matches.Values.ToHashSet(), key);
            foreach (var (name, node) in Unique(network, matches.Keys.ToHashSet(), key))
            {
                if (candidates.TryGetValue(name, out var match))
                {
                    matches[node] = match;
                }
            }
        }

        return matches;
    }

    private static Dictionary<string, int> Unique(Network network, HashSet<int> taken, Func<Network, int, string?> key) =>
        Enumerable.Range(0, network.Nodes.Count).Where(node => !taken.Contains(node)).GroupBy(node => key(network, node))
            .Where(group => group.Key is not null && group.Count() == 1)
            .ToDictionary(group => group.Key!, group => group.First());

    private static string Surroundings(Network network, int node) => string.Join(
        '\n',
        network.EdgesAt(node).Select(e => network.Edges[e])
            .Select(edge => network.Nodes[edge.Other(node)].Station?.Name + "\t"
                + string.Join('\t', edge.Lines.Select(use => use.Line.Label).Order(StringComparer.Ordinal)))
            .Order(StringComparer.Ordinal));
}
