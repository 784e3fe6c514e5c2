using Metro.Maps.Geometry;

namespace Metro.Maps.Labels;

/// <summary>Lists the places where one label can stand at one site, each with its cost and the room that it takes.</summary>
/// <remarks>A new place is clear of the station's own tracks and symbol. Nothing else on the map is looked at.</remarks>
/// <param name="site">The station's symbol and tracks.</param>
/// <param name="label">Its name and badges.</param>
/// <param name="em">The size of names, in layout units.</param>
internal sealed class LabelCandidates(LabelSite site, Label label, double em)
{
    /// <summary>Leaders of fewer steps than this are short: at most about five ems.</summary>
    public const int ShortLeaderSteps = 8;

    /// <summary>From this many steps, about 19 ems, a leader may lie along a track: a large hub has one every way.</summary>
    public const int LongLeaderSteps = 20;

    /// <summary>A name that has to stand further off its symbol than this, in ems, no longer reads as its name.</summary>
    private const double MostStandOff = 0.8;

    /// <summary>Between two tracks a box is pushed off each in turn, and settles within this many turns if it can.</summary>
    private const int MostPushes = 12;

    /// <summary>Above or below a track a name may slide until only this much of it, in ems, overlaps its tick.</summary>
    private const double TickOverlap = 0.5;

    /// <summary>How far a name of one row may be moved along its track, in ems.</summary>
    private const double Nudge = 0.28;

    /// <summary>From the tip of a tick to the end of a slanted name, in ems.</summary>
    private const double SlantGap = 0.24;

    /// <summary>The cosine of the angle, about 18°, within which a name or a leader would lie along one of the tracks.</summary>
    private const double AlongTrack = 0.95;

    /// <summary>The room round a tick without a name on a horizontal, in ems, which turns it away from a name above it.</summary>
    private const double MinorBerth = 0.45;

    private const int LeaderDirections = 16;

    // A leader's length in ems: the shortest that shows as a line, then steps that grow so that a far search is not slow.
    private const double ShortestLeader = 0.8;
    private const double LeaderStep = 0.5;
    private const double LeaderStepGrowth = 0.02;

    private static readonly Vec East = new(1, 0);

    private readonly Octagon padding = LabelSpacing.Padding(em);

    /// <summary>The places for the badges past the end of each track that ends at the station.</summary>
    private List<OrientedBox> BadgesAhead => field ??= [.. site.Beyond.Select(BadgesPast).OfType<OrientedBox>()];

    /// <summary>The level places, or else the shortest leaders. Only those on the side asked for, if it has any.</summary>
    public List<LabelCandidate> Usual()
    {
        if (label.Side is { } side)
        {
            Vec[] asked = [Compass.Unit((int)side)];
            if (LevelOrLed(asked, asked) is { Count: > 0 } onThatSide)
            {
                return onThatSide;
            }
        }

        return LevelOrLed(site.Directions, AllRound());
    }

    /// <summary>The level places in one direction, for one wrapping of the name.</summary>
    public List<LabelCandidate> Level(Vec towards, int wrapping) =>
        IsAlongTrack(towards) ? [] : Completed(LevelNames(site.Edge(towards), towards, wrapping));

    /// <summary>The places for a label that is short of room: out of line, at 45°, or off the side that was asked for.</summary>
    public List<LabelCandidate> Makeshifts() => Completed(
        from towards in site.Directions
        where !IsAlongTrack(towards)
        from wrapping in Wrappings()
        let level = LevelNames(site.Edge(towards), towards, wrapping)
        from name in Nudged(level.First()).Concat(SlantedNames(towards, wrapping)).Concat(label.Side is null ? [] : level)
        select name);

    /// <summary>The places at the end of a leader that is a number of steps long, from 0.</summary>
    public List<LabelCandidate> OnLeader(int step) => OnLeader(step, AllRound());

