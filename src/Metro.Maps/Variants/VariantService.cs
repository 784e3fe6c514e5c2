using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>
/// What runs in one variant: the lines on each edge of a network, the calls that they skip, and the stations' states.
/// </summary>
/// <remarks>It can be applied to the network or to a layout of it, so that a variant's map is a part of the shared one.</remarks>
internal sealed class VariantService
{
    private readonly Network network;
    private readonly List<EdgeLine>[] uses;
    private readonly HashSet<(string Station, string Line)> skipped = [];
    private readonly HashSet<(string Station, string Line)> suspended = [];
    private readonly Dictionary<string, ServiceState> states = [];

    /// <summary>Starts with everything running.</summary>
    public VariantService(Network network)
    {
        this.network = network;
        uses = [.. network.Edges.Select(edge => edge.Lines.ToList())];
    }

    /// <summary>The ids of the lines that are on the variant's map.</summary>
    public HashSet<string> Lines => [.. uses.SelectMany(edge => edge).Select(use => use.Line.Id)];

    public bool Runs(int edge, string line) => StateOn(edge, line) is not null;

    /// <summary>The state of a line on an edge, or null if it is not there.</summary>
    public ServiceState? StateOn(int edge, string line) =>
        uses[edge].Where(use => use.Line.Id == line).Select(use => (ServiceState?)use.State).FirstOrDefault();

    public bool Serves(Node node, string line) => node.Serves(line) && !skipped.Contains((node.Station!.Id, line));

    /// <summary>Each call of a line at a station, once for each edge by which the line gets there.</summary>
    public IEnumerable<(string Station, EdgeLine Use)> Calls() =>
        from node in network.Nodes.Index()
        from use in network.EdgesAt(node.Index).SelectMany(edge => uses[edge])
        where Serves(node.Item, use.Line.Id)
        select (node.Item.Station!.Id, use);

    /// <summary>Changes the state of a line on an edge, or with null takes it off.</summary>
    public void Set(int edge, string line, ServiceState? state)
    {
        if (state is null)
        {
            uses[edge].RemoveAll(use => use.Line.Id == line);
        }
        else
        {
            uses[edge] = uses[edge].ConvertAll(use => use.Line.Id == line ? use with { State = state.Value } : use);
        }
    }

    public void Set(string station, ServiceState state) => states[station] = state;

    /// <summary>Lets a line pass a station. If that is marked, the map tells riders that it usually stops there.</summary>
    public void Skip(string station, string line, bool isMarked = false)
    {
        skipped.Add((station, line));
        if (isMarked)
        {
            suspended.Add((station, line));
        }
    }

    public void KeepOnly(IReadOnlySet<string> lines)
    {
        foreach (var edge in uses)
        {
            edge.RemoveAll(use => !lines.Contains(use.Line.Id));
        }
    }

    /// <summary>Gives the line of this id another colour or mode.</summary>
    public void Redefine(Line line)
    {
        for (var e = 0; e < uses.Length; e++)
        {
            uses[e] = uses[e].ConvertAll(use => use.Line.Id == line.Id ? use with { Line = line } : use);
        }
    }

    /// <summary>Cuts each line back to its last call, where a change has left it ending without one.</summary>
    public void TrimEnds() => Retreat(null, (node, edge, line) =>
    {
        var at = network.Nodes[node];
        var edges = network.EdgesAt(node);
        var endedHereBefore = !at.Serves(line) && edges.Count(other => network.Edges[other].Carries(line)) == 1;
        return !endedHereBefore && !Serves(at, line) && edges.Count(other => Runs(other, line)) == 1;
    });

    /// <summary>Closes open track that leads to no call before it reaches a closed station or section.</summary>
    public void CloseDeadEnds() => Retreat(ServiceState.Closed, (node, edge, line) =>
    {
        var at = network.Nodes[node];
        var onward = network.EdgesAt(node).Where(other => other != edge).Select(other => StateOn(other, line)).ToList();
        var isCutOff = Serves(at, line)
            ? states.GetValueOrDefault(at.Station!.Id) == ServiceState.Closed
            : onward.Contains(ServiceState.Closed);
        return isCutOff && StateOn(edge, line) == ServiceState.Open && !onward.Contains(ServiceState.Open);
    });

    /// <summary>The part of the network that runs, and for each of its edges the index of the network's.</summary>
    public (Network Part, int[] Origins) Apply() => Apply(network, [.. Enumerable.Range(0, uses.Length)]);

