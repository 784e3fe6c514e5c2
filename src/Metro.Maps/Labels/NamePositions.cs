using Metro.Maps.Geometry;
using Metro.Maps.Layout;

namespace Metro.Maps.Labels;

/// <summary>The ways in which a wrapped name can stand at the end of a tick or a leader, whatever else is there.</summary>
/// <param name="em">The size of names.</param>
internal sealed class NamePositions(double em)
{
    /// <summary>How far a flush name overlaps its tick, in ems: about half its first letter.</summary>
    private const double TickOverlap = 0.35;

    /// <summary>From the top or bottom of a block to the middle of its nearest row, in ems.</summary>
    private const double HalfRow = (NameBlock.Ascent + NameBlock.Descent) / 2;

    /// <summary>From the tip of a tick to the end of a slanted name, in ems.</summary>
    private const double SlantGap = 0.24;

    private static readonly Vec East = new(1, 0);

    /// <summary>The level positions.</summary>
    public IEnumerable<LabelCandidate> Level(Vec tip, Vec towards, NameBlock block, double cost)
    {
        var quadrant = LabelSpacing.Quadrant(towards);
        var box = OrientedBox.Of(LabelSpacing.Beside(tip, quadrant.Unit, block.Size, em));
        var align = -(int)quadrant.X;
        cost += ShapeCost(block, quadrant) + (quadrant.X < 0 ? LabelCosts.Leftwards : 0);
        yield return At(default, align, quadrant.Y == 0 ? 0 : LabelCosts.NotBeside);
        if (quadrant.X == 0 && block.Width > 2 * TickOverlap)
        {
            var slide = East * (box.Half.X - (TickOverlap * em));
            yield return At(slide, -1, LabelCosts.Flush);
            yield return At(-slide, 1, LabelCosts.Flush + LabelCosts.Leftwards);
        }
        else if (quadrant.Y == 0 && block.Rows.Count > 1)
        {
            var slide = East.Left * (box.Half.Y - (HalfRow * em));
            yield return At(-slide, align, LabelCosts.OffCentreRows);
            yield return At(slide, align, LabelCosts.OffCentreRows + LabelCosts.NotBeside);
        }

        LabelCandidate At(Vec slide, int flush, double extra) =>
            new(block, ClearOfTrack(box.Moved(slide), tip, towards), towards, flush, cost + extra);
    }

    /// <summary>The positions at 45°, for a name of one or two rows that is not beside a vertical track.</summary>
    public IEnumerable<LabelCandidate> Slanted(Vec tip, Vec towards, NameBlock block, double cost)
    {
        var quadrant = LabelSpacing.Quadrant(towards);
        if (quadrant.Y == 0 || block.Rows.Count is not (1 or 2))
        {
            yield break;
        }

        var half = block.Size * (em / 2);
        double[] ways = quadrant.X == 0 ? [quadrant.Y, -quadrant.Y] : [quadrant.X];
        foreach (var way in ways)
        {
            var outwards = new Vec(way, quadrant.Y).Unit;
            var box = new OrientedBox(tip + (outwards * ((SlantGap * em) + half.X)), outwards * way, half);
            var faults = (way == quadrant.Y ? 0 : 1) + (quadrant.X == 0 ? 0 : 1) + (block.Rows.Count - 1);
            var total = cost + ShapeCost(block, quadrant) + LabelCosts.Slant + (faults * LabelCosts.AwkwardSlant);
            yield return new LabelCandidate(block, ClearOfTrack(box, tip, towards), towards, -(int)way, total);
        }
    }

    private static double ShapeCost(NameBlock block, Vec quadrant)
    {
        var easyWidth = quadrant.X == 0 ? LabelCosts.EasyWidthAbove : LabelCosts.EasyWidthBeside;
        return block.Cost + (LabelCosts.WidthPerEm * Math.Max(0, block.Width - easyWidth));
    }

    /// <summary>Moves a box outwards until no corner of it reaches back past the tip.</summary>
    private OrientedBox ClearOfTrack(OrientedBox box, Vec tip, Vec towards)
    {
        var gap = (box.Centre - tip).Dot(towards) - box.Reach(towards);
        return box.Moved(towards * Math.Max(0, (LabelSpacing.InkGap * em) - gap));
    }
}
