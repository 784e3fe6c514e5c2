using Metro.Maps.Geometry;
using Metro.Maps.Scenes;
using Metro.Maps.Strips.Shape;

namespace Metro.Maps.Strips.Fitting;

/// <summary>One way to set a strip's labels, and the room that it then needs. Measures are in ems.</summary>
/// <remarks>
/// Rows lie as far apart as the labels between them need. Along the line, each slot's footprint then keeps clear of all that come
/// before it in the rows' order. So at any spacing from <see cref="LeastSpacing"/> up, nothing touches.
/// </remarks>
internal sealed class Trial
{
    /// <summary>Half the gap between two labels: beside a name, which must not read on into the next, and above it.</summary>
    private const double NameMargin = 0.46, RowMargin = 0.17;

    /// <summary>Above and below a name of several rows, so that the next name is not taken for one more.</summary>
    private const double WrappedMargin = 0.36;

    /// <summary>Round badges and minutes, and beside the track at a fork.</summary>
    private const double ChipMargin = 0.19, TrackMargin = 0.3;

    /// <summary>Beside badges: enough to tell one station's row of them from the next one's.</summary>
    private const double ChipSideMargin = 0.27;

    /// <summary>Below badges that stand under a name, which must not be taken for those of the next.</summary>
    private const double UnderNameMargin = 0.5;

    /// <summary>The least track that shows between two rings, and that has room for an arrow.</summary>
    private const double LeastTrack = 0.3, ArrowTrack = 1.4;

    /// <summary>The least distance between two rows, and between their labels.</summary>
    private const double LeastRowGap = 2.6, LabelRowGap = 1;

    /// <summary>Two branches of a row whose distances from the trunk differ by less than this would look askew.</summary>
    private const double LeastStep = 2;

    /// <summary>A branch's labels count for another row as far as this many spacings beyond that one's ends.</summary>
    private const double Overhang = 3;

    /// <summary>How many stations on a label can reach. Any that reaches further only widens its own gap.</summary>
    private const int Neighbours = 3;

    /// <summary>The gaps beside the rider's station may be this many times as wide as the rest, for its plate.</summary>
    private const double HereAllowance = 1.3;

    /// <summary>The same for those beside wide badges, where they may be wider at all.</summary>
    private const double BadgeAllowance = 1.6;

    /// <summary>How far the curve of a quarter turn lies inside its corner, as a share of its radius.</summary>
    private const double CornerCut = 0.3;

    private readonly Setup setup;
    private readonly Footprint[] footprints;
    private readonly StopLabel?[] labels;

    public Trial(Choice choice)
    {
        (setup, var style, var room, var turnsOut) = choice;
        labels = new StopLabel?[setup.Texts.Count];
        footprints = new Footprint[labels.Length];
        var setter = new LabelSetter(style, room, setup.Texts.OfType<StopText>(), setup.Pen);
        foreach (var branch in setup.Branches)
        {
            var side = turnsOut && Rows.Of(branch) == 0 ? -1 : 1;
            foreach (var slot in branch.Slots.Where(slot => slot.IsStation))
            {
                labels[slot.Index] = setter.Set(setup.Texts[slot.Index]!, side);
                footprints[slot.Index] = FootprintOf(labels[slot.Index]!, setup.Texts[slot.Index]!);
                side = style == NameStyle.Alternating ? -side : side;
            }
        }

        LeastSpacing = EvenSpacing();
        Heights = RowHeights();
        foreach (var fork in Rows.Order.Where(slot => !slot.IsStation))
        {
            footprints[fork.Index] = FootprintOf(fork.End!);
        }

        Bottom = Rows.Order.Min(slot => HeightOf(slot) + footprints[slot.Index].Bounds.Min.Y);
        Depth = Rows.Order.Max(slot => HeightOf(slot) + footprints[slot.Index].Bounds.Max.Y) - Bottom;
    }

    public Setup Setup => setup;

    /// <summary>By slot, its label; null at a fork.</summary>
    public IReadOnlyList<StopLabel?> Labels => labels;

    /// <summary>The least spacing at which all neighbours on a straight can be that far apart.</summary>
    public double LeastSpacing { get; }

    /// <summary>How far to the left of the trunk its ink starts, and how far across the line it extends.</summary>
    public double Bottom { get; }

