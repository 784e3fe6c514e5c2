using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Reads a GTFS feed: one route for each sequence of stops that a selected route's trips follow.</summary>
/// <param name="feed">The feed.</param>
/// <param name="prefix">Starts each id, to keep the ids of several feeds apart.</param>
/// <param name="log">Receives the warnings.</param>
internal sealed class GtfsReader(GtfsFeed feed, string prefix, ImportLog log)
{
    private readonly GtfsConnections connections = new();

    /// <param name="selection">Chooses the routes.</param>
    /// <param name="readsTimes">Whether each route gets its <see cref="Route.Timetable"/>.</param>
    public Statements Read(Selection selection, bool readsTimes)
    {
        var routes = ReadRoutes(selection);
        if (routes.Count == 0)
        {
            return new Statements();
        }

        var stops = new GtfsStops(feed, prefix);
        var timetable = readsTimes ? new TimetableFeed(feed.Name) : null;
        var trips = new GtfsTrips(feed, routes, stops, connections, timetable);
        var all = trips.Patterns();
        if (trips.Untimed > 0)
        {
            var untimed = Phrase.Count(trips.Untimed, "trip");
            log.Warn($"{feed.Name} has no stop times for {untimed}, so the map may lack what they serve.");
        }

        if (trips.Unlisted > 0)
        {
            var unlisted = Phrase.Count(trips.Unlisted, "trip");
            log.Warn($"{feed.Name} has stop times for {unlisted} that trips.txt lacks, so the map may lack what they serve.");
        }

        // A feed is drawn whatever its dates, so a calendar in which nothing runs says nothing.
        var kind = all.Exists(pattern => pattern.Kind == TripKind.Regular) ? TripKind.Regular : TripKind.NeverRuns;
        var patterns = all.FindAll(pattern => pattern.Kind == kind);
        var shapes = ReadShapes([.. patterns.Select(pattern => pattern.Shape)]);
        var patternsOfRoute = patterns.CountBy(pattern => pattern.Route).ToDictionary();
        var stated = patterns.ConvertAll(pattern => routes[pattern.Route] with
        {
            Stops = [.. pattern.Stops.Select(stops.Get).OfType<Stop>()],
            Track = shapes.TryGetValue(pattern.Shape, out var shape) ? [shape] : [],
            Trips = pattern.Trips,
            Timetable = timetable is null
                ? null
                : new RouteTimetable(timetable, [.. pattern.Stops.Select(stop => stops.Get(stop)?.Id)], pattern.Times),
            Timepoints = [.. trips.Timepoints[pattern.Route].Stops.Intersect(pattern.Stops).Select(stops.Get).OfType<Stop>()],
            IsSingleTrip = pattern.IsSingleTrip && patternsOfRoute[pattern.Route] == 1,
        });
        const string Unlisted = "trips the feed does not list";
        var idle = routes.Keys.Except(all.Select(pattern => pattern.Route))
            .Select(id => Omission.Of(routes[id], $"its {Unlisted}"));
        LeaveOut([.. idle], "route", Unlisted);
        const string Passed = "trips let nobody on or off";
        LeaveOut(stops.Omissions(trips.PassedStops, StopsOf(all), $"its {Passed}"), "stop", Passed);
        foreach (var unused in all.Where(pattern => pattern.Kind != kind).GroupBy(pattern => pattern.Kind))
        {
            var reason = unused.Key == TripKind.Replacement ? "trips are replacement buses" : "trips run on no day";
            var lostRoutes = unused.Select(pattern => pattern.Route).Except(patterns.Select(pattern => pattern.Route));
            LeaveOut([.. lostRoutes.Select(id => Omission.Of(routes[id], $"its {reason}"))], "route", reason);
            LeaveOut(stops.Omissions(StopsOf(unused), StopsOf(patterns), $"its {reason}"), "stop", reason);
        }

        stops.Conclude(log);
        var lack = stated.Exists(route => route.Stops.Count > 0) ? null
            : stated.Count > 0 ? "stops.txt gives no position to any stop that the selected routes call at"
            : "no trip of the selected routes has stop times";
        var amenities = connections.Amenities(stops);
        return new Statements { Routes = stated, Transfers = stops.Transfers, Amenities = amenities, Lack = lack };
    }

    private static IEnumerable<int> StopsOf(IEnumerable<Pattern> patterns) => patterns.SelectMany(pattern => pattern.Stops);

