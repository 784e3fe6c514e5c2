using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Where a rider can stay on one line: as the network says, but never from one branch of a fork to the other.</summary>
/// <remarks>A network seldom says which way through a fork nobody rides. It is the sharpest of the three.</remarks>
internal static class Rides
{
    /// <summary>In radians, how much sharper than the others that way must be. A plain T does not show its trunk.</summary>
    private const double ClearlySharper = Math.PI / 12;

    /// <summary>Whether a ride goes through a node from one edge to another.</summary>
    /// <remarks>A layout may bend a fork the other way, so a station that remembers its true place is judged there.</remarks>
    public static bool GoOn(Network network, string line, int node, int edge, int onward) => GoOn(
        network, line, node, edge, onward,
        along => network.Nodes[node].Station is { Ground: { } here } station
            ? (NextStation(network, line, node, along, station)?.Ground ?? here).Projected - here.Projected
            : network.Nodes[network.Edges[along].Other(node)].Position - network.Nodes[node].Position);

    /// <summary>The same, given the direction in which each edge leaves the node.</summary>
    public static bool GoOn(Network network, string line, int node, int edge, int onward, Func<int, Vec> towards)
    {
        if (edge == onward || !network.Passes(line, node, edge, onward))
        {
            return false;
        }

        var others = network.EdgesAt(node).Where(other => other != edge && other != onward && network.Edges[other].Carries(line));
        if (others.ToList() is not [var third]
            || !network.Passes(line, node, third, edge) || !network.Passes(line, node, third, onward))
        {
            return true;
        }

        return Opening(edge, onward) + ClearlySharper > Math.Min(Opening(third, edge), Opening(third, onward));

        double Opening(int one, int other) => Math.Abs(towards(one).TurnTo(towards(other)));
    }

    /// <summary>The nodes that a rider reaches from one along a line's route, on its track in one state.</summary>
    public static HashSet<int> From(Network network, string line, ServiceState state, int start)
    {
        IEnumerable<(int Edge, int Node)> Leaving(int node) => network.EdgesAt(node)
            .Where(edge => network.Edges[edge].StateOf(line) == state).Select(edge => (edge, network.Edges[edge].Other(node)));

        var ways = ShortestWays.From(Leaving(start), way => Leaving(way.End.Node)
            .Where(next => network.Continues(line, way.End.Node, way.End.Edge, next.Edge)
                || GoOn(network, line, way.End.Node, way.End.Edge, next.Edge))
            .Select(next => (next, 1.0)));
        return [.. ways.Select(way => way.End.Node)];
    }

    private static Station? NextStation(Network network, string line, int node, int edge, Station from) => ShortestWays
        .From([(Edge: edge, Node: network.Edges[edge].Other(node))], way => network.EdgesAt(way.End.Node)
            .Where(next => next != way.End.Edge && network.Passes(line, way.End.Node, way.End.Edge, next))
            .Select(next => ((next, network.Edges[next].Other(way.End.Node)), 1.0)))
        .Select(way => network.Nodes[way.End.Node].Station).FirstOrDefault(next => next is not null && next.Id != from.Id);
}
