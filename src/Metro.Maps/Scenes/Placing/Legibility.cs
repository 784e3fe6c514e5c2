using Metro.Maps.Geometry;
using Metro.Maps.Labels;

namespace Metro.Maps.Scenes.Placing;

/// <summary>The rules that every label of a picture meets: it touches nothing, and no reader takes it for another's.</summary>
/// <remarks>They ask less than the layout keeps room for, which takes up the difference between its plan and the ink.</remarks>
/// <param name="map">The picture's ink.</param>
/// <param name="em">The size of names.</param>
/// <param name="page">The page that labels should stay on, if the map has one yet.</param>
/// <param name="limit">The area that labels must stay in, if the page is fixed.</param>
/// <param name="isWaterIn">Whether a river or a shore runs through a box.</param>
internal sealed class Legibility(DrawnSites map, double em, Box? page, Box? limit, Predicate<Box>? isWaterIn = null)
{
    /// <summary>The farthest that a name without a leader may be from its symbol, in ems.</summary>
    public const double Farthest = 1;

    /// <summary>The least gap between a label and ink, or between badges or a leader and another label, in ems.</summary>
    private const double LeastGap = 0.1;

    /// <summary>How far two names' rooms may overlap, in ems. They are then still further apart than two words or rows.</summary>
    private const double MostOverlap = 0.2;

    /// <summary>How much nearer than its own symbol another may be to a name, in ems, before the eye can tell.</summary>
    private const double Indistinct = 0.05;

    /// <summary>How much nearer its own symbol than the next a name must be for no reader to hesitate, in ems.</summary>
    private const double ClearLead = 0.4;

    /// <summary>How near to a name a track can come before it seems to claim it, in ems.</summary>
    private const double TrackComfort = 0.35;

    /// <summary>How far past the tracks labels are expected to reach where no page is set, in ems.</summary>
    private const double UsualOutreach = 5;

    /// <summary>The part of a leader, in ems, that may touch ink at its own station.</summary>
    private const double LeaderRoot = 0.1;

    private readonly Box inside = page ?? map.Obstacles.Whole.Grown(UsualOutreach * em);

    /// <summary>Those of one station's candidates that meet the rules among the ink, with the cost of what is near.</summary>
    public List<LabelCandidate> Filter(IEnumerable<LabelCandidate> candidates, bool mayLeavePage = false)
    {
        var legible = new List<LabelCandidate>();
        foreach (var candidate in candidates)
        {
            var origin = map.Points[candidate.Point];
            if (!IsClear(candidate.Text.Moved(origin)) || (candidate.Badges is { } badges && !IsClear(badges.Moved(origin))))
            {
                continue;
            }

            var placed = candidate.Moved(origin);
            var bounds = placed.Bounds;
            var isOnPage = mayLeavePage || limit is not { } area || area.Union(bounds) == area;
            var isOffTick = !placed.HasName || !(placed.Tick?.DistanceTo(placed.Text) < LeastGap * em / 2);
            var isOffShores = placed.IsKept || !placed.HasName
                || isWaterIn?.Invoke(placed.Text.Bounds.Grown(-LeastGap * em)) != true;
            if (isOnPage && isOffTick && isOffShores && InkCost(placed) is { } cost)
            {
                legible.Add(candidate with { Cost = candidate.Cost + cost + OverhangCost(bounds) });
            }
        }

        return legible;
    }

    /// <summary>A box on the map round a candidate, which meets that of any other that it collides with.</summary>
    public Box Reach(LabelCandidate candidate)
    {
        var origin = map.Points[candidate.Point];
        var edge = candidate.Leader?.A ?? candidate.Tick?.To ?? candidate.Text.Centre;
        var bounds = candidate.Bounds.Union(new Box(edge, edge)).Grown(Farthest * em / 2);
        return new Box(bounds.Min + origin, bounds.Max + origin);
    }

    /// <summary>Whether two stations' candidates cannot both stand.</summary>
    public bool Collide(LabelCandidate one, LabelCandidate other)
    {
        if (!Reach(one).Meets(Reach(other)))
        {
            return false;
        }

        var offset = map.Points[other.Point] - map.Points[one.Point];
        var moved = other.Moved(offset);
        return (one.HasName && other.HasName && one.Room[0].Overlap(moved.Room[0]).Exceeds((float)(MostOverlap * em)))
            || Intrudes(one, moved, offset: default)
            || Intrudes(moved, one, offset);
    }

    /// <summary>The distance from the nearest row. A short row leaves a corner of the box empty, which no reader sees.</summary>
    private double DistanceOfRows(LabelCandidate name, Capsule ink)
    {
        var least = double.MaxValue;
        foreach (var row in name.Block.Rows)
        {
            var half = new Vec(row.Width, NameBlock.Ascent * row.Scale) * (em / 2);
            var centre = new Vec(name.Align * (name.Text.Half.X - half.X), name.Text.Half.Y - (row.Baseline * em) + half.Y);
            least = Math.Min(least, ink.DistanceTo(new OrientedBox(name.Text.At(centre), name.Text.Axis, half)));
        }

        return least;
    }

