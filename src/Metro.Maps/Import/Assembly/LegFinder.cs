using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>Finds a line's legs from its routes: in the order of their stops where that stands, else in the track's.</summary>
/// <remarks>Whatever it decides against a route's list is recorded as a close call.</remarks>
internal sealed class LegFinder
{
    /// <summary>How many metres from its track a stop of an ordered route may lie. One further off has lost its track.</summary>
    public const double OrderedReach = 120;

    /// <summary>The same where only the track can give a stop its place.</summary>
    private const double Reach = 400;

    /// <summary>A stray stop lies more metres from the track, and more usual hops. Nearer, it may be on a spur.</summary>
    private const double NearestStray = 500, NearestStrayInHops = 1.5;

    /// <summary>In metres. Courses this near each other follow the same piece of track.</summary>
    private const double SameTrack = 2;

    /// <summary>A leg's way past other stops is at most this many times as long as the straight line.</summary>
    private const double LongestWayRound = 2.2;

    /// <summary>
    /// A leg is planned if most of this many points along it lie nearest to unbuilt track, within this many metres.
    /// </summary>
    private const int Samples = 5, SampleReach = 2000;

    private readonly Dictionary<Stop, StationDraft> stationOf;
    private readonly RawTransitData raw;
    private readonly ImportLog log;
    private readonly Dictionary<Route, TrackWalk> walks = new(ReferenceEqualityComparer.Instance);

    /// <summary>The legs on the track of any line.</summary>
    private readonly ILookup<StationDraft, Leg> neighbours;

    private LegFinder(List<LineDraft> lines, Dictionary<Stop, StationDraft> stationOf, RawTransitData raw, ImportLog log)
    {
        this.stationOf = stationOf;
        this.raw = raw;
        this.log = log;
        var uncertain = lines.SelectMany(line => line.Routes).Where(route => route.Order != StopOrder.Certain).ToList();
        uncertain.ForEach(route => walks[route] = Walk(route));
        neighbours = Leg.ByStation(uncertain.SelectMany(route => walks[route].Legs).DistinctBy(leg => leg.Pair));
    }

    public static void Find(List<LineDraft> lines, Dictionary<Stop, StationDraft> stationOf, RawTransitData raw, ImportLog log)
    {
        var finder = new LegFinder(lines, stationOf, raw, log);
        foreach (var line in lines)
        {
            var legs = new OrderedDictionary<(int, int), Leg>();
            line.Routes.ForEach(route => finder.Add(route, line, legs));
            line.Legs.AddRange(legs.Values);
        }
    }

    /// <summary>A leg along the track past stops that its route serves at another time, as on the way out to a spur.</summary>
    private static Leg? PastOtherStops(Leg chord, ILookup<StationDraft, Leg> around)
    {
        IEnumerable<(StationDraft, double)> Steps(StationDraft at) => around[at].Select(leg => (leg.To, at.MetresTo(leg.To)));
        var path = ShortestWays.Between(chord.From, chord.To, Steps, LongestWayRound * chord.From.MetresTo(chord.To))?.Places();
        return path is null ? null : chord with
        {
            Course = [.. path.Zip(path.Skip(1))
                .SelectMany(step => around[step.First].First(leg => leg.To == step.Second).Course)],
        };
    }

    private static List<Leg> AsListed(Route route, LineDraft line, List<StationDraft> calls, TrackWalk walk)
    {
        var around = Leg.ByStation(walk.Legs);
        var legs = Leg.Chords(calls).Select(leg => walk.Between(leg.From, leg.To) ?? PastOtherStops(leg, around) ?? leg).ToList();

        // A ring is often listed without its first stop again at the end.
        var mayBeRing = route.Order != StopOrder.Certain && calls.Distinct().Count() > 2;
        if (mayBeRing && walk.Between(calls[^1], calls[0]) is { } closing && HasOwnTrack(closing, legs))
        {
            legs.Add(closing);
        }
        else if (!route.RunsBothWays && calls.Count > 1)
        {
            line.Runs.Add(new TripPattern(route, calls));
        }

        var directions = route.RunsBothWays ? TravelDirections.Both : TravelDirections.Forward;
        return legs.ConvertAll(leg => leg with { Directions = directions });
    }

    /// <summary>
    /// The track past the mouth of a spur joins a route's ends too, but only over what its other legs have driven.
    /// </summary>
    private static bool HasOwnTrack(Leg leg, List<Leg> others)
    {
        var middle = GroundMetric.At(leg.Course, GroundMetric.Length(leg.Course) / 2);
        return others.TrueForAll(other => GroundMetric.Locate(middle, other.Course).Offset > SameTrack);
    }

    private static void Record(OrderedDictionary<(int, int), Leg> legs, Leg leg)
    {
        if (legs.TryGetValue(leg.Pair, out var known))
        {
            leg = leg.Leaving(known.From);
            leg = known with
            {
                Course = known.Course.Count > 2 ? known.Course : leg.Course,
                Directions = known.Directions | leg.Directions,
                IsPlanned = known.IsPlanned && leg.IsPlanned,
            };
        }

        legs[leg.Pair] = leg;
    }

    private static bool IsOnUnbuiltTrack(Leg leg, Route route, NearIndex<IReadOnlyList<Vec>> pieces)
    {
        bool IsUnbuilt(Vec at) => pieces.Near(at, SampleReach) is [var nearest, ..] && route.PlannedTrack.Contains(nearest.Item);
        var step = GroundMetric.Length(leg.Course) / (Samples + 1);
        return Enumerable.Range(1, Samples).Count(i => IsUnbuilt(GroundMetric.At(leg.Course, step * i))) * 2 > Samples;
    }

