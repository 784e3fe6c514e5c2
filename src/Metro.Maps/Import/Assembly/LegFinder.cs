using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Finds a line's legs from its routes: in the order of their stops where that holds, else in the order of the track.
/// </summary>
internal sealed class LegFinder
{
    /// <summary>How many metres from its route's track a stop may lie.</summary>
    private const double Reach = 400;

    /// <summary>
    /// The same where the stops have an order. One further off has lost its track, and must not be put on another part.
    /// </summary>
    private const double OrderedReach = 120;

    /// <summary>Out by some stops and back by others is at most twice as long as the shortest links between them all.</summary>
    private const double LongestOrder = 2.2;

    private readonly Dictionary<Stop, StationDraft> sites;
    private readonly ImportLog log;
    private readonly Dictionary<Route, TrackWalk> walks = new(ReferenceEqualityComparer.Instance);

    /// <summary>The stations that are neighbours on the track of any line.</summary>
    private readonly ILookup<StationDraft, Leg> neighbours;

    private LegFinder(List<LineDraft> services, Dictionary<Stop, StationDraft> sites, ImportLog log)
    {
        (this.sites, this.log) = (sites, log);
        var uncertain = services.SelectMany(service => service.Routes).Where(route => route.Order != StopOrder.Certain).ToList();
        uncertain.ForEach(route => walks[route] = Walk(route));
        neighbours = uncertain.SelectMany(route => walks[route].Legs).DistinctBy(leg => leg.Pair)
            .SelectMany(leg => new[] { leg, leg.Leaving(leg.To) }).ToLookup(leg => leg.From);
    }

    public static void Find(List<LineDraft> services, Dictionary<Stop, StationDraft> sites, ImportLog log)
    {
        var finder = new LegFinder(services, sites, log);
        foreach (var service in services)
        {
            var legs = new OrderedDictionary<(int, int), Leg>();
            service.Routes.ForEach(route => finder.Add(route, service, legs));
            service.Legs.AddRange(legs.Values);
        }
    }

    private TrackWalk Walk(Route route) => new(new TrackGraph(
        route.Track,
        route.Stops.Distinct().Select(stop => (sites[stop], stop.Position)),
        route.Order == StopOrder.Listed ? OrderedReach : Reach));

    private void Add(Route route, LineDraft service, OrderedDictionary<(int, int), Leg> legs)
    {
        var calls = route.Stops.Select(stop => sites[stop]).ToList();
        var listed = calls.Zip(calls.Skip(1), Leg.Chord).Where(leg => leg.From != leg.To).ToList();

        // Most trips of a timetable run where an earlier one has shown the track.
        var isKnown = listed.TrueForAll(leg => legs.GetValueOrDefault(leg.Pair)?.Course.Count > 2);
        var walk = walks.GetValueOrDefault(route) ?? Walk(isKnown ? route with { Track = [], Stops = [] } : route);
        var pieces = new NearIndex<IReadOnlyList<Vec>>(route.PlannedTrack.Count > 0 ? route.Track : [], piece => [piece]);
        bool IsUnbuilt(Vec at) => pieces.Near(at, 5 * Reach) is [var nearest, ..] && route.PlannedTrack.Contains(nearest.Item);

        service.Tails.AddRange(route.RunsOn ? walk.Tails : []);
        foreach (var leg in Legs(route, service, [.. calls.Distinct()], listed, walk))
        {
            var samples = Enumerable.Range(1, 5).Select(i => GroundMetric.At(leg.Course, GroundMetric.Length(leg.Course) * i / 6));
            var isPlanned = route.IsPlanned || (route.PlannedTrack.Count > 0 && samples.Count(IsUnbuilt) >= 3)
                || leg.From.Station.State == ServiceState.Planned || leg.To.Station.State == ServiceState.Planned;
            Record(legs, leg with { Trips = route.Trips ?? 0, IsPlanned = isPlanned });
        }
    }

