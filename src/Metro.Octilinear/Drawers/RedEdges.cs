namespace Metro.Octilinear.Drawers;

/// <summary>The first bend reduction of section 2.3: a red edge has no horizontal segment, and so one bend at most.</summary>
/// <remarks>
/// Needs the ports of <see cref="PortRules"/>. It also slides red edges to free ports that face each other, as in section 2.2.
/// Of two neighbouring red edges, the left can start north-east or the right north-west, so each vertex gets a straight one.
/// </remarks>
internal static class RedEdges
{
    // For one, two and three red edges. Vertical edges come first, because they add no width.
    private static readonly Port[][][] HeadPortChoices =
    [
        [[Port.South], [Port.SouthWest], [Port.SouthEast]],
        [[Port.SouthWest, Port.SouthEast], [Port.SouthWest, Port.South], [Port.South, Port.SouthEast]],
        [[Port.SouthWest, Port.South, Port.SouthEast]],
    ];

    public static void Straighten(OctilinearRepresentation sketch)
    {
        foreach (var reds in sketch.Storeys.Select(storey => storey.Reds).Where(reds => reds.Length > 0))
        {
            var best = HeadPortChoices[reds.Length - 1].MaxBy(ports =>
                reds.Zip(ports).Count(pair => FootPortFor(pair.First, pair.Second) == pair.Second.Opposite()))!;
            foreach (var (red, port) in reds.Zip(best))
            {
                red.FootPort = FootPortFor(red, port);
                red.HeadPort = port;
            }
        }

        Port FootPortFor(DirectedEdge red, Port headPort)
        {
            var (first, last) = PortRules.FreeNorthernPorts(sketch.Fans[red.Foot]);
            return (Port)Math.Clamp((int)headPort.Opposite(), (int)first, (int)last);
        }
    }
}