    private List<StationDraft> StationsOf(IEnumerable<Stop> stops) => [.. stops.Select(stop => stationOf[stop])];

    private TrackWalk Walk(Route route) => new(new TrackGraph(
        route.Track,
        route.Stops.Distinct().Select(stop => (stationOf[stop], stop.Position)),
        route.Order is StopOrder.Listed or StopOrder.Numbered ? OrderedReach : Reach));

    private void Add(Route route, LineDraft line, OrderedDictionary<(int, int), Leg> legs)
    {
        // Most trips of a timetable run where an earlier one has shown the track.
        var isKnown = Leg.Chords(StationsOf(route.Stops)).All(leg => legs.GetValueOrDefault(leg.Pair)?.Course.Count > 2);
        var walk = walks.GetValueOrDefault(route) ?? Walk(isKnown ? route with { Track = [], Stops = [] } : route);
        var found = route.Order switch
        {
            StopOrder.Certain => AsListed(route, line, StationsOf(route.Stops), walk),
            StopOrder.Unknown => AlongTrack(route, line, walk, kept: []),
            _ => AsListedUnlessRefuted(route.IsClipped ? route : WithoutStrays(route, line, walk), line, walk),
        };

        var pieces = route.PlannedTrack.Count > 0 ? new NearIndex<IReadOnlyList<Vec>>(route.Track, piece => [piece]) : null;
        line.DeadEnds.AddRange(route.RunsOn ? walk.DeadEnds : []);
        foreach (var leg in found)
        {
            var isPlanned = route.IsPlanned || (pieces is not null && IsOnUnbuiltTrack(leg, route, pieces))
                || leg.From.Station.State == ServiceState.Planned || leg.To.Station.State == ServiceState.Planned;
            Record(legs, leg with { IsPlanned = isPlanned });
        }
    }

    private List<Leg> AsListedUnlessRefuted(Route route, LineDraft line, TrackWalk walk)
    {
        var calls = StationsOf(route.Stops);
        if (StatedOrder.Test(route, calls, [.. walk.Legs]) is not { } objection)
        {
            return AsListed(route, line, calls, walk);
        }

        raw.CloseCalls.Add(new CloseCall(
            $"Line {line.Name} is not drawn in the order of its list, "
                + $"which goes from {objection.Hop.From.Name} to {objection.Hop.To.Name}, {objection.Reason}.",
            route.Place,
            "put its stops in order in the file"));
        return objection.Sorted is { } sorted
            ? AsListed(route, line, StationsOf(sorted), walk)
            : AlongTrack(route, line, walk, objection.Kept);
    }

    private List<Leg> AlongTrack(Route route, LineDraft line, TrackWalk walk, List<Leg> kept)
    {
        var stations = StationsOf(route.Stops).Distinct().ToList();
        var legs = walk.Legs.UnionBy(kept, leg => leg.Pair).ToList();

        // A gap in one route's track is none in the line's, if another of its routes has the track.
        var others = route.Track.Count == 0 ? []
            : line.Routes.Select(walks.GetValueOrDefault).OfType<TrackWalk>().SelectMany(other => other.Legs);
        var spare = stations.SelectMany(station => neighbours[station]);
        var gaps = GapJoiner.Close(route, stations, legs, walk, others, spare);
        if (route.Track.Count == 0 && gaps > 0 && kept.Count == 0)
        {
            log.Warn($"Line {line.Name} has no track and no order of stops, so its stations are joined nearest to nearest.");
        }
        else if (gaps > 0)
        {
            log.Note(NoteCategory.Mended, $"line {line.Name}: {Phrase.Count(gaps, "hop")} added where its own track is missing");
        }

        return legs;
    }

    /// <summary>A single stop far from the track is listed by mistake, unless the track ends short of it.</summary>
    private Route WithoutStrays(Route route, LineDraft line, TrackWalk walk)
    {
        var around = Leg.ByStation(walk.Legs);
        var listed = Leg.ByStation(Leg.Chords(StationsOf(route.Stops)));
        bool IsLone(StationDraft station) =>
            !around.Contains(station) && listed.Contains(station) && listed[station].All(leg => around.Contains(leg.To));
        bool IsBeyondAnEnd(StationDraft station) => around.MinBy(other => other.Key.MetresTo(station)) is { } nearest
            && nearest.Count() == 1 && listed[station].Any(leg => leg.To == nearest.Key);

        var usualHop = Statistics.Median(walk.Legs.Select(leg => leg.From.MetresTo(leg.To)));
        var strays = new HashSet<Stop>();
        foreach (var stop in route.Stops.Where(stop => !stop.IsEstimated && IsLone(stationOf[stop])).Distinct())
        {
            var offset = route.Track.Min(piece => GroundMetric.Locate(stop.Position, piece).Offset);
            if (offset > Math.Max(NearestStray, NearestStrayInHops * usualHop) && !IsBeyondAnEnd(stationOf[stop]))
            {
                var reason = FormattableString.Invariant($"it lies {offset / 1000:F1} km from the track of {route.Id}");
                var text = $"Left {stationOf[stop].Name} off line {line.Name}: {reason}, which lists it.";
                raw.Omit(Omission.OfCall(route, stop, reason));
                raw.CloseCalls.Add(new CloseCall(text, route.Place, "correct the stop or the track in the file"));
                log.Warn(text);
                strays.Add(stop);
            }
        }

        return route with { Stops = [.. route.Stops.Where(stop => !strays.Contains(stop))] };
    }
}
