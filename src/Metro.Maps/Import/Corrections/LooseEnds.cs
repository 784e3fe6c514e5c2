using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>Tidies what corrections leave behind. What the data itself had in that state stays.</summary>
/// <remarks>
/// Afterwards each line ends at a call, each station has a line that stops, and a removed station is no node on plain track.
/// </remarks>
internal static class LooseEnds
{
    /// <param name="corrected">The network after the corrections.</param>
    /// <param name="imported">The network before them.</param>
    /// <param name="runLog">Takes the warning about stations that are left without a line.</param>
    public static Network Tidy(Network corrected, Network imported, RunLog runLog)
    {
        var draft = new NetworkDraft(CutBack(corrected, Ends(imported).Select(end => (end.NodeId, end.Line)).ToHashSet()));
        var idle = Idle(draft.Build()).ExceptBy(Idle(imported).Select(station => station.Id), station => station.Id).ToList();
        if (idle.Count > 0)
        {
            var names = Phrase.List(idle.Select(station => station.Name ?? station.Id));
            runLog.Warn($"Left out {Phrase.Count(idle.Count, "station")} at which no line stops after the corrections: {names}.");
        }

        draft = new NetworkDraft(WithoutLooseLinks(StationEdits.Remove(draft.Build(), idle)));
        var stations = corrected.Nodes.Concat(imported.Nodes).Where(node => node.Station is not null);
        var wereStations = stations.Select(node => node.Id).ToHashSet();
        var lines = draft.Edges.SelectMany(edge => edge.Lines).Select(use => use.Line.Id).ToHashSet();
        for (var node = 0; node < draft.Nodes.Count; node++)
        {
            if (draft.Nodes[node].Station is { } station)
            {
                var ending = station.TerminusOf.Where(lines.Contains).ToList();
                var oneWay = station.OnlyTowards.Where(call => lines.Contains(call.Key)).ToDictionary();
                station = station with { TerminusOf = ending, OnlyTowards = oneWay };
                draft.Nodes[node] = draft.Nodes[node] with { Station = station };
            }
            else if (wereStations.Contains(draft.Nodes[node].Id) && draft.EdgesAt(node).Count > 0 && !Dissolve(draft, node))
            {
                // Its id may be the name of a station that is not to be shown.
                draft.Rename(node, "junction");
            }
        }

        return draft.Build().WithoutLoneNodes();
    }

    /// <summary>The network without the links that lead to a part of a station which has no track left.</summary>
    private static Network WithoutLooseLinks(Network network)
    {
        bool IsLoose(Edge edge) => edge.Lines.Count == 0 && !network.IsWalkingLink(edge)
            && (network.EdgesAt(edge.From).Count == 1 || network.EdgesAt(edge.To).Count == 1);
        return network.Edges.Any(IsLoose)
            ? WithoutLooseLinks(new Network(network.Nodes, [.. network.Edges.Where(edge => !IsLoose(edge))], network.Credit))
            : network;
    }

    /// <summary>The places where a line ends without a call.</summary>
    private static IEnumerable<(string NodeId, string Line, int Edge)> Ends(Network network) =>
        from node in network.Nodes.Index()
        from edge in network.EdgesAt(node.Index)
        from use in network.Edges[edge].Lines
        where !node.Item.Serves(use.Line.Id)
        where !network.EdgesAt(node.Index).Any(onward => onward != edge && network.Passes(use.Line.Id, node.Index, edge, onward))
        select (node.Item.Id, use.Line.Id, edge);

    private static Network CutBack(Network network, HashSet<(string NodeId, string Line)> allowed)
    {
        while (true)
        {
            var loose = Ends(network).Where(end => !allowed.Contains((end.NodeId, end.Line))).ToList();
            if (loose.Count == 0)
            {
                return network;
            }

            var draft = new NetworkDraft(network);
            loose.ForEach(end => draft.TakeOff(end.Edge, line => line == end.Line));
            network = draft.Build();
        }
    }

    /// <summary>The stations at which no line stops.</summary>
    private static IEnumerable<Station> Idle(Network network)
    {
        var served = network.Nodes.Where((node, index) => network.EdgesAt(index)
            .Any(edge => network.Edges[edge].Lines.Any(use => node.Serves(use.Line.Id))));
        return network.Stations.ExceptBy(served.Select(node => node.Station!.Id), station => station.Id);
    }

    /// <summary>Makes one edge of the two at a node, if they have the same lines and no edge joins their far ends yet.</summary>
    private static bool Dissolve(NetworkDraft draft, int node)
    {
        if (draft.EdgesAt(node) is not [var first, var second] || draft.Nodes[node].Excluded.Count > 0)
        {
            return false;
        }

        var inward = draft.Edges[first].To == node ? draft.Edges[first] : draft.Edges[first].Reversed();
        var outward = draft.Edges[second].From == node ? draft.Edges[second] : draft.Edges[second].Reversed();
        var from = inward.From;
        var to = outward.To;
        if (!inward.Lines.ToHashSet().SetEquals(outward.Lines) || from == to
            || draft.EdgesAt(from).Exists(edge => draft.Edges[edge].Other(from) == to))
        {
            return false;
        }

        var course = inward.Course.Append(draft.Nodes[node].Position).Concat(outward.Course).Distinct().ToList();
        draft.Remove(first);
        draft.Remove(second);
        draft.Redirect(from, node, to, _ => true);
        draft.Redirect(to, node, from, _ => true);
        draft.Connect(from, to, inward.Lines, course.Count >= 2 ? course : null);
        return true;
    }
}
