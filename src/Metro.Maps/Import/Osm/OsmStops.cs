using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Osm;

/// <summary>Makes one stop of each element, with the stop area that it belongs to.</summary>
internal sealed class OsmStops
{
    /// <summary>How far from its track each kind of stop is usually mapped at most, in metres.</summary>
    private const double StopPositionReach = 15, PlatformReach = 30, StationReach = 100;

    /// <summary>A group with more areas is a whole line or network, and no interchange.</summary>
    private const int LargestGroup = 50;

    private readonly OsmData data;
    private readonly OsmLifecycle lifecycle;
    private readonly Dictionary<(OsmKind, long), OsmElement> areas = [];
    private readonly Dictionary<(OsmKind, long), Stop?> stops = [];

    public OsmStops(OsmData data, OsmLifecycle lifecycle)
    {
        (this.data, this.lifecycle) = (data, lifecycle);
        foreach (var area in data.Relations.Where(relation => relation["public_transport"] == "stop_area"))
        {
            foreach (var member in area.Members)
            {
                areas.TryAdd((member.Kind, member.Id), area);
            }
        }
    }

    /// <summary>The stop at the middle of an element; null where none of its points is known.</summary>
    public Stop? Of(OsmElement element, string? mode)
    {
        if (!stops.TryGetValue((element.Kind, element.Id), out var stop))
        {
            stops[(element.Kind, element.Id)] = stop = Make(element, mode);
        }

        return stop;
    }

    /// <summary>The stop areas that a group joins.</summary>
    public IEnumerable<(string, string)> Transfers() =>
        from relation in data.Relations
        where relation["public_transport"] == "stop_area_group"
        let parts = relation.Members.Where(member => member.Kind == OsmKind.Relation).Select(data.Find).OfType<OsmElement>()
            .Take(LargestGroup).ToList()
        from a in parts
        from b in parts
        where a.Id < b.Id
        select (a.Key, b.Key);

    private Stop? Make(OsmElement element, string? mode)
    {
        var points = data.Points(element).OfType<Vec>().ToList();
        if (points.Count == 0)
        {
            return null;
        }

        var area = areas.GetValueOrDefault((element.Kind, element.Id));

        // A platform's own name is often its number, or the name with a direction.
        var named = element.Name() is null || (element.IsPlatform() && area?.Name() is not null) ? area ?? element : element;
        return new Stop(element.Key, Box.Around(points).Centre, named.Name())
        {
            Translations = named.Translations(),
            Area = area?.Key,
            Place = element.Place,
            Zones = (element["zone"] ?? element["fare_zone"] ?? area?["zone"])?.Split(';', StringSplitOptions.TrimEntries) ?? [],
            State = lifecycle.Of(element, mode),
            Modes = element.StopModes(),
            Reach = element.IsStation() ? StationReach
                : element["public_transport"] == "stop_position" ? StopPositionReach
                : PlatformReach,
        };
    }
}
