using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Gtfs;

/// <summary>
/// Adds a GTFS feed to a survey: one route for each sequence of stops that the trips of a selected GTFS route follow.
/// </summary>
/// <param name="feed">The feed.</param>
/// <param name="prefix">Starts each id, to keep the ids of several feeds apart.</param>
/// <param name="log">Receives the warnings.</param>
internal sealed class GtfsReader(GtfsFeed feed, string prefix, ImportLog log)
{
    public void Read(Selection selection, RawTransitData survey)
    {
        var routes = ReadRoutes(selection);
        if (routes.Count == 0)
        {
            return;
        }

        var stops = new GtfsStops(feed, prefix);
        var patterns = new GtfsTrips(feed, log).Patterns(routes.ContainsKey, stops);
        if (!patterns.Exists(pattern => pattern.Stops.Any(stop => stops.Get(stop) is not null)))
        {
            survey.Lack = "no trip of the selected routes has stop times at stops that stops.txt places";
        }

        var shapes = ReadShapes([.. patterns.Select(pattern => pattern.Shape)]);
        foreach (var pattern in patterns)
        {
            survey.Routes.Add(routes[pattern.Route] with
            {
                Stops = [.. pattern.Stops.Select(stops.Get).OfType<Stop>()],
                Track = shapes.TryGetValue(pattern.Shape, out var shape) ? [shape] : [],
                Trips = pattern.Trips,
            });
        }

        foreach (var idle in routes.Keys.Except(patterns.Select(pattern => pattern.Route)))
        {
            survey.Routes.Add(routes[idle]);
        }

        survey.Transfers.AddRange(stops.Transfers);
        stops.Conclude(log);
    }

    /// <summary>A spreadsheet takes 009933 for a number, and drops its zeros.</summary>
    private static Colour? ColourOf(string? text)
    {
        var isShortened = text is { Length: < 6 and not 3 } && text.All(char.IsAsciiDigit);
        return Colour.TryParse(isShortened ? text!.PadLeft(6, '0') : text, out var colour) ? colour : null;
    }

    private OrderedDictionary<string, Route> ReadRoutes(Selection selection)
    {
        var agencies = ReadAgencies();
        using var table = feed.Require("routes");
        var (id, type, agency) = (table.Require("route_id"), table.Require("route_type"), table.Column("agency_id"));
        var (brief, full, colour) = (table.Column("route_short_name"), table.Column("route_long_name"),
            table.Column("route_color"));
        var routes = new OrderedDictionary<string, Route>();
        while (table.Next())
        {
            var (key, owner) = (table[id].ToString(), table[agency].ToString());
            var mode = TransitModes.Named(table[type].ToString()) ?? TransitModes.OfRouteType((int)table.RequireNumber(type));
            var name = new RouteName(table.Text(brief) ?? table.Text(full) ?? key, mode)
            {
                Aliases = [key, table[full].ToString()],
                Networks = [.. agencies.Where(known => known.Id == owner || owner.Length == 0).Select(known => known.Name)
                    .Append(owner).Except([""])],
            };
            if (selection.Takes(name))
            {
                routes.TryAdd(
                    key, new Route(prefix + key, name) { Colour = ColourOf(table.Text(colour)), Order = StopOrder.Certain });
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

        var (id, order) = (table.Require("shape_id"), table.Require("shape_pt_sequence"));
        var (longitude, latitude) = (table.Require("shape_pt_lon"), table.Require("shape_pt_lat"));
        var points = wanted.ToDictionary(shape => shape, _ => new List<(double Order, Vec At)>());
        var byId = points.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.Next())
        {
            if (byId.TryGetValue(table[id], out var shape) && GtfsStops.Position(table, longitude, latitude) is { } at)
            {
                shape.Add((table.RequireNumber(order), at));
            }
        }

        return points.Where(shape => shape.Value.Count > 1).ToDictionary(
            shape => shape.Key, IReadOnlyList<Vec> (shape) =>
                [.. shape.Value.OrderBy(point => point.Order).Select(point => point.At)]);
    }
}
