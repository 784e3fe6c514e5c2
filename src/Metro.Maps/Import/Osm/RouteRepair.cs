using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// Checks the stops of route relations against their tracks, and mends torn tracks where the stops give no order.
/// </summary>
internal sealed class RouteRepair(RawTransitData raw, ImportLog log)
{
    /// <summary>In metres. A stop that is nearer to its route's track may be on a short spur whose ways are not listed.</summary>
    private const double NearestStray = 500;

    /// <summary>A stray stop also lies more than this many usual hops from the track.</summary>
    private const double NearestStrayInHops = 1.5;

    /// <summary>A stop lies beyond an end of the track if that end is at most this much further than the nearest point.</summary>
    private const double BeyondEnd = 1.15;

    /// <param name="routes">The routes as their relations give them.</param>
    /// <param name="clipped">The ids of the routes that lack some of their ways.</param>
    public List<Route> Mend(List<Route> routes, IReadOnlySet<string> clipped)
    {
        var tracks = routes.ToDictionary(route => route.Id, route => new RouteTrack(route.Track));
        var siblings = routes.ToLookup(route => route.Master ?? $"{route.Name.Mode} {route.Name.Label}");
        return routes.ConvertAll(route =>
        {
            var track = tracks[route.Id];
            if (route.Track.Count > 0 && !clipped.Contains(route.Id))
            {
                route = WithoutStrays(route, track);
            }

            if (route.Order == StopOrder.Listed && !route.TakesLooseStops)
            {
                return route with { IsOrderConfirmed = track.PassesInOrder(route.Stops) };
            }

            var others = siblings[route.Master ?? $"{route.Name.Mode} {route.Name.Label}"].Where(other => other.Id != route.Id);
            return track.IsTorn ? WithGapsClosed(route, others.Where(other => track.IsBridgedBy(tracks[other.Id]))) : route;
        });
    }

    private static Route WithGapsClosed(Route route, IEnumerable<Route> bridging)
    {
        // A route that lists stops takes no others, and for those the assembler tries the track of all lines.
        var helpers = route.TakesLooseStops && route.Name.Label.Length > 0 ? bridging.Take(1).ToList() : [];
        List<IReadOnlyList<Vec>> track = [.. route.Track, .. helpers.SelectMany(other => other.Track)];
        return route with
        {
            Track = [.. track, .. new RouteTrack(track).Bridges()],
            PlannedTrack = [.. route.PlannedTrack, .. helpers.SelectMany(other => other.PlannedTrack)],
        };
    }

    /// <summary>A single stop far from the track is a wrong member, unless the track ends short of it.</summary>
    private Route WithoutStrays(Route route, RouteTrack track)
    {
        var stops = route.Stops;
        var offsets = stops.Distinct().ToDictionary(stop => stop, stop => track.Offset(stop.Position));
        var far = offsets.Keys.Where(stop => offsets[stop] > NearestStray).ToList();
        if (far.Count == 0 || far.Count * 3 > offsets.Count)
        {
            return route;
        }

        var hop = StopSpacing.Of([.. stops.Except(far)]);
        bool IsBeyondAnEnd(Stop stop) => track.Ends.Any(end => (end.At - end.Before).Dot(stop.Position - end.At) > 0 &&
            GroundMetric.Metres(stop.Position, end.At) <= BeyondEnd * offsets[stop]
                && IsListedNear(route, stop, end.At, 2 * hop));
        bool HasCompany(Stop stop) =>
            far.Exists(other => other != stop && GroundMetric.Metres(stop.Position, other.Position) < offsets[stop]
                && (other.Name != stop.Name || stop.Name is null));

        var strays = far.FindAll(stop => offsets[stop] > NearestStrayInHops * hop && !IsBeyondAnEnd(stop) && !HasCompany(stop));
        var branchEnds = far.FindAll(stop => IsBeyondAnEnd(stop) || HasCompany(stop));
        strays.RemoveAll(stop => branchEnds.Exists(other => AreListedInARow(route, stop, other)));
        foreach (var stop in strays)
        {
            var distance = FormattableString.Invariant($"{offsets[stop] / 1000:F1} km");
            raw.Omit(Omission.OfCall(route, stop, $"it lies {distance} from the track of {route.Id}"));
            log.Warn($"Left {stop.Name ?? stop.Id} off line {route.Name.Label}: it is a member of {route.Id}, "
                + $"but lies {distance} from its track.");
        }

        return route with { Stops = [.. stops.Where(stop => !strays.Contains(stop))] };
    }

    private static IEnumerable<Stop> ListedBeside(Route route, Stop stop) => route.Stops.Zip(route.Stops.Skip(1))
        .Where(pair => pair.First == stop || pair.Second == stop).Select(pair => pair.First == stop ? pair.Second : pair.First);

    private static bool AreListedInARow(Route route, Stop one, Stop other) =>
        route.Order == StopOrder.Listed && ListedBeside(route, one).Contains(other);

    /// <summary>Whether a stop could be reached from a point: it is listed beside a stop near there, or in no order.</summary>
    private static bool IsListedNear(Route route, Stop stop, Vec point, double metres) => route.Order != StopOrder.Listed
        || ListedBeside(route, stop).Any(other => GroundMetric.Metres(other.Position, point) <= metres);
}