    private List<Leg> Legs(Route route, LineDraft service, List<StationDraft> stations, List<Leg> listed, TrackWalk walk)
    {
        var ways = route.RunsBothWays ? TravelDirections.Both : TravelDirections.Forward;
        var onTrack = walk.Legs.ToList();
        var isTrusted = route.Order == StopOrder.Listed && !Contradicts(onTrack, listed)
            && (onTrack.Count * 2 >= stations.Count || !Zigzags(stations, listed));
        if (route.Order == StopOrder.Certain || isTrusted)
        {
            // A ring is often listed without its first stop again at the end.
            var closing = route.Order == StopOrder.Listed && stations.Count > 2 && listed[^1].To != listed[0].From
                ? walk.Between(listed[^1].To, listed[0].From)
                : null;
            return [.. listed.Select(leg => walk.Between(leg.From, leg.To) ?? leg).Append(closing).OfType<Leg>()
                .Select(leg => leg with { Ways = ways })];
        }

        if (route.Order == StopOrder.Listed)
        {
            log.Note(NoteCategory.Mended,
                $"{route.Id} of line {service.Name}: its stops are taken in the order of the track, not as listed");
        }

        IEnumerable<Leg> Spare() => walk.LegsWithAnyTurn.Concat(stations.SelectMany(site => neighbours[site]));
        var gaps = GapJoiner.Close(stations, onTrack, Spare, unlimited: route.Order == StopOrder.Listed);
        if (route.Track.Count == 0 && gaps > 0)
        {
            log.Warn($"Line {service.Name} has no track and no order of stops, so its stations are joined nearest to nearest.");
        }
        else if (gaps > 0)
        {
            log.Note(NoteCategory.Mended, $"line {service.Name}: {Phrase.Count(gaps, "hop")} added where its own track is missing");
        }

        return onTrack;
    }

    /// <summary>Whether the list jumps between two stations that the track joins only by way of others.</summary>
    private static bool Contradicts(List<Leg> onTrack, List<Leg> listed)
    {
        var pairs = onTrack.Select(leg => leg.Pair).ToHashSet();
        var around = onTrack.SelectMany(leg => new[] { (leg.From, leg.To), (From: leg.To, To: leg.From) })
            .ToLookup(leg => leg.From, leg => leg.To);
        IEnumerable<(StationDraft, double)> Steps(StationDraft site) => around[site].Select(next => (next, site.MetresTo(next)));

        // The two ends of one unbranched run, if they lie close together, are a ring with a gap in its track.
        bool ClosesRing(List<StationDraft> run, double length) =>
            run.Sum(site => around[site].Count()) == 2 * (run.Count - 1) && length > 3 * run[0].MetresTo(run[^1]);

        return listed.Exists(leg => !pairs.Contains(leg.Pair)
            && ShortestPaths.Shortest(leg.From, leg.To, Steps, double.MaxValue) is { } path && !ClosesRing(path.Sites, path.Length));
    }

    /// <summary>Whether the list is so much longer than the way from nearest to nearest that it can be in no order.</summary>
    private static bool Zigzags(List<StationDraft> stations, List<Leg> listed)
    {
        static double Length(IEnumerable<Leg> legs) => legs.DistinctBy(leg => leg.Pair).Sum(leg => leg.From.MetresTo(leg.To));

        var nearest = new List<Leg>();
        return GapJoiner.Close(stations, nearest, () => [], unlimited: true) == stations.Count - 1
            && Length(listed) > LongestOrder * Length(nearest);
    }

    private static void Record(OrderedDictionary<(int, int), Leg> legs, Leg leg)
    {
        if (legs.TryGetValue(leg.Pair, out var known))
        {
            leg = leg.Leaving(known.From);
            leg = known with
            {
                Course = known.Course.Count > 2 ? known.Course : leg.Course,
                Ways = known.Ways | leg.Ways,
                Trips = known.Trips + leg.Trips,
                IsPlanned = known.IsPlanned && leg.IsPlanned,
            };
        }

        legs[leg.Pair] = leg;
    }
}
