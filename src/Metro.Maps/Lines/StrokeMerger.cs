using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Turns lines that are drawn as one into one stroke, which runs and stops wherever any of them does.</summary>
/// <remarks>Nodes and edges keep their indices. On an edge, a stroke has the place of its first line.</remarks>
internal static class StrokeMerger
{
    /// <summary>A trunk's id is those of its routes, each after this.</summary>
    private const char TrunkSeparator = '\n';

    /// <summary>The ids of the routes that a stroke stands for, if it is a trunk; otherwise none.</summary>
    public static string[] RoutesOfTrunk(string stroke) => IsTrunk(stroke) ? stroke[1..].Split(TrunkSeparator) : [];

    public static bool IsTrunk(string stroke) => stroke.StartsWith(TrunkSeparator);

    /// <summary>The strokes of a network. Each set of routes that makes one of the <see cref="Trunks"/> is a stroke.</summary>
    /// <param name="network">The lines.</param>
    /// <param name="strokeOf">The line that stands for another outside a trunk.</param>
    /// <param name="standsOut">Whether a line stays beside a trunk, and not in it.</param>
    public static Network Merge(Network network, Func<Line, Line> strokeOf, Predicate<Line> standsOut)
    {
        var strokes = network.Edges.Select(StrokesOn).ToArray();
        var edges = network.Edges.Zip(strokes, (edge, onEdge) => edge with { Lines = [.. onEdge.Select(Merged)] });
        return new Network([.. network.Nodes.Select((_, node) => Merged(network, node, strokes))], [.. edges], network.Credit);

        ILookup<Line, EdgeLine> StrokesOn(Edge edge)
        {
            var routes = network.Trunks.On(edge).FindAll(use => !standsOut(use.Line));
            var ids = routes.Select(use => TrunkSeparator + use.Line.Id).Order(StringComparer.Ordinal);
            var trunk = new Line(string.Concat(ids), "");
            return edge.Lines.ToLookup(use => routes.Contains(use) ? trunk : strokeOf(use.Line));
        }
    }

    private static EdgeLine Merged(IGrouping<Line, EdgeLine> uses)
    {
        var travel = uses.All(use => use.Travel == uses.First().Travel) ? uses.First().Travel : Travel.Both;
        return new EdgeLine(uses.Key, travel, uses.Min(use => use.State))
        {
            IsNew = uses.All(use => use.IsNew),
            Frequency = uses.Select(use => use.Frequency).MaxBy(band => band?.Weight ?? 1),
        };
    }

    private static Node Merged(Network network, int index, ILookup<Line, EdgeLine>[] strokesOn)
    {
        var node = network.Nodes[index];
        var around = network.EdgesAt(index);
        var strokes = around.SelectMany(e => strokesOn[e]).SelectMany(uses => uses, (uses, use) => (uses.Key, use.Line.Id))
            .Distinct().ToLookup(use => use.Key, use => use.Id);
        var excluded =
            from stroke in strokes
            from e in around
            from f in around
            where e < f && strokesOn[e].Contains(stroke.Key) && strokesOn[f].Contains(stroke.Key)
                && !stroke.Any(line => network.Passes(line, index, e, f))
            select new ExcludedConnection(stroke.Key.Id, Neighbour(e), Neighbour(f));

        // A route that runs into a trunk ends under the stop's ring, whether it calls or not.
        var inTrunks = strokes.Where(stroke => IsTrunk(stroke.Key.Id)).SelectMany(stroke => stroke).ToHashSet();
        var trunksStop = inTrunks.Any(node.Serves);
        var passing = strokes.Where(stroke => stroke.All(node.NotServing.Contains))
            .Where(stroke => !(trunksStop && stroke.Any(inTrunks.Contains))).ToList();
        return node with
        {
            NotServing = passing.ConvertAll(stroke => stroke.Key.Id),
            Suspended = [.. passing.Where(stroke => stroke.Any(node.Suspended.Contains)).Select(stroke => stroke.Key.Id)],
            Excluded = [.. excluded],
            OnlyWayOn = network.OnlyWayOn(index),
            IsPassedInTrunk = trunksStop && inTrunks.Any(node.NotServing.Contains),
        };

        string Neighbour(int edge) => network.Nodes[network.Edges[edge].Other(index)].Id;
    }
}
