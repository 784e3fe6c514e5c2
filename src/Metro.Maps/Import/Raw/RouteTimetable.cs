namespace Metro.Maps.Import.Raw;

/// <summary>When the trips of one <see cref="Route"/> run.</summary>
/// <param name="Feed">The feed that states it.</param>
/// <param name="Stops">The <see cref="Stop.Id"/> of each call; null for a stop that has no position.</param>
/// <param name="Trips">Those that have times.</param>
internal sealed record RouteTimetable(TimetableFeed Feed, IReadOnlyList<string?> Stops, IReadOnlyList<TimedTrip> Trips);

/// <summary>What the timetables of one feed share.</summary>
/// <param name="name">What messages call it.</param>
internal sealed class TimetableFeed(string name)
{
    public string Name => name;

    /// <summary>The services that its trips use, also those of routes that are not selected.</summary>
    public HashSet<ServiceDays> Services { get; } = [];

    /// <summary>A sentence about the first date or time that cannot be read. No trips can then be chosen by time.</summary>
    public string? Fault { get; set; }

    /// <summary>How many trips have no time at any stop, or a service that the calendar lacks.</summary>
    public int UndatedTrips { get; set; }
}

/// <summary>One trip, or one that is repeated at intervals.</summary>
/// <param name="Days">The days on which it starts.</param>
/// <param name="DayCount">About how many days of a year those are.</param>
/// <param name="Calls">Its times at each of the route's calls, which never go back.</param>
/// <param name="Repeats">Where there are any, they say when it starts, and its own times only how long it takes.</param>
internal sealed record TimedTrip(ServiceDays Days, double DayCount, CallTime[] Calls, IReadOnlyList<Repeat> Repeats)
{
    /// <summary>When each of its runs leaves the first stop.</summary>
    public IEnumerable<int> Starts => Repeats.Count == 0 ? [Calls[0].Departure] : Repeats.SelectMany(repeat => repeat.Starts);

    /// <summary>When its last run ends.</summary>
    public int End => Starts.Max() + SecondsTo(Calls.Length - 1);

    /// <summary>The seconds from a run's start until it leaves a call.</summary>
    public int SecondsTo(int call) => Calls[call].Departure - Calls[0].Departure;
}

/// <summary>In seconds from the start of the trip's day. A time past 24:00 is on the next morning.</summary>
internal readonly record struct CallTime(int Arrival, int Departure);

/// <summary>A row of frequencies.txt, in seconds. No run starts at its end.</summary>
internal readonly record struct Repeat(int Start, int End, int Headway)
{
    public IEnumerable<int> Starts
    {
        get
        {
            for (var time = Start; time < End; time += Headway)
            {
                yield return time;
            }
        }
    }
}
