using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout;

/// <summary>The sizes past which a network is not schematized. Each lies well above what the largest city needs.</summary>
internal static class LayoutLimits
{
    /// <summary>Tracks that meet at one node. It is split into a row of nodes, at a cost that grows with their cube.</summary>
    public const int TracksAtNode = 100;

    /// <summary>Places where tracks would cross if each ran straight. Each costs the layout as much as an interchange.</summary>
    public const int Crossings = 20_000;

    /// <exception cref="InputException">The network is over a limit.</exception>
    public static void Check(Network network)
    {
        var nodes = network.Nodes;
        var busiest = Enumerable.Range(0, nodes.Count).MaxBy(node => network.EdgesAt(node).Count);
        if (network.EdgesAt(busiest).Count > TracksAtNode)
        {
            var name = nodes[busiest].Station?.Name ?? nodes[busiest].Id;
            throw new InputException($"{Phrase.Count(network.EdgesAt(busiest).Count, "track")} meet at '{name}', over the "
                + $"limit of {Phrase.Count(TracksAtNode, "track")}: choose fewer with --lines, or use --layout geographic.");
        }

        var chords = network.Edges.Select(edge => new Segment(nodes[edge.From].Position, nodes[edge.To].Position)).ToList();
        var crossings = BoxSweep.Pairs(chords.ConvertAll(chord => chord.Bounds))
            .Count(pair => chords[pair.A].Crosses(chords[pair.B]));
        if (crossings > Crossings)
        {
            throw new InputException($"The tracks have {Phrase.Count(crossings, "crossing")}, over the limit of "
                + $"{Phrase.Count(Crossings, "crossing")}: choose fewer with --lines or --bbox, or use --layout geographic.");
        }
    }
}
