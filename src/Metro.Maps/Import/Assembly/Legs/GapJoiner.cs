using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Legs;

/// <summary>
/// Joins the stations of a route that its track leaves apart: along other track, across a tear, or else nearest first.
/// </summary>
/// <remarks>
/// Unless the route is known to be in one piece, two pieces with track of their own are joined only where one runs towards the
/// other. Pieces that lie side by side are separate services under one name. Those of a clipped route are never joined.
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

    /// <summary>In metres. A wider tear in a track is no missing piece or two.</summary>
    private const double WidestTear = 1000;

    /// <summary>The cosine of about 110°. The other side of a tear lies ahead or to the side, and not behind.</summary>
    private const double Ahead = -0.35;

    /// <summary>Each station is tried with this many of its nearest, which keeps the work linear.</summary>
    private const int Candidates = 30;

    private readonly List<StationDraft> stations;
    private readonly List<Leg> legs;
    private readonly bool isOnePiece;
    private readonly bool isClipped;
    private readonly UnionFind<StationDraft> pieces = new();

    /// <summary>The legs on the route's own track.</summary>
    private readonly ILookup<StationDraft, Leg> onTrack;

    private GapJoiner(List<StationDraft> stations, List<Leg> legs, bool isOnePiece, bool isClipped)
    {
        this.stations = stations;
        this.legs = legs;
        this.isOnePiece = isOnePiece;
        this.isClipped = isClipped;
        onTrack = Leg.ByStation(legs);
        legs.ForEach(leg => pieces.Join(leg.From, leg.To));
    }

    /// <summary>Adds legs, and returns how many gaps they close.</summary>
    /// <param name="route">One that lists its stops in any order is in one piece.</param>
    /// <param name="stations">Its stations.</param>
    /// <param name="legs">The legs that it is known to have.</param>
    /// <param name="walk">Its own track.</param>
    /// <param name="ofLine">The legs on the track of its line's routes. What they join is no gap.</param>
    /// <param name="ofOthers">Legs on other lines' track that might close a gap.</param>
    public static int Close(
        Route route, List<StationDraft> stations, List<Leg> legs, TrackWalk walk, IEnumerable<Leg> ofLine,
        IEnumerable<Leg> ofOthers)
    {
        var joiner = new GapJoiner(stations, legs, route.Order != StopOrder.Unknown, route.IsClipped);
        var before = legs.Count;
        if (stations.Count - joiner.pieces.Joins > 1)
        {
            ofLine.ToList().ForEach(leg => joiner.pieces.Join(leg.From, leg.To));
            joiner.JoinAlongTrack(ofOthers);
            legs.AddRange(AcrossTears(route.IsClipped ? [] : walk.DeadEnds).Where(leg => joiner.pieces.Join(leg.From, leg.To)));
            joiner.JoinNearestFirst();
        }

        return legs.Count - before;
    }

    /// <summary>A short tree through stations, with few forks.</summary>
    public static List<Leg> NearestToNearest(List<StationDraft> stations)
    {
        var joiner = new GapJoiner(stations, [], isOnePiece: true, isClipped: false);
        joiner.JoinNearestFirst();
        return joiner.legs;
    }

    /// <summary>Legs along two dead ends that face each other, the narrowest tear first.</summary>
    private static IEnumerable<Leg> AcrossTears(List<DeadEnd> deadEnds)
    {
        static bool Faces(DeadEnd end, DeadEnd other) =>
            (end.Course[^1] - end.Course[^2]).Unit.Dot((other.Course[^1] - end.Course[^1]).Unit) > Ahead;

        var tips = new NearIndex<DeadEnd>(deadEnds, end => end.Course[^1]);
        return
            from end in deadEnds
            from hit in tips.Near(end.Course[^1], WidestTear)
            where Faces(end, hit.Item) && Faces(hit.Item, end)
            orderby hit.Metres
            select new Leg(end.From, hit.Item.From, [.. end.Course, .. hit.Item.Course.Reverse()]);
    }

    private bool MayJoin(StationDraft a, StationDraft b)
    {
        bool RunsTowards(StationDraft end, StationDraft other) => onTrack[end].Count() == 1
            && (end.Position - onTrack[end].First().To.Position).Unit.Dot((other.Position - end.Position).Unit) > Towards;

        var bothHaveTrack = onTrack.Contains(a) && onTrack.Contains(b);
        return !pieces.Together(a, b)
            && (!bothHaveTrack || (!isClipped && (isOnePiece || RunsTowards(a, b) || RunsTowards(b, a))));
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
        List<StationDraft> Nearest(StationDraft station, double metres) =>
            index.Near(station.Position, Math.Min(metres, widest)).Select(hit => hit.Item).Where(other => MayJoin(station, other))
                .Take(Candidates).ToList() is var near && (near.Count == Candidates || metres >= widest)
                ? near
                : Nearest(station, 2 * metres);

        var open = new PriorityQueue<(StationDraft A, StationDraft B), (double Cost, (int, int) Pair)>(
            from a in stations
            from b in Nearest(a, WidestTear)
            select ((a, b), (Cost(a, b), StationDraft.Pair(a, b))));
        while (open.TryDequeue(out var gap, out var key))
        {
            if (Cost(gap.A, gap.B) > key.Cost)
            {
                open.Enqueue(gap, (Cost(gap.A, gap.B), key.Pair));
            }
            else if (pieces.Join(gap.A, gap.B))
            {
                var anchor = degree.ContainsKey(gap.A) ? gap.A : gap.B;
                Attach(anchor == gap.A ? gap.B : gap.A, anchor, degree);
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
