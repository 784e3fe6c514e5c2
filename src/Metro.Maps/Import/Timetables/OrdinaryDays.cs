using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Timetables;

/// <summary>For each day of the week, a date on which one line runs as it usually does: no holiday or day of works.</summary>
/// <remarks>
/// Each line has its own, since a large network has works on some line every weekend. Days are compared by their trips and not
/// by their service ids, of which a feed may have one for each date.
/// </remarks>
internal sealed class OrdinaryDays(FeedDays feed, IEnumerable<TimedTrip> trips)
{
    /// <summary>A day whose number of trips is further than this share from the median is no ordinary one.</summary>
    private const double Leeway = 0.2;

    private readonly List<(ServiceDays Days, Tally Tally)> services =
        [.. trips.GroupBy(trip => trip.Days, (days, same) => (days, Tally.Of(same)))];

    private readonly Dictionary<DayOfWeek, DateOnly?> dates = [];

    /// <summary>Null where the feed covers no such day.</summary>
    public DateOnly? DateOf(DayOfWeek weekday) =>
        dates.TryGetValue(weekday, out var date) ? date : dates[weekday] = Find(weekday);

    /// <summary>Whether the line runs on several such days, but not on an ordinary one.</summary>
    public bool IsSeasonal(DayOfWeek weekday) => DateOf(weekday) is { } ordinary && On(ordinary).Runs == 0
        && feed.InForce[weekday].Count(date => On(date).Runs > 0) > 1;

    private DateOnly? Find(DayOfWeek weekday)
    {
        var days = feed.InForce[weekday].Select(date => (Date: date, Tally: On(date))).ToList();
        if (days.Count == 0)
        {
            return null;
        }

        var counts = days.Select(day => day.Tally.Runs).Order().ToList();
        var fewest = (1 - Leeway) * counts[(counts.Count - 1) / 2];
        var most = (1 + Leeway) * counts[counts.Count / 2];
        return days.Where(day => day.Tally.Runs >= fewest && day.Tally.Runs <= most)
            .GroupBy(day => day.Tally, day => day.Date).MaxBy(alike => alike.Count())!.First();
    }

    private Tally On(DateOnly date) => services.Where(service => service.Days.RunsOn(date))
        .Aggregate(default(Tally), (sum, service) => sum.Plus(service.Tally));
}