    /// <summary>The part of a layout that runs, and for each of its edges the index of the layout's.</summary>
    /// <param name="layout">Has edges of the network, and after them links between the parts of nodes that were split.</param>
    /// <param name="origins">For each edge that is not such a link, the index of the network's.</param>
    public (Network Part, int[] Origins) Apply(Network layout, int[] origins)
    {
        var lines = layout.Edges.Select(LinesOn).ToArray();
        var links = Enumerable.Range(0, lines.Length)
            .Where(e => e >= origins.Length || layout.Edges[e].Lines.Count == 0).ToHashSet();
        FollowThroughLinks(layout, lines, links);
        var called = (
            from e in Enumerable.Range(0, lines.Length)
            from node in Ends(e)
            where lines[e].Exists(use => Serves(node, use.Line.Id))
            select node.Station!.Id).ToHashSet();
        var kept = Enumerable.Range(0, lines.Length)
            .Where(e => lines[e].Count > 0 || (links.Contains(e) && Ends(e).All(IsCalledAt))).ToHashSet();
        DropLooseLinks(layout, kept, e => lines[e].Count == 0);

        int[] order = [.. kept.Order()];
        Edge[] edges = [.. order.Select(e => layout.Edges[e] with { Lines = lines[e] })];
        return (new Network([.. layout.Nodes.Select(Running)], edges, layout.Credit).WithoutLoneNodes(), order);

        // The layout has the lines in their order across the track.
        List<EdgeLine> LinesOn(Edge edge, int e) => e < origins.Length
            ? [.. edge.Lines.SelectMany(laid => uses[origins[e]].Where(use => use.Line.Id == laid.Line.Id))]
            : [.. edge.Lines];

        Node[] Ends(int e) => [layout.Nodes[layout.Edges[e].From], layout.Nodes[layout.Edges[e].To]];

        bool IsCalledAt(Node node) => node.Station is not null && called.Contains(node.Station.Id);

        Node Running(Node node, int index)
        {
            var here = layout.EdgesAt(index).SelectMany(e => lines[e]).Select(use => use.Line.Id).Distinct().ToList();
            var near = layout.EdgesAt(index).Where(kept.Contains)
                .Select(e => layout.Nodes[layout.Edges[e].Other(index)].Id).ToList();
            var turns = node.Excluded
                .Where(turn => here.Contains(turn.Line) && near.Contains(turn.NodeA) && near.Contains(turn.NodeB));
            if (!IsCalledAt(node))
            {
                return node with { Station = null, NotServing = [], Excluded = [.. turns] };
            }

            var station = node.Station!;
            return node with
            {
                Station = station with { State = states.GetValueOrDefault(station.Id, station.State) },
                NotServing = here.FindAll(line => !Serves(node, line)),
                Suspended = here.FindAll(line => node.Serves(line) && suspended.Contains((station.Id, line))),
                Excluded = [.. turns],
            };
        }
    }

    /// <summary>Drops the bare links that lead to a part of a station which has no track left.</summary>
    private static void DropLooseLinks(Network layout, HashSet<int> kept, Func<int, bool> isBare)
    {
        int dropped;
        do
        {
            dropped = kept.RemoveWhere(e => isBare(e) && (IsEnd(layout.Edges[e].From) || IsEnd(layout.Edges[e].To)));
        }
        while (dropped > 0);

        bool IsEnd(int node) => layout.EdgesAt(node).Count(kept.Contains) == 1;
    }

    /// <summary>
    /// A line stays on a link while it runs on at both ends, and is out of service there if it is so on all the tracks of one
    /// end.
    /// </summary>
    private static void FollowThroughLinks(Network layout, List<EdgeLine>[] lines, HashSet<int> links)
    {
        // Each pass carries a change one link further, and no station is split into a longer chain than this.
        const int LongestChain = 8;
        for (var pass = 0; pass < Math.Min(links.Count, LongestChain); pass++)
        {
            foreach (var e in links)
            {
                lines[e] =
                [
                    .. from use in lines[e]
                       from a in Beyond(e, layout.Edges[e].From, use).Take(1)
                       from b in Beyond(e, layout.Edges[e].To, use).Take(1)
                       select use with { Line = a.Line, State = a.State == ServiceState.Open ? b.State : a.State },
                ];
            }
        }

        IEnumerable<EdgeLine> Beyond(int link, int node, EdgeLine use) => layout.EdgesAt(node).Where(e => e != link)
            .SelectMany(e => lines[e]).Where(other => other.Line.Id == use.Line.Id).OrderBy(other => other.State);
    }

    /// <summary>Gives a state to each line's edges that are dead ends at a node, and then to those that this makes so.</summary>
    private void Retreat(ServiceState? state, Func<int, int, string, bool> isDeadEnd)
    {
        var open = new Stack<int>(Enumerable.Range(0, network.Nodes.Count));
        while (open.TryPop(out var node))
        {
            var here = network.EdgesAt(node).SelectMany(edge => uses[edge].Select(use => (edge, use.Line.Id))).ToList();
            foreach (var (edge, line) in here)
            {
                if (isDeadEnd(node, edge, line))
                {
                    Set(edge, line, state);
                    open.Push(network.Edges[edge].Other(node));
                }
            }
        }
    }
}
