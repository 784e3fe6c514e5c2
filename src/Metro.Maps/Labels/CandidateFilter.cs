using Metro.Maps.Geometry;
using Metro.Maps.Layout;

namespace Metro.Maps.Labels;

/// <summary>Keeps and prices the candidates of one station that are clear of ink and cannot be taken for another's.</summary>
internal sealed class CandidateFilter
{
    /// <summary>By how much a distance may fall short, in ems, since the layout meets each only to within rounding.</summary>
    public const double Tolerance = 0.01;

    /// <summary>How much nearer its own symbol than the next a name must be for no reader to hesitate, in ems.</summary>
    private const double ClearLead = 0.4;

    /// <summary>How near to a name another track can come before it seems to claim it, in ems.</summary>
    private const double TrackComfort = 0.35;

    /// <summary>The farthest that a name without a leader may be from its symbol, or from badges in between, in ems.</summary>
    private const double Farthest = 1.1;

    /// <summary>How far past the tracks labels are expected to reach where no page is set, in ems.</summary>
    private const double UsualOutreach = 3;

    /// <summary>Candidates closer than this, in ems, are the same to the eye.</summary>
    private const double Indistinct = 0.1;

    private readonly LabelContext context;
    private readonly int station;
    private readonly Label label;
    private readonly double em;
    private readonly Box surroundings;
    private readonly List<Obstacle> near;

    public CandidateFilter(LabelContext context, int station, Label label, double em)
    {
        (this.context, this.station, this.label, this.em) = (context, station, label, em);
        var size = label.Blocks[0].Size + (label.Badges?.Size ?? default) + new Vec(2, 4);
        var symbol = Box.Around(context.Anchors[station].All.Select(anchor => anchor.Edge));
        surroundings = new Box(symbol.Min - (size * em), symbol.Max + (size * em));
        near = context.Obstacles.Meeting(surroundings);
    }

    /// <summary>The cheapest candidates, in order. Of two that look the same, only the better is kept.</summary>
    /// <remarks>One that the layout kept room for is never dropped, but hands its mark to a better one like it.</remarks>
    public static List<LabelCandidate> Best(IEnumerable<LabelCandidate> priced, int most, double em)
    {
        var best = new List<LabelCandidate>();
        foreach (var candidate in priced.OrderBy(candidate => candidate.Cost))
        {
            var within = (candidate.IsReserved ? Tolerance / 2 : Indistinct) * em;
            var twin = best.FindIndex(other => AreAlike(candidate, other, within));
            if (twin >= 0 && candidate.IsReserved)
            {
                best[twin] = best[twin] with { IsReserved = true };
            }
            else if (twin < 0 && (best.Count < most || (candidate.IsReserved && best.Count < CandidateConflicts.MostCandidates)))
            {
                best.Add(candidate);
            }
        }

        return best;
    }

    /// <summary>Those that will do, with the cost of their surroundings added.</summary>
    public List<LabelCandidate> Priced(List<LabelCandidate> candidates)
    {
        var priced = new List<LabelCandidate>();
        foreach (var candidate in candidates)
        {
            var isClear = IsClear(candidate.Text) && (candidate.Badges is not { } badges || IsClear(badges));
            if (isClear && Owned(candidate) is { } owned)
            {
                var cost = owned.IsKept ? 0 : owned.Cost + Overhang(owned.Bounds) + Change(owned);
                priced.Add(owned with { Cost = cost + Disobedience(owned) });
            }
        }

        return priced;
    }

