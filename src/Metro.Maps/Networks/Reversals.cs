namespace Metro.Maps.Networks;

/// <summary>A route goes on through a station at which its trains reverse, though the network bars that turn.</summary>
internal static class Reversals
{
    /// <summary>Whether a line calls at a node and has just these two edges there.</summary>
    public static bool Continues(this Network network, string line, int node, int edge, int onward) =>
        edge != onward && network.Nodes[node].Serves(line)
        && network.EdgesAt(node).All(other => network.Edges[other].Carries(line) == (other == edge || other == onward));
}
