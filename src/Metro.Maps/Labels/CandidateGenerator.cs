using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>Lists the places at one station where its label can stand at one size, each with its cost.</summary>
/// <remarks>Each is clear of all ink and nearer to this station than to any other. Other labels are not looked at.</remarks>
internal sealed class CandidateGenerator
{
    /// <summary>An interchange's name may stand off in steps of this many ems, to clear the tracks that leave it.</summary>
    private const double StandOffStep = 0.2;

    private const int StandOffSteps = 3;

    /// <summary>How far a name may be moved along its track and still be what the tick points at, in ems.</summary>
    private const double Nudge = 0.28;

    /// <summary>The cosine of the most that a tick may turn, about 25°, for a name to keep its earlier place.</summary>
    private const double SameDirection = 0.9;

    /// <summary>The longest strip of badges, in ems, that may stand between a terminus and its name.</summary>
    private const double LongestInLine = 3;

    /// <summary>The least gap between a name and its own tick, in ems, and the half gaps by which it moves to get that.</summary>
    private const double OffTick = 0.08;
    private const int StepsOffTick = 25;

    private readonly LabelContext context;
    private readonly Label label;
    private readonly double em;
    private readonly SymbolAnchors anchors;
    private readonly NamePositions names;
    private readonly BadgePositions badges;
    private readonly CandidateFilter filter;

    public CandidateGenerator(LabelContext context, int station, Label label, double em)
    {
        (this.context, this.label, this.em) = (context, label, em);
        anchors = context.Anchors[station];
        names = new NamePositions(em);
        badges = new BadgePositions(label, anchors, em);
        filter = new CandidateFilter(context, station, label, em);
    }

    /// <summary>
    /// The level places on the side of the lines that stop, the place that the layout kept, and the earlier one.
    /// </summary>
    public List<LabelCandidate> Preferred()
    {
        var level = anchors.All.Where(anchor => !anchor.IsOnFarSide || label.Side is not null).SelectMany(Level);
        return filter.Priced([.. level.SelectMany(badges.With), .. BehindBadges(), .. Reserved(), .. Kept()]);
    }

    /// <summary>The places for a label that is short of room: out of line, on the far side, or slanted.</summary>
    public List<LabelCandidate> Makeshift()
    {
        var found = new List<LabelCandidate>();
        foreach (var anchor in anchors.All)
        {
            var level = Level(anchor).ToList();
            found.AddRange(anchor.IsOnFarSide ? level : level.SelectMany(Nudged));
            found.AddRange(label.Blocks.SelectMany(block => names.Slanted(anchor.Edge, anchor.Towards, block, anchor.Cost))
                .Select(name => Attached(name, anchor)));
        }

        return filter.Priced([.. found.SelectMany(badges.With)]);
    }

    private IEnumerable<LabelCandidate> Level(LabelAnchor anchor) => label.Blocks
        .SelectMany(block => names.Level(anchor.Edge, anchor.Towards, block, anchor.Cost))
        .Select(name => Attached(anchors.Symbol is InterchangeSymbol ? StoodOff(name) : name, anchor));

    private LabelCandidate Attached(LabelCandidate name, LabelAnchor anchor) => name with
    {
        Tick = anchors.Tick(anchor.Towards),
        IsOnFarSide = anchor.IsOnFarSide,
        Cost = name.Cost + (anchor.IsOnFarSide ? LabelCosts.FarSide : 0),
    };

    /// <summary>The name moved outwards as little as will clear the ink, or where it was if no such move will.</summary>
    private LabelCandidate StoodOff(LabelCandidate name)
    {
        if (filter.IsClear(name.Text))
        {
            return name;
        }

        var quadrant = LabelSpacing.Quadrant(name.Towards);
        Vec[] ways = quadrant.X * quadrant.Y == 0 ? [quadrant] : [new(0, quadrant.Y), new(quadrant.X, 0), name.Towards];
        for (var step = 1; step <= StandOffSteps; step++)
        {
            foreach (var way in ways)
            {
                var moved = name.Text.Moved(way * (step * StandOffStep * em));
                if (filter.IsClear(moved))
                {
                    return name with { Text = moved, Cost = name.Cost + (step * StandOffStep * LabelCosts.StandOffPerEm) };
                }
            }
        }

        return name;
    }

