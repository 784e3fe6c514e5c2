using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Sources;

namespace Metro.Maps.Import.Osm;

/// <summary>Reads Overpass's JSON, from 'out body', 'out geom' and 'out center'.</summary>
internal static class OverpassJson
{
    public static bool Recognises(JsonElement root) => root.Member("elements").ValueKind == JsonValueKind.Array;

    public static OsmSource Source(JsonElement root, string file)
    {
        CheckRemark(root.Text("remark"), file);
        return (kind, _) =>
            from item in root.Member("elements").Items()
            where OsmElement.KindNamed(item.Text("type")) == kind
            let id = OsmElement.OwnId(kind, item.Text("id"), () => file)
            where id is not null
            let isDeleted = item.Member("visible").ValueKind == JsonValueKind.False
            select Element(item, kind, id.Value, file).AsVersion(Id(item.Member("version")) ?? 0, isDeleted);
    }

    /// <summary>A query that runs out of time or memory still answers, with part of the data and a remark.</summary>
    public static void CheckRemark(string? remark, string file)
    {
        if (remark is not null && remark.Contains("error", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"{file} is incomplete, because Overpass reported '{remark.Trim().TrimEnd('.')}': run the query again.");
        }
    }

    public static long? Id(JsonElement value) => OsmElement.IdFrom(value.Text());

    public static Dictionary<string, string> Tags(JsonElement tags)
    {
        var found = new Dictionary<string, string>();
        foreach (var (key, value) in tags.Members())
        {
            if (value.Text() is { } text)
            {
                found[key] = text;
            }
        }

        return found;
    }

    private static OsmElement Element(JsonElement item, OsmKind kind, long id, string file) => new(kind, id)
    {
        Tags = Tags(item.Member("tags")),
        File = file,
        Points = Points(item),
        Centre = Point(item.Member("center")),
        NodeIds = [.. item.Member("nodes").Items().Select(node => Id(node) ?? 0)],
        Members =
        [
            .. item.Member("members").Items().Select(member => OsmMember.Read(
                member.Text("type"), member.Text("ref"), member.Text("role"), Points(member),
                () => FormattableString.Invariant($"{file}, relation {id},"))),
        ],
    };

    private static List<Vec?> Points(JsonElement item) =>
        Point(item) is { } point ? [point] : [.. item.Member("geometry").Items().Select(Point)];

    private static Vec? Point(JsonElement at) => OsmElement.Point(at.Member("lon").Number(), at.Member("lat").Number());
}
