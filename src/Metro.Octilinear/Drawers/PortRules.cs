namespace Metro.Octilinear.Drawers;

/// <summary>Assigns each edge end a port by rules R1–R6 of Bekos, Kaufmann and Krug.</summary>
/// <remarks>
/// Needs each vertex's <see cref="SidePort"/>, which stands for cases R1a, R1b and R3a, and at most
/// three red edges into a vertex.
/// No two edges share a port afterwards.
/// </remarks>
internal static class PortRules
{
    public static void Assign(OctilinearRepresentation sketch)
    {
        foreach (var fan in sketch.Fans)
        {
            // R1: incoming blue edges, counter-clockwise. That of a chain is the right edge, below.
            for (var index = 0; index < fan.Blues.Count; index++)
            {
                fan.Blues[index].FootPort = FirstBluePort(fan) + index;
            }

            // R2: the outgoing red edge.
            fan.Red?.FootPort = FreeNorthernPorts(fan).First;

            // R3: incoming green edges, clockwise.
            for (var index = 0; index < fan.Greens.Count; index++)
            {
                fan.Greens[index].FootPort = FirstGreenPort(fan) - index;
            }

            // R4: the outgoing blue edge.
            fan.Left?.HeadPort = fan.LiftSide == SidePort.West ? Port.SouthWest : Port.West;

            // R5: the outgoing green edge.
            var right = fan.LiftSide == SidePort.East ? Port.SouthEast : Port.East;
            if (fan.Right is { IsChain: true })
            {
                fan.Right.FootPort = right;
            }
            else
            {
                fan.Right?.HeadPort = right;
            }
        }

        // R6: incoming red edges. A vertex that has any is never tilted.
        foreach (var (index, red) in sketch.Storeys.SelectMany(storey => storey.Reds.Index()))
        {
            red.HeadPort = Port.SouthWest + index;
        }
    }

    /// <summary>The ports between the blue and the green edges, any of which the outgoing red edge can take.</summary>
    public static (Port First, Port Last) FreeNorthernPorts(IncidentEdges fan) =>
        (FirstBluePort(fan) + fan.Blues.Count, FirstGreenPort(fan) - fan.Greens.Count);

    private static Port FirstBluePort(IncidentEdges fan) => fan.LiftSide == SidePort.East ? Port.East : Port.NorthEast;

    private static Port FirstGreenPort(IncidentEdges fan) => fan.LiftSide == SidePort.West ? Port.West : Port.NorthWest;
}
