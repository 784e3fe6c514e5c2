using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Assembly;
using Metro.Maps.Import.Raw;
using static System.FormattableString;

namespace Metro.Maps.Import.Timetables;

/// <summary>Describes a feed's service periods for 'metro inspect': the groups of dates that have one timetable.</summary>
internal static class ServicePeriods
{
    /// <summary>A feed may have another timetable on each date. Those with the most days are listed.</summary>
    private const int MostPeriods = 30;

    /// <summary>A period of so few days is given by its dates.</summary>
    private const int FewDays = 3;

    public static IEnumerable<string> Describe(FeedDays feed, IEnumerable<LineDraft> lines)
    {
        var services = (
            from line in lines
            from pattern in line.AllPatterns
            where pattern.Route.Timetable?.Feed == feed.Feed
            from trip in pattern.Route.Timetable!.Trips
            group (line, trip) by trip.Days into same
            let trips = same.Select(run => run.trip).ToList()
            select new Service(
                same.Key,
                Tally.Of(trips),
                [.. same.Select(run => run.line).Distinct()],
                trips.Min(trip => trip.Starts.Min()),
                trips.Max(trip => trip.End))).ToList();
        List<Service> On(DateOnly date) => services.FindAll(service => service.Days.RunsOn(date));

        var periods = feed.Dates.GroupBy(date => On(date).Aggregate(default(Tally), (sum, service) => sum.Plus(service.Tally)))
            .OrderByDescending(period => period.Count()).ToList();
        yield return feed.Coverage;
        foreach (var period in periods.Take(MostPeriods).OrderBy(period => (period.Count() <= FewDays, period.First())))
        {
            yield return $"  {Dates([.. period])}: {Summary(period.Key, On(period.First()))}";
        }

        if (periods.Count > MostPeriods)
        {
            yield return $"  and {Phrase.Count(periods.Skip(MostPeriods).Sum(period => period.Count()), "day")} with other trips";
        }
    }

    private static string Summary(Tally tally, List<Service> running)
    {
        var lines = running.SelectMany(service => service.Lines).Distinct().Count();
        return lines == 0 ? "no trips" : $"{Phrase.Count(tally.Runs, "trip")} on {Phrase.Count(lines, "line")}, "
            + $"{Clock(running.Min(service => service.Start))} to {Clock(running.Max(service => service.End))}";
    }

    private static string Clock(int second) => Invariant($"{second / 3600 % 24:00}:{second / 60 % 60:00}")
        + (second / ServiceTime.Day) switch { 0 => "", 1 => " the next day", var days => Invariant($" after {days} days") };

    /// <summary>Such as "mon-fri, 2026-04-27 to 2026-06-26", with the holidays that run like them apart.</summary>
    private static string Dates(List<DateOnly> dates)
    {
        static string Each(IEnumerable<DateOnly> some) =>
            Phrase.List(some.Select(date => Invariant($"{Name(date.DayOfWeek)} {date:O}")));

        if (dates.Count <= FewDays)
        {
            return Each(dates);
        }

        // A day of the week belongs to the period if it is in it at least half as often as any other.
        var weekdays = dates.ToLookup(date => date.DayOfWeek);
        var isRegular = dates.ToLookup(date => 2 * weekdays[date.DayOfWeek].Count() >= weekdays.Max(same => same.Count()));
        var regular = isRegular[true].ToList();
        var span = Invariant($"{Weekdays(regular)}, {regular[0]:O} to {regular[^1]:O}");
        return isRegular.Contains(false) ? $"{span}, and {Each(isRegular[false])}" : span;
    }

    /// <summary>As --when takes them.</summary>
    private static string Weekdays(List<DateOnly> dates)
    {
        static int FromMonday(DayOfWeek day) => ((int)day + 6) % 7;
        var days = dates.Select(date => date.DayOfWeek).Distinct().OrderBy(FromMonday).ToList();
        var isRange = days.Count > 1 && FromMonday(days[^1]) - FromMonday(days[0]) == days.Count - 1;
        return isRange ? $"{Name(days[0])}-{Name(days[^1])}" : string.Join(',', days.Select(Name));
    }

    private static string Name(DayOfWeek day) => day.ToString()[..3].ToLowerInvariant();

    /// <summary>The trips of one service, with the seconds at which the first sets off and the last arrives.</summary>
    private sealed record Service(ServiceDays Days, Tally Tally, List<LineDraft> Lines, int Start, int End);
}
