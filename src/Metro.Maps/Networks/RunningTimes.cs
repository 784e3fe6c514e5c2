namespace Metro.Maps.Networks;

/// <summary>How long a line takes between its stations, by its timetable.</summary>
/// <param name="runs">One for each sequence of calls that its trips make.</param>
internal sealed class RunningTimes(IReadOnlyList<TimedRun> runs)
{
    private readonly ILookup<string, (TimedRun Run, int Call)> calls = runs
        .SelectMany(run => run.Calls.Select((call, index) => (call.Station, Place: (run, index))))
        .ToLookup(call => call.Station, call => call.Place);

    /// <summary>The median of the trips that call at one station and later at another; null if none does.</summary>
    /// <remarks>From leaving the one to reaching the other, so it holds the halts on the way, which a sum of hops lacks.</remarks>
    public double? Minutes(Station origin, Station destination)
    {
        var ends = IdsOf(destination);
        var rides = (
            from start in IdsOf(origin).SelectMany(id => calls[id])
            from end in start.Run.Calls.Skip(start.Call + 1).Where(call => ends.Contains(call.Station)).Take(1)
            group end.Arrival - start.Run.Calls[start.Call].Departure by start.Run into ofOneRun
            orderby ofOneRun.Min()
            select (Minutes: ofOneRun.Min(), ofOneRun.Key.Trips)).ToList();
        var half = rides.Sum(ride => ride.Trips) / 2;
        foreach (var (minutes, trips) in rides)
        {
            half -= trips;
            if (half <= 0)
            {
                return minutes;
            }
        }

        return null;
    }

    /// <summary>A station that a correction has merged has several.</summary>
    private static HashSet<string> IdsOf(Station station) => [station.Id, .. station.FormerNames];
}

/// <summary>A typical trip of those that make the same calls.</summary>
/// <param name="Calls">Each station's id, with the minutes from the start at which it is reached and left.</param>
/// <param name="Trips">How many trips it stands for; more than 0.</param>
internal sealed record TimedRun(IReadOnlyList<(string Station, double Arrival, double Departure)> Calls, double Trips);
