using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>Cuts a finished network down to the lines that the options select.</summary>
internal static class NetworkCut
{
    public static Network ToLines(Network network, Selection selection)
    {
        var taken = network.Lines.Where(
            line => selection.Takes(new RouteName(line.Label, line.Mode) { Aliases = [line.Id] }, anyMode: true)).ToHashSet();
        return taken.Count == network.Lines.Count ? network : Keep(network, taken);
    }

    /// <summary>Keeps some lines. Each then ends at a station where it stops, or where the map was cut.</summary>
    public static Network Keep(Network network, HashSet<Line> wanted)
    {
        var uses = network.Edges.Select(edge => edge.Lines.Where(use => wanted.Contains(use.Line)).ToList()).ToList();
        for (var open = new Stack<int>(Enumerable.Range(0, network.Nodes.Count)); open.TryPop(out var node);)
        {
            foreach (var edge in network.EdgesAt(node))
            {
                bool EndsHere(EdgeLine use) => !network.Nodes[node].Serves(use.Line.Id) && network.Nodes[node].Onward.Count == 0
                    && network.EdgesAt(node).Count(other => uses[other].Exists(onward => onward.Line.Id == use.Line.Id)) == 1;
                if (uses[edge].FindAll(EndsHere) is { Count: > 0 } loose)
                {
                    uses[edge].RemoveAll(loose.Contains);
                    open.Push(network.Edges[edge].Other(node));
                }
            }
        }

        var nodes = network.Nodes.Select((node, n) =>
        {
            var lines = network.EdgesAt(n).SelectMany(edge => uses[edge]).Select(use => use.Line.Id).ToHashSet();

            // Where the lines that are left only pass, there is no station to draw.
            return lines.Count > 0 && !lines.Any(node.Serves) ? node with { Station = null, NotServing = [] } : node;
        }).ToList();

        // A walking link goes with either of its stations.
        bool StaysALink(Edge edge) => edge.Lines.Count == 0
            && (!network.IsWalkingLink(edge) || (nodes[edge.From].Station is not null && nodes[edge.To].Station is not null));
        var edges = network.Edges.Select((edge, e) => edge with { Lines = uses[e] })
            .Where((edge, e) => edge.Lines.Count > 0 || StaysALink(network.Edges[e]));

        // The stations that go were not asked for, so they need no warning.
        return new NetworkDraft(UnusedParts.Drop(nodes, [.. edges], network.Credit, new RunLog())).Build();
    }
}
