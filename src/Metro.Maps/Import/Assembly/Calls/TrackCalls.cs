using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Calls;

/// <summary>Gives calls to the routes whose data is silent, from the loose stops of their own mode and track.</summary>
/// <remarks>
/// A stop is on the nearest track, and on those that run beside it. A track that crosses or ends nearby calls too, unless it has
/// a stop of its own there. How near is near follows from how exactly the data puts its stops on their track.
/// </remarks>
internal sealed class TrackCalls
{
    /// <summary>Tracks no more metres further from a stop than the nearest one run through it, however exact the data.</summary>
    private const double StationWidth = 30;

    /// <summary>The platforms of a large interchange lie up to this many metres further, or this share of the spacing.</summary>
    private const double WidestInterchange = 120, InterchangeShare = 0.12;

    /// <summary>
    /// In exact data, half a platform's length; and this many more for each metre by which stops miss their track.
    /// </summary>
    private const double CrossingSlack = 50, SlackPerMetre = 20;

    /// <summary>In metres. The platforms of one station, and the end of its track, lie up to this far apart.</summary>
    private const double PlatformReach = 300;

    /// <summary>In metres. Track that goes on within this distance has no end.</summary>
    private const double Gap = 60;

    /// <summary>Tracks run side by side if the cosine of their angle is above this, at about 25°.</summary>
    private const double Parallel = 0.9;

    /// <summary>An express that shares this many stops with another line could skip one between them.</summary>
    private const int SharedStretch = 3;

    private readonly List<Route> routes;
    private readonly ILookup<Stop, int> listers;
    private readonly NearIndex<(int Route, Vec Heading)> tracks;

    private TrackCalls(List<Route> routes)
    {
        this.routes = routes;
        listers = routes.SelectMany((route, index) => route.Stops.Select(stop => (stop, index)))
            .ToLookup(call => call.stop, call => call.index);
        tracks = new(
            from index in Enumerable.Range(0, routes.Count)
            where routes[index].TakesLooseStops
            from segment in routes[index].Track.SelectMany(Polyline.Segments)
            where segment.A != segment.B
            select ((index, (segment.B - segment.A).Unit), segment.A, segment.B));
    }

    /// <summary>The routes with their added calls. A stop that only routes which are not drawn call at is left out.</summary>
    public static List<Route> Add(Statements stated, ImportLog log)
    {
        var routes = stated.Routes;
        var finder = new TrackCalls([.. routes, .. stated.Unselected.Select(other => other.Route)]);
        var calls = finder.routes.Exists(route => route.TakesLooseStops) ? finder.Find(stated.LooseStops) : [];
        var added = calls.ToLookup(call => call.Route, call => call.Stop);
        var completed = finder.routes.Select((route, index) => added.Contains(index)
            ? route with { Stops = [.. route.Stops.Union(added[index])], Order = StopOrder.Unknown }
            : route).ToList();

        var settled = completed.Take(routes.Count).SelectMany(route => route.Stops).ToHashSet();
        foreach (var (other, route) in stated.Unselected.Zip(completed.Skip(routes.Count)))
        {
            log.Omissions.AddRange(route.Stops.Where(stop => stop.Expected && settled.Add(stop))
                .Select(stop => Omission.Of(stop, other.Reason)));
        }

        log.CloseCalls.AddRange(finder.Doubts(calls.FindAll(call => call.Route < routes.Count)));
        return completed[..routes.Count];
    }

