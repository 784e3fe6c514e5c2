using Metro.Maps.Geometry;
using Metro.Maps.Import.Osm;

namespace Metro.Maps.Import.Water;

/// <summary>Keeps the water that goes by while the routes are read, which saves three more passes over a large extract.</summary>
/// <remarks>It relies on the order of those passes: relations, then ways, then nodes.</remarks>
internal sealed class OsmWaterCollector
{
    private readonly List<OsmElement> relations = [], ways = [];
    private readonly HashSet<long> memberWays = [];
    private readonly Dictionary<long, Vec?> places = [];

    /// <summary>A source that also yields what the water needs.</summary>
    public OsmSource Watching(OsmSource source) => (kind, wanted) =>
        source(kind, (id, tagged) => wanted(id, tagged) || Needs(kind, id)).Select(Noted);

    /// <summary>The water that was kept, as a source of its own.</summary>
    public IEnumerable<OsmElement> Replay(OsmKind kind, Func<long, bool, bool> wanted) => kind switch
    {
        OsmKind.Relation => relations,
        OsmKind.Way => ways,
        _ => places.Where(place => wanted(place.Key, false))
            .Select(place => new OsmElement(kind, place.Key) { Points = [place.Value] }),
    };

    private bool Needs(OsmKind kind, long id) => kind == OsmKind.Node ? places.ContainsKey(id) : memberWays.Contains(id);

    private OsmElement Noted(OsmElement element)
    {
        switch (element.Kind)
        {
            case OsmKind.Relation when OsmWater.KindOf(element) is not null:
                relations.Add(element);
                memberWays.UnionWith(element.Members.Where(member => member.Kind == OsmKind.Way).Select(member => member.Id));
                break;
            case OsmKind.Way when memberWays.Contains(element.Id) || OsmWater.KindOf(element) is not null:
                ways.Add(element);
                element.NodeIds.ToList().ForEach(id => places.TryAdd(id, null));
                break;
            case OsmKind.Node when places.ContainsKey(element.Id) && element.Points is [{ } point]:
                places[element.Id] = point;
                break;
        }

        return element;
    }
}
