using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Validation;

/// <summary>Counts the places where tracks cross without meeting. Two edges count once, however often they cross.</summary>
internal static class Crossings
{
    /// <summary>
    /// The most crossings that a map of this network may have: those on the ground or of its chords, whichever are more.
    /// </summary>
    public static int Allowed(Network source) => Math.Max(OfChords(source), OnTheGround(source));

    /// <summary>The crossings of the real tracks. Tracks that wind round each other out of one node don't count.</summary>
    public static int OnTheGround(Network source) => AtNodes(source) + CountApart(source, Contacts.Find(source));

    /// <summary>The crossings that the tracks would have if each ran straight from node to node.</summary>
    public static int OfChords(Network source) => AtNodes(source) + CountApart(source, Contacts.FindBetweenChords(source));

    /// <summary>The crossings that a map shows, but for those inside an interchange.</summary>
    public static int OnMap(Network map, Contacts contacts) =>
        AtNodes(map) + contacts.Crossing.Count(pair => !IsInsideInterchange(map, pair.A, pair.B));

    /// <summary>Whether two edges end on different nodes of one station.</summary>
    public static bool IsInsideInterchange(Network map, int edge, int other) =>
        Ends(map.Edges[edge]).Any(a => Ends(map.Edges[other])
        .Any(b => a != b && map.Nodes[a].Station is { } station && station.Id == map.Nodes[b].Station?.Id));

    private static int[] Ends(Edge edge) => [edge.From, edge.To];

    private static int CountApart(Network network, Contacts contacts) => contacts.Crossing.Union(contacts.Touching)
        .Count(pair => !Ends(network.Edges[pair.A]).Intersect(Ends(network.Edges[pair.B])).Any());

    /// <summary>Crossings that the data stores as junctions: there, through tracks meet that no line joins.</summary>
    private static int AtNodes(Network network)
    {
        var crossings = 0;
        for (var node = 0; node < network.Nodes.Count; node++)
        {
            if (network.Nodes[node].Station is null && network.EdgesAt(node).Count >= 4)
            {
                var through = CountThroughTracks(network, node);
                crossings += through * (through - 1) / 2;
            }
        }

        return crossings;
    }

    private static int CountThroughTracks(Network network, int node)
    {
        var edges = network.EdgesAt(node).Distinct().ToArray();
        var track = Enumerable.Range(0, edges.Length).ToArray();
        for (var i = 0; i < edges.Length; i++)
        {
            for (var j = i + 1; j < edges.Length; j++)
            {
                if (network.Edges[edges[i]].Lines.Any(use => network.Passes(use.Line.Id, node, edges[i], edges[j])))
                {
                    track.AsSpan().Replace(track[j], track[i]);
                }
            }
        }

        return track.CountBy(id => id).Count(size => size.Value > 1);
    }
}
