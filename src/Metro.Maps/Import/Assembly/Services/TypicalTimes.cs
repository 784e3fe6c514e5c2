using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Services;

/// <summary>Finds how long a line usually takes: for each sequence of calls, by the trip of median duration.</summary>
internal static class TypicalTimes
{
    /// <summary>Over all the days of the timetable; null where there is none.</summary>
    public static RunningTimes? Of(IEnumerable<TripPattern> patterns) =>
        Of(patterns, trip => trip.DayCount * trip.Starts.Count());

    /// <param name="patterns">The line's patterns.</param>
    /// <param name="runsOf">How often a trip counts; 0 leaves it out.</param>
    public static RunningTimes? Of(IEnumerable<TripPattern> patterns, Func<TimedTrip, double> runsOf)
    {
        var runs = patterns.Select(pattern => Typical(pattern, runsOf)).OfType<TimedRun>().ToList();
        return runs.Count > 0 ? new RunningTimes(runs) : null;
    }

    private static TimedRun? Typical(TripPattern pattern, Func<TimedTrip, double> runsOf)
    {
        // A trip with one time for all its stops says nothing of how long it takes.
        var trips = (pattern.Route.Timetable?.Trips ?? []).Select(trip => (Trip: trip, Runs: runsOf(trip)))
            .Where(timed => timed.Runs > 0 && Duration(timed.Trip) > 0).OrderBy(timed => Duration(timed.Trip)).ToList();
        if (trips.Count == 0)
        {
            return null;
        }

        var total = trips.Sum(timed => timed.Runs);
        var passed = 0.0;
        var times = trips.First(timed => (passed += timed.Runs) >= total / 2).Trip.Calls;
        double Minutes(int seconds) => (seconds - times[0].Departure) / 60.0;
        var calls = pattern.TimedCalls.ConvertAll(
            call => (call.Station.Station.Id, Minutes(times[call.Index].Arrival), Minutes(times[call.Index].Departure)));
        return new TimedRun(calls, total);
    }

    private static int Duration(TimedTrip trip) => trip.Calls[^1].Arrival - trip.Calls[0].Departure;
}
