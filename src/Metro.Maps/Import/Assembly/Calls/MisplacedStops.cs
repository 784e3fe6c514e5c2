using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Calls;

/// <summary>
/// Finds the calls for which a route would go far out of its way, since the file has a wrong position or a wrong stop.
/// </summary>
/// <remarks>
/// Each is a doubt. Only where it cannot be a real detour is the stop moved between its neighbours or, if other routes show that
/// it lies where the file says, left off this one.
/// </remarks>
internal static class MisplacedStops
{
    /// <summary>In metres. Buses do make detours up to this long for one stop.</summary>
    private const double ShortestDetour = 3000;

    /// <summary>A stop is doubted if it lies this many times further from its neighbours than they lie apart.</summary>
    private const double Doubtful = 6;

    /// <summary>The same for one that would fit elsewhere in its list.</summary>
    private const double OutOfLine = 3;

    /// <summary>From this many times, it is no detour.</summary>
    private const double Impossible = 15;

    /// <summary>
    /// Nor from this many, if another stop has the very same position, as one that was pasted or looked up in vain has.
    /// </summary>
    private const double ImpossibleIfPasted = 1.5;

    /// <summary>On a route with more stops than this, its usual hop also says how far apart neighbours may lie.</summary>
    private const int FewStops = 5;

    /// <summary>In metres. A stop this near to its trip's shape is where the feed says.</summary>
    private const double OnShape = 500;

    private const string CorrectPosition = "correct its latitude and longitude in the file";

    /// <summary>The routes, with their impossible calls mended.</summary>
    public static List<Route> Mend(List<Route> routes, ImportLog log)
    {
        // Where a mapper's list has a track, that tells a wrong order from a wrong position.
        var judged = routes.FindAll(route =>
            route.Order > StopOrder.Listed || (route.Order == StopOrder.Listed && route.Track.Count == 0));
        var callers = routes.SelectMany(route => route.Stops.Distinct(), (route, stop) => (route, stop))
            .ToLookup(call => call.stop, call => call.route);
        var pasted = SharedPositions(callers.Select(stop => stop.Key)).ToHashSet();

        // Of two stations of one list at one position, nothing says which lies there. A timetable's, or a track's, both may.
        var lists = judged.FindAll(route => route is { Order: not StopOrder.Certain, Track.Count: 0 });
        var heaps = lists.SelectMany(route => SharedPositions(route.Stops)).ToHashSet();
        var mistaken = lists.SelectMany(route => route.Stops).Where(stop => heaps.Contains(stop.Position)).ToHashSet();
        log.CloseCalls.AddRange(
            from stop in mistaken
            let text = $"{stop.Name ?? stop.Id} shares one position with another station, so it is drawn by its neighbours."
            select new CloseCall(text, stop.Place, CorrectPosition) { Stops = [stop.Id] });
        var farCalls = judged.ConvertAll(route =>
            CallsOf(route, pasted, mistaken).Where(call => call.Metres >= ShortestDetour).ToList());

        // Several such stops are a list in no order, which is doubted as a whole.
        foreach (var ofOneRoute in farCalls)
        {
            if (ofOneRoute.FindAll(call => call.Ratio >= OutOfLine) is [var only] && IsListedOutOfOrder(only))
            {
                Report(only, ": check its place in the list.", "put the stops in order in the file", log);
            }
        }

        var skipped = new HashSet<(string Route, Stop Stop)>();
        foreach (var calls in farCalls.SelectMany(ofOneRoute => ofOneRoute).Where(IsOdd).GroupBy(call => call.Stop))
        {
            var mildest = calls.MinBy(call => call.Ratio);
            var isShownToBeThere = callers[calls.Key].Any(route => !calls.Any(call => ReferenceEquals(call.Route, route)));
            var isMistake = IsImpossible(mildest);
            if (!isShownToBeThere)
            {
                var verdict = isMistake
                    ? ", so its position is taken for a mistake and it is drawn between them."
                    : ": check its position.";
                Report(mildest, verdict, CorrectPosition, log);
                mistaken.UnionWith(isMistake ? [calls.Key] : []);
            }

            foreach (var call in calls.Where(call =>
                isShownToBeThere && call.Ratio >= Impossible && skipped.Add((call.Route.Id, call.Stop))))
            {
                Report(call, $" on line {call.Route.Name.Label}, so that call is taken for a mistake and left out.",
                    "correct the route's stop in the file", log);
                log.Omissions.Add(Omission.OfCall(call.Route, call.Stop, "it lies far from the stops before and after it"));
            }
        }

        var mended = routes.ConvertAll(route =>
            route with { Stops = [.. route.Stops.Where(stop => !skipped.Contains((route.Id, stop)))] });
        var placed = mended.Where(route => route.Order != StopOrder.Unknown).SelectMany(route => Placed(route, mistaken))
            .DistinctBy(move => move.Stop).ToDictionary();
        return mended.ConvertAll(route => route.WithCopies(placed));
    }

