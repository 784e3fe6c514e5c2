using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Restart;

/// <summary>Finds the nodes of a network on an earlier schematic of it.</summary>
/// <remarks>Stations are found by <see cref="StationMatcher"/>, and their parts and the junctions by their neighbours.</remarks>
internal static class NodeMatcher
{
    /// <summary>For each node of the network that the earlier one has, its index there.</summary>
    public static Dictionary<int, int> Match(Network network, Network old)
    {
        var matches = new Dictionary<int, int>();
        var ids = StationMatcher.Match(old, network, areOnGround: false);
        string? StationAt(Network net, int n) => net.Nodes[n].Station?.Id is { } id && net == old
            ? ids.GetValueOrDefault(id, $"\n{id}")
            : net.Nodes[n].Station?.Id;
        Func<Network, int, string?>[] keys =
        [
            StationAt,
            (net, n) => StationAt(net, n) + "\n" + Surroundings(net, n, StationAt),
            (net, n) => net.Nodes[n].Id + "\n" + StationAt(net, n) + "\n" + net.EdgesAt(n).Count,
            (net, n) => StationAt(net, n) is { } station ? net.Nodes[n].Id + "\n" + station : null,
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

    private static string Surroundings(Network network, int node, Func<Network, int, string?> stationAt) => string.Join(
        '\n',
        network.EdgesAt(node).Select(e => network.Edges[e])
            .Select(edge => stationAt(network, edge.Other(node)) + "\t"
                + string.Join('\t', edge.Lines.Select(use => use.Line.Label).Order(StringComparer.Ordinal)))
            .Order(StringComparer.Ordinal));
}
