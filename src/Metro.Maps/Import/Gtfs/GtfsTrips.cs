using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Gtfs;

/// <summary>A sequence of stops that trips of one route follow, with the shape that most of them take.</summary>
/// <param name="Route">The route_id.</param>
/// <param name="Kind">Whether the trips are the route's service.</param>
/// <param name="Stops">The stops, by their number in <see cref="GtfsStops"/>.</param>
/// <param name="Shape">The shape_id, or empty.</param>
/// <param name="Trips">How many times it is run in about a year.</param>
/// <param name="IsSingleTrip">Whether it is run once on each of its days.</param>
internal sealed record Pattern(
    string Route, TripKind Kind, IReadOnlyList<int> Stops, string Shape, double Trips, bool IsSingleTrip)
{
    /// <summary>Its trips with their times, where those are read.</summary>
    public IReadOnlyList<TimedTrip> Times { get; init; } = [];
}

/// <summary>Whether a trip is part of its route's service.</summary>
internal enum TripKind
{
    Regular,

    /// <summary>Its service has no day.</summary>
    NeverRuns,

    /// <summary>It is run by another kind of vehicle than its route, as by a bus during works.</summary>
    Replacement,
}

/// <summary>Streams stop_times.txt and reduces the trips to their patterns, weighed by the days on which they run.</summary>
/// <remarks>
/// Rows may come in any order. Twelve bytes are kept for each stop time of a selected route, and nothing for the others.
/// Days and times are read only if there is a <c>timetable</c> to take them.
/// </remarks>
internal sealed class GtfsTrips(
    GtfsFeed feed, IReadOnlyDictionary<string, Route> routes, GtfsStops stops, GtfsConnections connections,
    TimetableFeed? timetable)
{
    private readonly Dictionary<string, Trip> trips = [];

    /// <summary>A digest of each trip_id of the other routes, which takes a fraction of its memory, and its facility.</summary>
    private readonly Dictionary<ulong, Facility?> otherTrips = [];

    /// <summary>The last trip_id of trips.txt, of any route.</summary>
    private string lastTrip = "";

    /// <summary>Whether the last row of trips.txt lacks cells.</summary>
    private bool endsInMidRow;

    /// <summary>The stops at which some trip lets nobody on or off.</summary>
    public HashSet<int> PassedStops { get; } = [];

    /// <summary>By route_id.</summary>
    public Dictionary<string, GtfsTimepoints> Timepoints { get; } = routes.Keys.ToDictionary(id => id, _ => new GtfsTimepoints());

    /// <summary>How many trips of the selected routes have no stop time.</summary>
    public int Untimed => trips.Values.Count(trip => !trip.IsTimed);

    /// <summary>How many trips have stop times, but no row in trips.txt.</summary>
    public int Unlisted { get; private set; }

    public List<Pattern> Patterns()
    {
        ReadTrips();
        ReadFrequencies();
        ReadStopTimes();
        var patterns =
            from same in trips.Values.Where(trip => trip.Calls.Count > 0).GroupBy(trip => trip, new SameCalls())
            let shape = same.GroupBy(trip => trip.Shape).OrderBy(users => users.Key, StringComparer.Ordinal)
                .MaxBy(users => users.Key.Length == 0 ? 0 : users.Sum(trip => trip.Weight))!.Key
            let calls = same.Key.Calls.ConvertAll(call => call.Stop)
            let isSingleTrip = same.Count() == 1 && !same.Key.IsRepeated
            select new Pattern(same.Key.Route, same.Key.Kind, calls, shape, same.Sum(trip => trip.Weight), isSingleTrip)
            {
                Times = [.. same.Select(trip => trip.Times?.Finish()).OfType<TimedTrip>()],
            };
        return [.. patterns.OrderBy(pattern => pattern.Route, StringComparer.Ordinal).ThenByDescending(pattern => pattern.Trips)];
    }

    private static ulong Digest(string id) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan()));

    private void ReadTrips()
    {
        var calendar = new GtfsCalendar(feed, timetable);
        using var table = feed.Require("trips");
        var id = table.Require("trip_id");
        var routeId = table.Require("route_id");
        var service = table.Column("service_id");
        var shape = table.Column("shape_id");
        var vehicle = Math.Max(table.Column("trip_route_type"), table.Column("route_type"));
        var texts = new Dictionary<string, string>();
        string Interned(string text) => texts.TryAdd(text, text) ? text : texts[text];
        while (table.Next())
        {
            var key = table[routeId].ToString();
            lastTrip = table[id].ToString();
            var dates = calendar.Use(table[service]);
            if (routes.TryGetValue(key, out var route))
            {
                var days = calendar.DayCount(table[service].ToString());
                var isByRoad = int.TryParse(table[vehicle], CultureInfo.InvariantCulture, out var type)
                    && TransitModes.OfRouteType(type) == "bus";
                var kind = isByRoad && !TransitModes.ShareTrack("bus", route.Name.Mode) ? TripKind.Replacement
                    : days == 0 ? TripKind.NeverRuns
                    : TripKind.Regular;
                var trip = new Trip(Interned(key), kind, Interned(table[shape].ToString()))
                {
                    Weight = Math.Max(1, days),
                    Times = timetable is null ? null : new GtfsTripTimes(timetable, dates, Math.Max(1, days)),
                };
                trips.TryAdd(lastTrip, trip);
            }
            else
            {
                otherTrips.TryAdd(Digest(lastTrip), connections.Of(key));
            }
        }

        endsInMidRow = table.IsRowShort;
    }

    private void ReadFrequencies()
    {
        using var table = feed.Open("frequencies");
        if (table is null)
        {
            return;
        }

        var runs = new Dictionary<Trip, double>();
        var id = table.Column("trip_id");
        var gap = table.Column("headway_secs");
        var (start, end) = (table.Column("start_time"), table.Column("end_time"));
        while (table.Next())
        {
            if (!trips.TryGetValue(table[id].ToString(), out var trip))
            {
                continue;
            }

            if ((GtfsTimes.Grouped(table[gap]) ?? table.Number(gap)) is >= 1 and var headway)
            {
                var minutes = (GtfsTimes.Seconds(table[end]) / 60) - (GtfsTimes.Seconds(table[start]) / 60) ?? 0;
                runs[trip] = runs.GetValueOrDefault(trip) + Math.Max(1, minutes * 60 / headway);
                trip.Times?.AddRepeat(table, start, end, headway);
            }
            else
            {
                timetable?.Fault ??= table.Misfit(gap, "a number of seconds");
            }
        }

        foreach (var (trip, count) in runs)
        {
            trip.Weight *= count;
            trip.IsRepeated = true;
        }
    }

    private void ReadStopTimes()
    {
        using var table = feed.Require("stop_times");
        var id = table.Require("trip_id");
        var stop = table.Require("stop_id");
        var sequence = table.Require("stop_sequence");
        var pickUp = table.Column("pickup_type");
        var dropOff = table.Column("drop_off_type");
        var timepoint = table.Column("timepoint");
        var arrival = table.Column("arrival_time");
        var departure = table.Column("departure_time");
        Trip? trip = null;
        Facility? connection = null;
        var tripId = "";
        var unlisted = new HashSet<ulong>();
        var areLast = true;
        while (table.Next())
        {
            if (!table[id].SequenceEqual(tripId))
            {
                tripId = table[id].ToString();
                trip = trips.GetValueOrDefault(tripId);
                trip?.IsTimed = true;
                connection = null;
                var isUnlisted = trip is null && tripId.Length > 0 && !otherTrips.TryGetValue(Digest(tripId), out connection);
                unlisted.UnionWith(isUnlisted ? [Digest(tripId)] : []);
                areLast &= isUnlisted || unlisted.Count == 0;
            }

            if (connection is { } facility && !(table[pickUp] is "1" && table[dropOff] is "1"))
            {
                connections.AddCall(stops.IndexOf(table[stop]), facility);
            }

            if (trip is null || table[stop].IsEmpty)
            {
                continue;
            }

            var index = stops.IndexOf(table[stop]);
            if (table[pickUp] is "1" && table[dropOff] is "1")
            {
                PassedStops.Add(index);
            }
            else
            {
                trip.Calls.Add(new Call(table.RequireNumber(sequence), index));
                Timepoints[trip.Route].Add(index, table[timepoint], table[arrival]);
                trip.Times?.AddCall(table, trip.Calls[^1].Sequence, arrival, departure);
            }
        }

        var endsOnAWholeTrip = trip is { Calls: [.., var last] }
            && trips.Values.Any(other => other != trip && other.Calls is [.., var end] && end.Stop == last.Stop);
        CutOff.CheckStopTimes(table, [.. trips.Values.Select(each => each.IsTimed)], endsOnAWholeTrip, tripId == lastTrip);
        Unlisted = unlisted.Count;

        // The row at which a table is cut may name its route and no trip.
        var lacksRoutes = routes.Keys.Except(trips.Where(each => each.Key.Length > 0).Select(each => each.Value.Route)).Any();
        CutOff.CheckTrips(feed.Name, trips.Count + otherTrips.Count, Unlisted, areLast, endsInMidRow, lacksRoutes);
        foreach (var each in trips.Values)
        {
            each.SortCalls();
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Call(double Sequence, int Stop);

    private sealed class Trip(string route, TripKind kind, string shape)
    {
        public string Route => route;

        public TripKind Kind => kind;

        public string Shape => shape;

        public double Weight { get; set; }

        public GtfsTripTimes? Times { get; init; }

        public bool IsTimed { get; set; }

        public bool IsRepeated { get; set; }

        public List<Call> Calls { get; private set; } = [];

        /// <summary>Calls with the same number keep the order of the file.</summary>
        public void SortCalls()
        {
            if (Enumerable.Range(1, Math.Max(0, Calls.Count - 1)).Any(i => Calls[i].Sequence < Calls[i - 1].Sequence))
            {
                Calls = [.. Calls.OrderBy(call => call.Sequence)];
            }
        }
    }

    private sealed class SameCalls : IEqualityComparer<Trip>
    {
        public bool Equals(Trip? x, Trip? y) => x!.Route == y!.Route && x.Kind == y.Kind
            && x.Calls.Select(call => call.Stop).SequenceEqual(y.Calls.Select(call => call.Stop));

        public int GetHashCode(Trip trip) => trip.Calls.Aggregate(
            trip.Route.GetHashCode(StringComparison.Ordinal), (hash, call) => HashCode.Combine(hash, call.Stop));
    }
}
