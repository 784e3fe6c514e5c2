using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// Adds the route relations of OpenStreetMap files to a survey. The files are read as one: a member may be in any of them.
/// </summary>
internal static class OsmReader
{
    public const string Credit = "© OpenStreetMap contributors";

    private static readonly string[] NetworkKeys = ["network", "network:short", "network:metro", "network:en", "operator",
        "operator:short"];

    public static void Read(
        IReadOnlyList<OsmSource> sources, ImportOptions options, Selection selection, RawTransitData survey, ImportLog log)
    {
        var data = new OsmData(sources);
        data.ReadRelations();
        var routes = Select(data, selection, log);
        if (routes.Count == 0)
        {
            survey.Lack = data.OtherRoutes.Count > 0
                ? $"its only route relations are of the kind {Phrase.List(data.OtherRoutes)}"
                : "it has no route relations, so ask Overpass for relation[type=route] and its members";
            return;
        }

        var modes = routes.Select(route => route.Route.Name.Mode).Distinct().ToList();
        data.ReadMembers(routes.Select(route => route.Relation), element => IsStopOf(modes, element));
        var stops = new OsmStops(data);
        var members = new RouteMembers(data, stops, options.Planned, log);
        survey.Routes.AddRange(routes.Select(route => members.Fill(route.Route, route.Relation)));
        survey.LooseStops.AddRange(data.NodesAndWays
            .Where(element => IsStopOf(modes, element) && (element.Kind == OsmKind.Node || element.IsStation())
                && members.InService(element))
            .Select(stops.Of).OfType<Stop>());
        survey.Transfers.AddRange(stops.Transfers());
        survey.Lack = "ask Overpass for the members of the routes and the stations too, or add the file that holds them";
        survey.Credit = Credit;
        members.Conclude();
    }

    private static bool IsStopOf(List<string?> modes, OsmElement element) => element.IsStop() && element.StopModes() is var own
        && (own.Count == 0 || own.Exists(mode => modes.Exists(other => TransitModes.ShareTrack(mode, other))));

    private static List<(OsmElement Relation, Route Route)> Select(OsmData data, Selection selection, ImportLog log)
    {
        // A route that holds only other routes is a master in all but name.
        static bool IsMaster(OsmElement relation) => relation["type"] == "route_master" || relation["route_master"] is not null
            || (relation["public_transport"] is null && relation.Members.Count > 0
                && relation.Members.All(member => member.Kind == OsmKind.Relation && !member.HasRole("platform")));

        var masters = new Dictionary<long, OsmElement>();
        foreach (var master in data.Relations.Where(IsMaster))
        {
            foreach (var member in master.Members.Where(member => member.Kind == OsmKind.Relation))
            {
                masters.TryAdd(member.Id, master);
            }
        }

        var routes = new List<(OsmElement, Route)>();
        foreach (var relation in data.Relations.Where(relation => !IsMaster(relation) && relation.RouteMode() is not null))
        {
            var master = masters.GetValueOrDefault(relation.Id);
            var name = NameOf(relation, master);
            var state = relation.State() is not ServiceState.Open and var own ? own : master?.State() ?? ServiceState.Open;
            if (state == ServiceState.Closed && selection.TakesMode(name.Mode))
            {
                log.Note(NoteCategory.LeftOut, $"{relation.Key} of line {name.Label}: it is disused");
            }
            else if (state != ServiceState.Closed && selection.Takes(name, state == ServiceState.Planned))
            {
                routes.Add((relation, new Route(relation.Key, name)
                {
                    Colour = master?.LineColour() ?? relation.LineColour(),
                    Master = name.Label == master?["ref"] || relation["ref"] is null ? master?.Key : null,
                    IsPlanned = state == ServiceState.Planned,
                }));
            }
        }

        return routes;
    }

    private static RouteName NameOf(OsmElement route, OsmElement? master)
    {
        var name = (master?.Name() ?? route.Name()) is { } full ? Names.WithoutEnds(full) : null;
        OsmElement[] both = master is null ? [route] : [route, master];
        return new RouteName(Names.Clean(master?["ref"] ?? route["ref"] ?? name) ?? "", route.RouteMode())
        {
            Aliases =
                [.. both.SelectMany(element => new[] { element.Key, element["ref"], element.Name(), name }).OfType<string>()],
            Networks = [.. both.SelectMany(element => NetworkKeys.Select(key => element[key])).OfType<string>().Distinct()],
        };
    }
}