    /// <summary>The label in a given position: first with its badges where that has them, then wherever they can go.</summary>
    public List<LabelCandidate> At(LabelPosition position)
    {
        var wrapping = position.Wrapping
            ?? Wrappings().MinBy(index => Math.Abs(label.Wrappings[index].Rows.Count - position.Rows));
        var block = label.Wrapping(wrapping);
        var towards = position.Towards;
        var edge = site.Edge(towards);
        var half = block.Size * (em / 2);
        var text = new OrientedBox(edge + (position.Offset * em) - position.Handle(half), position.Axis, half);
        var name = new LabelCandidate(site.Point, wrapping, block, text, towards, position.Align, 0)
        {
            Tick = site.Tick(towards),
            Leader = position.Leader > 0 ? new Segment(edge, edge + (towards * (position.Leader * em))) : null,
        };
        var found = WithBadges(name).ToList();
        if (label.Badges is not null && position.BadgeOffset is { } offset && BadgesAt(edge + (offset * em)) is var badges
            && AreApart(badges, text))
        {
            found.Insert(0, name with { Badges = badges });
        }
        else if (label.Badges is { RunOn: true } && position.BadgeOffset is null)
        {
            found.Insert(0, name);
        }

        return found.ConvertAll(candidate => candidate with { Room = RoomOf(candidate) });
    }

    /// <summary>The cost of a direction where the user asks for another.</summary>
    public double AskedSideCost(Vec towards) =>
        label.Side is { } asked ? LabelCosts.OffAskedSide * Math.Abs(Compass.Turn((int)asked, Compass.Nearest(towards))) : 0;

    private static IEnumerable<Vec> AllRound() =>
        Enumerable.Range(0, LeaderDirections).Select(step => Vec.FromAngle(step * Math.Tau / LeaderDirections));

    private static double ShapeCost(NameBlock block, Vec quadrant)
    {
        var easyWidth = quadrant.X == 0 ? LabelCosts.EasyWidthAbove : LabelCosts.EasyWidthBeside;
        return block.Cost + (LabelCosts.WidthPerEm * Math.Max(0, block.Width - easyWidth));
    }

    private IEnumerable<int> Wrappings() => Enumerable.Range(0, label.Wrappings.Count);

    private bool IsAlongTrack(Vec towards) => site.Tracks.Any(track => track.Direction.Dot(towards) > AlongTrack);

    private List<LabelCandidate> Level(IEnumerable<Vec> directions) =>
        [.. directions.SelectMany(towards => Wrappings().SelectMany(wrapping => Level(towards, wrapping)))];

    private List<LabelCandidate> LevelOrLed(IEnumerable<Vec> directions, IEnumerable<Vec> leaderDirections)
    {
        var found = Level(directions);
        for (var step = 0; step < ShortLeaderSteps && found.Count == 0; step++)
        {
            found = OnLeader(step, leaderDirections);
        }

        return found;
    }

    private List<LabelCandidate> OnLeader(int step, IEnumerable<Vec> directions)
    {
        var length = em * (ShortestLeader + (LeaderStep * step) + (LeaderStepGrowth * step * step));
        return Completed(
            from towards in directions
            where step >= LongLeaderSteps || !IsAlongTrack(towards)
            let leader = new Segment(site.Edge(towards), site.Edge(towards) + (towards * length))
            from wrapping in Wrappings()
            from name in LevelNames(leader.B, towards, wrapping)
            select name with { Leader = leader, Cost = name.Cost + LabelCosts.Leader + step });
    }

    /// <summary>A level name at the tip of a tick or a leader: centred on it, and above or below it also flush with it.</summary>
    private IEnumerable<LabelCandidate> LevelNames(Vec tip, Vec towards, int wrapping)
    {
        var block = label.Wrapping(wrapping);
        var quadrant = LabelSpacing.Quadrant(towards);
        var text = OrientedBox.Of(LabelSpacing.Beside(tip, quadrant.Unit, block.Size, em));
        var cost = ShapeCost(block, quadrant)
            + (quadrant.X < 0 ? LabelCosts.Leftwards : 0)
            + (quadrant.Y == 0 ? 0 : LabelCosts.NotBeside);
        var centred = new LabelCandidate(site.Point, wrapping, block, text, towards, -(int)quadrant.X, cost);
        yield return centred;
        if (quadrant.X == 0 && block.Width > 2 * TickOverlap)
        {
            var offCentre = (block.Width / 2) - TickOverlap;
            var slide = East * (offCentre * em);
            cost += LabelCosts.Flush + (LabelCosts.OffCentrePerEm * offCentre);
            yield return centred with { Text = text.Moved(slide), Align = -1, Cost = cost };
            yield return centred with { Text = text.Moved(-slide), Align = 1, Cost = cost + LabelCosts.Leftwards };
        }
    }

