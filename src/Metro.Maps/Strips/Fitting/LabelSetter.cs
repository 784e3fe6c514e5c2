using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Lines;
using Metro.Maps.Scenes;

namespace Metro.Maps.Strips.Fitting;

/// <summary>
/// Sets each station's name, badges and minutes round it, with no regard to its neighbours. Measures are in ems.
/// </summary>
internal sealed class LabelSetter
{
    /// <summary>From the widest symbol to what stands beside it. All names keep one distance, so that they line up.</summary>
    private const double SymbolGap = 0.32;

    /// <summary>Between two parts of a label that stand one above the other, and side by side.</summary>
    private const double GapAbove = 0.24, GapBeside = 0.5;

    /// <summary>A name that is wrapped once more is as bad as a label this much taller.</summary>
    private const double WrapHeight = 0.3;

    private static readonly Vec Level = new(1, 0);
    private static readonly Vec Rising = new Vec(1, 1).Unit;

    private readonly NameStyle style;
    private readonly double room;
    private readonly double longestName;
    private readonly StrokeMetrics pen;

    /// <param name="style">How the names stand.</param>
    /// <param name="room">The width that a label should keep within.</param>
    /// <param name="texts">Those of all the stations.</param>
    /// <param name="pen">The measures of the symbols.</param>
    public LabelSetter(NameStyle style, double room, IEnumerable<StopText> texts, StrokeMetrics pen)
    {
        this.style = style;
        this.room = room;
        this.pen = pen;
        longestName = style switch
        {
            NameStyle.Slanted => double.MaxValue,
            NameStyle.SlantedInRows => texts.Max(text => text.Name.Wrapping(1).Width),
            _ => room,
        };
    }

    /// <param name="text">What to set.</param>
    /// <param name="side">1 for a name above or to the right of the line, and -1 for one below or to the left.</param>
    public StopLabel Set(StopText text, int side)
    {
        var reach = (text.Here is null ? pen.RingRadius : HerePainter.Reach(pen)) + SymbolGap;
        return style == NameStyle.Beside ? Beside(text, side, reach) : Stacked(text, side, reach);
    }

    private StopLabel Stacked(StopText text, int side, double reach)
    {
        var block = text.Name.Wrappings.FirstOrDefault(block => block.Width <= longestName, text.Name.Wrappings[^1]);
        var half = StopLabel.SizeOf(block, text.Here) / 2;
        var isSlanted = style is NameStyle.Slanted or NameStyle.SlantedInRows;

        // A slanted name starts over its station, with its lowest corner a little nearer than a level one.
        var centre = isSlanted
            ? new Vec(0, reach + (half.Y * Rising.X) - (SymbolGap / 2)) + (Rising * half.X)
            : new Vec(0, reach + half.Y);
        var plate = new OrientedBox(centre * side, isSlanted ? Rising : Level, half);

        var isBeyondName = style == NameStyle.Alternating;
        var outwards = isBeyondName ? side : -side;
        var depth = isBeyondName ? reach + (2 * half.Y) + GapAbove : reach;
        var chips = new ChipBlock(text.Changes, room);
        return new StopLabel(block, plate, isSlanted ? -side : 0, new Vec(0, side), chips)
        {
            Minutes = text.Minutes is { } minutes ? Next(minutes.Size) : null,
            ChipBox = Next(chips.Size),
        };

        OrientedBox Next(Vec size)
        {
            var box = new OrientedBox(new Vec(0, outwards * (depth + (size.Y / 2))), Level, size / 2);
            depth += size.Y + GapAbove;
            return box;
        }
    }

    /// <summary>Of the ways to wrap the name and to set its badges, the lowest that keeps within the room.</summary>
    private StopLabel Beside(StopText text, int side, double reach)
    {
        var minutes = text.Minutes is { Size: var size } ? At(-reach - size.X, 0, size) : (OrientedBox?)null;
        return text.Name.Wrappings.SelectMany(Choices).MinBy(Badness)! with { ChipAlign = -side, Minutes = minutes };

        IEnumerable<StopLabel> Choices(NameBlock block)
        {
            var name = StopLabel.SizeOf(block, text.Here);
            var after = new ChipBlock(text.Changes, room - name.X - GapBeside);
            var label = new StopLabel(block, At(reach, 0, name), -side, new Vec(side, 0), after);
            if (after.RowCount == 0)
            {
                return [label with { ChipBox = label.Plate }];
            }

            var under = new ChipBlock(text.Changes, room);
            return
            [
                label with { ChipBox = At(reach + name.X + GapBeside, 0, after.Size) },
                label with { Chips = under, ChipBox = At(reach, -GapAbove - ((name.Y + under.Size.Y) / 2), under.Size) },
            ];
        }

        (double Excess, double Height) Badness(StopLabel label)
        {
            var bounds = label.Plate.Bounds.Union(label.ChipBox.Bounds);
            return (Math.Max(0, bounds.Width - room), bounds.Height + (WrapHeight * label.Block.Rows.Count));
        }

        OrientedBox At(double near, double height, Vec extent) =>
            new(new Vec(side * (near + (extent.X / 2)), height), Level, extent / 2);
    }
}
