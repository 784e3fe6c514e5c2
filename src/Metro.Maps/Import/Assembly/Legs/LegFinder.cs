using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Legs;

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

    private readonly ImportLog log;
    private readonly Dictionary<TripPattern, TrackWalk> walks;

    /// <summary>The legs on the track of any line.</summary>
    private readonly ILookup<StationDraft, Leg> neighbours;

    private LegFinder(List<LineDraft> lines, ImportLog log)
    {
        this.log = log;
        walks = lines.SelectMany(line => line.Patterns).Where(pattern => pattern.Route.Order != StopOrder.Certain)
            .ToDictionary(pattern => pattern, Walk);
        neighbours = Leg.ByStation(walks.Values.SelectMany(walk => walk.Legs).DistinctBy(leg => leg.Pair));
    }

    public static void Find(List<LineDraft> lines, ImportLog log)
    {
        var finder = new LegFinder(lines, log);
        foreach (var line in lines)
        {
            var legs = new OrderedDictionary<(int, int), Leg>();
            line.Patterns.ForEach(pattern => finder.Add(pattern, line, legs));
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

    private static List<Leg> AsListed(TripPattern pattern, LineDraft line, TrackWalk walk)
    {
        var route = pattern.Route;
        var calls = pattern.Stations;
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
            line.Runs.Add(pattern);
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

    private static TrackWalk Walk(TripPattern pattern) => new(new TrackGraph(
        pattern.Route.Track,
        pattern.Stations.Zip(pattern.Route.Stops, (station, stop) => (station, stop.Position)).Distinct(),
        pattern.Route.Order is StopOrder.Listed or StopOrder.Numbered ? OrderedReach : Reach));

    private void Add(TripPattern pattern, LineDraft line, OrderedDictionary<(int, int), Leg> legs)
    {
        // Most trips of a timetable run where an earlier one has shown the track.
        var isKnown = Leg.Chords(pattern.Stations).All(leg => legs.GetValueOrDefault(leg.Pair)?.Course.Count > 2);
        var walk = walks.GetValueOrDefault(pattern) ?? (isKnown ? new TrackWalk(new TrackGraph([], [], Reach)) : Walk(pattern));
        var route = pattern.Route;
        var found = route.Order switch
        {
            StopOrder.Certain => AsListed(pattern, line, walk),
            StopOrder.Unknown => AlongTrack(pattern, line, walk, kept: []),
            _ => AsListedUnlessRefuted(route.IsClipped ? pattern : WithoutStrays(pattern, line, walk), line, walk),
        };
        var pieces = route.PlannedTrack.Count > 0 ? new NearIndex<IReadOnlyList<Vec>>(route.Track, piece => [piece]) : null;
        line.DeadEnds.AddRange(route.RunsOn ? walk.DeadEnds : []);

        // A line may be planned to reach a station at which others already stop.
        var plannedStops = route.Stops.Where(stop => stop.State == ServiceState.Planned).Select(stop => stop.Id).ToHashSet();
        bool IsPlannedCall(Station station) => station.State == ServiceState.Planned || plannedStops.Overlaps(station.StopIds);
        foreach (var leg in found)
        {
            var isPlanned = route.IsPlanned || (pieces is not null && IsOnUnbuiltTrack(leg, route, pieces))
                || IsPlannedCall(leg.From.Station) || IsPlannedCall(leg.To.Station);
            Record(legs, leg with { IsPlanned = isPlanned });
        }
    }

    private List<Leg> AsListedUnlessRefuted(TripPattern pattern, LineDraft line, TrackWalk walk)
    {
        if (StatedOrder.Test(pattern.Route, pattern.Stations, [.. walk.Legs]) is not { } objection)
        {
            return AsListed(pattern, line, walk);
        }

        var legs = objection.Sorted is { } sorted
            ? AsListed(pattern.With(sorted), line, walk)
            : AlongTrack(pattern, line, walk, objection.Kept);
        var overruled = Leg.Chords(pattern.Stations).ExceptBy(legs.Select(leg => leg.Pair), leg => leg.Pair);
        var text = $"Line {line.Name} is not drawn in the order of its list, "
            + $"which goes from {objection.Hop.From.Name} to {objection.Hop.To.Name}, {objection.Reason}.";
        log.CloseCalls.Add(new CloseCall(text, pattern.Route.Place, "put its stops in order in the file")
        {
            Stops = [.. Leg.Ends(overruled.Prepend(objection.Hop)).Select(station => station.Station.StopIds[0])],
            RouteId = pattern.Route.Id,
        });
        return legs;
    }

    private List<Leg> AlongTrack(TripPattern pattern, LineDraft line, TrackWalk walk, List<Leg> kept)
    {
        var route = pattern.Route;
        var stations = pattern.Stations.Distinct().ToList();
        var legs = walk.Legs.UnionBy(kept, leg => leg.Pair).ToList();

        // A gap in one route's track is none in the line's, if another of its routes has the track.
        var others = route.Track.Count == 0 ? []
            : line.Patterns.Select(walks.GetValueOrDefault).OfType<TrackWalk>().SelectMany(other => other.Legs);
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
    private TripPattern WithoutStrays(TripPattern pattern, LineDraft line, TrackWalk walk)
    {
        var route = pattern.Route;
        var around = Leg.ByStation(walk.Legs);
        var listed = Leg.ByStation(Leg.Chords(pattern.Stations));
        bool IsLone(StationDraft station) =>
            !around.Contains(station) && listed.Contains(station) && listed[station].All(leg => around.Contains(leg.To));
        bool IsBeyondAnEnd(StationDraft station) => around.MinBy(other => other.Key.MetresTo(station)) is { } nearest
            && nearest.Count() == 1 && listed[station].Any(leg => leg.To == nearest.Key);

        var usualHop = Statistics.Median(walk.Legs.Select(leg => leg.From.MetresTo(leg.To)));
        var strays = new HashSet<Stop>();
        foreach (var (stop, station) in route.Stops.Zip(pattern.Stations).Where(call => IsLone(call.Second)).Distinct())
        {
            var offset = route.Track.Min(piece => GroundMetric.Locate(stop.Position, piece).Offset);
            if (!stop.IsEstimated && offset > Math.Max(NearestStray, NearestStrayInHops * usualHop) && !IsBeyondAnEnd(station))
            {
                var reason = FormattableString.Invariant($"it lies {offset / 1000:F1} km from the track of {route.Id}");
                var text = $"Left {station.Name} off line {line.Name}: {reason}, which lists it.";
                log.Omissions.Add(Omission.OfCall(route, stop, reason));
                log.CloseCalls.Add(new CloseCall(text, route.Place, "correct the stop or the track in the file")
                {
                    Stops = [.. listed[station].Select(leg => leg.To.Station.StopIds[0]), stop.Id],
                    RouteId = route.Id,
                });
                strays.Add(stop);
            }
        }

        return pattern.With(route.Stops.Where(stop => !strays.Contains(stop)));
    }
}
