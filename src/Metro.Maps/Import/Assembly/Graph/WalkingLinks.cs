using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Graph;

/// <summary>Turns the listed transfers between different stations into walking links, where a designer would show one.</summary>
/// <remarks>
/// Many feeds list every pair of stops within walking distance. So a link is drawn only if it lets riders change between two
/// lines that do not meet nearby already, and if shorter links do not join the two stations.
/// </remarks>
internal static class WalkingLinks
{
    /// <summary>In metres. About ten minutes on foot, which is the limit for the dotted links of London's map.</summary>
    private const double LongestWalk = 700;

    /// <summary>Two lines that meet within this many metres, about a stop away, need no link.</summary>
    private const double NextInterchange = 1000;

    public static Network Add(Network network, IReadOnlyList<(string A, string B)> transfers, ImportLog log)
    {
        if (transfers.Count == 0)
        {
            return network;
        }

        var nodes = network.Nodes;
        var linesAt = nodes.Select((node, n) => network.EdgesAt(n).SelectMany(edge => network.Edges[edge].Lines)
            .Select(use => use.Line.Id).Where(node.Serves).ToHashSet()).ToList();
        var index = new NearIndex<int>(Enumerable.Range(0, nodes.Count), node => nodes[node].Position);
        var linked = new UnionFind<int>();
        var links = new List<Edge>();
        foreach (var (from, to, metres) in Candidates(network, transfers))
        {
            var names = $"'{nodes[from].Station!.Name}' and '{nodes[to].Station!.Name}'";
            if (metres > LongestWalk)
            {
                log.Note(NoteCategory.LeftOut, $"a transfer between {names}, too long for a walking link");
                continue;
            }

            var interchanges = index.Near(nodes[from].Position, NextInterchange).GroupBy(hit => linked.Find(hit.Item))
                .Select(group => group.SelectMany(hit => linesAt[hit.Item]).ToHashSet()).ToList();
            var offersChange = linesAt[from].Any(one => linesAt[to].Any(other =>
                !interchanges.Exists(lines => lines.Contains(one) && lines.Contains(other))));
            var areNeighbours = network.EdgesAt(from).Any(edge => network.Edges[edge].Other(from) == to);
            if (offersChange && !areNeighbours && linked.Join(from, to))
            {
                links.Add(new Edge(from, to, [], [nodes[from].Position, nodes[to].Position]));
                log.Note(NoteCategory.Merged, FormattableString.Invariant($"{names}, {metres:F0} m apart: a walking link"));
            }
        }

        return new Network(nodes, [.. network.Edges, .. links], network.Credit);
    }

    /// <summary>The pairs of nodes that a transfer joins, nearest first.</summary>
    private static IEnumerable<(int From, int To, double Metres)> Candidates(
        Network network, IReadOnlyList<(string A, string B)> transfers)
    {
        var nodeOfKey = network.Nodes.SelectMany((node, index) => (node.Station?.StopIds ?? []).Select(id => (id, index)))
            .DistinctBy(source => source.id).ToDictionary();
        return transfers.Where(pair => nodeOfKey.ContainsKey(pair.A) && nodeOfKey.ContainsKey(pair.B))
            .Select(pair => (A: nodeOfKey[pair.A], B: nodeOfKey[pair.B])).Where(pair => pair.A != pair.B)
            .Select(pair => (From: Math.Min(pair.A, pair.B), To: Math.Max(pair.A, pair.B))).Distinct()
            .Select(pair => (pair.From, pair.To,
                Metres: GroundMetric.Metres(network.Nodes[pair.From].Position, network.Nodes[pair.To].Position)))
            .OrderBy(pair => (pair.Metres, pair.From, pair.To));
    }
}
