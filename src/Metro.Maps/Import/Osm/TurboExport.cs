using System.Globalization;
using System.Text.Json;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// Turns overpass-turbo's GeoJSON back into elements. Each feature lists its relations; the order of members is lost.
/// </summary>
internal sealed class TurboExport
{
    private readonly List<OsmElement> elements = [];
    private readonly OrderedDictionary<long, (Dictionary<string, string> Tags, List<OsmMember> Members)> relations = [];

    /// <summary>Whether the features are OSM elements, and among them or their relations is a route.</summary>
    public static bool Recognises(JsonElement root) => root.Member("features").Items().Any(feature =>
        Identify(feature) is { } element
        && ((element.Kind == OsmKind.Relation && TagsOf(feature).Text("route") is not null)
            || MembershipsOf(feature).Any(parent => parent.Member("reltags").Text("route") is not null)));

    public static OsmSource Source(JsonElement root)
    {
        var export = new TurboExport();
        foreach (var feature in root.Member("features").Items())
        {
            export.Add(feature);
        }

        foreach (var (id, (tags, members)) in export.relations)
        {
            export.elements.Add(new OsmElement(OsmKind.Relation, id) { Tags = tags, Members = members, IsOrdered = false });
        }

        return (kind, _) => export.elements.Where(element => element.Kind == kind);
    }

    private static (OsmKind Kind, long Id)? Identify(JsonElement feature)
    {
        var key = feature.Member("properties").Text("@id") ?? feature.Text("id") ?? feature.Member("properties").Text("id");
        return key?.Split('/') is [var word, var digits] && OsmElement.KindNamed(word) is { } kind
            && long.TryParse(digits, NumberStyles.Integer, CultureInfo.InvariantCulture, out var id) ? (kind, id) : null;
    }

    /// <summary>Older exports keep the tags in an object of their own.</summary>
    private static JsonElement TagsOf(JsonElement feature) =>
        feature.Member("properties").Member("tags") is { ValueKind: JsonValueKind.Object } tags
            ? tags
            : feature.Member("properties");

    private static IEnumerable<JsonElement> MembershipsOf(JsonElement feature) =>
        Entries(feature.Member("properties").Member("@relations"))
            .Concat(Entries(feature.Member("properties").Member("relations")));

    /// <summary>A GIS that saves the export again may write a list of one as that object, or any list as JSON text.</summary>
    private static IEnumerable<JsonElement> Entries(JsonElement list)
    {
        if (list.ValueKind != JsonValueKind.String)
        {
            return list.ValueKind == JsonValueKind.Object ? [list] : list.Items();
        }

        try
        {
            using var parsed = JsonDocument.Parse(list.Text() ?? "null");
            return parsed.RootElement.ValueKind == JsonValueKind.String ? [] : Entries(parsed.RootElement.Clone());
        }
        catch (JsonException)
        {
            // Any file may have a property of this name, with other text in it.
            return [];
        }
    }

    /// <summary>Every list of positions in a geometry of any depth.</summary>
    private static IEnumerable<List<Vec?>> Parts(JsonElement coordinates) =>
        coordinates.Position() is not null ? [[Point(coordinates)]]
        : coordinates.Items().Any(item => item.Position() is not null) ? [[.. coordinates.Items().Select(Point)]]
        : coordinates.Items().SelectMany(Parts);

    private static Vec? Point(JsonElement position) => position.Position() is { } at ? OsmElement.Point(at.X, at.Y) : null;

    private void Add(JsonElement feature)
    {
        if (Identify(feature) is not { } identity)
        {
            return;
        }

        var (kind, id) = identity;
        var tags = OverpassJson.Tags(TagsOf(feature));
        var parts = Parts(feature.Member("geometry").Member("coordinates")).ToList();
        if (kind == OsmKind.Relation)
        {
            // The export drops the type of a multipolygon.
            if (feature.Member("geometry").Text("type") is "Polygon" or "MultiPolygon" && !tags.ContainsKey("route"))
            {
                tags.TryAdd("type", "multipolygon");
            }

            var members = MembersOf(id, tags);
            members.AddRange(parts.Select(part => new OsmMember(OsmKind.Way, OsmData.NoId, "", part)));
        }
        else
        {
            elements.Add(new OsmElement(kind, id) { Tags = tags, Points = parts.FirstOrDefault() ?? [] });
        }

        foreach (var parent in MembershipsOf(feature))
        {
            if (OverpassJson.Id(parent.Member("rel")) is { } parentId)
            {
                MembersOf(parentId, OverpassJson.Tags(parent.Member("reltags")))
                    .Add(new OsmMember(kind, id, parent.Text("role") ?? "", []));
            }
        }
    }

    private List<OsmMember> MembersOf(long id, Dictionary<string, string> tags)
    {
        relations.TryAdd(id, (tags, []));
        return relations[id].Members;
    }
}