    /// <summary>"5" for "5: Harbour to College". Any other long name is the label as it stands.</summary>
    private static string? LabelIn(string? longName) =>
        longName is not null && Names.WithoutEnds(longName) is var head && head.Any(char.IsDigit) ? head : longName;

    /// <summary>A spreadsheet takes 009933 for a number, and drops its zeros.</summary>
    private static Colour? ColourOf(string? text)
    {
        var isShortened = text is { Length: < 6 and not 3 } && text.All(char.IsAsciiDigit);
        return Colour.TryParse(isShortened ? text!.PadLeft(6, '0') : text, out var colour) ? colour : null;
    }

    private void LeaveOut(List<Omission> omissions, string noun, string reason)
    {
        log.Omissions.AddRange(omissions);
        var names = omissions.Select(omission => omission.Name).Distinct().ToList();
        if (names.Count > 0)
        {
            log.Advise($"Left out {Phrase.Count(names.Count, noun)} whose {reason}: {Phrase.List(names)}.");
        }
    }

    private OrderedDictionary<string, Route> ReadRoutes(Selection selection)
    {
        var agencies = ReadAgencies();
        using var table = feed.Require("routes");
        var id = table.Require("route_id");
        var type = table.Require("route_type");
        var agency = table.Column("agency_id");
        var brief = table.Column("route_short_name");
        var full = table.Column("route_long_name");
        var colour = table.Column("route_color");
        var routes = new OrderedDictionary<string, Route>();
        while (table.Next())
        {
            var key = table[id].ToString();
            var owner = table[agency].ToString();
            var mode = TransitModes.Named(table[type].ToString()) ?? TransitModes.OfRouteType((int)table.RequireNumber(type));
            var name = new RouteName(table.Text(brief) ?? LabelIn(table.Text(full)) ?? key, mode)
            {
                Aliases = [key, table[full].ToString()],
                LongName = table.Text(full),
                Networks = [.. agencies.Where(known => known.Id == owner || owner.Length == 0).Select(known => known.Name)
                    .Append(owner).Except([""])],
            };
            if (selection.Takes(name))
            {
                routes.TryAdd(key, new Route(prefix + key, name)
                {
                    SourceIds = [key, prefix + key],
                    Place = table.Place.TrimEnd(','),
                    Colour = ColourOf(table.Text(colour)),
                    Order = StopOrder.Certain,
                });
            }
            else if (!selection.TakesMode(mode))
            {
                connections.AddRoute(key, mode);
            }
        }

        return routes;
    }

    private List<(string Id, string Name)> ReadAgencies()
    {
        using var table = feed.Open("agency");
        var agencies = new List<(string, string)>();
        while (table is not null && table.Next())
        {
            agencies.Add((table[table.Column("agency_id")].ToString(), table[table.Column("agency_name")].ToString()));
        }

        return agencies;
    }

    private Dictionary<string, IReadOnlyList<Vec>> ReadShapes(HashSet<string> wanted)
    {
        using var table = wanted.Any(shape => shape.Length > 0) ? feed.Open("shapes") : null;
        if (table is null)
        {
            return [];
        }

        var id = table.Require("shape_id");
        var order = table.Require("shape_pt_sequence");
        var (longitude, latitude) = (table.Require("shape_pt_lon"), table.Require("shape_pt_lat"));
        var points = wanted.ToDictionary(shape => shape, _ => new List<(double Order, Vec At)>());
        var faults = new List<string>();
        var byId = points.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.Next())
        {
            try
            {
                if (byId.TryGetValue(table[id], out var shape) && GtfsStops.Position(table, longitude, latitude) is { } at)
                {
                    shape.Add((table.RequireNumber(order), at));
                }
            }
            catch (InputException broken)
            {
                // The trips still tell every hop, so a broken shape costs only the course of the track.
                faults.Add($"{broken.Message} Its shape '{table[id]}' is left out");
                byId.Remove(table[id]);
            }
        }

        if (faults is [var first, .. var others])
        {
            log.Warn(others.Count == 0 ? $"{first}." : $"{first}, with {Phrase.Count(others.Count, "more broken shape")}.");
        }

        return points.Where(shape => shape.Value.Count > 1).ToDictionary(
            shape => shape.Key, IReadOnlyList<Vec> (shape) =>
                [.. shape.Value.OrderBy(point => point.Order).Select(point => point.At)]);
    }
}
