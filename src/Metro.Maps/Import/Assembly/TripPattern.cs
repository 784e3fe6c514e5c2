using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>A route once its stops are merged: the stations that its trips call at, and how many trips do.</summary>
internal sealed class TripPattern(Route route, IReadOnlyDictionary<Stop, StationDraft> stationOf)
{
    public Route Route => route;

    /// <summary>The station of each of the route's stops.</summary>
    public List<StationDraft> Stations { get; } = [.. route.Stops.Select(stop => stationOf[stop])];

    public double Trips => route.Trips ?? 1;

    /// <summary>Each two stations that it calls at in a row, the one with the lower index first.</summary>
    public HashSet<(StationDraft A, StationDraft B)> Steps => field ??=
        [.. Leg.Chords(Stations).Select(leg => leg.From.Index < leg.To.Index ? (leg.From, leg.To) : (leg.To, leg.From))];

    /// <summary>Its calls, each with its index in the route's timetable, which may have more.</summary>
    public List<(Stop Stop, StationDraft Station, int Index)> TimedCalls => field ??= [.. MatchTimetable()];

    /// <summary>How many trips have each item. One that has it twice counts once.</summary>
    public static Dictionary<T, double> Count<T>(IEnumerable<TripPattern> patterns, Func<TripPattern, IEnumerable<T>> itemsOf)
        where T : notnull => patterns.SelectMany(pattern => itemsOf(pattern).Distinct(), (pattern, item) => (item, pattern.Trips))
        .AggregateBy(use => use.item, 0.0, (sum, use) => sum + use.Trips).ToDictionary();

    /// <summary>The same route with only some of its stops, or with them in another order.</summary>
    public TripPattern With(IEnumerable<Stop> stops) => new(route with { Stops = [.. stops] }, stationOf);

    /// <summary>A stretch of the route that is run so many times.</summary>
    public TripPattern Part(IEnumerable<Stop> stops, double trips) =>
        new(route with { Stops = [.. stops], Trips = trips }, stationOf);

    private IEnumerable<(Stop, StationDraft, int)> MatchTimetable()
    {
        var listed = route.Timetable?.Stops.ToList() ?? [];
        var next = 0;
        foreach (var (stop, station) in route.Stops.Zip(Stations))
        {
            if (listed.IndexOf(stop.Id, next) is >= 0 and var index)
            {
                next = index + 1;
                yield return (stop, station, index);
            }
        }
    }
}
