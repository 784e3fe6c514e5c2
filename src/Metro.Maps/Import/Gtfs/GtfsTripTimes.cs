using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Gathers one trip's days and times from the tables that hold them.</summary>
/// <param name="feed">Takes what is wrong with them.</param>
/// <param name="days">Null if the calendar lacks its service.</param>
/// <param name="dayCount">About how many days of a year it runs.</param>
internal sealed class GtfsTripTimes(TimetableFeed feed, ServiceDays? days, double dayCount)
{
    /// <summary>In seconds. No map tells shorter intervals apart, and a cableway's would make thousands of runs.</summary>
    private const int ShortestHeadway = 60;

    private const int Day = 24 * 3600;

    private readonly List<(double Sequence, CallTime Time)> calls = [];
    private readonly List<Repeat> repeats = [];

    /// <summary>Takes a row of stop_times.txt.</summary>
    public void AddCall(GtfsTable table, double sequence, int arrival, int departure) =>
        calls.Add((sequence, new CallTime(Time(table, arrival), Time(table, departure))));

    /// <summary>Takes a row of frequencies.txt.</summary>
    public void AddRepeat(GtfsTable table, int start, int end, double headway)
    {
        var from = Time(table, start, isRequired: true);
        var to = Time(table, end, isRequired: true);
        if (from != GtfsTimes.None && to != GtfsTimes.None)
        {
            // An end before the start was written by the clock.
            var until = Math.Max(from + 1, to < from ? to + Day : to);
            repeats.Add(new Repeat(from, until, (int)Math.Clamp(headway, ShortestHeadway, Day)));
        }
    }

    /// <summary>Null if it has no time. Calls with the same number keep the order of the file.</summary>
    public TimedTrip? Finish()
    {
        var times = GtfsTimes.Completed([.. calls.OrderBy(call => call.Sequence).Select(call => call.Time)]);
        feed.UndatedTrips += times is null || days is null ? 1 : 0;
        return times is null ? null : new TimedTrip(days ?? new ServiceDays(), dayCount, times, repeats);
    }

    private int Time(GtfsTable table, int column, bool isRequired = false)
    {
        var seconds = GtfsTimes.Seconds(table[column]);
        if (seconds is null && (isRequired || !table[column].IsEmpty))
        {
            feed.Fault ??= table.Misfit(column, "a time such as 25:30:00");
        }

        return seconds ?? GtfsTimes.None;
    }
}