    /// <summary>Whether a box is on the page, if that is fixed, and keeps its distance from all ink.</summary>
    public bool IsClear(OrientedBox box)
    {
        var (bounds, gap) = (box.Bounds, (LabelSpacing.InkGap - Tolerance) * em);
        if (context.Limit is { } limit && limit.Union(bounds) != limit)
        {
            return false;
        }

        bounds = bounds.Grown(gap);
        foreach (var obstacle in Near(bounds))
        {
            if (obstacle.Bounds.Meets(bounds) && obstacle.DistanceTo(box) < gap)
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreAlike(LabelCandidate a, LabelCandidate b, double within) =>
        ReferenceEquals(a.Block, b.Block) && a.Slant == b.Slant && a.Text.Centre.DistanceTo(b.Text.Centre) < within
        && (a.Badges ?? a.Text).Centre.DistanceTo((b.Badges ?? b.Text).Centre) < within;

    /// <summary>The ink that may meet a box.</summary>
    private List<Obstacle> Near(Box box) => surroundings.Union(box) == surroundings ? near : context.Obstacles.Meeting(box);

    /// <summary>A candidate with the cost of the ink near it; null where it could be taken for another station's.</summary>
    private LabelCandidate? Owned(LabelCandidate candidate)
    {
        if (candidate.Leader is not null || candidate.Block.Rows.Count == 0)
        {
            return candidate;
        }

        var body = candidate.Body(em);
        var own = candidate.Tick is { } tick ? candidate.DistanceOfRows(tick, em) : double.MaxValue;
        foreach (var part in context.Obstacles.OfStation(station))
        {
            own = Math.Min(own, candidate.DistanceOfRows(part, em));
        }

        var isAttached = own <= Farthest * em || (candidate.Badges is { } badges && LieBetween(badges, candidate));
        if (!isAttached)
        {
            return null;
        }

        var (track, other) = (double.MaxValue, double.MaxValue);
        var bounds = body.Bounds.Grown(own + (ClearLead * em));
        foreach (var obstacle in Near(bounds))
        {
            if (obstacle.Station == Obstacle.Track && obstacle.Bounds.Meets(bounds))
            {
                track = Math.Min(track, obstacle.DistanceTo(body));
            }
            else if (obstacle.Station != station && obstacle.Bounds.Meets(bounds))
            {
                other = Math.Min(other, candidate.DistanceOfRows(obstacle, em));
            }
        }

        var lead = (other - own) / em;
        var cost = (LabelCosts.NearStationPerEm * Math.Max(0, ClearLead - lead))
            + (LabelCosts.NearTrackPerEm * Math.Max(0, Math.Min(own / em, TrackComfort) - (track / em)));
        return lead < -Tolerance ? null : candidate with { OwnDistance = own, Cost = candidate.Cost + cost };
    }

    /// <summary>Whether badges fill the way from the symbol to the name.</summary>
    private bool LieBetween(OrientedBox badges, LabelCandidate candidate) =>
        badges.Grown(Farthest * em / 2, Farthest * em / 2).Overlaps(candidate.Text)
        && badges.DistanceTo(context.Anchors[station].Edge(candidate.Towards)) < Farthest * em / 2;

    /// <summary>The cost of enlarging the page, which makes everything on it smaller.</summary>
    private double Overhang(Box bounds)
    {
        var inside = context.Page ?? context.Obstacles.Whole;
        var sideways = Math.Max(inside.Min.X - bounds.Min.X, bounds.Max.X - inside.Max.X) / em;
        var upwards = Math.Max(inside.Min.Y - bounds.Min.Y, bounds.Max.Y - inside.Max.Y) / em;
        if (context.Page is not null)
        {
            return LabelCosts.OverhangPerEm * (Math.Max(0, sideways) + Math.Max(0, upwards));
        }

        var lengthwise = inside.Width > inside.Height ? sideways : upwards;
        return LabelCosts.OutreachPerEm * Math.Max(0, lengthwise - UsualOutreach);
    }

    private double Change(LabelCandidate candidate) =>
        label.Earlier is not { } earlier ? 0 : earlier.Side == candidate.Side ? LabelCosts.Shifting : LabelCosts.ChangingSides;

    private double Disobedience(LabelCandidate candidate)
    {
        var steps = label.Side is { } side ? Math.Abs(side - candidate.Side) : 0;
        return LabelCosts.AgainstWish * Math.Min(steps, 8 - steps);
    }
}