    /// <summary>A name moved each way along its track, as far as its tick still points at it.</summary>
    private LabelCandidate[] Nudged(LabelCandidate name)
    {
        var distance = name.Align == 0 ? name.Text.Half.X / 2 : Math.Max(Nudge * em, name.Text.Half.Y - (em / 2));
        var move = name.Towards.Left * distance;
        var nudged = name with { Cost = name.Cost + LabelCosts.OutOfLine };
        return [nudged with { Text = name.Text.Moved(move) }, nudged with { Text = name.Text.Moved(-move) }];
    }

    /// <summary>A name of one or two rows at 45°, unless it is beside a vertical track.</summary>
    private IEnumerable<LabelCandidate> SlantedNames(Vec towards, int wrapping)
    {
        var block = label.Wrapping(wrapping);
        var quadrant = LabelSpacing.Quadrant(towards);
        var half = block.Size * (em / 2);
        double[] ways = quadrant.Y == 0 || block.Rows.Count is not (1 or 2) ? [] : quadrant.X == 0 ? [1, -1] : [quadrant.X];
        foreach (var way in ways)
        {
            var outwards = new Vec(way, quadrant.Y).Unit;
            var text = new OrientedBox(site.Edge(towards) + (outwards * ((SlantGap * em) + half.X)), outwards * way, half);
            var faults = (way == quadrant.Y ? 0 : 1) + (quadrant.X == 0 ? 0 : 1) + (block.Rows.Count - 1);
            var cost = ShapeCost(block, quadrant) + LabelCosts.Slant + (faults * LabelCosts.AwkwardSlant);
            yield return new LabelCandidate(site.Point, wrapping, block, text, towards, -(int)way, cost);
        }
    }

    /// <summary>Moves each name off its own tracks, gives it its tick and its badges, and drops those without room.</summary>
    private List<LabelCandidate> Completed(IEnumerable<LabelCandidate> names)
    {
        var found = new List<LabelCandidate>();
        foreach (var name in names)
        {
            if (MoveOffInk(name.Text, name.Towards, PaddingOf(name)) is not { } move
                || (name.Leader is not null && move != default))
            {
                continue;
            }

            var standOffCost = LabelCosts.StandOffPerEm * move.Length / em;
            var sideCost = site.Cost(name.Towards) + AskedSideCost(name.Towards);
            var changeCost = label.Earlier?.Side == name.Side ? LabelCosts.Shifting : LabelCosts.ChangingSides;
            var moved = name with
            {
                Text = name.Text.Moved(move),
                Tick = site.Tick(name.Towards),
                StandOff = name.Leader is null ? move.Length : MostStandOff * em,
                Cost = name.Cost + standOffCost + sideCost + (label.Earlier is null ? 0 : changeCost),
            };
            found.AddRange(WithBadges(moved).Select(candidate => candidate with { Room = RoomOf(candidate) }));
        }

        return found;
    }

    /// <summary>A name with each place for its badges: past the end of a track, across it, or stacked with it.</summary>
    private IEnumerable<LabelCandidate> WithBadges(LabelCandidate name)
    {
        if (label.Badges is null)
        {
            return [name];
        }

        var ahead = BadgesAhead.Where(badges => name.Leader is null && AreApart(badges, name.Text));
        var stacked = BadgesStacked(name).Where(badges => MoveOffInk(badges, name.Towards, InkGap()) == default(Vec)
            && (name.Leader is not { } leader || badges.DistanceTo(leader.A, leader.B) > 0));
        return ahead.Concat(BadgesOpposite(name)).Select(badges => name with { Badges = badges })
            .Concat(stacked.Select(badges => name with { Badges = badges, Cost = name.Cost + StackingCost(badges) }))
            .Concat(label.Badges.RunOn ? [name with { Cost = name.Cost + DroppingCost() }] : []);

        double DroppingCost() => LabelCosts.NoNumbers + (LabelCosts.NoNumber * label.Badges.All.Count);

        double StackingCost(OrientedBox badges)
        {
            var way = new Vec(0, Math.Sign(badges.Centre.Y - name.Text.Centre.Y));
            var isInTheRow = site.Tracks is [var track] && track.Direction.Dot(way) > NameLink.Square;
            var hasBetterPlace = BadgesAhead.Count > 0 || BadgesOpposite(name).Any();
            return (hasBetterPlace ? LabelCosts.StackedBadges : 0) + (isInTheRow ? LabelCosts.BadgesInTheRow : 0);
        }
    }

