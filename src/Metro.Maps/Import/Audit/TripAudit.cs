using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Audit;

/// <summary>Rides a line's routes on the map: it must make their calls and steps, and end only where one of them does.</summary>
internal sealed class TripAudit
{
    /// <summary>What a fifth of a route's trips do is not rare by any measure, so it must be on the map.</summary>
    private const double CommonShare = 0.2;

    /// <summary>The map may take a step by way of other stops, up to this many times as far.</summary>
    private const double LongestRide = 4;

    /// <summary>In metres. A ride that is longer by less than this may only follow the stops of the way back.</summary>
    private const double ShortDetour = 2000;

    private readonly AuditSubject subject;
    private readonly Line line;
    private readonly ILookup<string, string> neighbours;

    /// <summary>Each route with the stations of its calls that are on the map, and that no warning has taken off.</summary>
    private readonly List<(Route Route, List<string> Calls)> trips;

    public TripAudit(AuditSubject subject, Line line)
    {
        this.subject = subject;
        this.line = line;
        neighbours = subject.Neighbours(line);
        trips = [.. subject.Routes[line.Id].Select(route => (route, route.Stops
            .Where(stop => !subject.IsLeftOff(route, stop)).Select(subject.StationOf).OfType<string>().ToList()))];
        Listed = [.. trips.Where(trip => trip.Route.Order != StopOrder.Unknown).SelectMany(trip => Steps(trip.Calls))];
    }

    /// <summary>The pairs of stations that a route lists in a row.</summary>
    public HashSet<Hop> Listed { get; }

    private string Name => NameLookup.NameOf(line);

    public IEnumerable<Doubt> Doubts() => LostCalls().Concat(LostSteps()).Concat(FalseEnds());

    /// <summary>Whether one trip calls at both, or two that each call at one have stations in common on both sides.</summary>
    public bool HasTripsFor(Hop hop)
    {
        IEnumerable<(HashSet<string> Before, HashSet<string> After)> Round(string station) =>
            from trip in trips
            from call in trip.Calls.Index()
            where call.Item == station
            select (trip.Calls[..call.Index].ToHashSet(), trip.Calls[(call.Index + 1)..].ToHashSet());

        return Round(hop.StationA).Any(a => a.Before.Contains(hop.StationB) || a.After.Contains(hop.StationB))
            || Round(hop.StationA).Any(a => Round(hop.StationB).Any(b =>
                (a.Before.Overlaps(b.Before) && a.After.Overlaps(b.After))
                    || (a.Before.Overlaps(b.After) && a.After.Overlaps(b.Before))));
    }

    private IEnumerable<Hop> Steps(List<string> calls) =>
        calls.Zip(calls.Skip(1), (one, next) => Hop.Between(line.Id, one, next));

    /// <summary>What a fair share of some route's trips have.</summary>
    private IEnumerable<T> Common<T>(Func<Route, List<string>, IEnumerable<T>> itemsOf)
        where T : notnull => trips.GroupBy(trip => trip.Route.Id).SelectMany(route =>
        {
            var fewest = CommonShare * route.Sum(trip => trip.Route.Trips ?? 0);
            return route.SelectMany(
                    trip => itemsOf(trip.Route, trip.Calls).Distinct(),
                    (trip, item) => (Item: item, Trips: trip.Route.Trips ?? 0))
                .GroupBy(use => use.Item).Where(uses => uses.Sum(use => use.Trips) >= fewest).Select(uses => uses.Key);
        }).Distinct();

    private IEnumerable<Doubt> LostCalls() =>
        from station in Common((_, stations) => stations.Distinct().Count() > 1 ? stations : []).Except(subject.CutOff(line))
        where !neighbours.Contains(station)
        let message = $"Line {Name} does not call at {subject.Name(station)}, though the data lists it."
        select subject.About(DoubtKind.CallLost, message, line, ("stops-at", "passes"), station);

    private IEnumerable<Doubt> LostSteps() =>
        from step in Common((route, stations) => route.Order == StopOrder.Certain ? Steps(stations) : [])
        let a = step.StationA
        let b = step.StationB
        where a != b && neighbours.Contains(a) && neighbours.Contains(b) && !neighbours[a].Contains(b) && IsLongRide(a, b)
        let message = $"Line {Name} has no direct way between {subject.Name(a)} and {subject.Name(b)}, as its trips have."
        select subject.About(DoubtKind.CallLost, message, line, ("add-hop", "remove-hop"), a, b);

    /// <summary>A line with no way at all is in pieces, which is a doubt of its own.</summary>
    private bool IsLongRide(string a, string b)
    {
        var ride = NetworkPath.Shortest(subject.Network, a, b, (_, edge, _) => subject.Network.Edges[edge].Carries(line.Id));
        var direct = subject.Metres(a, b);
        return ride?.Length / WebMercator.Scale(subject.Position(a)) > Math.Max(LongestRide * direct, direct + ShortDetour);
    }

    /// <summary>Only a timetable says where its routes end. A mapper's list may lack its last stops.</summary>
    private IEnumerable<Doubt> FalseEnds() =>
        trips.Exists(trip => trip.Route.Order != StopOrder.Certain) ? [] :
        from station in neighbours.Where(next => next.Count() == 1).Select(next => next.Key).Except(subject.CutOff(line))
        where !trips.Exists(trip => EndsOrTurnsBack(trip.Route, station))
        let message = $"Line {Name} ends at {subject.Name(station)}, where none of its trips ends or turns back."
        select subject.About(DoubtKind.EndWithoutRoute, message, line, ("passes", "stops-at"), station);

    /// <summary>A trip that runs on to a stop which is not on the map does not end before it.</summary>
    private bool EndsOrTurnsBack(Route route, string station)
    {
        var calls = route.Stops.Where(stop => !subject.IsLeftOff(route, stop))
            .Select(stop => (Stop: stop, Station: subject.StationOf(stop) ?? stop.Area ?? stop.Id)).ToList();
        double Metres(int from, int to) => GroundMetric.Metres(calls[from].Stop.Position, calls[to].Stop.Position);
        return Enumerable.Range(0, calls.Count).Where(at => calls[at].Station == station).Any(at =>
        {
            var come = calls.FindLastIndex(at, call => call.Station != station);
            var go = calls.FindIndex(at, call => call.Station != station);
            return come < 0 || go < 0 || calls[come].Station == calls[go].Station
                || Metres(come, go) < Math.Max(Metres(come, at), Metres(at, go));
        });
    }
}
