using Metro.Maps.Geometry;
using Metro.Maps.Import.Osm;

namespace Metro.Maps.Import.Water;

/// <summary>Gathers the geometry of some ways and relations, in three passes that keep only what those need.</summary>
internal static class OsmShapes
{
    /// <summary>Each wanted element with its lines in Web Mercator metres, which break where the file lacks a node.</summary>
    public static IEnumerable<(OsmElement Element, List<Vec[]> Lines)> Read(
        IReadOnlyList<OsmSource> sources, Func<OsmElement, bool> isWanted)
    {
        var relations = sources.SelectMany(source => source(OsmKind.Relation, (_, tagged) => tagged)).Where(isWanted)
            .DistinctBy(relation => relation.Id).OrderBy(relation => relation.Id).ToList();
        var memberIds = relations.SelectMany(WaysOf).Select(member => member.Id).ToHashSet();
        var ways = sources.SelectMany(source => source(OsmKind.Way, (id, tagged) => tagged || memberIds.Contains(id)))
            .Where(way => memberIds.Contains(way.Id) || isWanted(way)).ToLookup(way => way.Id);
        var places = Places(sources, [.. ways.SelectMany(copies => copies).SelectMany(way => way.NodeIds)]);
        foreach (var relation in relations)
        {
            yield return (relation, [.. WaysOf(relation)
                .SelectMany(member => Lines(member.Points.Any(point => point is not null) ? member.Points : Points(member.Id)))]);
        }

        foreach (var copies in ways.Where(copies => copies.Any(isWanted)).OrderBy(copies => copies.Key))
        {
            yield return (copies.First(isWanted), [.. Lines(Points(copies.Key))]);
        }

        // Overpass may give a way twice, once as a skeleton.
        IReadOnlyList<Vec?> Points(long way) => ways[way]
            .Select(copy =>
                copy.Points.Any(point => point is not null) ? copy.Points : [.. copy.NodeIds.Select(places.GetValueOrDefault)])
            .MaxBy(points => points.Count(point => point is not null)) ?? [];
    }

    /// <summary>
    /// Joins lines into closed rings. Where an extract has cut a ring, each end is joined to the nearest other.
    /// </summary>
    public static List<Vec[]> Rings(List<Vec[]> lines)
    {
        var (rings, open) = (lines.FindAll(line => line[0] == line[^1]), lines.FindAll(line => line[0] != line[^1]));
        while (open.Count > 0)
        {
            var ring = open[^1].ToList();
            open.RemoveAt(open.Count - 1);
            while (open.Count > 0 && Gap(open.MinBy(Gap)!) < ring[^1].DistanceTo(ring[0]))
            {
                var next = open.MinBy(Gap)!;
                ring.AddRange(next[0].DistanceTo(ring[^1]) <= next[^1].DistanceTo(ring[^1]) ? next : Enumerable.Reverse(next));
                open.Remove(next);
            }

            rings.Add([.. ring, ring[0]]);

            double Gap(Vec[] line) => Math.Min(line[0].DistanceTo(ring[^1]), line[^1].DistanceTo(ring[^1]));
        }

        return rings.FindAll(ring => ring.Length > 3);
    }

    private static IEnumerable<OsmMember> WaysOf(OsmElement relation) =>
        relation.Members.Where(member => member.Kind == OsmKind.Way);

    private static Dictionary<long, Vec?> Places(IReadOnlyList<OsmSource> sources, HashSet<long> ids)
    {
        var places = new Dictionary<long, Vec?>(ids.Count);
        foreach (var node in ids.Count == 0
            ? []
            : sources.SelectMany(source => source(OsmKind.Node, (id, _) => ids.Contains(id))))
        {
            if (node.Points is [{ } point] && ids.Contains(node.Id))
            {
                places[node.Id] = point;
            }
        }

        return places;
    }

    private static IEnumerable<Vec[]> Lines(IReadOnlyList<Vec?> points)
    {
        var line = new List<Vec>();
        foreach (var point in points.Append(null))
        {
            if (point is { } degrees)
            {
                line.Add(WebMercator.Project(degrees));
                continue;
            }

            if (line.Count > 1)
            {
                yield return [.. line];
            }

            line.Clear();
        }
    }
}
