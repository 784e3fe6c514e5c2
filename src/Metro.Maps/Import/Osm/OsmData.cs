using Metro.Maps.Geometry;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// The elements that the selected routes need, gathered from all files in three passes: relations, ways, nodes.
/// </summary>
/// <remarks>
/// Memory follows the network, not the files. Elements may come in any order and more than once. The latest version counts.
/// </remarks>
/// <param name="sources">The files.</param>
/// <param name="isShape">Picks other ways and relations to gather in the same passes, such as water.</param>
internal sealed class OsmData(IReadOnlyList<OsmSource> sources, Func<OsmElement, bool> isShape)
{
    /// <summary>The id of a member that exists only as points.</summary>
    public const long NoId = long.MinValue;

    private readonly Dictionary<long, OsmElement> relations = [];
    private readonly Dictionary<long, OsmElement> ways = [];
    private readonly Dictionary<long, OsmElement> nodes = [];
    private readonly Dictionary<long, (Vec? At, long Version)> places = [];
    private bool hasRelations;
    private bool hasMembers;

    /// <summary>Routes, their masters and railways, stop areas and their groups, platforms and stations, by id.</summary>
    public IEnumerable<OsmElement> Relations => Current(relations);

    /// <summary>The members and loose stops among the nodes and ways, by id.</summary>
    public IEnumerable<OsmElement> NodesAndWays => Current(nodes).Concat(Current(ways));

    /// <summary>The kinds of route in the files that are not transit, such as hiking.</summary>
    public SortedSet<string> OtherRoutes { get; } = new(StringComparer.Ordinal);

    public void ReadRelations()
    {
        if (hasRelations)
        {
            return;
        }

        hasRelations = true;
        foreach (var relation in sources.SelectMany(source => source(OsmKind.Relation, (_, _) => true)))
        {
            var isTransit = relation["public_transport"] is not null || relation.IsStop() || relation["type"] is "route_master"
                || relation.RouteMode() is not null;
            if (isTransit || relation.IsRailway() || isShape(relation)
                || relation.IsDeleted || relations.ContainsKey(relation.Id))
            {
                Keep(relations, relation);
            }

            if (!isTransit && relation["route"] is { } kind)
            {
                OtherRoutes.Add(kind);
            }
        }
    }

    /// <summary>Reads the members of some relations, and the other stops and amenities that are wanted.</summary>
    public void ReadMembers(IEnumerable<OsmElement> parents, Func<OsmElement, bool> isLooseStop, Func<OsmElement, bool> isAmenity)
    {
        hasMembers = true;
        var members = parents.Concat(Relations.Where(isShape)).SelectMany(parent => parent.Members)
            .SelectMany(member => member.Kind == OsmKind.Relation ? Find(member)?.Members ?? [] : [member]).ToList();
        var wayIds = members.Where(member => member.Kind == OsmKind.Way).Select(member => member.Id).ToHashSet();
        var nodeIds = members.Where(member => member.Kind == OsmKind.Node).Select(member => member.Id).ToHashSet();

        // An id stays wanted once it is kept, since a later version may have lost its tags.
        foreach (var way in sources.SelectMany(source => source(OsmKind.Way, (id, tagged) => tagged || wayIds.Contains(id))))
        {
            if (wayIds.Contains(way.Id) || isShape(way) || (way.IsStation() && isLooseStop(way)) || isAmenity(way))
            {
                wayIds.Add(way.Id);
                Keep(ways, way);
            }
        }

        foreach (var id in ways.Values.SelectMany(way => way.NodeIds).Concat(nodeIds))
        {
            places[id] = default;
        }

        foreach (var node in sources.SelectMany(source => source(OsmKind.Node, (id, tagged) => tagged || places.ContainsKey(id))))
        {
            if (nodeIds.Contains(node.Id) || (node.Tags.Count > 0 && (isLooseStop(node) || isAmenity(node))))
            {
                nodeIds.Add(node.Id);
                places.TryAdd(node.Id, default);
                Keep(nodes, node);
            }

            if (places.TryGetValue(node.Id, out var known) && node.Version >= known.Version)
            {
                places[node.Id] = (node.IsDeleted ? null : node.Points.ElementAtOrDefault(0) ?? known.At, node.Version);
            }
        }
    }

