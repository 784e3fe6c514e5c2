using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Lets lines part at a station, rather than at a bare junction just outside it.</summary>
/// <remarks>
/// The stub between the two would cost an uneven hop, and its lines would have to change sides on it. It goes only where
/// every line at the junction runs over it and stops at the station, so the hops stay. Chords cross no more than before.
/// </remarks>
internal static class StubFolder
{
    /// <summary>A station with more tracks than this leaves no gap for its name.</summary>
    private const int MostTracks = 5;

    /// <summary>The network without its stubs, the other edges in their order, and the indices that the stubs had.</summary>
    public static (Network Network, IReadOnlySet<int> Stubs) Fold(Network network)
    {
        var indices = Enumerable.Range(0, network.Edges.Count).ToList();
        var stubs = new HashSet<int>();
        for (var junction = 0; junction < network.Nodes.Count; junction++)
        {
            if (StubOf(network, junction) is not { } stub)
            {
                continue;
            }

            // The station may be next to junctions that were passed over for the sake of this one.
            var neighbours = network.EdgesAt(junction).Min(e => network.Edges[e].Other(junction));
            network = Fold(network, junction, stub);
            stubs.Add(indices[stub]);
            indices.RemoveAt(stub);
            junction = Math.Min(junction, neighbours) - 1;
        }

        return (network.WithoutLoneNodes(), stubs);
    }

    private static int? StubOf(Network network, int junction)
    {
        var edges = network.EdgesAt(junction);
        var at = network.Nodes[junction].Position;
        if (network.Nodes[junction].Station is not null || edges.Count < 3)
        {
            return null;
        }

        var ends = edges.Select(e => network.Edges[e].Other(junction)).ToList();
        foreach (var (stub, station) in edges.Zip(ends))
        {
            var branches = edges.Where(e => e != stub).ToList();
            var lines = branches.SelectMany(e => network.Edges[e].Lines).Select(use => use.Line.Id).ToList();
            var around = network.EdgesAt(station).Select(e => network.Edges[e].Other(station)).Concat(ends).ToList();
            if (network.Nodes[station].Station is not null && around.Count - 2 <= MostTracks
                && around.Distinct().Count() == around.Count
                && lines.Distinct().Count() == lines.Count && lines.Count == network.Edges[stub].Lines.Count
                && branches.TrueForAll(e => network.Edges[e].Lines.Count > 0 && network.Edges[e].Lines.All(
                    use => network.Nodes[station].Serves(use.Line.Id) && network.Passes(use.Line.Id, junction, e, stub)))
                && at.DistanceTo(network.Nodes[station].Position) < ends.Max(end => at.DistanceTo(network.Nodes[end].Position))
                && CrossingsFrom(station) <= CrossingsFrom(junction))
            {
                return stub;
            }
        }

        return null;

        int CrossingsFrom(int node) => ends.Sum(end => ChordCrossings(network, node, end, junction));
    }

    private static int ChordCrossings(Network network, int from, int to, int junction)
    {
        var chord = new Segment(network.Nodes[from].Position, network.Nodes[to].Position);
        return network.Edges.Count(edge => edge.From != junction && edge.To != junction
            && chord.Crosses(new Segment(network.Nodes[edge.From].Position, network.Nodes[edge.To].Position)));
    }

    private static Network Fold(Network network, int junction, int stub)
    {
        var nodes = network.Nodes.ToArray();
        var edges = network.Edges.ToList();
        var station = edges[stub].Other(junction);
        var inwards = TrackEnds.Between(network, edges[stub]);
        if (edges[stub].From != junction)
        {
            inwards.Reverse();
        }

        foreach (var e in network.EdgesAt(junction).Where(e => e != stub))
        {
            var edge = edges[e];
            var far = edges[e].Other(junction);
            var course = TrackEnds.Between(network, edge);
            edges[e] = edge.To == junction
                ? edge with { To = station, Course = [.. course, .. inwards.Skip(1)] }
                : edge with { From = station, Course = [.. Enumerable.Reverse(inwards), .. course.Skip(1)] };
            nodes[far] = Renamed(nodes[far], edge, nodes[junction].Id, nodes[station].Id);
            nodes[station] = Renamed(nodes[station], edge, nodes[junction].Id, nodes[far].Id);
        }

        edges.RemoveAt(stub);
        return new Network(nodes, edges, network.Credit);
    }

    /// <summary>Gives a neighbour its new id in the connections that a node excludes for an edge's lines.</summary>
    private static Node Renamed(Node node, Edge edge, string old, string id) => node with
    {
        Excluded = [.. node.Excluded.Select(turn => edge.Carries(turn.Line)
            ? turn with { NodeA = turn.NodeA == old ? id : turn.NodeA, NodeB = turn.NodeB == old ? id : turn.NodeB }
            : turn)],
    };
}
