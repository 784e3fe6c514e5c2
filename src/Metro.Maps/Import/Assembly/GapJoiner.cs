using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Joins the stations of a route that its track leaves apart, along the track of other lines, or else nearest first.
/// </summary>
internal static class GapJoiner
{
    /// <summary>A gap of more usual hops than this, and of more metres, is a real break: two shuttles can share a name.</summary>
    private const double WidestInHops = 5, WidestInMetres = 4000;

    /// <summary>Joining a station in the middle of a line makes a fork, so it counts as this much further.</summary>
    private const double ForkPrice = 1.5;

    /// <summary>Adds legs, and returns how many gaps they close.</summary>
    /// <param name="stations">The stations of the route.</param>
    /// <param name="legs">The legs on its own track.</param>
    /// <param name="spare">Asked, only if there is a gap, for legs on real track that might close it.</param>
    /// <param name="unlimited">Whether the route is known to be in one piece.</param>
    public static int Close(List<StationDraft> stations, List<Leg> legs, Func<IEnumerable<Leg>> spare, bool unlimited)
    {
        var pieces = new UnionFind<StationDraft>();
        if (stations.Count - legs.Count(leg => pieces.Join(leg.From, leg.To)) <= 1)
        {
            return 0;
        }

        var (own, count) = (stations.ToHashSet(), legs.Count);
        legs.AddRange(spare().Where(leg => own.Contains(leg.To)).OrderBy(leg => GroundMetric.Length(leg.Course))
            .Where(leg => pieces.Join(leg.From, leg.To)));

        var usual = Statistics.Median(legs.Select(leg => leg.From.MetresTo(leg.To)), otherwise: 2000);
        var widest = Math.Max(WidestInMetres, WidestInHops * usual) * (unlimited ? 10 : 1);
        var degree = Leg.Ends(legs).CountBy(site => site).ToDictionary();
        var index = new NearIndex<StationDraft>(stations, site => site.Position);
        double Price(StationDraft a, StationDraft b) =>
            a.MetresTo(b) * (degree.GetValueOrDefault(a) > 1 ? ForkPrice : 1) * (degree.GetValueOrDefault(b) > 1 ? ForkPrice : 1);

        var open = new PriorityQueue<(StationDraft A, StationDraft B), (double Price, (int, int) Pair)>(
            from a in stations
            from hit in index.Near(a.Position, widest).Where(hit => !pieces.Together(a, hit.Item)).Take(30)
            select ((a, hit.Item), (Price(a, hit.Item), StationDraft.Pair(a, hit.Item))));
        while (open.TryDequeue(out var gap, out var key))
        {
            if (Price(gap.A, gap.B) > key.Price)
            {
                open.Enqueue(gap, (Price(gap.A, gap.B), key.Pair));
            }
            else if (pieces.Join(gap.A, gap.B))
            {
                var (lone, anchor) = degree.ContainsKey(gap.A) ? (gap.B, gap.A) : (gap.A, gap.B);

                // A station beside a hop belongs in it, not on a spur.
                var beside = degree.ContainsKey(lone) ? -1 : legs.FindIndex(leg =>
                    (leg.From == anchor || leg.To == anchor)
                        && (leg.From.Position - lone.Position).Dot(leg.To.Position - lone.Position) < 0);
                if (beside >= 0)
                {
                    legs[beside] = Leg.Chord(lone, legs[beside].Leaving(anchor).To);
                }

                legs.Add(Leg.Chord(anchor, lone));
                foreach (var site in new[] { lone, beside >= 0 ? lone : anchor })
                {
                    degree[site] = degree.GetValueOrDefault(site) + 1;
                }
            }
        }

        return legs.Count - count;
    }
}
