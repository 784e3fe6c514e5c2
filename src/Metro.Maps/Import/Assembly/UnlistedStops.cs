using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>Uses the stops that no route lists: as calls of the routes that pass them, and as names for unnamed stops.</summary>
internal static class UnlistedStops
{
    /// <summary>
    /// The platforms of a large interchange lie up to this share of the stops' spacing further off, or this many metres.
    /// </summary>
    private const double InterchangeShare = 0.12, WidestInterchange = 120;

    /// <summary>
    /// Track may end this many times as far from its terminus as a platform lies, since it stops at the buffers.
    /// </summary>
    private const double EndReach = 2.5;

    /// <summary>A name is lent over this share of the spacing, and over no fewer and no more than these metres.</summary>
    private const double LendingShare = 0.4, LeastLending = 100, MostLending = 300;

    /// <summary>Tracks that are no more metres further from a stop than the nearest one run through it.</summary>
    private const double SharedTrack = 30;

    /// <summary>
    /// Gives each loose stop to the nearest track that takes loose stops, and to others that are nearly as near.
    /// </summary>
    public static List<Route> AddCalls(List<Route> routes, List<Stop> loose)
    {
        var takers = Enumerable.Range(0, routes.Count).Where(index => routes[index].TakesLooseStops).ToList();
        if (takers.Count == 0)
        {
            return routes;
        }

        var tracks = new NearIndex<int>(takers, index => routes[index].Track);
        var ends =
            new NearIndex<int>(takers.SelectMany(index => TrackGraph.Ends(routes[index].Track).Select(end => (index, end, end))));
        var spacing = StopSpacing.Of(loose);
        var slack = Math.Clamp(InterchangeShare * spacing, SharedTrack, WidestInterchange);
        var (calls, doubtful) = (new List<(int Route, Stop Stop)>(), new List<(int Route, Stop Stop)>());
        foreach (var stop in loose)
        {
            var near = tracks.Near(stop.Position, stop.Reach).FindAll(hit => Halts(stop, routes[hit.Item].Name.Mode));
            var ending = ends.Near(stop.Position, Math.Min(stop.Reach, EndReach * slack))
                .Where(end => Halts(stop, routes[end.Item].Name.Mode));
            calls.AddRange(
                near.Where(hit => hit.Metres <= near[0].Metres + SharedTrack).Select(hit => (hit.Item, stop)).Distinct());
            doubtful.AddRange(
                near.Where(hit => hit.Metres <= near[0].Metres + slack).Concat(ending).Select(hit => (hit.Item, stop))
                    .Distinct());
        }

        // A line that passes or ends a little further off calls too, as at a large interchange, unless it has its own stop
        // nearby.
        var own = calls.ToLookup(call => call.Route, call => call.Stop);
        calls.AddRange(doubtful.Where(call => !own[call.Route].Concat(routes[call.Route].Stops)
            .Any(other => GroundMetric.Metres(other.Position, call.Stop.Position) <= Math.Max(0.5 * spacing, EndReach * slack))));
        var added = calls.ToLookup(call => call.Route, call => call.Stop);
        return [.. routes.Select((route, index) =>
            added.Contains(index)
                ? route with { Stops = [.. route.Stops.Union(added[index])], Order = StopOrder.Unknown }
                : route)];
    }

    /// <summary>
    /// Names each unnamed stop after the nearest loose stop of its mode, if that is well under half the way to the next stop.
    /// </summary>
    public static void LendNames(List<Route> routes, List<Stop> loose)
    {
        var named = new NearIndex<Stop>(loose.FindAll(stop => stop.Name is not null && !stop.Expected), stop => stop.Position);
        var asked = new HashSet<Stop>();
        foreach (var route in loose.Count == 0 ? [] : routes)
        {
            var reach = Math.Clamp(StopSpacing.Of(route.Stops) * LendingShare, LeastLending, MostLending);
            foreach (var stop in route.Stops.Where(stop => stop.Name is null || stop.Translations.Count == 0).Where(asked.Add))
            {
                var lender = named.Near(stop.Position, reach).Select(hit => hit.Item).FirstOrDefault(other =>
                    stop.Name is null ? Halts(other, route.Name.Mode) : other.Name == stop.Name && other.Translations.Count > 0);
                (stop.Name, stop.Translations) = (lender?.Name ?? stop.Name, lender?.Translations ?? stop.Translations);
            }
        }
    }

    private static bool Halts(Stop stop, string? mode) =>
        stop.Modes.Count == 0 || stop.Modes.Any(own => TransitModes.ShareTrack(own, mode));
}
