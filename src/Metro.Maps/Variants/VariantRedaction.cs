using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>Takes out of a variant's network what only other variants show, since their plans may not be public.</summary>
internal static class VariantRedaction
{
    /// <summary>A variant's part of a network, with no node, id or line of another variant left in it.</summary>
    /// <param name="part">What runs in the variant. A station that it lacks is a bare node there.</param>
    /// <param name="whole">The union, or its layout, from which that was cut.</param>
    /// <param name="credit">That of the variant's own data.</param>
    public static Network Apply(Network part, Network whole, string? credit)
    {
        var stationNodes = whole.Nodes.Where(node => node.Station is not null).Select(node => node.Id).ToHashSet();
        var ids = part.Nodes.Select(node => node.Id).ToHashSet();
        var lines = part.Lines.Select(line => line.Id).ToHashSet();
        var network = new Network([.. part.Nodes.Select(node => WithEndsOf(lines, node))], part.Edges, credit);
        foreach (var (index, node) in part.Nodes.Index())
        {
            if (node.Station is null && stationNodes.Contains(node.Id))
            {
                network = Spliced(network, index) ?? Renamed(network, index, Names.Unique("junction", ids));
            }
        }

        return network.WithoutLoneNodes();
    }

    private static Node WithEndsOf(HashSet<string> lines, Node node) => node.Station is { } station
        ? node with { Station = station with { TerminusOf = [.. station.TerminusOf.Where(lines.Contains)] } }
        : node;

    /// <summary>The network with the two edges at a node made one; null where lines meet, end or change there.</summary>
    private static Network? Spliced(Network network, int node)
    {
        if (network.EdgesAt(node) is not [var first, var second] || network.Nodes[node].Excluded.Count > 0)
        {
            return null;
        }

        var before = network.Edges[first].To == node ? network.Edges[first] : network.Edges[first].Reversed();
        var after = network.Edges[second].From == node ? network.Edges[second] : network.Edges[second].Reversed();
        if (before.From == after.To || !before.Lines.ToHashSet().SetEquals(after.Lines))
        {
            return null;
        }

        var joined = before with { To = after.To, Course = Polyline.Corners([.. before.Course, .. after.Course.Skip(1)]) };
        var edges = network.Edges.ToList();
        edges[first] = joined;
        edges.RemoveAt(second);

        var nodes = network.Nodes.ToArray();
        nodes[joined.From] = WithNeighbourRenamed(nodes[joined.From], nodes[node].Id, nodes[joined.To].Id);
        nodes[joined.To] = WithNeighbourRenamed(nodes[joined.To], nodes[node].Id, nodes[joined.From].Id);
        return new Network(nodes, edges, network.Credit);
    }

    private static Network Renamed(Network network, int node, string id)
    {
        var nodes = network.Nodes.Select(other => WithNeighbourRenamed(other, network.Nodes[node].Id, id)).ToArray();
        nodes[node] = nodes[node] with { Id = id };
        return new Network(nodes, network.Edges, network.Credit);
    }

    private static Node WithNeighbourRenamed(Node node, string before, string after)
    {
        var turns = node.Excluded.Select(turn => turn with { NodeA = Now(turn.NodeA), NodeB = Now(turn.NodeB) });
        return node with { Excluded = [.. turns] };

        string Now(string id) => id == before ? after : id;
    }
}
