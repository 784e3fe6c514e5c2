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
    public static Schematic Solve(Schematic schematic)
    {
        var network = schematic.Network;
        var problem = new OrderProblem(network);
        foreach (var part in problem.Parts())
        {
            OrderSearch.Improve(part);
            ExactOrder.Improve(part);
            OrderSearch.Tidy(part);
        }

        var edges = network.Edges.Select((edge, e) => edge with { Lines = problem.LinesOf(e) });
        return schematic with { Network = new Network(network.Nodes, [.. edges], network.Credit) };
    }
}