    /// <summary>From a name, in its place on the map, to its own symbol.</summary>
    private double OwnDistance(LabelCandidate name)
    {
        var least = name.Tick is { } tick ? DistanceOfRows(name, tick) : double.MaxValue;
        foreach (var part in map.Obstacles.OfStation(name.Point))
        {
            least = Math.Min(least, DistanceOfRows(name, part.Shape));
        }

        return least;
    }

    private bool IsClear(OrientedBox box)
    {
        // Names that have shrunk beside lines that have not still stay off their casing.
        var gap = Math.Max(LeastGap * em, (map.Lines.Pen.CasingWidth - map.Lines.Pen.Width) / 2);
        return box.Half == default || !map.Obstacles.Any(box.Bounds.Grown(gap), ink => ink.Shape.DistanceTo(box) < gap);
    }

    /// <summary>The cost of the ink near a name, or under its leader; null where it could be taken for another's.</summary>
    private double? InkCost(LabelCandidate name)
    {
        if (name.Leader is { } leader)
        {
            var line = OrientedBox.Along(leader.A + (name.Towards * (LeaderRoot * em)), leader.B, 0);
            var crossingCost = map.Obstacles.Meeting(line.Bounds)
                .Where(ink => ink.Station != name.Point && ink.Shape.DistanceTo(line) < 0)
                .Sum(ink => ink.Station == Obstacle.Track ? LabelCosts.LeaderOverTrack : LabelCosts.LeaderOverStation);
            var isByAnother = map.Obstacles.Any(name.Text.Bounds.Grown(Farthest * em), ink =>
                ink.Station != name.Point && ink.Station != Obstacle.Track && DistanceOfRows(name, ink.Shape) < Farthest * em);
            return crossingCost + (isByAnother ? LabelCosts.LedToAnotherStation : 0);
        }

        if (!name.HasName)
        {
            return 0;
        }

        if (!name.IsKept && IsBeyondAnotherTrack(name))
        {
            return null;
        }

        var own = OwnDistance(name) / em;
        var track = double.MaxValue;
        var otherStation = double.MaxValue;
        var bounds = name.Text.Bounds.Grown((Math.Min(own, Farthest) + ClearLead) * em);
        foreach (var ink in map.Obstacles.Meeting(bounds).Where(ink => ink.Station != name.Point))
        {
            ref var least = ref ink.Station == Obstacle.Track ? ref track : ref otherStation;
            least = Math.Min(least, DistanceOfRows(name, ink.Shape) / em);
        }

        // An earlier map may have had badges between a name and its terminus.
        var isAttached = own <= Farthest || name.IsKept;
        var lack = Math.Max(0, own + ClearLead - otherStation) + Math.Max(0, Math.Min(own, TrackComfort) - track);
        return isAttached && otherStation > own - Indistinct ? LabelCosts.NearInkPerEm * lack : null;
    }

    /// <summary>Whether a track runs between a name and its symbol. Lines that pass at the station get a leader.</summary>
    private bool IsBeyondAnotherTrack(LabelCandidate name)
    {
        var site = map.Sites[name.Point];
        var edge = map.Points[name.Point] + site.Edge(name.Towards);
        var sight = new Segment(edge, name.Text.NearestTo(edge));
        return site.LinesPassing(name.Towards) == 0 && map.Obstacles.Any(
            sight.Bounds, ink => ink.Station == Obstacle.Track && sight.Crosses(new Segment(ink.Shape.From, ink.Shape.To)));
    }

    private double OverhangCost(Box bounds)
    {
        var sideways = Math.Max(inside.Min.X - bounds.Min.X, bounds.Max.X - inside.Max.X);
        var upwards = Math.Max(inside.Min.Y - bounds.Min.Y, bounds.Max.Y - inside.Max.Y);
        return LabelCosts.OverhangPerEm * (Math.Max(0, sideways) + Math.Max(0, upwards)) / em;
    }

    /// <summary>Whether one label's badges, tick or leader are in another's space.</summary>
    /// <param name="one">The first label.</param>
    /// <param name="other">The second, measured from the same origin.</param>
    /// <param name="offset">From that origin to the first one's station.</param>
    private bool Intrudes(LabelCandidate one, LabelCandidate other, Vec offset)
    {
        var gap = LeastGap * em;
        OrientedBox?[] boxes = [other.HasName ? other.Text.Grown(gap, gap) : null, other.Badges?.Grown(gap / 2, gap / 2)];
        foreach (var box in boxes.OfType<OrientedBox>())
        {
            var isCrossed = one.Leader is { } line && box.DistanceTo(line.A, line.B) == 0;
            if (isCrossed || one.Badges?.Overlaps(box) == true || one.Tick?.DistanceTo(box) < -gap / 2)
            {
                return true;
            }
        }

        if (one.Tick is { } tick && other is { HasName: true, Leader: null } && DistanceOfRows(other, tick) is var distance
            && distance < Farthest * em)
        {
            return distance < OwnDistance(other.Moved(map.Points[one.Point] - offset)) - (Indistinct * em);
        }

        return one.Leader is { } leader && other.Leader?.Crosses(leader) == true;
    }
}
