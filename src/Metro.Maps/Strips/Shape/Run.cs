using Metro.Maps.Geometry;

namespace Metro.Maps.Strips.Shape;

/// <summary>A stop of a line, with the minutes from a trip's start at which it is reached and left.</summary>
internal readonly record struct RunCall(int Stop, double Arrival, double Departure);

/// <summary>The timetable's trips that make the same calls, on a line's <see cref="HopGraph"/>.</summary>
/// <param name="Calls">Those at the graph's stops.</param>
/// <param name="Course">The legs from the first of them to the last, as far as the graph joins them.</param>
/// <param name="Trips">How many trips it stands for.</param>
internal sealed record Run(List<RunCall> Calls, List<Leg> Course, double Trips)
{
    /// <summary>None for a line without times.</summary>
    public static List<Run> AllOf(HopGraph graph)
    {
        // A station that a correction has merged has several ids.
        var stops = (
            from stop in graph.Stops.Index()
            from id in stop.Item.Station is { } station ? station.FormerNames.Append(station.Id) : []
            select (Id: id, stop.Index)).Distinct().ToLookup(stop => stop.Id, stop => stop.Index);
        return
        [
            .. from run in graph.Line.Times?.Runs ?? []
               let calls = run.Calls
                   .SelectMany(call => stops[call.Station], (call, stop) => new RunCall(stop, call.Arrival, call.Departure))
                   .ToList()
               let course = calls.Zip(calls.Skip(1), (one, next) => Between(graph, one.Stop, next.Stop)).SelectMany(legs => legs)
               select new Run(calls, [.. course], run.Trips),
        ];
    }

    /// <summary>For each time that it leaves a stop, the legs that follow, until it is back there or its course breaks.</summary>
    public IEnumerable<List<Leg>> WaysFrom(HopGraph graph, int stop) =>
        from first in Enumerable.Range(0, Course.Count)
        where graph.StartOf(Course[first]) == stop
        select Course.Skip(first)
            .TakeWhile((leg, i) => leg.To != stop && (i == 0 || graph.StartOf(leg) == Course[first + i - 1].To)).ToList();

    private static IEnumerable<Leg> Between(HopGraph graph, int from, int to) => ShortestWays
        .From([new Leg(-1, from)], way => graph.Leaving(way.End.To).Select(leg => (leg, 1.0)))
        .FirstOrDefault(way => way.End.To == to)?.Places().Skip(1) ?? [];
}