    /// <inheritdoc cref="Bottom"/>
    public double Depth { get; }

    private Dictionary<Branch, double> Heights { get; }

    private Rows Rows => setup.Rows;

    private Separations Separations => field ??= Separate();

    private double[] Floors => field ??= Array.ConvertAll(footprints, footprint => -footprint.Bounds.Min.X);

    private double[] Overhangs => field ??= Array.ConvertAll(footprints, footprint => footprint.Bounds.Max.X);

    private int[] Order => field ??= [.. Rows.Order.Select(slot => slot.Index)];

    /// <summary>How far a slot's branch lies to the left of the trunk.</summary>
    public double HeightOf(Slot slot) => Heights[slot.Branch];

    /// <summary>From a fork to the corner at which its branch reaches its own row.</summary>
    public Vec Landing(BranchEnd end)
    {
        var rise = Heights[end.Branch] - HeightOf(end.Fork);
        return new Vec(setup.IsSquare(end.Branch) ? 0 : end.Inwards * Math.Abs(rise), rise);
    }

    /// <summary>The length of all its ink at a spacing.</summary>
    public double Length(double spacing) =>
        Separations.Earliest(Order, spacing, Floors).Select((place, slot) => place + Overhangs[slot]).Max();

    /// <summary>By slot, its distance from the start of the ink at a spacing.</summary>
    public double[] Places(double spacing) => Compaction.Places(Rows.Branching, Separations, spacing, Floors, Overhangs);

    private Footprint FootprintOf(StopLabel label, StopText text)
    {
        var radius = (text.Here is null ? setup.Pen.RingRadius : HerePainter.Reach(setup.Pen)) + (LeastTrack / 2);
        var isWrapped = label.Block.Rows.Count > 1 && text.Here is null;
        List<OrientedBox> boxes =
        [
            new(default, new Vec(1, 0), new Vec(radius, radius)),
            label.Plate.Grown(label.Plate.Axis.Y == 0 ? NameMargin : RowMargin, isWrapped ? WrappedMargin : RowMargin),
        ];
        if (label.Chips.RowCount > 0)
        {
            var isUnderName = setup.IsUpright && label.ChipBox.Centre.Y != 0;
            boxes.Add(label.ChipBox.Grown(ChipSideMargin, isUnderName ? UnderNameMargin : ChipMargin));
        }

        if (label.Minutes is { } minutes)
        {
            boxes.Add(minutes.Grown(ChipMargin, ChipMargin));
        }

        return new Footprint([.. boxes.Select(setup.ToLine)]);
    }

    private Footprint FootprintOf(BranchEnd end)
    {
        var half = (setup.Pen.Width / 2) + TrackMargin;
        var track = OrientedBox.Along(default, Landing(end), half).Grown(half, 0);
        return new Footprint(setup.IsSquare(end.Branch) ? track.Grown(0, CornerCut * setup.Pen.CornerRadius) : track);
    }

    private double EvenSpacing()
    {
        var spacing = (2 * setup.Pen.RingRadius) + (setup.HasArrows ? ArrowTrack : LeastTrack);
        foreach (var slots in setup.Branches.Select(branch => branch.Slots))
        {
            for (var last = 1; last < slots.Count; last++)
            {
                var furthest = slots[last].IsStation ? Math.Max(0, last - Neighbours) : last;
                for (var first = last - 1; first >= furthest && slots[first].IsStation; first--)
                {
                    var (one, other) = (slots[first].Index, slots[last].Index);
                    var allowance = Allowance(setup.Texts[one]!, setup.Texts[other]!);
                    spacing = Math.Max(spacing, footprints[one].Clearance(footprints[other], 0) / (last - first) / allowance);
                }
            }
        }

        return spacing;
    }

    /// <summary>How many times as wide as the rest the gap between two stations may be.</summary>
    private double Allowance(StopText one, StopText other) =>
        setup.WidensForBadges && one.Changes.Count + other.Changes.Count > 0 ? BadgeAllowance
        : (one.Here ?? other.Here) is not null ? HereAllowance
        : 1;

