using Metro.Maps.Geometry;
using Metro.Maps.Themes;

namespace Metro.Maps.Labels;

/// <summary>What stands beside one station.</summary>
/// <param name="Blocks">The ways to wrap its name. A station with no name has one, without rows.</param>
/// <param name="Badges">The badges of the lines that end there, if any.</param>
/// <param name="IsBold">Whether the name is set in bold.</param>
internal sealed record Label(IReadOnlyList<NameBlock> Blocks, BadgeStrip? Badges, bool IsBold)
{
    /// <summary>The side that the user asks for.</summary>
    public LabelSide? Side { get; init; }

    /// <summary>Where it stood on an earlier map of the family.</summary>
    public LabelPosition? Earlier { get; init; }
}

/// <summary>How a name stands to its station, apart from its size.</summary>
/// <param name="Side">The side it is on.</param>
/// <param name="Slant">0 where it is horizontal, 1 where it rises at 45°, -1 where it falls.</param>
/// <param name="Align">-1 where its rows are flush left, 0 where centred, 1 where flush right.</param>
/// <param name="Rows">The number of its rows.</param>
/// <param name="HasLeader">Whether it stands apart, at the end of a leader line.</param>
internal readonly record struct LabelPosition(LabelSide Side, int Slant, int Align, int Rows, bool HasLeader);

/// <summary>One place where a label could stand. Measures are in hops.</summary>
/// <param name="Block">The name, as it is wrapped here.</param>
/// <param name="Text">The name's box.</param>
/// <param name="Towards">The direction from the station, in which its tick points.</param>
/// <param name="Align">-1 where the rows are flush left, 0 where centred, 1 where flush right.</param>
/// <param name="Cost">How much worse it is than the ideal.</param>
internal sealed record LabelCandidate(NameBlock Block, OrientedBox Text, Vec Towards, int Align, double Cost)
{
    public OrientedBox? Badges { get; init; }

    /// <summary>The tick, or the thin line that leads to a name that had no room at its station.</summary>
    public OrientedBox? Pointer { get; init; }

    public bool HasLeader { get; init; }

    public int Slant => Math.Sign(Text.Axis.Y);

    public LabelSide Side => (LabelSide)(((int)Math.Round(Towards.Angle / (Math.PI / 4)) + 8) % 8);

    public LabelPosition Stance => new(Side, Slant, Align, Block.Rows.Count, HasLeader);

    public Box Bounds => Text.Bounds.Union((Badges ?? Text).Bounds);

    /// <summary>The boxes that it fills, without its pointer.</summary>
    public OrientedBox[] Boxes => Badges is { } badges ? [Text, badges] : [Text];
}
