using System.Globalization;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Gtfs;

/// <summary>A sequence of stops that trips of one route follow, with the shape that most of them take.</summary>
internal sealed record Pattern(string Route, IReadOnlyList<int> Stops, string Shape, double Trips);

/// <summary>Streams stop_times.txt and reduces the trips to their patterns, weighed by the days on which they run.</summary>
/// <remarks>
/// Rows may come in any order. Eight bytes are kept for each stop time of a selected route, and nothing for the others.
/// </remarks>
internal sealed class GtfsTrips(GtfsFeed feed, ImportLog log)
{
    private static readonly string[] Weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    public List<Pattern> Patterns(Func<string, bool> isSelected, GtfsStops stops)
    {
        var trips = ReadTrips(isSelected);
        ReadFrequencies(trips);
        ReadStopTimes(trips, stops);
        var patterns =
            from same in trips.Values.Where(trip => trip.Calls.Count > 0).GroupBy(trip => trip, new SameCalls())
            let shape = same.GroupBy(trip => trip.Shape).OrderBy(users => users.Key, StringComparer.Ordinal)
                .MaxBy(users => users.Key.Length == 0 ? 0 : users.Sum(trip => trip.Weight))!.Key
            select new Pattern(same.Key.Route, same.Key.Calls.ConvertAll(call => call.Stop), shape,
                same.Sum(trip => trip.Weight));
        return [.. patterns.OrderBy(pattern => pattern.Route, StringComparer.Ordinal).ThenByDescending(pattern => pattern.Trips)];
    }

    private static double? Seconds(ReadOnlySpan<char> time) =>
        time.ToString().Split(':')
            .Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out var n) ? n : (double?)null).ToList()
            is [var hours, var minutes, ..] ? ((hours * 60) + minutes) * 60 : null;

    private static int? Day(ReadOnlySpan<char> date) =>
        DateOnly.TryParseExact(date, ["yyyyMMdd", "yyyy-MM-dd"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day.DayNumber
            : null;

    private Dictionary<string, Trip> ReadTrips(Func<string, bool> isSelected)
    {
        var days = ReadServiceDays();
        using var table = feed.Require("trips");
        var (id, route, service, shape) = (table.Require("trip_id"), table.Require("route_id"), table.Column("service_id"),
            table.Column("shape_id"));
        var (trips, shared) = (new Dictionary<string, Trip>(), new Dictionary<string, string>());
        string Once(string text) => shared.TryAdd(text, text) ? text : shared[text];
        while (table.Next())
        {
            if (table[route].ToString() is var routeId && isSelected(routeId))
            {
                var weight = Math.Max(1, days.GetValueOrDefault(table[service].ToString()));
                trips.TryAdd(table[id].ToString(), new Trip(Once(routeId), Once(table[shape].ToString())) { Weight = weight });
            }
        }

        return trips;
    }

    /// <summary>About how many days of one year each service runs, so that a diversion for one weekend weighs little.</summary>
    private Dictionary<string, double> ReadServiceDays()
    {
        var days = new Dictionary<string, double>();
        using (var table = feed.Open("calendar"))
        {
            while (table is not null && table.Next())
            {
                var span = (Day(table[table.Column("end_date")]) - Day(table[table.Column("start_date")]) + 1) ?? 365;
                var weekly = Weekdays.Count(day => table[table.Column(day)] is "1");
                days[table[table.Column("service_id")].ToString()] = Math.Clamp(span, 0, 365) * weekly / 7.0;
            }
        }

        using (var table = feed.Open("calendar_dates"))
        {
            var (service, type) = table is null ? default : (table.Column("service_id"), table.Column("exception_type"));
            while (table is not null && table.Next())
            {
                var id = table[service].ToString();
                days[id] = days.GetValueOrDefault(id) + (table[type] is "2" ? -1 : 1);
            }
        }

        return days;
    }

    private void ReadFrequencies(Dictionary<string, Trip> trips)
    {
        using var table = feed.Open("frequencies");
        var runs = new Dictionary<Trip, double>();
        var (id, start, end, gap) = table is null ? default
            : (table.Column("trip_id"), table.Column("start_time"), table.Column("end_time"), table.Column("headway_secs"));
        while (table is not null && table.Next())
        {
            if (trips.TryGetValue(table[id].ToString(), out var trip) && table.Number(gap) is >= 1 and var headway)
            {
                var period = Seconds(table[end]) - Seconds(table[start]) ?? 0;
                runs[trip] = runs.GetValueOrDefault(trip) + Math.Max(1, period / headway);
            }
        }

        foreach (var (trip, count) in runs)
        {
            trip.Weight *= count;
        }
    }

    private void ReadStopTimes(Dictionary<string, Trip> trips, GtfsStops stops)
    {
        using var table = feed.Require("stop_times");
        var (id, stop, order) = (table.Require("trip_id"), table.Require("stop_id"), table.Require("stop_sequence"));
        var (pickUp, dropOff) = (table.Column("pickup_type"), table.Column("drop_off_type"));
        var byId = trips.GetAlternateLookup<ReadOnlySpan<char>>();
        var (passed, served) = (new HashSet<int>(), new HashSet<int>());
        while (table.Next())
        {
            if (byId.TryGetValue(table[id], out var trip) && !table[stop].IsEmpty)
            {
                var (index, halts) = (stops.IndexOf(table[stop]), table[pickUp] is not "1" || table[dropOff] is not "1");
                (halts ? served : passed).Add(index);
                if (halts)
                {
                    trip.Calls.Add(((int)table.RequireNumber(order), index));
                }
            }
        }

        foreach (var trip in trips.Values)
        {
            trip.Calls.Sort();
        }

        var open = served.Select(stops.Get).Select(platform => platform?.Area).ToHashSet();
        var names = passed.Order().Select(stops.Get).OfType<Stop>().Where(point => !open.Contains(point.Area))
            .Select(point => point.Name ?? point.Id).Distinct().ToList();
        if (names.Count > 0)
        {
            log.Warn($"Left out {Phrase.Count(names.Count, "stop")} where no trip lets riders on or off: {Phrase.List(names)}.");
            log.Note(NoteCategory.LeftOut, $"stops where nobody may board or alight: {string.Join(", ", names)}");
        }
    }

    private sealed class Trip(string route, string shape)
    {
        public string Route => route;

        public string Shape => shape;

        public double Weight { get; set; }

        public List<(int Order, int Stop)> Calls { get; } = [];
    }

    private sealed class SameCalls : IEqualityComparer<Trip>
    {
        public bool Equals(Trip? x, Trip? y) =>
            x!.Route == y!.Route && x.Calls.Select(call => call.Stop).SequenceEqual(y.Calls.Select(call => call.Stop));

        public int GetHashCode(Trip trip) =>
            trip.Calls.Aggregate(trip.Route.GetHashCode(StringComparison.Ordinal), (hash, call) => (hash * 31) + call.Stop);
    }
}