    /// <summary>The place across the track from a name, where route numbers leave the row of names alone.</summary>
    private IEnumerable<OrientedBox> BadgesOpposite(LabelCandidate name) =>
        label.Badges!.RunOn && site is StopSite { IsTerminus: false } && name is { HasName: true, Leader: null }
            && BadgesPast(-name.Towards) is { } badges ? [badges] : [];

    /// <summary>The places below and above a level name that do not come between it and its station.</summary>
    private IEnumerable<OrientedBox> BadgesStacked(LabelCandidate name)
    {
        var text = name.Text;
        var half = label.Badges!.Size * (em / 2);
        var quadrant = LabelSpacing.Quadrant(name.Towards);
        if (!name.HasName)
        {
            return [BadgesAt(text.Centre + new Vec(quadrant.X * half.X, quadrant.Y * half.Y))];
        }

        var flush = name.Align * (text.Half.X - half.X);
        var rise = text.Half.Y + half.Y + (LabelSpacing.BadgeGap * em);
        double[] ways = name.Slant != 0 ? [] : quadrant.Y == 0 ? [-1, 1] : [quadrant.Y];
        return ways.Select(way => BadgesAt(text.Centre + new Vec(flush, way * rise)));
    }

    private OrientedBox? BadgesPast(Vec towards)
    {
        var badges = OrientedBox.Of(
            LabelSpacing.Beside(site.Edge(towards), LabelSpacing.Quadrant(towards).Unit, label.Badges!.Size, em));
        return !IsAlongTrack(towards) && MoveOffInk(badges, towards, InkGap()) is { } move ? badges.Moved(move) : null;
    }

    private OrientedBox BadgesAt(Vec centre) => new(centre, East, label.Badges!.Size * (em / 2));

    private bool AreApart(OrientedBox badges, OrientedBox text) =>
        !badges.Grown(LabelSpacing.InkGap * em, LabelSpacing.InkGap * em).Overlaps(text);

    private Octagon InkGap() => Octagon.Disc(LabelSpacing.InkGap * em);

    /// <summary>Slanted names lie above each other, never end to end, so they need only the gap between rows.</summary>
    private Octagon PaddingOf(LabelCandidate name) => name.Slant == 0 ? padding : Octagon.Disc(padding[2]);

    /// <summary>The short move, within 45° of a direction, that takes a box off the site's ink; null for none.</summary>
    private Vec? MoveOffInk(OrientedBox box, Vec towards, Octagon gap)
    {
        var rounding = (float)(em / 300);
        var room = Octagon.Of(box) + gap;
        var side = Compass.Nearest(towards);
        var move = default(Vec);
        for (var push = 0; push < MostPushes && move.Length <= MostStandOff * em; push++)
        {
            var before = move;
            foreach (var ink in site.Ink)
            {
                var overlap = ink.Overlap(room + Octagon.Of(move));
                if (overlap.Exceeds(rounding))
                {
                    var aside = overlap[side - 1] < overlap[side + 1] ? side - 1 : side + 1;
                    var way = overlap[aside] < overlap[side] ? aside : side;
                    move += Compass.Unit(way) * overlap[way];
                }
            }

            if (move == before)
            {
                return move;
            }
        }

        return null;
    }

    private Octagon[] RoomOf(LabelCandidate candidate)
    {
        var room = new List<Octagon>();
        if (candidate.HasName)
        {
            var berth = candidate.Block.Rows.Count > 1 ? LabelSpacing.RowsBerth * em : 0;
            room.Add(Octagon.Of(candidate.Text.Grown(0, berth)) + PaddingOf(candidate));
        }

        if (candidate.Badges is { } badges)
        {
            room.Add(Octagon.Of(badges) + padding + Octagon.Disc(LabelSpacing.BadgeBerth * em));
        }

        if (candidate.Leader is { } leader)
        {
            room.Add(new Capsule(leader.A, leader.B, 0).Outline);
        }

        // Beside a track, a name shields its own tick from other names.
        var isShielded = candidate is { HasName: true, Leader: null } && LabelSpacing.Quadrant(candidate.Towards).X != 0;
        if (candidate.Tick is { } tick && !isShielded)
        {
            var mayMislead = site is StopSite { IsMinor: true } && LabelSpacing.Quadrant(candidate.Towards).X == 0;
            var gap = mayMislead ? Octagon.Disc(MinorBerth * em) : InkGap();
            room.Add(new Capsule(tick.To, tick.To, tick.Radius).Outline + gap);
        }

        return [.. room];
    }
}
