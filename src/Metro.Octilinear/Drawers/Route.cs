using System.Numerics;

namespace Metro.Octilinear.Drawers;

/// <summary>One segment of a route. A diagonal's length is its width.</summary>
internal sealed class Step(Port direction, BigInteger length)
{
    public Port Direction { get; } = direction;

    public BigInteger Length { get; set; } = length;

    /// <summary>How much of the length came from cuts that have yet to be carried on through the face below.</summary>
    public BigInteger Owed { get; private set; }

    public void Stretch(BigInteger amount)
    {
        Length += amount;
        Owed += amount;
    }
}

/// <summary>The segments that a link's ports imply, from foot to head. Horizontal ones start with length 1.</summary>
internal static class Route
{
    public static Step[] AlongChain(DirectedEdge link) => (link.FootPort.IsHorizontal(), link.HeadPort.IsHorizontal()) switch
    {
        (true, true) => [new(Port.East, 1)],
        (true, false) => [new(Port.East, 1), new(Port.NorthEast, 1)],
        (false, true) => [new(Port.SouthEast, 1), new(Port.East, 1)],
        (false, false) => [new(Port.SouthEast, 1), new(Port.East, 1), new(Port.NorthEast, 1)],
    };

    /// <param name="leg">The link.</param>
    /// <param name="rise">The height of its head over its foot.</param>
    /// <param name="knee">The height over its foot at which it turns, where its ports leave that open.</param>
    public static Step[] UpLeg(DirectedEdge leg, BigInteger rise, BigInteger knee)
    {
        var start = leg.FootPort;
        var end = leg.HeadPort.Opposite();
        if (!leg.IsElastic)
        {
            return start == end ? [new(start, rise)] : [new(start, knee), new(end, rise - knee)];
        }

        return (start.IsHorizontal(), end.IsHorizontal()) switch
        {
            (true, true) when rise.IsZero => [new(start, 1)],
            (true, true) => [new(start, 1), new(Port.North, rise), new(end, 1)],
            (true, false) => [new(start, 1), new(end, rise)],
            (false, true) => [new(start, rise), new(end, 1)],
            (false, false) => [new(start, knee), new(end.Dx() > 0 ? Port.East : Port.West, 1), new(end, rise - knee)],
        };
    }

    public static BigInteger Width(Step[] route) =>
        route.Aggregate(BigInteger.Zero, (sum, step) => sum + (step.Direction.Dx() * step.Length));
}
