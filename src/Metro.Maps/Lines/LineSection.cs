using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>A connected part of a line that is all in one state of service.</summary>
/// <param name="Line">The line.</param>
/// <param name="State">Its state here.</param>
/// <param name="Stops">A node of each station that it calls at.</param>
/// <param name="Ends">Those of them where it ends; none if it is all loop.</param>
internal sealed record LineSection(Line Line, ServiceState State, IReadOnlyList<int> Stops, IReadOnlyList<int> Ends)
{
    /// <summary>The nodes at which it leaves a map that is cut.</summary>
    public IReadOnlyList<int> Exits { get; init; } = [];

    /// <summary>The sections of every line that call at a station.</summary>
    public static List<LineSection> Of(Network network)
    {
        var uses = network.Edges.SelectMany((edge, index) => edge.Lines.Select(use => (use.Line, use.State, Edge: index)));
        var sections = new List<LineSection>();
        foreach (var alike in uses.GroupBy(use => (use.Line.Id, use.State)))
        {
            var edges = alike.Select(use => use.Edge).ToHashSet();
            var (line, state, _) = alike.First();
            sections.AddRange(Split(network, line, state, edges));
        }

        return sections;
    }

    private static IEnumerable<LineSection> Split(Network network, Line line, ServiceState state, HashSet<int> edges)
    {
        var pieces = new UnionFind<int>();
        foreach (var edge in edges)
        {
            pieces.Join(network.Edges[edge].From, network.Edges[edge].To);
        }

        var calls = edges.SelectMany(edge => (int[])[network.Edges[edge].From, network.Edges[edge].To]).Distinct().Order()
            .Where(node => network.Nodes[node].Serves(line.Id)).GroupBy(node => network.Nodes[node].Station!.Id).ToList();
        foreach (var parts in calls)
        {
            parts.ToList().ForEach(node => pieces.Join(parts.First(), node));
        }

        var exits = edges.SelectMany(edge => (int[])[network.Edges[edge].From, network.Edges[edge].To])
            .Where(node => network.Nodes[node].Onward.Count > 0).Order().ToList();
        return calls.GroupBy(parts => pieces.Find(parts.First())).Select(stations => new LineSection(
            line,
            state,
            [.. stations.Select(parts => parts.First())],
            [.. stations.Where(parts => !parts.Any(RunsThrough)).Select(parts => parts.First())])
        {
            Exits = [.. exits.Where(exit => pieces.Find(exit) == stations.Key)],
        });

        bool RunsThrough(int node)
        {
            var own = network.EdgesAt(node).Where(edges.Contains).ToList();
            return own.Exists(edge => own.Exists(onward => Rides.GoOn(network, line.Id, node, edge, onward)));
        }
    }
}
