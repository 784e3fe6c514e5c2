using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Finds the stations where lines end.</summary>
internal static class Termini
{
    /// <summary>
    /// Each line with each of its last stations. A line that is all loop has one station to stand for its ends.
    /// </summary>
    public static List<(Line Line, int Node)> Find(Network network)
    {
        var arrivals = new OrderedDictionary<(string Line, string Station), (Line Line, int Node, bool Passes)>();
        for (var node = 0; node < network.Nodes.Count; node++)
        {
            foreach (var e in network.EdgesAt(node))
            {
                foreach (var line in network.Edges[e].Lines.Select(use => use.Line)
                    .Where(line => network.Nodes[node].Serves(line.Id)))
                {
                    var key = (line.Id, network.Nodes[node].Station!.Id);
                    var passes = network.EdgesAt(node).Any(f => f != e && network.Passes(line.Id, node, e, f));
                    arrivals[key] = (line, node, arrivals.GetValueOrDefault(key).Passes || passes);
                }
            }
        }

        var termini = new List<(Line, int)>();
        foreach (var calls in arrivals.Values.GroupBy(call => call.Line.Id))
        {
            var ends = calls.Where(call => !call.Passes).DefaultIfEmpty(calls.MinBy(call => network.EdgesAt(call.Node).Count));
            termini.AddRange(ends.Select(call => (call.Line, call.Node)));
        }

        return termini;
    }
}
