using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>Finds a line's legs from its routes: in the order of their stops where that holds, else in the track's.</summary>
internal sealed class LegFinder
{
    /// <summary>How many metres from its route's track a stop may lie.</summary>
    private const double Reach = 400;

    /// <summary>The same where the stops have an order. One further off has lost its track, and is on no other part.</summary>
    private const double OrderedReach = 120;

    /// <summary>Out by some stops and back by others is at most twice as long as the shortest links between them all.</summary>
    private const double LongestOrder = 2.2;

    /// <summary>
    /// A leg is planned if most of this many points along it lie nearest to unbuilt track, within this many metres.
    /// </summary>
    private const int Samples = 5, SampleReach = 2000;

    /// <summary>A run that is this many times as long as the gap between its ends is a ring.</summary>
    private const double RingRatio = 3;

    private readonly Dictionary<Stop, StationDraft> stationOf;
    private readonly ImportLog log;
    private readonly Dictionary<Route, TrackWalk> walks = new(ReferenceEqualityComparer.Instance);

    /// <summary>The stations that are neighbours on the track of any line.</summary>
    private readonly ILookup<StationDraft, Leg> neighbours;

    private LegFinder(List<LineDraft> lines, Dictionary<Stop, StationDraft> stationOf, ImportLog log)
    {
        (this.stationOf, this.log) = (stationOf, log);
        var uncertain = lines.SelectMany(line => line.Routes).Where(route => route.Order != StopOrder.Certain).ToList();
        uncertain.ForEach(route => walks[route] = Walk(route));
        neighbours = uncertain.SelectMany(route => walks[route].Legs).DistinctBy(leg => leg.Pair)
            .SelectMany(leg => new[] { leg, leg.Leaving(leg.To) }).ToLookup(leg => leg.From);
    }

    public static void Find(List<LineDraft> lines, Dictionary<Stop, StationDraft> stationOf, ImportLog log)
    {
        var finder = new LegFinder(lines, stationOf, log);
        foreach (var line in lines)
        {
            var legs = new OrderedDictionary<(int, int), Leg>();
            line.Routes.ForEach(route => finder.Add(route, line, legs));
            line.Legs.AddRange(legs.Values);
        }
    }

    /// <summary>Whether the list jumps between two stations that the track joins only by way of others.</summary>
    private static bool Contradicts(List<Leg> onTrack, List<Leg> listed)
    {
        var pairs = onTrack.Select(leg => leg.Pair).ToHashSet();
        var around = onTrack.SelectMany(leg => new[] { (leg.From, leg.To), (From: leg.To, To: leg.From) })
            .ToLookup(leg => leg.From, leg => leg.To);
        IEnumerable<(StationDraft, double)> Steps(StationDraft at) => around[at].Select(next => (next, at.MetresTo(next)));

        // The two ends of one unbranched run, if they lie close together, are a ring with a gap in its track.
        bool ClosesRing(List<StationDraft> run, double length) =>
            run.Sum(station => around[station].Count()) == 2 * (run.Count - 1) && length > RingRatio * run[0].MetresTo(run[^1]);
        return listed.Where(leg => !pairs.Contains(leg.Pair))
            .Select(leg => ShortestWays.Between(leg.From, leg.To, Steps))
            .Any(path => path is { } found && !ClosesRing(found.Places(), found.Length));
    }

    /// <summary>Whether the list is so much longer than the way from nearest to nearest that it can be in no order.</summary>
    private static bool Zigzags(List<StationDraft> stations, List<Leg> listed)
    {
        static double Length(IEnumerable<Leg> legs) => legs.DistinctBy(leg => leg.Pair).Sum(leg => leg.From.MetresTo(leg.To));
        var nearest = new List<Leg>();
        return GapJoiner.Close(stations, nearest, () => [], unlimited: true) == stations.Count - 1
            && Length(listed) > LongestOrder * Length(nearest);
    }

