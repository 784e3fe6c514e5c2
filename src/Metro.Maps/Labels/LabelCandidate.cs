using Metro.Maps.Geometry;
using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>One place where a label could stand. Measures are in layout units.</summary>
/// <param name="Block">The name, as it is wrapped here.</param>
/// <param name="Text">The name's box.</param>
/// <param name="Towards">The direction from the station, in which its tick points.</param>
/// <param name="Align">-1 where the rows are flush left, 0 where centred, 1 where flush right.</param>
/// <param name="Cost">How much worse it is than the ideal, in the unit of <see cref="LabelCosts"/>.</param>
internal sealed record LabelCandidate(NameBlock Block, OrientedBox Text, Vec Towards, int Align, double Cost)
{
    public OrientedBox? Badges { get; init; }

    /// <summary>The tick that points at the name, where the station has one.</summary>
    public Obstacle? Tick { get; init; }

    /// <summary>The thin line that leads to a name that had no room at its station.</summary>
    public Segment? Leader { get; init; }

    /// <summary>From the bodies of its letters to its own symbol. No other station's symbol may be nearer.</summary>
    public double OwnDistance { get; init; }

    /// <summary>Whether lines that do not stop run between the name and those that do, and the other side is better.</summary>
    public bool IsOnFarSide { get; init; }

    /// <summary>Whether this is just where the label stood on an earlier map.</summary>
    public bool IsKept { get; init; }

    /// <summary>Whether this is where the layout kept room for the label.</summary>
    public bool IsReserved { get; init; }

    /// <summary>0 where the name is level, 1 where it rises at 45°, -1 where it falls.</summary>
    public int Slant => Math.Sign(Text.Axis.Y);

    public LabelSide Side => LabelPosition.SideOf(Towards);

    public Box Bounds => Badges is { } badges ? Text.Bounds.Union(badges.Bounds) : Text.Bounds;

    /// <summary>The distance from the nearest row. A short row leaves a corner of the box empty, which no reader sees.</summary>
    public double DistanceOfRows(Obstacle ink, double em)
    {
        if (Block.Rows.Count == 1)
        {
            return ink.DistanceTo(Body(em));
        }

        var least = double.MaxValue;
        foreach (var row in Block.Rows)
        {
            var half = new Vec(row.Width, NameBlock.Ascent * row.Scale) * (em / 2);
            var centre = Text.At(new Vec(Align * (Text.Half.X - half.X), Text.Half.Y - (row.Baseline * em) + half.Y));
            least = Math.Min(least, ink.DistanceTo(new OrientedBox(centre, Text.Axis, half)));
        }

        return least;
    }

    /// <summary>The name's box without the room for descenders. A reader judges nearness by this.</summary>
    public OrientedBox Body(double em)
    {
        var trim = Math.Min(Text.Half.Y, NameBlock.Descent * em / 2);
        return Text.Grown(0, -trim).Moved(Text.Axis.Left * trim);
    }
}
