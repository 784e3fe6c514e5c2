using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Osm;

/// <summary>A route relation, with its sections' members in their place, and the master that holds it.</summary>
internal sealed record OsmRoute(OsmElement Relation, OsmElement? Master, RouteName Name);

/// <summary>Tells routes from the masters above them and the sections inside them, and finds what each is called.</summary>
internal sealed class OsmRoutes
{
    /// <summary>Real sections lie one or two deep. Deeper ones could multiply a small file into a vast route.</summary>
    private const int DeepestSection = 2;

    private static readonly string[] NetworkKeys =
        ["network", "network:short", "network:metro", "network:en", "operator", "operator:short"];

    private readonly OsmData data;
    private readonly Dictionary<long, OsmElement> masters = [];
    private readonly List<OsmElement> routes;

    /// <summary>The routes of one mode with the same words in their names, which may be one another's way back.</summary>
    private readonly ILookup<(string?, string), OsmElement> namesakes;

    private OsmRoutes(OsmData data)
    {
        this.data = data;
        foreach (var master in data.Relations.Where(IsMaster))
        {
            master.Members.Where(member => member.Kind == OsmKind.Relation).ToList()
                .ForEach(member => masters.TryAdd(member.Id, master));
        }

        routes = [.. data.Relations.Where(relation => !IsMaster(relation) && relation.RouteMode() is not null)];
        namesakes = routes.Where(route => LineName(route) is not null).ToLookup(KeyOf);
    }

    public static List<OsmRoute> In(OsmData data)
    {
        var all = new OsmRoutes(data);
        var sections = all.routes.SelectMany(route => route.Members.Select(all.SectionAt).Where(part => part?.Id != route.Id))
            .Where(section => section is not null && section["ref"] is null).Select(section => section!.Id).ToHashSet();
        return [.. all.routes.Where(route => !sections.Contains(route.Id)).Select(all.Resolve)];
    }

    private static string? LineName(OsmElement? relation) => relation?.Name() is { } name ? Names.WithoutEnds(name) : null;

    private static (string?, string) KeyOf(OsmElement route) => (
        route.RouteMode(),
        string.Join(' ', Names.Words(Names.WithoutDirection(LineName(route) ?? "")).Order(StringComparer.Ordinal)));

    /// <summary>"A - B (Coast Line)" for "A - B (Coast Line, down)".</summary>
    private static string Undirected(OsmElement route)
    {
        var stem = Names.WithoutDirection(LineName(route)!);
        return stem.LastIndexOf('(') > stem.LastIndexOf(')') ? $"{stem})" : stem;
    }

    /// <summary>A route that holds only other routes is a master in all but name.</summary>
    private bool IsMaster(OsmElement relation) =>
        relation["type"] == "route_master" || relation["route_master"] is not null
        || (relation["public_transport"] is null && !relation.IsStop() && relation.Members.Count > 0
            && relation.Members.All(member =>
                member.Kind == OsmKind.Relation && !member.HasRole("platform") && data.Find(member)?.IsRailway() != true));

    /// <summary>The member, if it is a part of its parent's course: a route or a railway that is no service of its own.</summary>
    private OsmElement? SectionAt(OsmMember member) =>
        member.Kind == OsmKind.Relation && data.Find(member) is { } part && !IsMaster(part)
        && (part.IsRailway() || (part.RouteMode() is not null && (part["ref"] is null || !part.Members.Any(OsmTags.IsCall))))
            ? part
            : null;

    /// <summary>A section may be driven twice, but not within itself. A railway's stations are not the route's calls.</summary>
    private IEnumerable<OsmMember> Flattened(OsmElement relation, IReadOnlyList<long> above) => relation.Members
        .Where(member => above.Count == 1 || !relation.IsRailway() || !member.IsCall())
        .SelectMany(member => SectionAt(member) is not { } section ? [member]
            : above.Contains(section.Id) || above.Count > DeepestSection ? []
            : Flattened(section, [.. above, section.Id]));

    private OsmRoute Resolve(OsmElement route)
    {
        var master = masters.GetValueOrDefault(route.Id);
        var name = LineName(master) ?? LineName(route);
        OsmElement[] both = master is null ? [route] : [route, master];
        var label = master?["ref"] ?? route["ref"] ?? (name == LineName(route) ? LabelOfWayBack(route) : null) ?? name;
        return new OsmRoute(
            route with { Members = [.. Flattened(route, [route.Id])] },
            master,
            new RouteName(Names.Clean(label?.Replace(';', '/')) ?? "", route.RouteMode())
            {
                Aliases =
                    [.. both.SelectMany(element => new[] { element.Key, element["ref"], element.Name(), name }).OfType<string>()],
                Networks = [.. both.SelectMany(element => NetworkKeys.Select(key => element[key])).OfType<string>().Distinct()],
            });
    }

    /// <summary>One direction often lacks the ref that the other has. With none, "B - A" is called "A - B" too.</summary>
    private string? LabelOfWayBack(OsmElement route)
    {
        // "Loop North" and "Loop South" may be two lines, so names that differ must differ in the order of their words.
        var alike = namesakes[KeyOf(route)]
            .Where(other => LineName(other) == LineName(route) || Undirected(other) != Undirected(route)).ToList();
        return alike.Select(other => other["ref"]).OfType<string>().Distinct().ToList() switch
        {
            [var only] => only,
            [] when alike.DistinctBy(LineName).Count() > 1 => Undirected(alike[0]),
            _ => null,
        };
    }
}
