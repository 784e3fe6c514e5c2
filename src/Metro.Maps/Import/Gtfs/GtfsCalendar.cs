using System.Globalization;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Counts the days on which each service runs, so that a diversion for one weekend weighs little.</summary>
internal sealed class GtfsCalendar
{
    private const int DaysInYear = 365;

    /// <summary>In the order of <see cref="DayOfWeek"/>.</summary>
    private static readonly string[] Weekdays = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];

    private static readonly string[] DateFormats = ["yyyyMMdd", "yyyy-MM-dd"];

    private readonly Dictionary<string, Service> services = [];

    public GtfsCalendar(GtfsFeed feed)
    {
        ReadWeeks(feed);
        ReadExceptions(feed);
    }

    /// <summary>
    /// About how many days of one year a service runs: 0 only if it never does, and 1 if the feed does not say.
    /// </summary>
    public double Days(string service) => services.TryGetValue(service, out var known) ? known.Days : 1;

    private static DateOnly? Date(ReadOnlySpan<char> text) =>
        DateOnly.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    /// <summary>A spreadsheet may have turned a 0 into "0.0" or "FALSE".</summary>
    private static bool IsSet(ReadOnlySpan<char> flag) => flag is not ([] or ['0' or 'f' or 'F', ..]);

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
            var week = new Week(Date(table[start]), Date(table[end]), Array.ConvertAll(weekdays, day => IsSet(table[day])));
            var service = ServiceOf(table[id]);
            service.Weeks.Add(week);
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
            }
            else if (Date(table[date]) is { } day && service.Weeks.Exists(week => week.Includes(day)) && service.Removed.Add(day))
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

    /// <summary>A row of calendar.txt. Where its dates cannot be read, it is taken to hold for a year.</summary>
    private sealed record Week(DateOnly? Start, DateOnly? End, bool[] Runs)
    {
        public int Span => Start <= End ? End.Value.DayNumber - Start.Value.DayNumber + 1 : DaysInYear;

        public bool Includes(DateOnly day) => day >= Start && day <= End && Runs[(int)day.DayOfWeek];

        public int CountDays()
        {
            var first = (int)(Start?.DayOfWeek ?? DayOfWeek.Monday);
            return (Span / 7 * Runs.Count(runs => runs)) + Enumerable.Range(first, Span % 7).Count(day => Runs[day % 7]);
        }
    }

    private sealed class Service
    {
        public List<Week> Weeks { get; } = [];

        public HashSet<DateOnly> Removed => field ??= [];

        public int Count { get; set; }

        /// <summary>An open-ended calendar must not outweigh one that lasts the year.</summary>
        public double Days =>
            Count <= 0 ? 0 : Math.Max(1, Count / Math.Max(1, Weeks.Sum(week => week.Span) / (double)DaysInYear));
    }
}
