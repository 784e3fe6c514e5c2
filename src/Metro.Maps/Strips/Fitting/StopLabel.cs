using Metro.Maps.Geometry;
using Metro.Maps.Labels;

namespace Metro.Maps.Strips.Fitting;

/// <summary>Where a station's texts stand on the page. Measures are in ems, from the station.</summary>
/// <param name="Block">Its name, as it is wrapped.</param>
/// <param name="Plate">The name's box; where the rider is, with the words above it and a border round both.</param>
/// <param name="Align">-1 where the name's rows are flush left, 0 where centred, 1 where flush right.</param>
/// <param name="Towards">The side of the line that the name is on.</param>
/// <param name="Chips">Its badges.</param>
internal sealed record StopLabel(NameBlock Block, OrientedBox Plate, int Align, Vec Towards, ChipBlock Chips)
{
    /// <summary>The border of the plate of "You are here", beside and above its words.</summary>
    public static readonly Vec Border = new(0.4, 0.26);

    /// <summary>From those words down to the name.</summary>
    public const double HereGap = 0.16;

    public OrientedBox ChipBox { get; init; }

    public int ChipAlign { get; init; }

    public OrientedBox? Minutes { get; init; }

    /// <summary>The room that a name takes.</summary>
    public static Vec SizeOf(NameBlock block, SmallText? here) => here is null
        ? block.Size
        : new Vec(Math.Max(block.Width, here.Size.X), block.Height + HereGap + here.Size.Y) + (Border * 2);

    /// <summary>The box of the name alone.</summary>
    public OrientedBox NameBox(SmallText? here) => here is null ? Plate : Inside(Block.Size, side: -1);

    /// <summary>The box of the words "You are here".</summary>
    public OrientedBox HereBox(SmallText here) => Inside(here.Size, side: 1);

    /// <summary>A box within the plate's border, at its top (1) or its bottom (-1).</summary>
    private OrientedBox Inside(Vec size, int side)
    {
        var play = Plate.Half - Border - (size / 2);
        return new OrientedBox(Plate.At(new Vec(Align * play.X, side * play.Y)), Plate.Axis, size / 2);
    }
}
