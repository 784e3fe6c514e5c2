using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// Reads the route relations of OpenStreetMap files. The files are read as one: a member may be in any of them.
/// </summary>
internal static class OsmReader
{
    public const string Credit = "© OpenStreetMap contributors";

    public static Statements Read(OsmData data, ImportOptions options, Selection selection, ImportLog log)
    {
        var lifecycle = new OsmLifecycle(options, log);
        data.ReadRelations();
        var all = OsmRoutes.In(data);
        var routes = Select(all, selection, lifecycle, log);
        if (routes.Count == 0)
        {
            var lack = all.Count > 0 ? "all its routes are disused or closed"
                : data.OtherRoutes.Count > 0 ? $"its only route relations are of the kind {Phrase.List(data.OtherRoutes)}"
                : "it has no route relations, so ask Overpass for relation[type=route] and its members";
            return new Statements { Lack = lack };
        }

        var modes = routes.Select(route => route.Route.Name.Mode).Distinct().ToList();
        var stops = new OsmStops(data, lifecycle);
        var stationAreas = data.Relations
            .Where(relation => relation["type"] == "multipolygon" && relation.IsStation() && ModesAt(relation).Any()).ToList();
        var amenities = new OsmAmenities(modes);
        data.ReadMembers(
            routes.Select(route => route.Relation).Concat(stationAreas), element => ModesAt(element).Any(), amenities.IsWanted);
        var members = new RouteMembers(data, stops, lifecycle, options.Planned, log);
        var filled = routes.SelectMany(route => members.Fill(route.Route, route.Relation)).ToList();
        var loose =
            from element in data.NodesAndWays.Concat(stationAreas)
            where element.Kind == OsmKind.Node || element.IsStation()
            from mode in ModesAt(element).Where(mode => members.Takes(lifecycle.Of(element, mode))).Take(1)
            let stop = stops.Of(element, mode)
            where stop is not null
            select stops.Completed(stop);
        members.Conclude();
        return new Statements
        {
            Routes = filled.ConvertAll(route => route with { Stops = [.. route.Stops.Select(stops.Completed)] }),
            LooseStops = [.. loose],
            Transfers = [.. stops.Transfers()],
            Amenities = [.. amenities.In(data)],
            Lack = "ask Overpass for the members of the routes and the stations too, or add the file that holds them",
            Credit = Credit,
        };

        // Those of the routes' modes that may halt at an element.
        IEnumerable<string?> ModesAt(OsmElement element)
        {
            if (!element.IsStop())
            {
                return [];
            }

            var own = stops.ModesAt(element);
            return modes.Where(mode => own.Count == 0 || own.Exists(other => TransitModes.ShareTrack(mode, other)));
        }
    }

    private static List<(OsmElement Relation, Route Route)> Select(
        List<OsmRoute> all, Selection selection, OsmLifecycle lifecycle, ImportLog log)
    {
        var routes = new List<(OsmElement, Route)>();
        foreach (var (relation, master, name) in all)
        {
            var route = new Route(relation.Key, name)
            {
                SourceIds = master is null ? [relation.Key] : [relation.Key, master.Key],
                Place = relation.Place,
                Colour = master?.LineColour() ?? relation.LineColour(),
                Master = master?["ref"] is not null || relation["ref"] is null ? master?.Key : null,
            };
            var state = selection.TakesMode(name.Mode) ? StateOf(relation, master, lifecycle) : ServiceState.Open;
            if (state == ServiceState.Closed)
            {
                log.Omissions.Add(Omission.Of(route, "it is disused"));
            }
            else if (selection.Takes(name, state == ServiceState.Planned))
            {
                routes.Add((relation, route with { IsPlanned = state == ServiceState.Planned }));
            }
        }

        return routes;
    }

    private static ServiceState StateOf(OsmElement route, OsmElement? master, OsmLifecycle lifecycle)
    {
        var own = lifecycle.OfRoute(route);
        return own == ServiceState.Open && master is not null ? lifecycle.OfRoute(master) : own;
    }
}
