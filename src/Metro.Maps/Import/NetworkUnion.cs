using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>
/// Makes one network of several. What has the same id and agrees is one thing; an id that only collides gets a number.
/// </summary>
internal sealed class NetworkUnion
{
    /// <summary>Nodes this near, in metres, are at the same place.</summary>
    private const double SamePlace = 1;

    /// <summary>The nodes of one station lie no further apart than this, in metres.</summary>
    private const double SameStation = 1000;

    private readonly List<Node> nodes = [];
    private readonly List<Edge> edges = [];
    private readonly HashSet<string> nodeIds = [], stationIds = [], lineIds = [];

    /// <summary>Each network's stations and lines, with the ids that they have in the union.</summary>
    private readonly List<(string, Station)> stationParts = [];
    private readonly List<(string, Line)> lineParts = [];

    public static Network Of(List<Network> networks)
    {
        if (networks.Count == 1)
        {
            return networks[0];
        }

        var union = new NetworkUnion();
        networks.ForEach(union.Add);
        var credits = networks.Select(network => network.Credit).OfType<string>().Distinct().ToList();
        return new Network(union.nodes, union.edges, credits.Count > 0 ? string.Join("; ", credits) : null)
            .AlsoMadeFrom(union.stationParts, union.lineParts);
    }

    private void Add(Network network)
    {
        var before = new Network([.. nodes], [.. edges]);
        var knownLines = before.Lines.ToDictionary(line => line.Id);
        var lines = network.Lines.ToDictionary(line => line.Id, line =>
            knownLines.GetValueOrDefault(line.Id) == line ? line : line with { Id = Names.Unique(line.Id, lineIds) });
        var index = AddNodes(network, before, lines);
        var ids = network.Nodes.Index().ToDictionary(node => node.Item.Id, node => nodes[index[node.Index]].Id);
        lineParts.AddRange(network.Lines.Select(line => (lines[line.Id].Id, line)));
        stationParts.AddRange(network.Nodes.Index().Where(node => node.Item.Station is not null)
            .Select(node => (nodes[index[node.Index]].Station!.Id, node.Item.Station!)));
        string LineId(string id) => lines.GetValueOrDefault(id)?.Id ?? id;
        foreach (var (n, node) in network.Nodes.Index())
        {
            var turns = node.Excluded.Select(turn =>
                new ExcludedConnection(LineId(turn.Line), ids.GetValueOrDefault(turn.NodeA, turn.NodeA),
                    ids.GetValueOrDefault(turn.NodeB, turn.NodeB)));
            var merged = nodes[index[n]];
            nodes[index[n]] = merged with
            {
                NotServing = [.. merged.NotServing.Union(node.NotServing.Select(LineId))],
                Excluded = [.. merged.Excluded.Union(turns)],
            };
        }

        foreach (var edge in network.Edges)
        {
            var (from, to) = (index[edge.From], index[edge.To]);
            var uses = edge.Lines.Select(use => use with { Line = lines[use.Line.Id] }).ToList();
            var twins = from < before.Nodes.Count
                ? before.EdgesAt(from).Where(e => edges[e].From == from && edges[e].To == to).ToList()
                : [];
            if (twins is [var twin, ..])
            {
                edges[twin] = edges[twin] with { Lines = [.. edges[twin].Lines.UnionBy(uses, use => use.Line.Id)] };
            }
            else
            {
                edges.Add(new Edge(from, to, uses, edge.Course));
            }
        }
    }

    /// <summary>
    /// Where each node of the network is in the union. A station that was there already is linked to its new nodes.
    /// </summary>
    private List<int> AddNodes(Network network, Network before, Dictionary<string, Line> lines)
    {
        var knownNodes = before.Nodes.Index().ToDictionary(node => node.Item.Id, node => node.Index);
        var knownStations = before.Nodes.Index().Where(node => node.Item.Station is not null)
            .ToLookup(node => node.Item.Station!.Id, node => node.Index);
        var stations = new Dictionary<string, Station>();
        return [.. network.Nodes.Select(node =>
        {
            if (knownNodes.TryGetValue(node.Id, out var same) && nodes[same].Station?.Id == node.Station?.Id
                && GroundMetric.Metres(nodes[same].Position, node.Position) <= SamePlace)
            {
                return same;
            }

            if (node.Station is { } station && !stations.ContainsKey(station.Id))
            {
                var twins = knownStations[station.Id]
                    .Where(n => GroundMetric.Metres(nodes[n].Position, node.Position) <= SameStation).ToList();
                stations[station.Id] = twins.Count > 0
                    ? nodes[twins[0]].Station!
                    : station with
                    {
                        Id = Names.Unique(station.Id, stationIds),
                        TerminusOf = [.. station.TerminusOf.Where(lines.ContainsKey).Select(line => lines[line].Id)],
                    };
                edges.AddRange(
                    twins.Take(1).Select(twin => new Edge(twin, nodes.Count, [], [nodes[twin].Position, node.Position])));
            }

            var own = node.Station is null ? null : stations[node.Station.Id];
            nodes.Add(new Node(Names.Unique(node.Id, nodeIds), node.Position, own));
            return nodes.Count - 1;
        })];
    }
}
