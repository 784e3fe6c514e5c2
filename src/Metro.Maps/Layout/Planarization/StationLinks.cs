using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Planarization;

/// <summary>Links the nodes of one station that no edge joins, so that a layout keeps them together.</summary>
/// <remarks>A link that would cross a track is left out.</remarks>
internal static class StationLinks
{
    public static Network Add(Network network)
    {
        var nodes = network.Nodes;
        var edges = network.Edges.ToList();
        var joined = new UnionFind<int>();
        foreach (var edge in edges.Where(
            edge => nodes[edge.From].Station is { } station && station.Id == nodes[edge.To].Station?.Id))
        {
            joined.Join(edge.From, edge.To);
        }

        var pairs = Enumerable.Range(0, nodes.Count).Where(n => nodes[n].Station is not null).GroupBy(n => nodes[n].Station!.Id)
            .SelectMany(parts => from a in parts from b in parts where a < b select (A: a, B: b))
            .OrderBy(pair => nodes[pair.A].Position.DistanceTo(nodes[pair.B].Position));
        foreach (var (a, b) in pairs.Where(pair => joined.Find(pair.A) != joined.Find(pair.B)))
        {
            var link = new Segment(nodes[a].Position, nodes[b].Position);
            if (!edges.Any(edge => Polyline.Segments(edge.Course).Any(link.Crosses)))
            {
                joined.Join(a, b);
                edges.Add(new Edge(a, b, [], [link.A, link.B]));
            }
        }

        return new Network(nodes, edges, network.Credit);
    }
}
