namespace Metro.Maps.Strips.Shape;

/// <summary>The minutes to a stop ahead.</summary>
/// <param name="Usual">By the median trip.</param>
/// <param name="Stopping">By the slower trips, where an earlier stop shows their time. Otherwise the same.</param>
internal readonly record struct RideTime(double Usual, double Stopping);

/// <summary>What a line's timetable says of a journey: the minutes to each stop, and the stops that its trips pass.</summary>
/// <remarks>A time runs from leaving the one stop to reaching the other, so it holds the halts on the way.</remarks>
internal sealed class JourneyTimes
{
    private readonly OrderedDictionary<int, int> before;
    private readonly IReadOnlyList<Run> runs;
    private readonly Dictionary<int, List<Ride>> rides = [];
    private readonly Dictionary<int, RideTime> times = [];
    private readonly HashSet<int> passed = [];

    /// <param name="graph">The line, with or without times.</param>
    /// <param name="start">The rider's stop.</param>
    /// <param name="before">For each station ahead, the nearest first, the station before it.</param>
    public JourneyTimes(HopGraph graph, int start, OrderedDictionary<int, int> before)
    {
        this.before = before;
        runs = graph.Runs;
        if (runs.Count == 0)
        {
            return;
        }

        foreach (var stop in before.Keys)
        {
            if (TimeTo(stop, start) is { } time)
            {
                times[stop] = time;
            }
        }

        // The timetable says nothing of a station that a correction has added.
        var timetabled = runs.SelectMany(run => run.Calls).Select(call => call.Stop).ToHashSet();
        passed = [.. times.Keys.SelectMany(Earlier)
            .Where(stop => stop != start && timetabled.Contains(stop) && !times.ContainsKey(stop))];
        IsWrongWay = RidesFrom(start).Count == 0 && runs.Any(run =>
            run.Calls.Zip(run.Calls.Skip(1)).Any(hop => before.ContainsKey(hop.First.Stop) && hop.Second.Stop == start));
    }

    /// <summary>Whether trips call at the rider's stop only when they come from ahead.</summary>
    public bool IsWrongWay { get; }

    /// <summary>Null where the timetable does not give it.</summary>
    public RideTime? To(int stop) => times.TryGetValue(stop, out var time) ? time : null;

    /// <summary>Whether the rider's trips all go by a station, as by a bus stop on the other side of the road.</summary>
    public bool IsPassed(int stop) => passed.Contains(stop);

    /// <summary>The stations on the way to one, from the one before it back to the rider's.</summary>
    public IEnumerable<int> Earlier(int stop)
    {
        while (before.TryGetValue(stop, out stop))
        {
            yield return stop;
        }
    }

    /// <summary>Of those of some rides that call at a stop; null if none does.</summary>
    private static double? Median(IEnumerable<Ride> some, int stop)
    {
        var calling = some.Where(ride => ride.Minutes.ContainsKey(stop)).OrderBy(ride => ride.Minutes[stop]).ToList();
        var left = calling.Sum(ride => ride.Trips) / 2;
        return calling.Find(ride => (left -= ride.Trips) <= 0)?.Minutes[stop];
    }

    private RideTime? TimeTo(int stop, int start)
    {
        var timed = Earlier(stop).Where(times.ContainsKey).ToList();
        if (Median(RidesFrom(start), stop) is not { } usual)
        {
            // No trip runs the whole way, so the rider changes at the last station from which one does.
            return timed.Select(change => Median(RidesFrom(change), stop) is { } rest
                ? new RideTime(times[change].Usual + rest, times[change].Stopping + rest)
                : (RideTime?)null).FirstOrDefault(time => time is not null);
        }

        // An express may be here before a stopping trip is at an earlier stop. With both times, the numbers still rise.
        var overtaken = timed.Where(earlier => Math.Round(times[earlier].Usual - usual) > 0).Take(1).ToList();
        var stopping = Median(RidesFrom(start).Where(ride => overtaken.TrueForAll(ride.Minutes.ContainsKey)), stop);
        return new RideTime(usual, Math.Max(usual, stopping ?? usual));
    }

    /// <summary>Those that set off the other way, as round a ring, count only if there are no others.</summary>
    private List<Ride> RidesFrom(int origin)
    {
        if (!rides.TryGetValue(origin, out var found))
        {
            var all = (
                from run in runs
                from call in run.Calls.Index()
                where call.Item.Stop == origin
                let onward = run.Calls.Skip(call.Index + 1).TakeWhile(later => later.Stop != origin).ToList()
                let minutes = Outward(origin, onward)
                    .ToDictionary(later => later.Stop, later => later.Arrival - call.Item.Departure)
                where minutes.Count > 0
                select (IsDirect: before.ContainsKey(onward[0].Stop), Ride: new Ride(minutes, run.Trips)))
                .ToLookup(ride => ride.IsDirect, ride => ride.Ride);
            rides[origin] = found = [.. all[all.Contains(true)]];
        }

        return found;
    }

    /// <summary>A trip's first call at each stop ahead, until it gets no further: its way back does not count.</summary>
    private IEnumerable<RunCall> Outward(int origin, List<RunCall> calls)
    {
        HashSet<int> covered = [origin, .. Earlier(origin)];
        var count = 0;
        foreach (var (index, call) in calls.Index())
        {
            if (before.ContainsKey(call.Stop) && covered.Add(call.Stop))
            {
                covered.UnionWith([.. Earlier(call.Stop).TakeWhile(stop => !covered.Contains(stop))]);
                count = index + 1;
            }
        }

        return calls.Take(count).Where(call => before.ContainsKey(call.Stop)).DistinctBy(call => call.Stop);
    }

    /// <summary>The trips of one run, with the minutes from one of their stops to each that lies ahead.</summary>
    private sealed record Ride(Dictionary<int, double> Minutes, double Trips);
}
