using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>Finds the vertices of a network on an earlier schematic of it.</summary>
/// <remarks>
/// Ids may change from one import to the next, so names count first, and a junction is known by its neighbours.
/// </remarks>
internal static class EarlierMap
{
    /// <summary>Each plane vertex's place on the earlier map, in hops, where it has one.</summary>
    public static Vec?[] Pins(PlaneNetwork plane, Network earlier)
    {
        var (network, old) = (plane.Network, Georeference.InHops(earlier));
        var matches = Match(network, old);
        if (matches.Count < 2)
        {
            throw new InputException("The earlier map shares fewer than two stations with this network, by name or by id.");
        }

        var pins = new Vec?[plane.Positions.Count];
        foreach (var (node, match) in matches)
        {
            pins[node] = old.Nodes[match].Position;
        }

        IReadOnlyList<Vec>? OldCourse(Dart dart)
        {
            var edge = network.Edges[plane.Edges[dart.Edge].Track];
            return matches.TryGetValue(edge.From, out var from) && matches.TryGetValue(edge.To, out var to)
                ? old.EdgesAt(from).Select(e => old.Edges[e]).FirstOrDefault(other => other.Other(from) == to)?.Course
                : null;
        }

        for (var vertex = network.Nodes.Count; vertex < pins.Length; vertex++)
        {
            if (plane.Around(vertex) is [var one, var across, _, _] && OldCourse(one) is { } a && OldCourse(across) is { } b)
            {
                var crossings =
                    from s in Polyline.Segments(a)
                    from t in Polyline.Segments(b)
                    where s.Crosses(t)
                    select (Vec?)s.At(s.ShareAt(t));
                pins[vertex] = crossings.FirstOrDefault();
            }
        }

        return pins;
    }

    private static Dictionary<int, int> Match(Network network, Network old)
    {
        var matches = new Dictionary<int, int>();
        Func<Network, int, string?>[] keys =
        [
            (net, n) => net.Nodes[n].Station?.Name,
            (net, n) => net.Nodes[n].Station is { } station ? station.Name + "\n" + Surroundings(net, n) : null,
            (net, n) => net.Nodes[n].Station?.Id,
            (net, n) => net.Nodes[n].Station is null ? Surroundings(net, n) : null,
            (net, n) => net.Nodes[n].Id + "\n" + net.Nodes[n].Station?.Id + "\n" + net.EdgesAt(n).Count,
        ];
        foreach (var key in keys)
        {
            var candidates = Unique(old, matches.Values.ToHashSet(), key);
            foreach (var (name, node) in Unique(network, matches.Keys.ToHashSet(), key))
            {
                if (candidates.TryGetValue(name, out var match))
                {
                    matches[node] = match;
                }
            }
        }

        return matches;
    }

    private static Dictionary<string, int> Unique(Network network, HashSet<int> taken, Func<Network, int, string?> key) =>
        Enumerable.Range(0, network.Nodes.Count).Where(node => !taken.Contains(node)).GroupBy(node => key(network, node))
            .Where(group => group.Key is not null && group.Count() == 1)
            .ToDictionary(group => group.Key!, group => group.First());

    private static string Surroundings(Network network, int node) => string.Join(
        '\n',
        network.EdgesAt(node).Select(e => network.Edges[e])
            .Select(edge => network.Nodes[edge.Other(node)].Station?.Name + "\t"
                + string.Join('\t', edge.Lines.Select(use => use.Line.Label).Order(StringComparer.Ordinal)))
            .Order(StringComparer.Ordinal));
}