    private List<(int Route, Stop Stop)> Find(IReadOnlyList<Stop> loose)
    {
        var passing = loose.Distinct().Select(stop => (Stop: stop, Tracks: Passing(stop))).Where(stop => stop.Tracks.Count > 0)
            .ToList();
        var misses = passing.Select(stop => stop.Tracks[0].Metres).Order().ToList();
        var spacing = StopSpacing.Of(loose);
        var widest = Math.Clamp(InterchangeShare * spacing, StationWidth, WidestInterchange);
        var slack = Math.Min(widest, CrossingSlack + (SlackPerMetre * misses.ElementAtOrDefault(misses.Count * 9 / 10)));
        var besideReach = Math.Min(PlatformReach, spacing / 3);
        var furtherReach = Math.Max(PlatformReach, spacing / 2);

        var sure = new List<(int Route, Stop Stop)>();
        var likely = new List<(int Route, Stop Stop, double Reach)>();
        foreach (var (stop, near) in passing)
        {
            var isListed = listers.Contains(stop);
            foreach (var (route, metres, heading) in near.Where(track => MayCall(track.Route, stop)))
            {
                var further = metres - near[0].Metres;
                var isBeside = further <= 1 || (further <= StationWidth && Math.Abs(heading.Dot(near[0].Heading)) > Parallel);
                if (isBeside && (!isListed || routes[route].Stops.Count == 0))
                {
                    sure.Add((route, stop));
                }
                else if (further <= (isListed ? Math.Max(StationWidth, slack / 2) : slack))
                {
                    likely.Add((route, stop, further <= StationWidth ? besideReach : furtherReach));
                }
            }
        }

        var stops = new NearIndex<Stop>(loose, stop => stop.Position);
        likely.AddRange(
            from index in Enumerable.Range(0, routes.Count)
            from end in routes[index].TakesLooseStops ? Ends(index) : []
            from hit in stops.Near(end, PlatformReach).Where(hit => hit.Item.Serves(routes[index].Name.Mode)).Take(1)
            where MayCall(index, hit.Item) && (routes[index].RunsOn || hit.Metres <= hit.Item.Reach)
            select (index, hit.Item, furtherReach));

        var own = sure.ToLookup(call => call.Route, call => call.Stop);
        bool HasOwnStop(int route, Stop stop, double reach) =>
            own[route].Concat(routes[route].Stops).Any(other => GroundMetric.Metres(other.Position, stop.Position) <= reach);
        return [.. sure.Union(likely.Where(call => !HasOwnStop(call.Route, call.Stop, call.Reach))
            .Select(call => (call.Route, call.Stop)))];
    }

    private bool MayCall(int route, Stop stop) =>
        !listers[stop].Contains(route) && stop.OpenTo?.Contains(routes[route].Id) != false
            && stop.Serves(routes[route].Name.Mode);

    /// <summary>The routes that list a stop or may call there, each where it comes nearest, nearest first.</summary>
    private List<(int Route, double Metres, Vec Heading)> Passing(Stop stop) =>
    [
        .. tracks.Near(stop.Position, stop.Reach).DistinctBy(hit => hit.Item.Route)
            .Where(hit => listers[stop].Contains(hit.Item.Route) || MayCall(hit.Item.Route, stop))
            .Select(hit => (hit.Item.Route, hit.Metres, hit.Item.Heading)),
    ];

    /// <summary>The points of a route's track from which none of it goes on.</summary>
    private IEnumerable<Vec> Ends(int route) =>
        from ends in routes[route].Track.SelectMany(piece => new[] { piece, [.. piece.Reverse()] }).GroupBy(piece => piece[0])
        let outwards = ends.Select(piece => (piece[0] - GroundMetric.At(piece, Gap / 2)).Unit).ToList()
        where outwards.TrueForAll(heading => heading.Dot(outwards[0]) > 0)
        let ahead = ends.Key + (outwards[0] * (Gap + 10) * WebMercator.Scale(ends.Key))
        where !tracks.Near(ahead, Gap).Exists(hit => hit.Item.Route == route)
        select ends.Key;

    private IEnumerable<CloseCall> Doubts(List<(int Route, Stop Stop)> calls)
    {
        var unnamed =
            from call in calls
            let route = routes[call.Route]
            where call.Stop is { Expected: true, OpenTo: null } && listers.Contains(call.Stop) && route.Stops.Count > 0
            let text = "No station names more than one line, so a line is taken to call where it passes another's station: "
                + $"{route.Name.Label} at {call.Stop.Name ?? call.Stop.Id}."
            select new CloseCall(text, call.Stop.Place, "name all of each station's lines in the file")
            {
                Stops = [call.Stop.Id],
                RouteId = route.Id,
            };
        var callers = calls.ToLookup(call => call.Stop, call => call.Route);
        var expresses =
            from call in calls
            where routes[call.Route].MaySkipStops
            from other in callers[call.Stop].Concat(listers[call.Stop]).Except([call.Route])
            group call.Stop.Id by (Express: call.Route, other) into shared
            where shared.Count() >= SharedStretch
            let route = routes[shared.Key.Express]
            let text = "The data speaks of expresses, but its stations do not list their lines, so "
                + $"line {route.Name.Label} may not stop everywhere as drawn."
            select new CloseCall(text, route.Place, "--station-lines-property, with a property that lists each station's lines")
            {
                Stops = [.. shared],
                RouteId = route.Id,
            };
        return unnamed.Concat(expresses);
    }
}
