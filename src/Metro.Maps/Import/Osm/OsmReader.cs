using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// Adds the route relations of OpenStreetMap files to the raw data. The files are read as one: a member may be in any of them.
/// </summary>
internal static class OsmReader
{
    public const string Credit = "© OpenStreetMap contributors";

    private static readonly string[] NetworkKeys =
        ["network", "network:short", "network:metro", "network:en", "operator", "operator:short"];

    public static void Read(
        IReadOnlyList<OsmSource> sources, ImportOptions options, Selection selection, RawTransitData raw, ImportLog log)
    {
        var data = new OsmData(sources);
        var lifecycle = new OsmLifecycle(options, raw);
        data.ReadRelations();
        var routes = Select(data, selection, lifecycle, raw, log);
        if (routes.Count == 0)
        {
            raw.Lack = data.Relations.Any(IsRoute) ? "all its routes are disused or closed"
                : data.OtherRoutes.Count > 0 ? $"its only route relations are of the kind {Phrase.List(data.OtherRoutes)}"
                : "it has no route relations, so ask Overpass for relation[type=route] and its members";
            return;
        }

        var modes = routes.Select(route => route.Route.Name.Mode).Distinct().ToList();
        var stationAreas = data.Relations
            .Where(relation => relation["type"] == "multipolygon" && relation.IsStation() && ModesAt(relation).Any()).ToList();
        data.ReadMembers(routes.Select(route => route.Relation).Concat(stationAreas), element => ModesAt(element).Any());
        var stops = new OsmStops(data, lifecycle);
        var members = new RouteMembers(data, stops, lifecycle, options.Planned, raw);
        var filled = routes.ConvertAll(route => members.Fill(route.Route, route.Relation));
        raw.Routes.AddRange(new RouteRepair(raw, log).Mend(filled, members.Clipped));
        raw.LooseStops.AddRange(
            from element in data.NodesAndWays.Concat(stationAreas)
            where element.Kind == OsmKind.Node || element.IsStation()
            from mode in ModesAt(element).Where(mode => members.Takes(lifecycle.Of(element, mode))).Take(1)
            let stop = stops.Of(element, mode)
            where stop is not null
            select stop);
        raw.Transfers.AddRange(stops.Transfers());
        raw.Lack = "ask Overpass for the members of the routes and the stations too, or add the file that holds them";
        raw.Credit = Credit;
        members.Conclude(log);

        // Those of the routes' modes that may halt at an element.
        IEnumerable<string?> ModesAt(OsmElement element)
        {
            if (!element.IsStop())
            {
                return [];
            }

            var own = element.StopModes();
            return modes.Where(mode => own.Count == 0 || own.Exists(other => TransitModes.ShareTrack(mode, other)));
        }
    }

    /// <summary>A route that holds only other routes is a master in all but name.</summary>
    private static bool IsMaster(OsmElement relation) =>
        relation["type"] == "route_master" || relation["route_master"] is not null
        || (relation["public_transport"] is null && !relation.IsStop() && relation.Members.Count > 0
            && relation.Members.All(member => member.Kind == OsmKind.Relation && !member.HasRole("platform")));

    private static bool IsRoute(OsmElement relation) => !IsMaster(relation) && relation.RouteMode() is not null;

    private static List<(OsmElement Relation, Route Route)> Select(
        OsmData data, Selection selection, OsmLifecycle lifecycle, RawTransitData raw, ImportLog log)
    {
        var masters = new Dictionary<long, OsmElement>();
        foreach (var master in data.Relations.Where(IsMaster))
        {
            foreach (var member in master.Members.Where(member => member.Kind == OsmKind.Relation))
            {
                masters.TryAdd(member.Id, master);
            }
        }

        var relations = data.Relations.Where(IsRoute).ToList();
        var refsByName = relations.Where(relation => relation["ref"] is not null)
            .ToLookup(relation => (relation.RouteMode(), LineName(relation)), relation => relation["ref"]!);
        var routes = new List<(OsmElement, Route)>();
        foreach (var relation in relations)
        {
            var master = masters.GetValueOrDefault(relation.Id);
            var name = NameOf(relation, master, refsByName);
            var route = new Route(relation.Key, name)
            {
                Place = relation.Place,
                Colour = master?.LineColour() ?? relation.LineColour(),
                Master = name.Label == master?["ref"] || relation["ref"] is null ? master?.Key : null,
            };
            var state = selection.TakesMode(name.Mode) ? StateOf(relation, master, lifecycle) : ServiceState.Open;
            if (state == ServiceState.Closed)
            {
                log.Note(NoteCategory.LeftOut, $"{relation.Key} of line {name.Label}: it is disused");
                raw.Omit(Omission.Of(route, "it is disused"));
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

    private static string? LineName(OsmElement? relation) => relation?.Name() is { } name ? Names.WithoutEnds(name) : null;

    private static RouteName NameOf(OsmElement route, OsmElement? master, ILookup<(string?, string?), string> refsByName)
    {
        var name = LineName(master) ?? LineName(route);

        // One direction often lacks the ref that the other has under the same name.
        var lentRef = name is not null && refsByName[(route.RouteMode(), name)].Distinct().ToList() is [var only] ? only : null;
        OsmElement[] both = master is null ? [route] : [route, master];
        return new RouteName(Names.Clean(master?["ref"] ?? route["ref"] ?? lentRef ?? name) ?? "", route.RouteMode())
        {
            Aliases =
                [.. both.SelectMany(element => new[] { element.Key, element["ref"], element.Name(), name }).OfType<string>()],
            Networks = [.. both.SelectMany(element => NetworkKeys.Select(key => element[key])).OfType<string>().Distinct()],
        };
    }
}
