using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Reads the days on which each service runs, and counts them, so that one weekend's diversion weighs little.</summary>
internal sealed class GtfsCalendar
{
    /// <summary>In the order of <see cref="DayOfWeek"/>.</summary>
    private static readonly string[] Weekdays = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];

    private readonly Dictionary<string, Service> services = [];
    private readonly TimetableFeed? timetable;

    /// <param name="feed">The feed.</param>
    /// <param name="timetable">If given, takes the services that trips use. Otherwise added dates are only counted.</param>
    public GtfsCalendar(GtfsFeed feed, TimetableFeed? timetable)
    {
        this.timetable = timetable;
        ReadWeeks(feed);
        ReadExceptions(feed);
    }

    /// <summary>
    /// About how many days of one year a service runs: 0 only if it never does, and 1 if the feed does not say.
    /// </summary>
    public double DayCount(string service) => services.TryGetValue(service, out var known) ? known.DayCount : 1;

    /// <summary>The days of a trip's service; null if the feed does not say. Rows that no trip uses count for nothing.</summary>
    public ServiceDays? Use(ReadOnlySpan<char> id)
    {
        if (timetable is null || !services.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out var service))
        {
            return null;
        }

        timetable.Services.Add(service.Days);
        timetable.Fault ??= service.Fault;
        return service.Days;
    }

    /// <summary>A spreadsheet may have turned a 0 into "0.0" or "FALSE".</summary>
    private static bool IsSet(ReadOnlySpan<char> flag) => flag is not ([] or ['0' or 'f' or 'F', ..]);

    private DateOnly? Date(GtfsTable table, int column, Service service)
    {
        var date = GtfsTimes.Date(table[column]);
        if (date is null && timetable is not null)
        {
            service.Fault ??= table.Misfit(column, "a date such as 20260307");
        }

        return date;
    }

    private void ReadWeeks(GtfsFeed feed)
    {
        using var table = feed.Open("calendar");
        if (table is null)
        {
            return;
        }

        var id = table.Column("service_id");
        var start = table.Column("start_date");
        var end = table.Column("end_date");
        var weekdays = Array.ConvertAll(Weekdays, table.Column);
        while (table.Next())
        {
            var runs = Array.ConvertAll(weekdays, day => IsSet(table[day]));
            var service = ServiceOf(table[id]);
            var week = new ServiceWeek(Date(table, start, service), Date(table, end, service), runs);
            service.Days.Weeks.Add(week);
            service.Count += week.CountDays();
        }
    }

    private void ReadExceptions(GtfsFeed feed)
    {
        using var table = feed.Open("calendar_dates");
        if (table is null)
        {
            return;
        }

        var id = table.Column("service_id");
        var date = table.Column("date");
        var type = table.Column("exception_type");
        while (table.Next())
        {
            var service = ServiceOf(table[id]);
            if (table[type] is not ['2', ..])
            {
                service.Count++;
                if (timetable is not null && Date(table, date, service) is { } added)
                {
                    service.Days.Added.Add(added);
                }
            }
            else if (Date(table, date, service) is { } day && service.Days.IsWeeklyOn(day) && service.Days.Removed.Add(day))
            {
                service.Count--;
            }
        }
    }

    private Service ServiceOf(ReadOnlySpan<char> id)
    {
        if (!services.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out var service))
        {
            services[id.ToString()] = service = new Service();
        }

        return service;
    }

    private sealed class Service
    {
        public ServiceDays Days { get; } = new();

        public int Count { get; set; }

        /// <summary>A sentence about its first date that cannot be read.</summary>
        public string? Fault { get; set; }

        /// <summary>An open-ended calendar must not outweigh one that lasts the year.</summary>
        public double DayCount => Count <= 0 ? 0 : Math.Max(1, Count / Math.Max(1, Years));

        private double Years => Days.Weeks.Sum(week => week.Span) / (double)ServiceWeek.DaysInYear;
    }
}
