using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Osm;

/// <summary>Makes one stop of each element, with what the relations that hold it say of it.</summary>
internal sealed class OsmStops(OsmData data, OsmLifecycle lifecycle)
{
    /// <summary>How far from its track each kind of stop is usually mapped at most, in metres.</summary>
    private const double StopPositionReach = 15, PlatformReach = 30, StationReach = 100;

    /// <summary>A group with more areas is a whole line or network, and no interchange.</summary>
    private const int LargestGroup = 50;

    private readonly ILookup<(OsmKind, long), OsmElement> parents = data.Relations
        .SelectMany(relation => relation.Members, (relation, member) => (relation, member))
        .ToLookup(entry => (entry.member.Kind, entry.member.Id), entry => entry.relation);

    private readonly Dictionary<(OsmKind, long), Stop?> stops = [];
    private readonly Dictionary<Stop, Stop> completed = [];

    /// <summary>The stop at the middle of an element; null where none of its points is known.</summary>
    public Stop? Of(OsmElement element, string? mode)
    {
        if (!stops.TryGetValue((element.Kind, element.Id), out var stop))
        {
            stops[(element.Kind, element.Id)] = stop = Make(element, mode);
        }

        return stop;
    }

    /// <summary>A stop takes the name and the area that it lacks from a platform or station that is listed with it.</summary>
    public void Pair(Stop stop, Stop place)
    {
        var known = Completed(stop);
        var named = known.Name is null || (!PlaceName.Is(known.Name) && PlaceName.Is(place.Name)) ? place : known;
        completed[stop] = known with
        {
            Area = known.Area ?? place.Area,
            Name = named.Name,
            Translations = named.Translations,
            IsStepFree = known.IsStepFree ?? place.IsStepFree,
            SourceIds = [.. known.SourceIds.Union(place.SourceIds)],
        };
    }

    /// <summary>A stop with all that the routes have paired it with.</summary>
    public Stop Completed(Stop stop) => completed.GetValueOrDefault(stop, stop);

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

    /// <summary>The modes that halt at a stop, by its tags and the routes that list it; empty where nothing says.</summary>
    public List<string> ModesAt(OsmElement stop)
    {
        var listing = ParentsOf(stop).Select(OsmTags.RouteMode).OfType<string>();
        var modes = stop.StopModes().Union(listing).ToList();
        var isRailway = stop["railway"] is "station" or "halt" or "stop";
        return isRailway && !modes.Intersect(TransitModes.Rail).Any() ? [.. modes, "train", "subway", "monorail", "funicular"]

            // Trains share track with light railways, but not stops. A tram stop serves light railways too.
            : modes.ConvertAll(mode => mode == "light_rail" ? "tram" : mode);
    }

    private IEnumerable<OsmElement> ParentsOf(OsmElement element) =>
        element.Id == OsmData.NoId ? [] : parents[(element.Kind, element.Id)];

    /// <summary>Stop positions show on which tracks a station is served. Others only run past it.</summary>
    private bool HasStopPositions(OsmElement station, OsmElement? area) => area is not null && area.Members.Select(data.Find)
        .Any(member => member?["public_transport"] == "stop_position" && ModesAt(member).Intersect(ModesAt(station)).Any());

    private Stop? Make(OsmElement element, string? mode)
    {
        var points = data.Points(element).OfType<Vec>().ToList();
        if (points.Count == 0)
        {
            return null;
        }

        // A platform's edge is a side of the multipolygon that has the name and is in the area.
        List<OsmElement> own =
            [element, .. ParentsOf(element).Where(parent => parent["type"] == "multipolygon" && parent.IsStop())];
        var area = own.SelectMany(ParentsOf).FirstOrDefault(parent => parent["public_transport"] == "stop_area");

        // A platform's own name is often the stop's with a direction.
        var bearers = (element.IsPlatform() ? own.Prepend(area) : own.Append(area)).OfType<OsmElement>().ToList();
        var named = bearers.Find(bearer => PlaceName.Is(bearer.Name())) ?? bearers.Find(bearer => bearer.Name() is not null);
        return new Stop(element.Key, Box.Around(points).Centre, named?.Name())
        {
            Translations = (named ?? element).Translations(),
            Area = area?.Key,
            Place = element.Place,
            Zones = (element["zone"] ?? element["fare_zone"] ?? area?["zone"])?.Split(';', StringSplitOptions.TrimEntries) ?? [],
            State = lifecycle.Of(element, mode),
            IsStepFree = own.Append(area).Select(OsmAmenities.IsStepFree).FirstOrDefault(access => access is not null),
            Modes = ModesAt(element),
            Reach = element.IsStation() ? (HasStopPositions(element, area) ? 0 : StationReach)
                : element["public_transport"] == "stop_position" ? StopPositionReach
                : PlatformReach,
        };
    }
}
