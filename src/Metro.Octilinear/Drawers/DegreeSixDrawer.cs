using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>Section 2.3 of Bekos, Kaufmann and Krug: one bend an edge on average.</summary>
/// <remarks>Needs a triconnected plane graph of degree at most 6. The drawing has at most 3n − 8 bends.</remarks>
internal static class DegreeSixDrawer
{
    public static OctilinearRepresentation Plan(PlaneGraph graph, CanonicalOrder order)
    {
        var sketch = new OctilinearRepresentation(
            order, graph.Neighbours[order.First].Length == 6 || graph.Neighbours[order.Last].Length == 6);
        foreach (var fan in sketch.Fans.Where(fan => fan.UpDegree == 4))
        {
            // Four edges up need a horizontal port beside the three northern ones: R3a, or else R1a and R1b.
            fan.LiftSide = fan.Greens.Count > 0 ? SidePort.West : SidePort.East;
        }

        PortRules.Assign(sketch);
        RedEdges.Straighten(sketch);
        Lifting.Apply(sketch);
        return sketch;
    }
}