    /// <summary>The member as an element; a bare one where only its points are known; null where it is missing.</summary>
    public OsmElement? Find(OsmMember member)
    {
        var store = member.Kind switch { OsmKind.Node => nodes, OsmKind.Way => ways, _ => relations };
        var found = store.GetValueOrDefault(member.Id) is { IsDeleted: false } current ? current : null;
        return member.Points.Any(point => point is not null)
            ? (found ?? new OsmElement(member.Kind, member.Id)) with { Points = member.Points, NodeIds = [] }
            : found;
    }

    /// <summary>
    /// The points of an element in Web Mercator metres, null where one is missing; its centre where all are missing.
    /// </summary>
    public List<Vec?> Points(OsmElement element)
    {
        List<Vec?> points = element.Kind == OsmKind.Relation
            ? [.. element.Members.Where(member => member.Kind != OsmKind.Relation).Select(Find).OfType<OsmElement>()
                .SelectMany(Points)]
            : [.. Enumerable.Range(0, Math.Max(element.Points.Count, element.NodeIds.Count)).Select(i => PointOf(element, i))];
        return element.Centre is { } centre && points.TrueForAll(point => point is null) ? [WebMercator.Project(centre)] : points;
    }

    /// <summary>The lines of a way, or of a relation's ways, which break where the files lack a node.</summary>
    public IEnumerable<Vec[]> Lines(OsmElement element)
    {
        if (element.Kind == OsmKind.Relation)
        {
            return element.Members.Where(member => member.Kind == OsmKind.Way).Select(Find).OfType<OsmElement>()
                .SelectMany(Lines);
        }

        var points = Points(element);
        List<int> gaps = [-1, .. Enumerable.Range(0, points.Count).Where(index => points[index] is null), points.Count];
        return gaps.Zip(gaps.Skip(1), (before, after) => points[(before + 1)..after].Select(point => point!.Value).ToArray())
            .Where(line => line.Length > 1);
    }

    /// <summary>The shapes that were asked for. Makes whichever passes no route has needed.</summary>
    public IEnumerable<OsmElement> Shapes()
    {
        ReadRelations();

        if (!hasMembers)
        {
            ReadMembers([], _ => false, _ => false);
        }

        return Relations.Concat(Current(ways)).Where(isShape);
    }

    private static IEnumerable<OsmElement> Current(Dictionary<long, OsmElement> store) =>
        store.Values.Where(element => !element.IsDeleted).OrderBy(element => element.Id);

    private static void Keep(Dictionary<long, OsmElement> store, OsmElement element)
    {
        if (!store.TryGetValue(element.Id, out var old))
        {
            store[element.Id] = element;
            return;
        }

        var areTwoVersions = old.Version != element.Version && old.Version > 0 && element.Version > 0;
        store[element.Id] = areTwoVersions ? (element.Version > old.Version ? element : old)
            : old.IsDeleted || element.IsDeleted ? (old.IsDeleted ? element : old)
            : Fuller(old, element);
    }

    /// <summary>Of two copies of one version, such as Overpass's full one and its skeleton, the fuller parts of each.</summary>
    private static OsmElement Fuller(OsmElement one, OsmElement other)
    {
        static int Known(IEnumerable<Vec?> points) => points.Count(point => point is not null);
        static int Size(IEnumerable<OsmMember> members) => members.Sum(member => 1 + member.Points.Count);

        return one with
        {
            Tags = other.Tags.Count > one.Tags.Count ? other.Tags : one.Tags,
            Points = Known(other.Points) > Known(one.Points) ? other.Points : one.Points,
            NodeIds = other.NodeIds.Count > one.NodeIds.Count ? other.NodeIds : one.NodeIds,
            Members = Size(other.Members) > Size(one.Members) ? other.Members : one.Members,
            Centre = one.Centre ?? other.Centre,
            Version = Math.Max(one.Version, other.Version),
        };
    }

    private Vec? PointOf(OsmElement element, int index)
    {
        var degrees = element.Points.ElementAtOrDefault(index)
            ?? (index < element.NodeIds.Count ? places.GetValueOrDefault(element.NodeIds[index]).At : null);
        return degrees is null ? null : WebMercator.Project(degrees.Value);
    }
}
