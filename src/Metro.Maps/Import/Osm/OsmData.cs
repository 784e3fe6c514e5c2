using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// The elements that the selected routes need, gathered from all files in three passes: relations, ways, nodes.
/// </summary>
/// <remarks>Memory follows the network, not the files. Elements may come in any order and more than once.</remarks>
internal sealed class OsmData(IReadOnlyList<OsmSource> sources)
{
    /// <summary>The id of a member that exists only as points.</summary>
    public const long NoId = long.MinValue;

    private readonly Dictionary<long, OsmElement> relations = [];
    private readonly Dictionary<long, OsmElement> ways = [];
    private readonly Dictionary<long, OsmElement> nodes = [];
    private readonly Dictionary<long, Vec?> places = [];

    /// <summary>Routes and their masters, stop areas and their groups, and platforms, by id.</summary>
    public IEnumerable<OsmElement> Relations => relations.Values.OrderBy(relation => relation.Id);

    /// <summary>The members and loose stops among the nodes and ways, by id.</summary>
    public IEnumerable<OsmElement> NodesAndWays =>
        nodes.Values.OrderBy(node => node.Id).Concat(ways.Values.OrderBy(way => way.Id));

    /// <summary>The kinds of route in the files that are not transit, such as hiking.</summary>
    public SortedSet<string> OtherRoutes { get; } = new(StringComparer.Ordinal);

    public void ReadRelations()
    {
        foreach (var relation in sources.SelectMany(source => source(OsmKind.Relation, (_, _) => true)))
        {
            if (relation["public_transport"] is not null || relation.IsStop() || relation["type"] is "route_master"
                || ((relation["route"] ?? relation["type"]) is not null && relation.RouteMode() is not null))
            {
                Keep(relations, relation);
            }
            else if (relation["route"] is { } kind)
            {
                OtherRoutes.Add(kind);
            }
        }
    }

    /// <summary>Reads the members of the routes, and the other stops that <paramref name="isLooseStop"/> accepts.</summary>
    public void ReadMembers(IEnumerable<OsmElement> routes, Func<OsmElement, bool> isLooseStop)
    {
        var members = routes.SelectMany(route => route.Members)
            .SelectMany(member => member.Kind == OsmKind.Relation ? Find(member)?.Members ?? [] : [member]).ToList();
        var wayIds = members.Where(member => member.Kind == OsmKind.Way).Select(member => member.Id).ToHashSet();
        var nodeIds = members.Where(member => member.Kind == OsmKind.Node).Select(member => member.Id).ToHashSet();
        foreach (var way in sources.SelectMany(source => source(OsmKind.Way, (id, tagged) => tagged || wayIds.Contains(id))))
        {
            if (wayIds.Contains(way.Id) || (way.IsStation() && isLooseStop(way)))
            {
                Keep(ways, way);
            }
        }

        foreach (var id in ways.Values.SelectMany(way => way.NodeIds).Concat(nodeIds))
        {
            places[id] = null;
        }

        foreach (var node in sources.SelectMany(source => source(OsmKind.Node, (id, tagged) => tagged || places.ContainsKey(id))))
        {
            if (node.Points is [{ } point] && places.ContainsKey(node.Id))
            {
                places[node.Id] = point;
            }

            if (nodeIds.Contains(node.Id) || (node.Tags.Count > 0 && isLooseStop(node)))
            {
                Keep(nodes, node);
            }
        }
    }

    /// <summary>The member as an element; a bare one where only its points are known; null where it is missing.</summary>
    public OsmElement? Find(OsmMember member)
    {
        var found = (member.Kind switch { OsmKind.Node => nodes, OsmKind.Way => ways, _ => relations })
            .GetValueOrDefault(member.Id);
        return member.Points.Any(point => point is not null)
            ? (found ?? new OsmElement(member.Kind, member.Id)) with { Points = member.Points, NodeIds = [] }
            : found;
    }

    /// <summary>The points of an element in Web Mercator metres, null where one is missing.</summary>
    public IEnumerable<Vec?> Points(OsmElement element) => element.Kind == OsmKind.Relation
        ? element.Members.Where(member => member.Kind != OsmKind.Relation).Select(Find).OfType<OsmElement>().SelectMany(Points)
        : Enumerable.Range(0, Math.Max(element.Points.Count, element.NodeIds.Count))
            .Select(i => element.Points.ElementAtOrDefault(i)
                ?? (i < element.NodeIds.Count ? places.GetValueOrDefault(element.NodeIds[i]) : null))
            .Select(point => point is { } degrees ? WebMercator.Project(degrees) : (Vec?)null);

    /// <summary>Of two copies, such as Overpass's full one and its skeleton, keeps the fuller parts of each.</summary>
    private static void Keep(Dictionary<long, OsmElement> store, OsmElement element)
    {
        static int Known(IEnumerable<Vec?> points) => points.Count(point => point is not null);
        static int Size(IEnumerable<OsmMember> members) => members.Sum(member => 1 + member.Points.Count);

        store[element.Id] = !store.TryGetValue(element.Id, out var old) ? element : old with
        {
            Tags = element.Tags.Count > old.Tags.Count ? element.Tags : old.Tags,
            Points = Known(element.Points) > Known(old.Points) ? element.Points : old.Points,
            NodeIds = element.NodeIds.Count > old.NodeIds.Count ? element.NodeIds : old.NodeIds,
            Members = Size(element.Members) > Size(old.Members) ? element.Members : old.Members,
        };
    }
}
