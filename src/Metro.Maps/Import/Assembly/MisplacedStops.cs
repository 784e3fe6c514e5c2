using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Finds the stops of a timetable whose position is a mistake, since every trip would go far out of its way there.
/// </summary>
/// <remarks>Each is named in a warning. It is moved between its neighbours only where it cannot be a real detour.</remarks>
internal static class MisplacedStops
{
    /// <summary>In metres. Buses do make detours up to this long for one stop.</summary>
    private const double ShortestDetour = 3000;

    /// <summary>How many times further than its neighbours lie apart a stop must lie to be doubted, and to be moved.</summary>
    private const double Doubtful = 6, Impossible = 15;

    /// <summary>In metres. A stop this near to its trip's shape is where the feed says.</summary>
    private const double OnShape = 500;

    public static void Mend(List<Route> routes, RawTransitData raw, ImportLog log)
    {
        var calls = routes.Where(route => route.Order == StopOrder.Certain && route.Stops.Count > 2).SelectMany(CallsOf);
        foreach (var stop in calls.GroupBy(call => call.Stop).ToList())
        {
            if (stop.All(call => call.Ratio >= Doubtful && call.Metres >= ShortestDetour)
                && !stop.Any(call => IsOnShape(stop.Key, call.Route)))
            {
                Report(stop.MinBy(call => call.Ratio), raw, log);
            }
        }
    }

    private static IEnumerable<Call> CallsOf(Route route)
    {
        var stops = route.Stops;
        var usual = Statistics.Median(stops.Zip(stops.Skip(1), Metres));
        for (var i = 1; i < stops.Count - 1; i++)
        {
            var (before, after) = (stops[i - 1], stops[i + 1]);
            var metres = Math.Min(Metres(before, stops[i]), Metres(stops[i], after));

            // A trip that comes back to the same station runs out to the end of a spur, however long.
            var isSpur = before == after || (before.Area is not null && before.Area == after.Area) || before.Name == after.Name;
            var scale = Math.Max(Metres(before, after), stops.Count > 5 ? usual : 0);
            yield return new Call(stops[i], route, before, after, metres, isSpur || scale == 0 ? 0 : metres / scale);
        }
    }

    private static void Report(Call call, RawTransitData raw, ImportLog log)
    {
        var shapeSkipsIt = IsOnShape(call.Before, call.Route) && IsOnShape(call.After, call.Route);
        var isMoved = shapeSkipsIt || call.Ratio >= Impossible;
        var (apart, away) = (Metres(call.Before, call.After) / 1000, call.Metres / 1000);
        var name = call.Stop.Name ?? call.Stop.Id;
        var text = FormattableString.Invariant(
            $"{name} lies {away:F0} km from the stops before and after it, which are {apart:F1} km apart")
            + (isMoved ? ", so its position is taken for a mistake and it is drawn between them." : ": check its position.");
        log.Warn(text);
        raw.CloseCalls.Add(new CloseCall(text, call.Stop.Place, "correct its latitude and longitude in the file"));
        if (isMoved)
        {
            call.Stop.Position = (call.Before.Position + call.After.Position) / 2;
        }
    }

    private static bool IsOnShape(Stop stop, Route route) =>
        route.Track.Any(shape => GroundMetric.Locate(stop.Position, shape).Offset <= OnShape);

    private static double Metres(Stop one, Stop other) => GroundMetric.Metres(one.Position, other.Position);

    /// <summary>
    /// A stop between two others, with its distance to the nearer one, in metres and as a multiple of the usual.
    /// </summary>
    private readonly record struct Call(Stop Stop, Route Route, Stop Before, Stop After, double Metres, double Ratio);
}
