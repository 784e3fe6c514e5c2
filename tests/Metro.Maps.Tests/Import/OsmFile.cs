namespace Metro.Maps.Tests.Import;

/// <summary>
/// Writes OSM XML for the places of a town. Tags are given as "key=value key=value", with '_' for a space in a name.
/// </summary>
internal sealed class OsmFile(Town town)
{
    private readonly Dictionary<string, (string Type, int Id)> ids = [];
    private readonly List<string> rows = [];

    public OsmFile Node(string place, string tags = "")
    {
        var position = $"lon='{town.Longitude(place)}' lat='{town.Latitude(place)}'";
        return Add($"<node id='{Declare(place, "node")}' {position}>{Tags(tags)}</node>");
    }

    public OsmFile Stops(string places, string tags = "railway=stop") =>
        places.Split(' ').Aggregate(this, (file, place) => file.Node(place, $"name={place.Split('#')[0]} {tags}"));

    public OsmFile Way(string name, string places, string tags = "railway=subway")
    {
        foreach (var place in places.Split(' ').Distinct().Where(place => !ids.ContainsKey(place)))
        {
            Node(place);
        }

        var nodes = string.Concat(places.Split(' ').Select(place => $"<nd ref='{ids[place].Id}'/>"));
        return Add($"<way id='{Declare(name, "way")}'>{nodes}{Tags(tags)}</way>");
    }

    /// <summary>
    /// Members are "name" or "name=role". A node's role is "stop" unless given; a name not yet written is missing.
    /// </summary>
    public OsmFile Relation(string name, string members, string tags, string attributes = "")
    {
        var list = members.Split(' ').Select(member => member.Split('=')).Select(member =>
        {
            var (type, id) = ids.GetValueOrDefault(member[0], ("node", 9000 + ids.Count));
            return $"<member type='{type}' ref='{id}' role='{member.ElementAtOrDefault(1) ?? (type == "node" ? "stop" : "")}'/>";
        });
        return Add($"<relation id='{Declare(name, "relation")}' {attributes}>{string.Concat(list)}{Tags(tags)}</relation>");
    }

    public OsmFile Route(string reference, string members, string tags = "route=subway") =>
        Relation($"route {ids.Count}", members, $"type=route ref={reference} {tags}");

    /// <summary>Leaves out some elements, as an extract does. Relations still list them.</summary>
    public OsmFile Without(Func<string, bool> isOutside)
    {
        var gone = ids.Where(entry => isOutside(entry.Key))
            .Select(entry => $"<{entry.Value.Type} id='{entry.Value.Id}'").ToList();
        rows.RemoveAll(row => gone.Exists(start => row.StartsWith(start, StringComparison.Ordinal)));
        return this;
    }

    public override string ToString() => $"<osm version='0.6'>\n{string.Concat(rows)}</osm>";

    public Town Saved() => town.File(ToString());

    public Imported Read(Maps.Import.ImportOptions options = null) => Saved().Read(options);

    private static string Tags(string tags) =>
        string.Concat(tags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('='))
        .Select(tag => $"<tag k='{tag[0]}' v='{(tag[0] == "name" ? tag[1].Replace('_', ' ') : tag[1])}'/>"));

    /// <summary>Ids are negative, as in a file that was drawn and never uploaded.</summary>
    private int Declare(string name, string type) => (ids[name] = (type, -1 - ids.Count)).Id;

    private OsmFile Add(string element)
    {
        rows.Add($"{element}\n");
        return this;
    }
}