    /// <summary>
    /// Each branch lies as near to the trunk as the rows inside it allow, or level with one that lies little further.
    /// </summary>
    private Dictionary<Branch, double> RowHeights()
    {
        var leastGap = Math.Max(LeastRowGap, setup.Branches.Any(setup.IsSquare) ? 2 * setup.Pen.CornerRadius : 0);
        var middle = Rows.Of(setup.Branches[0]);
        var heights = setup.Branches.Where(branch => Rows.Of(branch) == middle).ToDictionary(branch => branch, _ => 0.0);
        foreach (var row in setup.Branches.Except(heights.Keys).GroupBy(Rows.Of).OrderBy(row => Math.Abs(row.Key - middle)))
        {
            var side = Math.Sign(row.Key - middle);
            var inner = heights.Where(other => Math.Sign(row.Key - Rows.Of(other.Key)) == side).ToList();
            var outer = double.PositiveInfinity;
            var needs = row.Select(branch => (Branch: branch, Distance: inner.Max(other =>
                (side * other.Value) + Math.Max(leastGap, side > 0 ? Gap(other.Key, branch) : Gap(branch, other.Key)))));
            foreach (var (branch, distance) in needs.OrderByDescending(need => need.Distance))
            {
                outer = outer - distance < LeastStep ? outer : distance;
                heights[branch] = side * outer;
            }
        }

        return heights;

        double Gap(Branch lower, Branch upper) =>
            BoundsBeside(lower, upper).Max.Y - BoundsBeside(upper, lower).Min.Y + LabelRowGap;
    }

    /// <summary>The bounds of a branch's track, and of those of its labels that lie beside another branch.</summary>
    private Box BoundsBeside(Branch branch, Branch other)
    {
        var from = Rows.Columns[(other.First?.Fork ?? other.Slots[0]).Index] - Overhang;
        var to = Rows.Columns[(other.Last?.Fork ?? other.Slots[^1]).Index] + Overhang;
        return branch.Slots.Where(slot => slot.IsStation && Rows.Columns[slot.Index] >= from && Rows.Columns[slot.Index] <= to)
            .Aggregate(default(Box).Grown(setup.Pen.RingRadius), (bounds, slot) => bounds.Union(footprints[slot.Index].Bounds));
    }

    private Separations Separate()
    {
        var separations = Rows.Separations.Copy();
        foreach (var branch in setup.Branches)
        {
            var chain = branch.Chain;
            foreach (var (one, next) in chain.Zip(chain.Skip(1)).Where(pair => !pair.First.IsStation || !pair.Second.IsStation))
            {
                separations.Add(new Separation(one.Index, next.Index, Straight(one, branch) + Straight(next, branch), 0));
            }
        }

        var order = Rows.Order;
        double[] heights = [.. order.Select(HeightOf)];

        // A station's neighbours in its own row are this far off anyway, so most of them need no separation of their own.
        var ranks = new int[labels.Length];
        foreach (var (rank, slot) in setup.Branches.SelectMany(branch => branch.Slots.Where(slot => slot.IsStation).Index()))
        {
            ranks[slot.Index] = rank;
        }

        for (var last = 1; last < order.Count; last++)
        {
            for (var first = 0; first < last; first++)
            {
                var (one, other) = (order[first].Index, order[last].Index);
                var isInRow = order[first].Branch == order[last].Branch && order[first].IsStation && order[last].IsStation;
                var given = isInRow ? (ranks[other] - ranks[one]) * LeastSpacing : double.NegativeInfinity;
                if (footprints[one].Bounds.Max.X - footprints[other].Bounds.Min.X > given
                    && footprints[one].Clearance(footprints[other], heights[last] - heights[first]) is var need && need > given)
                {
                    separations.Add(new Separation(one, other, need, 0));
                }
            }
        }

        return separations;
    }

    /// <summary>The length of a branch that a slot takes: a station's symbol, or a fork's way to the row and its curve.</summary>
    private double Straight(Slot slot, Branch branch)
    {
        if (slot.End is not { } end)
        {
            return setup.Pen.RingRadius;
        }

        var curve = setup.Pen.CornerRadius * (setup.IsSquare(end.Branch) ? 1 : Math.Tan(Math.PI / 8));
        return curve + (end.Branch == branch ? Math.Abs(Landing(end).X) : 0);
    }
}
