using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Splits each node with too many tracks, or too many lines to read, into linked nodes.</summary>
/// <remarks>
/// Where it can, a station is split between its lines by <see cref="HubPartition"/>. Otherwise a fan of neighbouring tracks moves
/// to a new node a hair's breadth inside the fan, so nothing new crosses, and the link carries the lines that run from the fan
/// to the rest. Stations and hops stay as they were.
/// </remarks>
internal static class NodeSplitter
{
    /// <summary>A station with this many tracks, and more lines on them all, would have a ring larger than its name.</summary>
    private const int CrowdedDegree = 6, CrowdedLines = 24;

    /// <summary>
    /// In lines on the link: one track fewer in the larger part, and moving an earlier link, which lengthens the hub.
    /// </summary>
    private const int BalanceWeight = 4, MovedLinkCost = 100;

    /// <summary>In radians. A fan under half a turn has room inside it for the new node.</summary>
    private const double WidestFan = 0.95 * Math.PI;

    public static Network Split(Network network, int maxDegree, double scale)
    {
        for (var node = 0; node < network.Nodes.Count; node++)
        {
            for (var step = 1e-8 * scale; IsTooFull(network, node, maxDegree); step *= 0.5)
            {
                var ends = Ends(network, node);
                var fan = BestFan(network, node, ends, maxDegree);
                var sharesLink = fan is null || Through(network, node, fan, [.. ends.Except(fan)]).Count > 0;
                var byLines = sharesLink && network.Nodes[node].Station is not null ? HubPartition.Find(ends, maxDegree) : null;
                var (moved, towards) = byLines ?? (fan is not null
                    ? (fan, (fan[0].Heading.Unit + fan[^1].Heading.Unit).Unit)
                    : throw new InputException($"The node '{network.Nodes[node].Id}' joins {ends.Count} tracks whose "
                        + "connections cannot be drawn; split it in the data."));
                network = Detach(network, node, moved, [.. ends.Except(moved)], towards * step);
            }
        }

        return network;
    }

    private static bool IsTooFull(Network network, int node, int maxDegree)
    {
        var edges = network.EdgesAt(node);
        return edges.Count > maxDegree || (edges.Count >= CrowdedDegree
            && network.Nodes[node] is { Station: not null, NotServing.Count: 0 }
            && edges.Sum(e => network.Trunks.Lanes(network.Edges[e])) > CrowdedLines);
    }

    private static List<TrackEnd> Ends(Network network, int node) =>
    [
        .. network.EdgesAt(node).Distinct()
            .SelectMany(e => new[] { new TrackEnd(e, true, network.Edges[e]), new TrackEnd(e, false, network.Edges[e]) })
            .Where(end => (end.IsStart ? end.Edge.From : end.Edge.To) == node).OrderBy(end => end.Heading.Angle),
    ];

    /// <summary>The fan that best halves the node while few lines have to use the link.</summary>
    private static List<TrackEnd>? BestFan(Network network, int node, List<TrackEnd> ends, int maxDegree)
    {
        var best = (List<TrackEnd>?)null;
        var bestCost = double.MaxValue;
        for (var first = 0; first < ends.Count; first++)
        {
            for (var size = 2; size < maxDegree && size <= ends.Count - 2; size++)
            {
                var fan = Enumerable.Range(first, size).Select(i => ends[i % ends.Count]).ToList();
                var width = (fan[^1].Heading.Angle - fan[0].Heading.Angle + Math.Tau) % Math.Tau;
                var rest = ends.Except(fan).ToList();
                var through = Through(network, node, fan, rest);
                var movesLink = fan.Exists(end => end.IsLinkAmong(ends));
                var cost = (BalanceWeight * Math.Max(size, rest.Count)) + through.Count + width + (movesLink ? MovedLinkCost : 0);
                if (width < WidestFan && cost < bestCost
                    && through.All(use => KeepsHops(network, node, use.Line.Id, fan, rest)))
                {
                    best = fan;
                    bestCost = cost;
                }
            }
        }

        return best;
    }

    private static List<EdgeLine> Through(Network network, int node, List<TrackEnd> fan, List<TrackEnd> rest) =>
    [
        .. fan.SelectMany(end => end.Edge.Lines.Where(use => Reaches(network, node, use.Line.Id, end, rest)))
            .DistinctBy(use => use.Line.Id).Select(use => use with { Travel = Travel.Both }),
    ];

    private static bool Reaches(Network network, int node, string line, TrackEnd end, List<TrackEnd> others) =>
        others.Exists(other => network.Passes(line, node, end.Index, other.Index));

    /// <summary>A line that does not stop here can go from any track that uses the link to any other, so it must now.</summary>
    private static bool KeepsHops(Network network, int node, string line, List<TrackEnd> fan, List<TrackEnd> rest) =>
        network.Nodes[node].Serves(line) || fan.Where(a => Reaches(network, node, line, a, rest)).All(
            a => rest.Where(b => Reaches(network, node, line, b, fan)).All(b => network.Passes(line, node, a.Index, b.Index)));

    private static Network Detach(Network network, int node, List<TrackEnd> fan, List<TrackEnd> rest, Vec step)
    {
        var nodes = network.Nodes.ToList();
        var edges = network.Edges.ToList();
        var old = network.Nodes[node];
        var id = Enumerable.Range(2, int.MaxValue - 2).Select(i => FormattableString.Invariant($"{old.Id}/{i}"))
            .First(name => !nodes.Exists(other => other.Id == name));
        var position = old.Position + step;
        var through = Through(network, node, fan, rest);
        foreach (var end in fan)
        {
            var edge = edges[end.Index];
            edges[end.Index] = end.IsStart
                ? edge with { From = nodes.Count, Course = [position, .. edge.Course.Skip(1)] }
                : edge with { To = nodes.Count, Course = [.. edge.Course.SkipLast(1), position] };
        }

        if (through.Count > 0 || old.Station is not null)
        {
            edges.Add(new Edge(node, nodes.Count, through, [old.Position, position]));
        }

        IEnumerable<ExcludedConnection> OffLink(List<TrackEnd> side, List<TrackEnd> far, string linked) =>
            from use in through
            from end in side
            where end.Edge.Carries(use.Line.Id) && !Reaches(network, node, use.Line.Id, end, far)
            select new ExcludedConnection(use.Line.Id, network.Nodes[end.Edge.Other(node)].Id, linked);

        nodes[node] = old with { Excluded = [.. old.Excluded, .. OffLink(rest, fan, id)] };
        nodes.Add(old with { Id = id, Position = position, Excluded = [.. old.Excluded, .. OffLink(fan, rest, old.Id)] });
        var neighbours = fan.Select(end => end.Edge.Other(node)).Where(n => n != node).ToHashSet();
        foreach (var n in neighbours)
        {
            string[] Names(string name) => name == old.Id ? [name, id] : [name];
            var renamed =
                from x in nodes[n].Excluded
                from a in Names(x.NodeA)
                from b in Names(x.NodeB)
                select x with { NodeA = a, NodeB = b };
            nodes[n] = nodes[n] with { Excluded = [.. renamed] };
        }

        foreach (var n in neighbours.Append(node).Append(nodes.Count - 1))
        {
            var near = edges.Where(edge => edge.From == n || edge.To == n).Select(edge => nodes[edge.Other(n)].Id).ToHashSet();
            nodes[n] =
                nodes[n] with { Excluded = [.. nodes[n].Excluded.Where(x => near.Contains(x.NodeA) && near.Contains(x.NodeB))] };
        }

        return new Network(nodes, edges, network.Credit);
    }
}
