using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Timetables;

/// <summary>Sums over some trips, which are equal for two days that have the same timetable.</summary>
/// <param name="Runs">How many vehicles set off.</param>
/// <param name="Calls">How many calls they make.</param>
/// <param name="Seconds">The sum of their starting times.</param>
internal readonly record struct Tally(long Runs, long Calls, long Seconds)
{
    public static Tally Of(IEnumerable<TimedTrip> trips) => trips
        .SelectMany(trip => trip.Starts, (trip, start) => new Tally(1, trip.Calls.Length, start))
        .Aggregate(default(Tally), (sum, run) => sum.Plus(run));

    public Tally Plus(Tally more) => new(Runs + more.Runs, Calls + more.Calls, Seconds + more.Seconds);
}
