using Metro.Maps.Geometry;
using Metro.Maps.Layout;

namespace Metro.Maps.Labels;

/// <summary>The space that a label keeps from other labels, so that two never read as one and no tick points at both.</summary>
internal sealed class Footprint
{
    /// <summary>The further space round a name, in ems, that makes it pleasant to read.</summary>
    private const double Comfort = 0.16;

    /// <summary>The space round badges, in ems. With a name's own, it is more than that between them and their name.</summary>
    private const double BadgeMargin = 0.12;

    private readonly OrientedBox text;
    private readonly OrientedBox comfort;
    private readonly OrientedBox body;
    private readonly OrientedBox? badges;
    private readonly Obstacle? tick;
    private readonly Segment? leader;
    private readonly double diagonalGap;

    /// <summary>The name's own box, if it is level.</summary>
    private readonly Box? level;

    /// <summary>How far from the name's body another station's tick must stay.</summary>
    private readonly double tickGap;

    public Footprint(LabelCandidate candidate, double em)
    {
        var gap = new Vec(LabelSpacing.NameGapAcross, LabelSpacing.NameGapDown) * (em / 2);
        var tolerance = CandidateFilter.Tolerance * em;
        text = candidate.Text.Grown(gap.X - tolerance, gap.Y - tolerance);
        level = candidate.Slant == 0 ? candidate.Text.Bounds : null;
        diagonalGap = (LabelSpacing.NameGapDiagonal * em) - tolerance;
        comfort = text.Grown(Comfort * em, Comfort * em);
        body = candidate.Body(em);
        badges = candidate.Badges?.Grown(BadgeMargin * em, BadgeMargin * em);
        (tick, leader) = (candidate.Tick, candidate.Leader);
        tickGap = Math.Max(candidate.OwnDistance, (LabelSpacing.InkGap + (NameBlock.Descent / 2)) * em) - tolerance;

        var bounds = comfort.Bounds.Union(body.Bounds.Grown(tickGap));
        Bounds = bounds.Union(badges?.Bounds ?? bounds).Union(tick?.Bounds ?? bounds).Union(leader?.Bounds ?? bounds);
    }

    public Box Bounds { get; }

    /// <summary>Whether two names are closer than is pleasant to read.</summary>
    public bool Crowds(Footprint other) => comfort.Overlaps(other.comfort);

    public bool Overlaps(Footprint other) =>
        (text.Overlaps(other.text) && !LiesCornerToCorner(other)) || Intrudes(other) || other.Intrudes(this);

    private bool LiesCornerToCorner(Footprint other)
    {
        if (level is not { } a || other.level is not { } b)
        {
            return false;
        }

        var across = Math.Max(a.Min.X - b.Max.X, b.Min.X - a.Max.X);
        var down = Math.Max(a.Min.Y - b.Max.Y, b.Min.Y - a.Max.Y);
        return across > 0 && down > 0 && across + down >= Math.Sqrt(2) * diagonalGap;
    }

    /// <summary>Whether this label's badges, tick or leader are in another's space.</summary>
    private bool Intrudes(Footprint other)
    {
        if (badges is { } mine && (mine.Overlaps(other.text) || (other.badges is { } theirs && mine.Overlaps(theirs))))
        {
            return true;
        }

        if (tick is not null && (tick.DistanceTo(other.body) < other.tickGap || other.BadgesAreWithin(tick)))
        {
            return true;
        }

        return leader is { } line && (other.text.DistanceTo(line.A, line.B) == 0
            || other.badges?.DistanceTo(line.A, line.B) == 0
            || other.leader?.Crosses(line) == true);
    }

    private bool BadgesAreWithin(Obstacle ink) => badges is { } box && ink.DistanceTo(box) < 0;
}
