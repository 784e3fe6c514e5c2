using Metro.Maps.Geometry;
using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>One place where a label could stand. Measures are in layout units, relative to a point.</summary>
/// <param name="Point">The index of that point.</param>
/// <param name="Wrapping">The index of the name's wrapping.</param>
/// <param name="Block">The name, as it is wrapped here.</param>
/// <param name="Text">The name's box.</param>
/// <param name="Towards">The direction from the station, in which its tick points.</param>
/// <param name="Align">-1 where the rows are flush left, 0 where centred, 1 where flush right.</param>
/// <param name="Cost">How much worse it is than the ideal, in the unit of <see cref="LabelCosts"/>.</param>
internal sealed record LabelCandidate(
    int Point, int Wrapping, NameBlock Block, OrientedBox Text, Vec Towards, int Align, double Cost)
{
    public OrientedBox? Badges { get; init; }

    /// <summary>The tick that points at the name, where the station has one.</summary>
    public Capsule? Tick { get; init; }

    /// <summary>The thin line that leads to a name that had no room at its station.</summary>
    public Segment? Leader { get; init; }

    /// <summary>The outlines of its parts, the name first, each with half the gap that is pleasant between two labels.</summary>
    public Octagon[] Room { get; init; } = [];

    /// <summary>How much further than usual it stands from its symbol. Other symbols must keep as much further off.</summary>
    public double StandOff { get; init; }

    /// <summary>Whether this is just where the label stood on an earlier map.</summary>
    public bool IsKept { get; init; }

    public bool HasName => Block.Rows.Count > 0;

    /// <summary>0 where the name is level, 1 where it rises at 45°, -1 where it falls.</summary>
    public int Slant => Math.Sign(Text.Axis.Y);

    /// <summary>The direction in which the name is seen from its point. Past a diagonal's end, it lies to one side.</summary>
    public Vec Bearing => Towards.X == 0 ? Towards : Text.Centre.Unit;

    public LabelSide Side => (LabelSide)Compass.Nearest(Towards);

    public Box Bounds => Badges is { } badges ? Text.Bounds.Union(badges.Bounds) : Text.Bounds;

    public LabelCandidate Moved(Vec by) => this with
    {
        Text = Text.Moved(by),
        Badges = Badges?.Moved(by),
        Tick = Tick?.Moved(by),
        Leader = Leader is { } leader ? new Segment(leader.A + by, leader.B + by) : null,
        Room = Array.ConvertAll(Room, part => part + Octagon.Of(by)),
    };
}
