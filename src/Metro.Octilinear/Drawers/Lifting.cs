namespace Metro.Octilinear.Drawers;

/// <summary>The second bend reduction of section 2.3: a tilted vertex is lifted until the edge at its side is straight.</summary>
/// <remarks>
/// Needs all ports, and a leftist order. The paper lifts a vertex after placing it. Here its storey waits and is placed with
/// the later one, so no height ever changes. A storey that may carry other edges by then cannot be lifted. It is a chain,
/// whose straight edges pay for the one or two bends more.
/// </remarks>
internal static class Lifting
{
    public static void Apply(OctilinearRepresentation sketch)
    {
        foreach (var (vertex, fan) in sketch.Fans.Index().Where(pair => pair.Item.LiftSide != SidePort.None))
        {
            var (link, diagonal) = fan.LiftSide == SidePort.West
                ? (fan.Greens[0], Port.SouthEast)
                : (fan.Blues[0], Port.SouthWest);
            if (!link.HeadPort.IsHorizontal())
            {
                continue;
            }

            if (CanLift(sketch, vertex, fan.LiftSide))
            {
                sketch.StoreyOf(vertex).LiftedBy = link;
            }
            else if (sketch.StoreyOf(link.Head).Reds.All(red => red.HeadPort != diagonal))
            {
                link.HeadPort = diagonal;
            }
        }
    }

    /// <summary>Whether nothing stands on the vertex's storey yet when the edge at its horizontal port arrives.</summary>
    public static bool CanLift(OctilinearRepresentation sketch, int vertex, SidePort liftSide)
    {
        var storey = sketch.StoreyOf(vertex);
        return storey != sketch.Storeys[0] && (liftSide == SidePort.West
            ? vertex == storey.Vertices[0]
            : vertex == storey.Vertices[^1] && storey.Vertices.All(mate => sketch.Fans[mate].Greens.Count == 0));
    }
}
