using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Turns lines that look alike into one stroke, which runs and stops wherever any of them does.</summary>
/// <remarks>Nodes and edges keep their indices. The strokes of an edge are in no useful order afterwards.</remarks>
internal static class ColourMerger
{
    /// <param name="network">The lines.</param>
    /// <param name="strokeOf">By line id, the line that stands for it.</param>
    public static Network Merge(Network network, IReadOnlyDictionary<string, Line> strokeOf)
    {
        var edges = network.Edges.Select(edge => edge with
        {
            Lines = [.. edge.Lines.GroupBy(use => strokeOf[use.Line.Id]).Select(uses => new EdgeLine(
                uses.Key,
                uses.All(use => use.Travel == uses.First().Travel) ? uses.First().Travel : Travel.Both,
                uses.Min(use => use.State)))],
        });
        return new Network([.. network.Nodes.Select(Merge)], [.. edges], network.Credit);

        Node Merge(Node node, int index)
        {
            var around = network.EdgesAt(index);
            var strokes = around.SelectMany(e => network.Edges[e].Lines)
                .ToLookup(use => strokeOf[use.Line.Id].Id, use => use.Line.Id);
            var excluded =
                from stroke in strokes
                from e in around
                from f in around
                where e < f && !stroke.Any(line => network.Passes(line, index, e, f))
                    && stroke.Any(network.Edges[e].Carries) && stroke.Any(network.Edges[f].Carries)
                select new ExcludedConnection(stroke.Key, Neighbour(e), Neighbour(f));
            var passing = strokes.Where(stroke => stroke.All(node.NotServing.Contains)).Select(stroke => stroke.Key).ToList();
            return node with
            {
                NotServing = passing,
                Suspended = [.. node.Suspended.Where(strokeOf.ContainsKey).Select(line => strokeOf[line].Id).Intersect(passing)],
                Excluded = [.. excluded],
            };

            string Neighbour(int edge) => network.Nodes[network.Edges[edge].Other(index)].Id;
        }
    }
}
