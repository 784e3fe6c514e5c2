using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Audit;

/// <summary>
/// Checks one line against its routes: that it makes their calls, has evidence for each hop, and hangs together.
/// </summary>
internal sealed class LineAudit
{
    /// <summary>
    /// A trip gives evidence for a hop that lengthens one of its own by less than this factor, as an express does.
    /// </summary>
    private const double PassingDetour = 1.5;

    /// <summary>A hop is long from this many metres, and this many times its neighbours and the line's usual hop.</summary>
    private const double LongHopMetres = 4000;
    private const double LongHopRatio = 6;

    /// <summary>With a smaller share of its stations on its track, it is the track that is incomplete.</summary>
    private const double WholeTrackShare = 0.8;

    /// <summary>A loop's gap is no more than this many of the line's usual hops.</summary>
    private const double LoopGap = 1.5;

    private readonly AuditSubject subject;
    private readonly Line line;
    private readonly List<Route> routes;
    private readonly List<Hop> hops;
    private readonly ILookup<string, string> neighbours;
    private readonly TrackIndex track;
    private readonly TripAudit trips;

    /// <summary>In metres.</summary>
    private readonly double usualHop;

    public LineAudit(AuditSubject subject, Line line)
    {
        this.subject = subject;
        this.line = line;
        routes = [.. subject.Routes[line.Id]];
        hops = [.. subject.Hops[line.Id]];
        track = new TrackIndex(routes);
        neighbours = subject.Neighbours(line);
        trips = new TripAudit(subject, line);
        usualHop = Statistics.Median(hops.Select(hop => subject.Metres(hop.StationA, hop.StationB)));
    }

    private bool HasTimetable => routes.TrueForAll(route => route.Order == StopOrder.Certain);

    private string Name => NameLookup.NameOf(line);

    public IEnumerable<Doubt> Doubts() =>
        trips.Doubts().Concat(DoubtfulHops()).Concat(Pieces()).Concat(OpenLoops()).Concat(FarStops());

    /// <summary>A doubt for each piece but the largest, at its narrowest gap to the larger ones.</summary>
    public IEnumerable<Doubt> Pieces()
    {
        var joined = new UnionFind<string>();
        hops.ForEach(hop => joined.Join(hop.StationA, hop.StationB));
        var pieces = neighbours.Select(station => station.Key).GroupBy(joined.Find)
            .OrderByDescending(piece => piece.Count()).ToList();
        for (var i = 1; i < pieces.Count; i++)
        {
            var gaps = pieces.Take(i).SelectMany(piece => piece).SelectMany(_ => pieces[i], (a, b) => (A: a, B: b));
            var (a, b) = gaps.MinBy(gap => subject.Metres(gap.A, gap.B));
            var message = $"Line {Name} is in {pieces.Count} pieces, with a gap between {subject.Name(a)} and {subject.Name(b)}.";
            yield return subject.About(DoubtKind.LineInPieces, message, line, ("add-hop", "remove-hop"), a, b);
        }
    }

    private static string Distance(double metres) => FormattableString.Invariant($"{metres / 1000:0.0} km");

    /// <summary>A line with no evidence for any hop gets one doubt, at its longest, instead of one for each.</summary>
    private IEnumerable<Doubt> DoubtfulHops()
    {
        var doubts = hops.Select(Judge).OfType<Doubt>().ToList();
        if (!track.IsEmpty || trips.Listed.Count > 0 || doubts.Count < 2)
        {
            return doubts;
        }

        var longest = doubts.MaxBy(doubt => subject.Metres(doubt.Stations[0], doubt.Stations[1]))!;
        var message = $"Line {Name} has no track and no order of stops, so its hops are guessed; "
            + $"the longest runs between {subject.Name(longest.Stations[0])} and {subject.Name(longest.Stations[1])}.";
        return [longest with { Message = message }];
    }

    private Doubt? Judge(Hop hop)
    {
        var (a, b) = (hop.StationA, hop.StationB);
        var between = $"between {subject.Name(a)} and {subject.Name(b)}";

        // A trip may run past two stations that are no neighbours, so for a timetable its shape is no evidence.
        var isStated = trips.Listed.Contains(hop)
            || (TransitModes.IsBus(line.Mode) && trips.Listed.Count > 0 && trips.HasTripsFor(hop))
            || (HasTimetable ? trips.HasTripsFor(hop) : trips.Listed.Any(trip => LiesAlong(hop, trip)));
        if (isStated)
        {
            var message = $"Line {Name} runs {Distance(subject.Metres(a, b))} {between}, far more than its other hops there.";
            return IsLong(a, b) && !IsDriven(hop) ? Doubting(DoubtKind.LongHop, message) : null;
        }

        return HasTimetable ? Doubting(DoubtKind.HopWithoutEvidence, $"Line {Name} runs {between}, where none of its trips does.")
            : track.Carries(Course(hop)) ? null
            : ClosesLoop(hop) ? Doubting(DoubtKind.LoopWithoutRoute, $"Line {Name} closes a loop {between} that no route makes.")
            : subject.AllTrack.Carries(Course(hop)) ? null
            : Doubting(DoubtKind.HopWithoutEvidence, $"Line {Name} runs {between}, where the data has no trip and no track.");

        Doubt Doubting(DoubtKind kind, string message) =>
            subject.About(kind, message, line, ("remove-hop", "add-hop"), a, b);
    }

