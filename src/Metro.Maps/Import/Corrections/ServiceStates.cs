using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>Works out what closures mean for the track and the stations round them.</summary>
/// <remarks>
/// Afterwards no open track leads only to a closure, a station that nothing calls at is closed, and a line is marked as not
/// stopping only where its trains do come by.
/// </remarks>
internal static class ServiceStates
{
    /// <param name="edited">The network after the edits.</param>
    /// <param name="original">The network before them, whose stations keep their state unless an edit reaches them.</param>
    public static Network Settle(Network edited, Network original)
    {
        var draft = new NetworkDraft(edited);
        CloseDeadEnds(draft, edited);
        var wereShut = Shut(original.Nodes, original.Edges, original);
        var areShut = Shut(draft.Nodes, draft.Edges, edited).Except(wereShut).ToHashSet();
        foreach (var (index, node) in edited.Nodes.Index())
        {
            var isShut = node.Station is not null && areShut.Contains(node.Station.Id);
            foreach (var line in node.Suspended)
            {
                if (isShut || edited.EdgesAt(index).All(edge => draft.Edges[edge].StateOf(line) is null or ServiceState.Closed))
                {
                    draft.SetStops(index, line, stops: true);
                }
            }

            if (isShut)
            {
                draft.Nodes[index] = draft.Nodes[index] with { Station = node.Station! with { State = ServiceState.Closed } };
            }
        }

        Reopen(draft, edited, original);
        return draft.Build();
    }

    /// <summary>Opens a station that was closed already for the lines that the edits bring. The others still pass it.</summary>
    private static void Reopen(NetworkDraft draft, Network edited, Network original)
    {
        foreach (var station in original.Stations.Where(station => station.State == ServiceState.Closed))
        {
            var passing = Calling(original.Nodes, original.Edges, original, station).ToList();
            if (!Calling(draft.Nodes, draft.Edges, edited, station).Except(passing).Any())
            {
                continue;
            }

            foreach (var node in draft.NodesOf(station))
            {
                passing.ForEach(line => draft.SetStops(node, line, stops: false, isForNow: true));
                var open = draft.Nodes[node].Station! with { State = ServiceState.Open };
                draft.Nodes[node] = draft.Nodes[node] with { Station = open };
            }
        }
    }

    /// <summary>The ids of the lines that stop at a station on open track.</summary>
    private static IEnumerable<string> Calling(IReadOnlyList<Node> nodes, IReadOnlyList<Edge> edges, Network shape, Station at) =>
        from node in nodes.Index()
        where node.Item.Station?.Id == at.Id
        from edge in shape.EdgesAt(node.Index)
        from use in edges[edge].Lines
        where use.State == ServiceState.Open && node.Item.Serves(use.Line.Id)
        select use.Line.Id;

    /// <summary>The ids of the stations at which lines usually call, and now none does.</summary>
    private static IEnumerable<string> Shut(IReadOnlyList<Node> nodes, IReadOnlyList<Edge> edges, Network shape) =>
        from node in nodes.Index()
        from edge in shape.EdgesAt(node.Index)
        from use in edges[edge].Lines
        where node.Item.Serves(use.Line.Id) || node.Item.Suspended.Contains(use.Line.Id)
        group node.Item.Serves(use.Line.Id) ? use.State : ServiceState.Closed by node.Item.Station!.Id into calls
        where calls.Contains(ServiceState.Closed) && !calls.Contains(ServiceState.Open)
        select calls.Key;

    /// <summary>Closes open track that reaches no call before it ends at a closed station or section.</summary>
    private static void CloseDeadEnds(NetworkDraft draft, Network network)
    {
        var open = new Stack<int>(Enumerable.Range(0, network.Nodes.Count));
        while (open.TryPop(out var node))
        {
            var at = network.Nodes[node];
            var edges = network.EdgesAt(node);
            foreach (var (edge, line) in edges.SelectMany(edge => network.Edges[edge].Lines, (edge, use) => (edge, use.Line.Id)))
            {
                if (at.Serves(line) || draft.Edges[edge].StateOf(line) != ServiceState.Open)
                {
                    continue;
                }

                var onward = edges.Where(other => other != edge).Select(other => draft.Edges[other].StateOf(line)).ToList();
                if ((at.Suspended.Contains(line) || onward.Contains(ServiceState.Closed)) && !onward.Contains(ServiceState.Open))
                {
                    draft.SetState(edge, line, ServiceState.Closed);
                    open.Push(network.Edges[edge].Other(node));
                }
            }
        }
    }
}
