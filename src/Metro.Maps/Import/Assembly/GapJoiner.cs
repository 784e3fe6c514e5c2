using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Joins the stations of a route that its track leaves apart, along the track of other lines, or else nearest first.
/// </summary>
/// <remarks>
/// Unless the route is known to be in one piece, two pieces with track of their own are joined only where one runs towards the
/// other. Pieces that lie side by side are separate services under one name.
/// </remarks>
internal sealed class GapJoiner
{
    /// <summary>A gap of more usual hops than this, and of more metres, is a real break: two shuttles can share a name.</summary>
    private const double WidestInHops = 5, WidestInMetres = 4000;

    /// <summary>How many times wider a gap may be in a route that is known to be in one piece.</summary>
    private const double OnePieceFactor = 10;

    /// <summary>The usual hop of a route with no track, in metres: that of a suburban railway.</summary>
    private const double HopWithoutTrack = 2000;

    /// <summary>Joining a station in the middle of a line makes a fork, so it counts as this much further.</summary>
    private const double ForkCost = 1.5;

    /// <summary>A piece runs towards a station if the cosine of the turn from its last hop is above this, at about 75°.</summary>
    private const double Towards = 0.25;

    /// <summary>Each station is tried with this many of its nearest, which keeps the work linear.</summary>
    private const int Candidates = 30;

    private readonly List<StationDraft> stations;
    private readonly List<Leg> legs;
    private readonly bool isOnePiece;
    private readonly UnionFind<StationDraft> pieces = new();

    /// <summary>Each station's neighbours on the route's own track.</summary>
    private readonly ILookup<StationDraft, StationDraft> onTrack;

    private GapJoiner(List<StationDraft> stations, List<Leg> legs, bool isOnePiece)
    {
        (this.stations, this.legs, this.isOnePiece) = (stations, legs, isOnePiece);
        onTrack = legs.SelectMany(leg => new[] { (leg.From, leg.To), (From: leg.To, To: leg.From) })
            .ToLookup(leg => leg.From, leg => leg.To);
        legs.ForEach(leg => pieces.Join(leg.From, leg.To));
    }

    /// <summary>Adds legs, and returns how many gaps they close.</summary>
    /// <param name="stations">The stations of the route.</param>
    /// <param name="legs">The legs on its own track.</param>
    /// <param name="spare">Asked, only if there is a gap, for legs on real track that might close it.</param>
    /// <param name="unlimited">Whether the route is known to be in one piece.</param>
    public static int Close(List<StationDraft> stations, List<Leg> legs, Func<IEnumerable<Leg>> spare, bool unlimited)
    {
        var (joiner, before) = (new GapJoiner(stations, legs, unlimited), legs.Count);
        if (stations.Count - joiner.pieces.Joins > 1)
        {
            joiner.JoinAlongTrack(spare());
            joiner.JoinNearestFirst();
        }

        return legs.Count - before;
    }

    private bool MayJoin(StationDraft a, StationDraft b)
    {
        bool RunsTowards(StationDraft end, StationDraft other) => onTrack[end].Count() == 1
            && (end.Position - onTrack[end].First().Position).Unit.Dot((other.Position - end.Position).Unit) > Towards;

        return !pieces.Together(a, b)
            && (isOnePiece || !onTrack.Contains(a) || !onTrack.Contains(b) || RunsTowards(a, b) || RunsTowards(b, a));
    }

    private void JoinAlongTrack(IEnumerable<Leg> spare)
    {
        var own = stations.ToHashSet();
        foreach (var leg in spare.Where(leg => own.Contains(leg.To)).OrderBy(leg => GroundMetric.Length(leg.Course)))
        {
            if (MayJoin(leg.From, leg.To))
            {
                pieces.Join(leg.From, leg.To);
                legs.Add(leg);
            }
        }
    }

    /// <summary>Kruskal's algorithm, with costs that rise as stations become forks.</summary>
    private void JoinNearestFirst()
    {
        var usual = Statistics.Median(legs.Select(leg => leg.From.MetresTo(leg.To)), otherwise: HopWithoutTrack);
        var widest = Math.Max(WidestInMetres, WidestInHops * usual) * (isOnePiece ? OnePieceFactor : 1);
        var degree = Leg.Ends(legs).CountBy(station => station).ToDictionary();
        double ForkFactor(StationDraft station) => degree.GetValueOrDefault(station) > 1 ? ForkCost : 1;
        double Cost(StationDraft a, StationDraft b) => a.MetresTo(b) * ForkFactor(a) * ForkFactor(b);

        var index = new NearIndex<StationDraft>(stations, station => station.Position);
        var open = new PriorityQueue<(StationDraft A, StationDraft B), (double Cost, (int, int) Pair)>(
            from a in stations
            from hit in index.Near(a.Position, widest).Where(hit => MayJoin(a, hit.Item)).Take(Candidates)
            select ((a, hit.Item), (Cost(a, hit.Item), StationDraft.Pair(a, hit.Item))));
        while (open.TryDequeue(out var gap, out var key))
        {
            if (Cost(gap.A, gap.B) > key.Cost)
            {
                open.Enqueue(gap, (Cost(gap.A, gap.B), key.Pair));
            }
            else if (pieces.Join(gap.A, gap.B))
            {
                var (newcomer, anchor) = degree.ContainsKey(gap.A) ? (gap.B, gap.A) : (gap.A, gap.B);
                Attach(newcomer, anchor, degree);
            }
        }
    }

    /// <summary>
    /// Adds a leg from the anchor. A lone station beside one of the anchor's hops goes into that hop, not on a spur.
    /// </summary>
    private void Attach(StationDraft newcomer, StationDraft anchor, Dictionary<StationDraft, int> degree)
    {
        bool Flanks(Leg leg) => (leg.From == anchor || leg.To == anchor)
            && (leg.From.Position - newcomer.Position).Dot(leg.To.Position - newcomer.Position) < 0;

        var beside = degree.ContainsKey(newcomer) ? -1 : legs.FindIndex(Flanks);
        if (beside >= 0)
        {
            legs[beside] = Leg.Chord(newcomer, legs[beside].Leaving(anchor).To);
        }

        legs.Add(Leg.Chord(anchor, newcomer));
        foreach (var station in new[] { newcomer, beside >= 0 ? newcomer : anchor })
        {
            degree[station] = degree.GetValueOrDefault(station) + 1;
        }
    }
}
