using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>The lines of an edge along one of its straight segments.</summary>
internal sealed class Bundle
{
    public Bundle(int edge, Vec from, Vec to, IReadOnlyList<EdgeLine> lines, double pitch)
    {
        Edge = edge;
        From = from;
        Direction = (to - from).Unit;
        Length = from.DistanceTo(to);
        Lanes = [.. lines.Select((use, slot) => new Lane(this, use, (slot - ((lines.Count - 1) / 2.0)) * pitch))];
    }

    public int Edge { get; }

    public Vec From { get; }

    public Vec Direction { get; }

    public double Length { get; }

    /// <summary>From right to left.</summary>
    public Lane[] Lanes { get; }

    /// <summary>How far left of the edge's course the bundle's middle lies.</summary>
    public double Shift { get; set; }
}

/// <summary>One line's place in a bundle.</summary>
internal sealed class Lane
{
    public Lane(Bundle bundle, EdgeLine use, double offset)
    {
        Bundle = bundle;
        Use = use;
        Offset = offset;
        Start = new LaneEnd(this, true);
        End = new LaneEnd(this, false);
    }

    public Bundle Bundle { get; }

    public EdgeLine Use { get; }

    /// <summary>How far left of the bundle's middle it lies.</summary>
    public double Offset { get; }

    public LaneEnd Start { get; }

    public LaneEnd End { get; }
}

/// <summary>Where a lane reaches a bend or a node. Distances are measured from <see cref="Tip"/> into the lane.</summary>
internal sealed class LaneEnd(Lane lane, bool isStart)
{
    public Lane Lane => lane;

    public LaneEnd Far => isStart ? lane.End : lane.Start;

    /// <summary>The lane's point abreast of the bend or node.</summary>
    public Vec Tip => lane.Bundle.From + (lane.Bundle.Direction * (isStart ? 0 : lane.Bundle.Length))
        + (lane.Bundle.Direction.Left * (lane.Offset + lane.Bundle.Shift));

    public Vec Inwards => isStart ? lane.Bundle.Direction : -lane.Bundle.Direction;

    /// <summary>The ways on from here, the straightest first.</summary>
    public List<LaneConnector> Connectors { get; } = [];

    /// <summary>Where the line ends, if it has no way on.</summary>
    public double Terminus { get; set; }

    /// <summary>Where the lane's straight part gives way to the first of its connectors.</summary>
    public double Clear => Connectors.Count == 0 ? Terminus : Connectors.Max(connector => connector.Depth(this));

    public Vec At(double distance) => Tip + (Inwards * distance);
}