    /// <summary>A leg along the track past stops that its route serves at another time, as on the way out to a spur.</summary>
    private static Leg? PastOtherStops(Leg chord, List<Leg> onTrack)
    {
        IEnumerable<Leg> Leaving(StationDraft at) => onTrack.Where(leg => leg.Touches(at)).Select(leg => leg.Leaving(at));
        IEnumerable<(StationDraft, double)> Steps(StationDraft at) => Leaving(at).Select(leg => (leg.To, at.MetresTo(leg.To)));
        var path = ShortestWays.Between(chord.From, chord.To, Steps, LongestOrder * chord.From.MetresTo(chord.To))?.Places();
        return path is null ? null : chord with
        {
            Course = [.. path.Zip(path.Skip(1))
                .SelectMany(step => Leaving(step.First).First(leg => leg.To == step.Second).Course)],
        };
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
                Trips = known.Trips + leg.Trips,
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

    private TrackWalk Walk(Route route) => new(new TrackGraph(
        route.Track,
        route.Stops.Distinct().Select(stop => (stationOf[stop], stop.Position)),
        route.Order == StopOrder.Listed ? OrderedReach : Reach));

    private void Add(Route route, LineDraft line, OrderedDictionary<(int, int), Leg> legs)
    {
        var calls = route.Stops.Select(stop => stationOf[stop]).ToList();
        var listed = calls.Zip(calls.Skip(1), Leg.Chord).Where(leg => leg.From != leg.To).ToList();

        // Most trips of a timetable run where an earlier one has shown the track.
        var isKnown = listed.TrueForAll(leg => legs.GetValueOrDefault(leg.Pair)?.Course.Count > 2);
        var walk = walks.GetValueOrDefault(route) ?? Walk(isKnown ? route with { Track = [], Stops = [] } : route);
        var pieces = route.PlannedTrack.Count > 0 ? new NearIndex<IReadOnlyList<Vec>>(route.Track, piece => [piece]) : null;
        line.DeadEnds.AddRange(route.RunsOn ? walk.DeadEnds : []);
        foreach (var leg in Legs(route, line, calls, listed, walk))
        {
            var isPlanned = route.IsPlanned || (pieces is not null && IsOnUnbuiltTrack(leg, route, pieces))
                || leg.From.Station.State == ServiceState.Planned || leg.To.Station.State == ServiceState.Planned;
            Record(legs, leg with { Trips = route.Trips ?? 0, IsPlanned = isPlanned });
        }
    }

    private List<Leg> Legs(Route route, LineDraft line, List<StationDraft> calls, List<Leg> listed, TrackWalk walk)
    {
        var (stations, onTrack) = (calls.Distinct().ToList(), walk.Legs.ToList());
        bool IsPlausible() =>
            !Contradicts(onTrack, listed) && (onTrack.Count * 2 >= stations.Count || !Zigzags(stations, listed));
        if (route.Order == StopOrder.Certain || (route.Order == StopOrder.Listed && (route.IsOrderConfirmed || IsPlausible())))
        {
            // A ring is often listed without its first stop again at the end.
            var mayBeRing = route.Order == StopOrder.Listed && stations.Count > 2 && listed[^1].To != listed[0].From;
            var closing = mayBeRing ? walk.Between(listed[^1].To, listed[0].From) : null;
            if (!route.RunsBothWays && closing is null && calls.Count > 1)
            {
                line.Runs.Add((calls, route.Trips ?? 1));
            }

            var directions = route.RunsBothWays ? TravelDirections.Both : TravelDirections.Forward;
            return [.. listed.Select(leg => walk.Between(leg.From, leg.To) ?? PastOtherStops(leg, onTrack) ?? leg)
                .Append(closing).OfType<Leg>()
                .Select(leg => leg with { Directions = directions })];
        }

        if (route.Order == StopOrder.Listed)
        {
            log.Note(NoteCategory.Mended,
                $"{route.Id} of line {line.Name}: its stops are taken in the order of the track, not as listed");
        }

        IEnumerable<Leg> Spare() => walk.LegsWithAnyTurn.Concat(stations.SelectMany(station => neighbours[station]));
        var gaps = GapJoiner.Close(stations, onTrack, Spare, unlimited: route.Order == StopOrder.Listed);
        if (route.Track.Count == 0 && gaps > 0)
        {
            log.Warn($"Line {line.Name} has no track and no order of stops, so its stations are joined nearest to nearest.");
        }
        else if (gaps > 0)
        {
            log.Note(NoteCategory.Mended, $"line {line.Name}: {Phrase.Count(gaps, "hop")} added where its own track is missing");
        }

        return onTrack;
    }
}
