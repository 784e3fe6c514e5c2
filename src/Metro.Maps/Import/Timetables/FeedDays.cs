using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Timetables;

/// <summary>The dates that a feed covers, and which of them show its ordinary service.</summary>
internal sealed class FeedDays
{
    private const int Week = 7;

    /// <summary>
    /// A feed is in force in the weeks that have this share of its busiest week's trips. In the others only a few services are
    /// left over, whose end dates lie further off.
    /// </summary>
    private const double InForceShare = 0.5;

    /// <summary>In seconds from the start of its day, when the latest trip ends.</summary>
    private readonly int latest;

    /// <param name="feed">A feed whose calendar has a date.</param>
    /// <param name="trips">The trips of its selected routes.</param>
    public FeedDays(TimetableFeed feed, IEnumerable<TimedTrip> trips)
    {
        Feed = feed;
        latest = trips.Max(trip => trip.End);
        var limits = feed.Services.SelectMany(service => service.Limits.Concat(service.Removed)).Distinct().Order().ToList();
        First = limits[0];
        Last = limits[^1];

        // An open-ended calendar must not outweigh one that lasts the year.
        Dates = [.. limits.Zip(limits.Skip(1), (start, next) => (start.DayNumber, Length: next.DayNumber - start.DayNumber))
            .SelectMany(span => Enumerable.Range(span.DayNumber, Math.Min(span.Length, ServiceWeek.DaysInYear)))
            .Select(DateOnly.FromDayNumber).Append(Last)];
        var runs = trips.AggregateBy(trip => trip.Days, 0, (sum, trip) => sum + trip.Starts.Count()).ToList();
        var counts = Dates.ConvertAll(date => runs.Sum(service => service.Key.RunsOn(date) ? service.Value : 0L));
        var weeks = Enumerable.Range(0, Math.Max(1, counts.Count - Week + 1)).Select(start => counts.Skip(start).Take(Week).Sum())
            .ToList();
        var fewest = InForceShare * weeks.Max();
        InForce = Enumerable.Range(0, Dates.Count)
            .Where(day => weeks.Take(day + 1).TakeLast(Math.Min(Week, weeks.Count + Week - 1 - day)).Any(week => week >= fewest))
            .OrderBy(day => runs.Exists(service => service.Key.IsException(Dates[day]))).ThenByDescending(day => counts[day])
            .Select(day => Dates[day]).ToLookup(date => date.DayOfWeek);
    }

    public TimetableFeed Feed { get; }

    public DateOnly First { get; }

    public DateOnly Last { get; }

    /// <summary>From the first to the last, but only the first year of a longer time in which nothing changes.</summary>
    public List<DateOnly> Dates { get; }

    /// <summary>The dates on which most of the feed runs. Those with no exception come first, and then the busiest.</summary>
    public ILookup<DayOfWeek, DateOnly> InForce { get; }

    /// <summary>A clause for messages.</summary>
    public string Coverage => FormattableString.Invariant($"{Feed.Name} covers {First:O} to {Last:O}");

    /// <summary>Whether it has a date or, for hours on the morning after its last, trips that are on their way then.</summary>
    public bool Covers(DateOnly date, ServiceTime time) => date >= First
        && (date <= Last || (time.HasHours && ((date.DayNumber - Last.DayNumber) * (long)ServiceTime.Day) + time.From < latest));
}