    /// <summary>Whether the line's track bears a hop out. A bus may be drawn along a street beside the one it takes.</summary>
    private bool IsDriven(Hop hop) => track.Carries(Course(hop)) || (TransitModes.IsBus(line.Mode)
        && new[] { hop.StationA, hop.StationB }.All(end => track.Passes(subject.Position(end), TrackIndex.FarthestStation)));

    /// <summary>
    /// Whether a hop dwarfs those on both sides. A long run out to a terminus, such as an airport, is ordinary.
    /// </summary>
    private bool IsLong(string a, string b)
    {
        var metres = subject.Metres(a, b);
        if (metres < LongHopMetres || neighbours[a].Count() < 2 || neighbours[b].Count() < 2)
        {
            return false;
        }

        double Shortest(string station) => neighbours[station].Min(next => subject.Metres(station, next));
        var isFeigned = subject.IsEstimated(a) || subject.IsEstimated(b);
        return !isFeigned && metres > LongHopRatio * Math.Max(usualHop, Math.Max(Shortest(a), Shortest(b)));
    }

    private bool LiesAlong(Hop hop, Hop trip)
    {
        double ByWayOf(string first, string second) =>
            subject.Metres(trip.StationA, first) + subject.Metres(first, second) + subject.Metres(second, trip.StationB);
        return Math.Min(ByWayOf(hop.StationA, hop.StationB), ByWayOf(hop.StationB, hop.StationA))
            <= PassingDetour * subject.Metres(trip.StationA, trip.StationB);
    }

    private IReadOnlyList<Vec> Course(Hop hop)
    {
        var network = subject.Network;
        var (from, to) = (subject.NodeOf(hop.StationA), subject.NodeOf(hop.StationB));
        var direct = network.EdgesAt(from).Select(edge => network.Edges[edge])
            .FirstOrDefault(edge => edge.Other(from) == to && edge.Carries(line.Id));
        var path = direct is not null ? null
            : NetworkPath.Shortest(network, hop.StationA, hop.StationB, (_, edge, _) => network.Edges[edge].Carries(line.Id));
        return direct?.Course ?? [.. path!.Steps.SelectMany(step =>
            network.Edges[step.Edge].To == step.Node
                ? network.Edges[step.Edge].Course
                : network.Edges[step.Edge].Course.Reverse())];
    }

    private bool ClosesLoop(Hop hop)
    {
        var joined = new UnionFind<string>();
        hops.FindAll(other => other != hop).ForEach(other => joined.Join(other.StationA, other.StationB));
        return joined.Together(hop.StationA, hop.StationB);
    }

    /// <summary>
    /// Where no list gives the order, a line that ends a hop short of itself may be a loop that lacks a piece of track. That
    /// piece would end where another does, so a line that ends beside unbroken track is not doubted.
    /// </summary>
    private IEnumerable<Doubt> OpenLoops()
    {
        var gaps =
            from end in neighbours.Where(station => trips.Listed.Count == 0 && station.Count() == 1)
            let last = end.First()
            let tip = subject.Position(end.Key)
            let ahead = neighbours.Select(station => station.Key).Except([last, .. neighbours[last]])
                .Where(other => (subject.Position(other) - tip).Dot(tip - subject.Position(last)) > 0)
            from other in ahead.OrderBy(other => subject.Metres(end.Key, other)).Take(1)
            let gap = Hop.Between(line.Id, end.Key, other)
            where subject.Metres(end.Key, other) <= LoopGap * usualHop && ClosesLoop(gap)
            where neighbours[other].Count() == 1 || track.HasJointAt(subject.Position(other))
            select gap;
        return gaps.Distinct().Select(gap => subject.About(
            DoubtKind.CloseCall,
            $"Line {Name} nearly closes a loop between {subject.Name(gap.StationA)} and {subject.Name(gap.StationB)}.",
            line, ("add-hop", "remove-hop"), gap.StationA, gap.StationB));
    }

    private IEnumerable<Doubt> FarStops()
    {
        // A timetable's calls hold whatever its shapes say, and a line may run on along another's track.
        if (track.IsEmpty || HasTimetable)
        {
            return [];
        }

        bool IsNear(string station, TrackIndex index) =>
            subject.StopsOf(station).Any(stop => index.Passes(stop.Position, TrackIndex.FarthestStation));
        bool IsRunOnTo(string station) => neighbours[station].Count() == 1 && IsNear(station, subject.AllTrack);
        var far = neighbours.Select(station => station.Key)
            .Where(station => !IsNear(station, track) && !IsRunOnTo(station)).ToList();
        return far.Count > (1 - WholeTrackShare) * neighbours.Count ? [] :
            from station in far
            let message = $"{subject.Name(station)} lies far from the track of line {Name}, which calls there."
            select subject.About(DoubtKind.StopFarFromTrack, message, line, ("passes", "stops-at"), station);
    }
}
