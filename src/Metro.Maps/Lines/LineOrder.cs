using Metro.Maps.Layout;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Orders the lines on shared track so that they change sides as seldom as they can.</summary>
/// <remarks>
/// Changes nothing but the order of each edge's lines. Afterwards lines swap only at nodes where tracks or lines meet or
/// end, and at a station rather than a bare junction where that costs no further swap. Lines that travel on
/// together, or share a colour, lie side by side where that too is free.
/// </remarks>
internal static class LineOrder
{
    public static Schematic Solve(Schematic schematic) =>
        schematic with { Network = Ordered(schematic.Network, schematic.Network, isFinal: true) };

    /// <summary>
    /// A network with the order that its lines are likely to get, so that a layout knows on which side expresses pass.
    /// </summary>
    public static Network Foresee(Network network) =>
        network.Nodes.Any(node => node is { Station: not null, NotServing.Count: > 0 })
        ? Ordered(network, GeographicLayout.Draw(network).Network, isFinal: false)
        : network;

    /// <summary>The network with the order that suits a drawing of it, which has the same edges.</summary>
    private static Network Ordered(Network network, Network drawing, bool isFinal)
    {
        var problem = new OrderProblem(drawing.Trunks.AreNone ? drawing : StrokeMerger.Merge(drawing, line => line, _ => false));
        foreach (var part in problem.Parts())
        {
            OrderSearch.Improve(part);
            if (isFinal)
            {
                ExactOrder.Improve(part);
            }

            OrderSearch.Tidy(part);
        }

        var edges = network.Edges.Select((edge, e) =>
            edge with { Lines = [.. problem.LinesOf(e).SelectMany(Members(drawing, e))] });
        return new Network(network.Nodes, [.. edges], network.Credit);
    }

    /// <summary>The lines of an edge that a stroke stands for. Within a trunk their order does not show.</summary>
    private static Func<EdgeLine, IEnumerable<EdgeLine>> Members(Network network, int edge) =>
        stroke => StrokeMerger.IsTrunk(stroke.Line.Id) ? network.Trunks.On(network.Edges[edge]) : [stroke];
}