    /// <summary>The positions that some stops give to two stations, as when one was pasted or looked up in vain.</summary>
    private static IEnumerable<Vec> SharedPositions(IEnumerable<Stop> stops) =>
        from heap in stops.Where(stop => stop.Name is not null).GroupBy(stop => stop.Position, stop => stop.Name!)
        where heap.Skip(1).Any(name => !Names.Resemble(Names.Distinctive(name), Names.Distinctive(heap.First())))
        select heap.Key;

    /// <summary>A copy of each mistaken stop of a route, spread evenly between the others or beyond the last two.</summary>
    private static IEnumerable<(Stop Stop, Stop Copy)> Placed(Route route, HashSet<Stop> mistaken)
    {
        var known = Enumerable.Range(0, route.Stops.Count).Where(index => !mistaken.Contains(route.Stops[index])).ToList();
        foreach (var (index, stop) in route.Stops.Index().Where(call => known.Count > 1 && mistaken.Contains(call.Item)))
        {
            var next = Math.Clamp(~known.BinarySearch(index), 1, known.Count - 1);
            var before = known[next - 1];
            var step = (route.Stops[known[next]].Position - route.Stops[before].Position) / (known[next] - before);
            var position = route.Stops[before].Position + (step * (index - before));
            yield return (stop, stop with { Position = position, IsEstimated = true });
        }
    }

    private static IEnumerable<Call> CallsOf(Route route, HashSet<Vec> pasted, HashSet<Stop> mistaken)
    {
        var stops = route.Stops.Where(stop => !mistaken.Contains(stop)).ToList();
        var usual = stops.Count > FewStops ? Statistics.Median(stops.Zip(stops.Skip(1), Metres)) : 0;
        for (var i = 1; i < stops.Count - 1; i++)
        {
            var before = stops[i - 1];
            var after = stops[i + 1];
            var metres = Math.Min(Metres(before, stops[i]), Metres(stops[i], after));

            // A trip that comes back to the same station runs out to the end of a spur, however long.
            var isSpur = before == after || (before.Area is not null && before.Area == after.Area) || before.Name == after.Name;
            var scale = Math.Max(Metres(before, after), usual);
            var ratio = isSpur || scale == 0 ? 0 : metres / scale;
            yield return new Call(stops[i], route, before, after, metres, ratio, pasted.Contains(stops[i].Position));
        }
    }

    private static bool IsOdd(Call call) => call.Ratio >= (call.IsPasted ? ImpossibleIfPasted : Doubtful)
        && !call.Stop.IsEstimated && !IsOnShape(call.Stop, call.Route) && !IsListedOutOfOrder(call);

    private static bool IsImpossible(Call call) =>
        call.IsPasted || call.Ratio >= Impossible || (IsOnShape(call.Before, call.Route) && IsOnShape(call.After, call.Route));

    /// <summary>A stop that fits elsewhere in a mere list has the right position, and the wrong place in the list.</summary>
    private static bool IsListedOutOfOrder(Call call)
    {
        var others = call.Route.Stops.Where(stop => stop != call.Stop).ToList();
        return call.Route.Order == StopOrder.Listed && !call.IsPasted && others.Zip(others.Skip(1))
            .Any(hop => GroundMetric.LiesAlong(call.Stop.Position, hop.First.Position, hop.Second.Position));
    }

    private static void Report(Call call, string verdict, string remedy, ImportLog log)
    {
        var apart = Metres(call.Before, call.After) / 1000;
        var name = call.Stop.Name ?? call.Stop.Id;
        var text = FormattableString.Invariant(
            $"{name} lies {call.Metres / 1000:F0} km from the stops before and after it, which are {apart:F1} km apart{verdict}");
        log.CloseCalls.Add(
            new CloseCall(text, call.Stop.Place, remedy) { Stops = [call.Stop.Id, call.Before.Id, call.After.Id] });
    }

    private static bool IsOnShape(Stop stop, Route route) =>
        route.Track.Any(shape => GroundMetric.Locate(stop.Position, shape).Offset <= OnShape);

    private static double Metres(Stop one, Stop other) => GroundMetric.Metres(one.Position, other.Position);

    /// <summary>
    /// A stop between two others, with its distance to the nearer one, in metres and as a multiple of the usual.
    /// </summary>
    private readonly record struct Call(
        Stop Stop, Route Route, Stop Before, Stop After, double Metres, double Ratio, bool IsPasted);
}