    /// <summary>A name moved each way along its track. One that is centred on its tick can go further than others.</summary>
    private IEnumerable<LabelCandidate> Nudged(LabelCandidate name)
    {
        var move = name.Towards.Left * (name.Align == 0 ? name.Text.Half.X / 2 : Nudge * em);
        yield return name with { Text = name.Text.Moved(move), Cost = name.Cost + LabelCosts.OutOfLine };
        yield return name with { Text = name.Text.Moved(-move), Cost = name.Cost + LabelCosts.OutOfLine };
    }

    /// <summary>Badges, then the name, in line past the end of a horizontal or vertical track.</summary>
    private IEnumerable<LabelCandidate> BehindBadges() =>
        from ahead in badges.Ahead
        let quadrant = LabelSpacing.Quadrant(ahead.Towards)
        let reach = ahead.Box.Reach(ahead.Towards)
        where quadrant.X * quadrant.Y == 0 && 2 * reach <= LongestInLine * em && label.Badges!.IsOneDeep(quadrant)
        from block in label.Blocks
        from name in names.Level(ahead.Box.Centre + (ahead.Towards * reach), ahead.Towards, block, LabelCosts.NotBeside)
        select name with { Badges = ahead.Box };

    private IEnumerable<LabelCandidate> Reserved()
    {
        if (!context.Reserved.TryGetValue(anchors.Symbol.Station.Id, out var room))
        {
            return [];
        }

        var towards = Vec.FromAngle(room.Side * Math.PI / 4);
        var quadrant = LabelSpacing.Quadrant(towards);
        var block = label.Blocks[Math.Min(room.Wrapping, label.Blocks.Count - 1)];
        var edge = anchors.Edge(towards);
        var scale = Math.Max(em, context.ReservedSize);
        var position = new LabelPosition(towards, 0, -(int)quadrant.X, block.Rows.Count, default);

        // Rows that stand far to one side of their tick are flush with it, or a short one would point at the next station.
        var aside = edge.X - room.Text.Centre.X;
        if (quadrant.X == 0 && block.Rows.Count > 1 && Math.Abs(aside) > room.Text.Width / 4)
        {
            position = position with { Align = Math.Sign(aside) };
        }

        var handle = room.Text.Centre + position.Handle(OrientedBox.Of(room.Text).Half);
        position = position with { Offset = (handle - edge) / scale, BadgeOffset = (room.Badges?.Centre - edge) / scale };
        return At(position, block, block.Cost + LabelCosts.OutOfLine).Select(name => name with { IsReserved = true });
    }

    private IEnumerable<LabelCandidate> Kept()
    {
        if (label.Earlier is not { } earlier)
        {
            return [];
        }

        var block = label.Blocks.MinBy(block => Math.Abs(block.Rows.Count - earlier.Rows))!;
        return At(earlier, block, 0).Select(name => name with { IsKept = true });
    }

    /// <summary>The label in a given position, with its badges where that has them or else wherever they can go.</summary>
    private IEnumerable<LabelCandidate> At(LabelPosition position, NameBlock block, double cost)
    {
        var towards = position.Towards;
        var anchor = anchors.All.MaxBy(anchor => anchor.Towards.Dot(towards));
        if (position.Leader == 0 && anchor.Towards.Dot(towards) < SameDirection)
        {
            return [];
        }

        var (edge, half) = (anchors.Edge(towards), block.Size * (em / 2));
        var text = new OrientedBox(edge + (position.Offset * em) - position.Handle(half), position.Axis, half);

        // A bundle may have been drawn to one side since the place was chosen, which brings its tick nearer.
        for (var step = 0; step < StepsOffTick && anchors.Tick(anchor.Towards)?.DistanceTo(text) < OffTick * em; step++)
        {
            text = text.Moved(towards * (OffTick * em / 2));
        }

        var name = Attached(new LabelCandidate(block, text, towards, position.Align, cost), anchor) with
        {
            Leader = position.Leader > 0 ? new Segment(edge, edge + (towards * (position.Leader * em))) : null,
        };
        if (label.Badges is not null && position.BadgeOffset is { } offset)
        {
            var box = badges.At(edge + (offset * em));
            if (badges.AreClearOf(box, text) && filter.IsClear(box))
            {
                return [name with { Badges = box }];
            }
        }

        return badges.With(name);
    }
}
