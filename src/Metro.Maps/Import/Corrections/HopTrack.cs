using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>One way that a line takes from a call to the next.</summary>
/// <param name="Hop">The line and the two stations.</param>
/// <param name="Nodes">From the first call to the second.</param>
/// <param name="Edges">Between those nodes.</param>
internal sealed record HopTrack(Hop Hop, IReadOnlyList<int> Nodes, IReadOnlyList<int> Edges)
{
    /// <summary>Each node that it passes, with its two edges there, the lower index first.</summary>
    public IEnumerable<(int Node, int EdgeA, int EdgeB)> Turns => Edges.Zip(Edges.Skip(1))
        .Select((pair, i) => (Nodes[i + 1], Math.Min(pair.First, pair.Second), Math.Max(pair.First, pair.Second)));

    /// <summary>The tracks of all hops of a line, each starting at its hop's first station.</summary>
    public static List<HopTrack> AllOf(Network network, string line) =>
    [
        .. Enumerable.Range(0, network.Nodes.Count).Where(node => network.Nodes[node].Serves(line))
            .SelectMany(start => From(network, line, start)),
    ];

    private static IEnumerable<HopTrack> From(Network network, string line, int start)
    {
        var station = network.Nodes[start].Station!.Id;
        var seen = new HashSet<(int Edge, int Node)>();
        var open = new Queue<(int[] Nodes, int[] Edges)>([([start], [])]);
        while (open.TryDequeue(out var way))
        {
            var node = way.Nodes[^1];
            if (way.Edges.Length > 0 && network.Nodes[node].Serves(line))
            {
                var next = network.Nodes[node].Station!.Id;
                if (string.CompareOrdinal(station, next) < 0)
                {
                    yield return new HopTrack(new Hop(line, station, next), way.Nodes, way.Edges);
                }

                continue;
            }

            foreach (var edge in network.EdgesAt(node))
            {
                var runsOn = way.Edges is [.., var last]
                    ? edge != last && network.Passes(line, node, last, edge)
                    : network.Edges[edge].Carries(line);
                var onward = network.Edges[edge].Other(node);
                if (runsOn && seen.Add((edge, onward)))
                {
                    open.Enqueue(([.. way.Nodes, onward], [.. way.Edges, edge]));
                }
            }
        }
    }
}
