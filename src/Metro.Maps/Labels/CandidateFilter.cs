using Metro.Maps.Geometry;
using Metro.Maps.Lines;

namespace Metro.Maps.Labels;

/// <summary>Keeps the spots that are clear of all ink and could not be taken for another station's, and prices them.</summary>
/// <param name="obstacles">The map's ink.</param>
/// <param name="size">The size of names, in hops.</param>
/// <param name="page">The area that labels must stay in, if that is fixed.</param>
internal sealed class CandidateFilter(Obstacles obstacles, double size, Box? page)
{
    /// <summary>A label's least distance from any ink, in ems.</summary>
    public const double Clearance = 0.15;

    /// <summary>The distance, in ems, beyond which other ink makes no difference to a name.</summary>
    private const double Comfort = 0.9;

    /// <summary>The best of a station's spots that will do, the cheapest first.</summary>
    public List<LabelCandidate> Sift(int station, Label label, List<LabelCandidate> spots)
    {
        var reach = spots[0].Text.Bounds;
        spots.ForEach(spot => reach = reach.Union(spot.Bounds));
        var near = obstacles.Meeting(reach.Grown(Comfort * size));
        var own = near.FindAll(obstacle => obstacle.Station == station);
        var priced = new List<LabelCandidate>();
        foreach (var spot in spots)
        {
            if (Price(spot, station, own, near) is var cost && double.IsFinite(cost))
            {
                priced.Add(spot with { Cost = spot.Cost + cost + Overhang(spot) + Wish(label, spot) });
            }
        }

        return Best(priced);
    }

    /// <summary>The cheapest spots, in order. Of two that are nearly the same, only the better is kept.</summary>
    public List<LabelCandidate> Best(IEnumerable<LabelCandidate> priced)
    {
        var kept = new List<LabelCandidate>();
        foreach (var spot in priced.OrderBy(spot => spot.Cost))
        {
            if (kept.Count < CandidateSelector.MostSpots && !kept.Exists(other => AreAlike(spot, other)))
            {
                kept.Add(spot);
            }
        }

        return kept;
    }

    public bool IsClear(OrientedBox box) => IsInside(box) && IsClear(box, obstacles.Meeting(box.Bounds.Grown(Clearance * size)));

    private static double Wish(Label label, LabelCandidate spot)
    {
        if (label.Side is { } side)
        {
            return 25 * (4 - Math.Abs(4 - Math.Abs(side - spot.Side)));
        }

        return label.Earlier is not { } earlier || earlier == spot.Stance ? 0 : earlier.Side == spot.Side ? 4 : 9;
    }

    /// <summary>The cost of lengthening the page, which makes everything on it smaller.</summary>
    private double Overhang(LabelCandidate spot)
    {
        var (map, bounds) = (obstacles.Whole, spot.Bounds);
        var beyond = map.Width > map.Height
            ? Math.Max(map.Min.X - bounds.Min.X, bounds.Max.X - map.Max.X)
            : Math.Max(map.Min.Y - bounds.Min.Y, bounds.Max.Y - map.Max.Y);
        return 0.3 * Math.Max(0, (beyond / size) - 3);
    }

    private bool AreAlike(LabelCandidate a, LabelCandidate b) => a.Text.Half == b.Text.Half && a.Text.Axis == b.Text.Axis && a.Towards == b.Towards
        && a.Text.Centre.DistanceTo(b.Text.Centre) < 0.4 * size
        && (a.Badges ?? a.Text).Centre.DistanceTo((b.Badges ?? b.Text).Centre) < 0.4 * size;

    private bool IsInside(OrientedBox box) => page is not { } area || area.Union(box.Bounds) == area;

    private bool IsClear(OrientedBox box, IReadOnlyList<Obstacle> near)
    {
        var bounds = box.Bounds.Grown(Clearance * size);
        for (var i = 0; i < near.Count; i++)
        {
            if (near[i].Bounds.Meets(bounds) && near[i].DistanceTo(box) < Clearance * size)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The cost of the ink that is near a spot; infinite where the spot will not do.</summary>
    private double Price(LabelCandidate spot, int station, List<Obstacle> own, List<Obstacle> near)
    {
        if (!IsInside(spot.Text) || !IsClear(spot.Text, near)
            || (spot.Badges is { } badges && !(IsInside(badges) && IsClear(badges, near))))
        {
            return double.PositiveInfinity;
        }

        var distance = Comfort;
        foreach (var obstacle in own)
        {
            distance = Math.Min(distance, obstacle.DistanceTo(spot.Text) / size);
        }

        var bounds = spot.Text.Bounds.Grown(Math.Max(Comfort, distance + 0.3) * size);
        var (track, round) = (Comfort, double.PositiveInfinity);
        foreach (var obstacle in near)
        {
            if (obstacle.Station != station && obstacle.Bounds.Meets(bounds))
            {
                var gap = obstacle.DistanceTo(spot.Text) / size;
                (track, round) = obstacle.IsRound ? (track, Math.Min(round, gap)) : (Math.Min(track, gap), round);
            }
        }

        // A tick says whose name this is. Without one, nearness alone must say it.
        var isTicked = spot.Pointer is not null;
        var lead = round - (isTicked ? Math.Min(distance, 0.3) : distance);
        return lead < -0.01 ? double.PositiveInfinity
            : (4 * Math.Max(0, Math.Min(distance, 0.5) - 0.03 - track)) + ((isTicked ? 4 : 5) * Math.Max(0, 0.4 - lead));
    }
}
