using Metro.Maps.Networks;

namespace Metro.Maps.Batch.Variants;

/// <summary>
/// What runs in one variant: the lines on each edge of a network, the calls that they skip, and the stations' states.
/// </summary>
/// <remarks>It can be applied to the network or to a layout of it, so that a variant's map is a part of its family's.</remarks>
internal sealed class VariantService
{
    private readonly Network network;
    private readonly List<EdgeLine>[] uses;
    private readonly HashSet<(string Station, string Line)> skipped = [];
    private readonly Dictionary<string, ServiceState> states = [];

    /// <summary>Starts with everything running.</summary>
    public VariantService(Network network)
    {
        this.network = network;
        uses = [.. network.Edges.Select(edge => edge.Lines.ToList())];
    }

    public IReadOnlyList<EdgeLine> On(int edge) => uses[edge];

    public bool Runs(int edge, string line) => uses[edge].Exists(use => use.Line.Id == line);

    /// <summary>Changes the state of a line on an edge, or with null takes it off.</summary>
    public void Set(int edge, string line, ServiceState? state) =>
        uses[edge] = [.. uses[edge].Where(use => use.Line.Id != line || state is not null)
            .Select(use => use.Line.Id == line ? use with { State = state!.Value } : use)];

    public void Set(string station, ServiceState state) => states[station] = state;

    public void Skip(string station, string line) => skipped.Add((station, line));

    public bool Serves(Node node, string line) => node.Serves(line) && !skipped.Contains((node.Station!.Id, line));

    /// <summary>Cuts each line back to its last call, where a change has left it ending without one.</summary>
    public void TrimEnds()
    {
        var open = new Stack<int>(Enumerable.Range(0, network.Nodes.Count));
        while (open.TryPop(out var node))
        {
            var (edges, at) = (network.EdgesAt(node), network.Nodes[node]);
            foreach (var (edge, line) in edges.SelectMany(edge => uses[edge].Select(use => (edge, use.Line.Id))).ToList())
            {
                var wasLoose = !at.Serves(line) && edges.Count(other => network.Edges[other].Carries(line)) == 1;
                if (!wasLoose && !Serves(at, line) && edges.Count(other => Runs(other, line)) == 1)
                {
                    Set(edge, line, null);
                    open.Push(network.Edges[edge].Other(node));
                }
            }
        }
    }

    /// <summary>The part of the network that runs, and for each of its edges the index of the network's.</summary>
    public (Network Part, int[] Origins) Apply() => Apply(network, [.. Enumerable.Range(0, uses.Length)]);

    /// <summary>The part of a layout that runs, and for each of its edges the index of the layout's.</summary>
    /// <param name="layout">Has edges of the network, and after them links between the parts of nodes that were split.</param>
    /// <param name="origins">For each edge that is not such a link, the index of the network's.</param>
    public (Network Part, int[] Origins) Apply(Network layout, int[] origins)
    {
        var lines = layout.Edges.Select((edge, e) => e >= origins.Length ? [.. edge.Lines]
            : edge.Lines.Join(uses[origins[e]], use => use.Line.Id, use => use.Line.Id, (_, use) => use).ToList()).ToArray();
        var links = Enumerable.Range(0, lines.Length)
            .Where(e => e >= origins.Length || layout.Edges[e].Lines.Count == 0).ToHashSet();
        FollowThroughLinks(layout, lines, links);
        var called = layout.Edges.SelectMany((edge, e) => new[] { layout.Nodes[edge.From], layout.Nodes[edge.To] }
            .Where(node => lines[e].Exists(use => Serves(node, use.Line.Id)))).Select(node => node.Station!.Id).ToHashSet();
        var kept = Enumerable.Range(0, lines.Length).Where(e => lines[e].Count > 0
            || (links.Contains(e) && called.Contains(layout.Nodes[layout.Edges[e].From].Station?.Id!))).ToHashSet();
        while (kept.Where(e => lines[e].Count == 0 && (IsEnd(layout.Edges[e].From) || IsEnd(layout.Edges[e].To)))
            .ToList() is { Count: > 0 } loose)
        {
            kept.ExceptWith(loose);
        }

        int[] order = [.. kept.Order()];
        var part = new Network(
            [.. layout.Nodes.Select(Running)], [.. order.Select(e => layout.Edges[e] with { Lines = lines[e] })], layout.Credit);
        return (part.WithoutLoneNodes(), order);

        bool IsEnd(int node) => layout.EdgesAt(node).Count(kept.Contains) == 1;

        Node Running(Node node, int index)
        {
            var here = layout.EdgesAt(index).SelectMany(e => lines[e]).Select(use => use.Line.Id).Distinct().ToList();
            var near = layout.EdgesAt(index).Where(kept.Contains)
                .Select(e => layout.Nodes[layout.Edges[e].Other(index)].Id).ToList();
            var station = node.Station is { } own && called.Contains(own.Id)
                ? own with { State = states.GetValueOrDefault(own.Id, own.State) }
                : null;
            return node with
            {
                Station = station,
                NotServing = station is null ? [] : here.FindAll(line => !Serves(node, line)),
                Excluded = [.. node.Excluded.Where(
                    turn => here.Contains(turn.Line) && near.Contains(turn.NodeA) && near.Contains(turn.NodeB))],
            };
        }
    }

    /// <summary>
    /// A line stays on a link while it runs on at both ends, and is out of service there if it is so on all the tracks of one
    /// end.
    /// </summary>
    private static void FollowThroughLinks(Network layout, List<EdgeLine>[] lines, HashSet<int> links)
    {
        for (var pass = 0; pass < Math.Min(links.Count, 8); pass++)
        {
            foreach (var e in links)
            {
                lines[e] =
                [
                    .. from use in lines[e]
                       from a in Beyond(e, layout.Edges[e].From, use).Take(1)
                       from b in Beyond(e, layout.Edges[e].To, use).Take(1)
                       select use with { State = a == ServiceState.Open ? b : a },
                ];
            }
        }

        ServiceState[] Beyond(int link, int node, EdgeLine use) =>
            [.. layout.EdgesAt(node).Where(e => e != link).SelectMany(e => lines[e])
            .Where(other => other.Line.Id == use.Line.Id).Select(other => other.State).Order()];
    }
}
