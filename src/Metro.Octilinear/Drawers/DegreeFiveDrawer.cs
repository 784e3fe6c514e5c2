using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>Section 2.2 of Bekos, Kaufmann and Krug: red edges are straight, and the others bend once on average.</summary>
/// <remarks>Needs a triconnected plane graph of degree at most 5. The drawing has at most 2n − 2 bends.</remarks>
internal static class DegreeFiveDrawer
{
    public static OctilinearRepresentation Plan(PlaneGraph graph, CanonicalOrder order)
    {
        var sketch = new OctilinearRepresentation(order, graph.Neighbours[order.Last].Length == 5);
        foreach (var storey in sketch.Storeys)
        {
            if (storey.Reds is [var left, var right])
            {
                MakeConverge(sketch.Fans[left.Foot], sketch.Fans[right.Foot]);
            }
        }

        PortRules.Assign(sketch);
        RedEdges.Straighten(sketch);
        Lifting.Apply(sketch);
        return sketch;
    }

    // Two straight red edges must start towards each other. In case C.2 they can as they are.
    private static void MakeConverge(IncidentEdges left, IncidentEdges right)
    {
        if (right.Greens.Count == 2)
        {
            // C.1: only the north-east port of the right foot is free.
            right.LiftSide = SidePort.West;
        }
        else if (left.Blues.Count == 2)
        {
            // C.3: only the north-west port of the left foot is free.
            left.LiftSide = SidePort.East;
        }
    }
}
