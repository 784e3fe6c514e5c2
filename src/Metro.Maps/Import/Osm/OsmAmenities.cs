using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>Finds what gives stations their facilities: by its tags, or as a stop of a route whose mode is not drawn.</summary>
/// <param name="drawn">The modes of the routes on the map.</param>
internal sealed class OsmAmenities(IReadOnlyList<string?> drawn)
{
    /// <summary>Whether wheelchairs can board: null where the tags do not say. Limited access is no promise.</summary>
    public static bool? IsStepFree(OsmElement? element) => element?["wheelchair"] switch
    {
        "yes" or "designated" => true,
        "no" or "limited" => false,
        _ => null,
    };

    /// <summary>Whether an element is worth reading for this alone. Plain bus stops are too many.</summary>
    public bool IsWanted(OsmElement element) =>
        ((element["aeroway"] ?? element["park_ride"]) is not null && OwnFacilities(element).Any())
        || ((element.IsStation() || element["amenity"] is "bus_station" or "ferry_terminal") && Connections(element).Any());

    public IEnumerable<Amenity> In(OsmData data)
    {
        var areas = data.Relations.Where(relation => relation["public_transport"] == "stop_area")
            .SelectMany(area => area.Members, (area, member) => (member.Kind, member.Id, area.Key))
            .ToLookup(entry => (entry.Kind, entry.Id), entry => entry.Key);
        var tagged =
            from element in data.NodesAndWays.Concat(data.Relations)
            from facility in OwnFacilities(element).Concat(element.RouteMode() is null ? Connections(element) : [])
            let points = data.Points(element).OfType<Vec>().ToList()
            let id = areas[(element.Kind, element.Id)].FirstOrDefault(element.Key)
            select new Amenity(facility, points.Count > 0 ? Box.Around(points).Centre : null, id);
        var served =
            from route in data.Relations
            where route["route"] is { } kind && TransitModes.Named(kind) is not null
            from facility in LeftOut([route.RouteMode()!])
            from member in route.Members.Where(OsmTags.IsCall)
            from area in areas[(member.Kind, member.Id)]
            select new Amenity(facility, null, area);
        return tagged.Concat(served).Distinct();
    }

    private static IEnumerable<Facility> OwnFacilities(OsmElement element)
    {
        // An aerodrome without an IATA code is a club's or an air force's.
        if (element["aeroway"] == "terminal" || (element["aeroway"] == "aerodrome" && element["iata"] is not null))
        {
            yield return Facility.Airport;
        }

        if (element["park_ride"] is not (null or "no"))
        {
            yield return Facility.ParkAndRide;
        }
    }

    /// <summary>Many a metro's or tram's stop is tagged train=yes, so a railway must have a station of its own.</summary>
    private IEnumerable<Facility> Connections(OsmElement element)
    {
        List<string> modes = element.IsStop() || element["amenity"] == "bus_station" ? [.. element.StopModes()] : [];
        return LeftOut(modes).Where(facility => facility != Facility.Rail || (element.IsStation() && !modes.Exists(IsDrawn)));
    }

    private IEnumerable<Facility> LeftOut(IEnumerable<string> modes) =>
        modes.Where(mode => !IsDrawn(mode)).Select(Amenity.OfMode).OfType<Facility>();

    /// <summary>Mappers disagree about where light rail ends and trams or metros begin.</summary>
    private bool IsDrawn(string mode) => drawn.Contains(mode) || (TransitModes.IsBus(mode) && drawn.Any(TransitModes.IsBus))
        || (mode == "light_rail" && drawn.Any(shown => shown is "tram" or "subway"))
        || (mode is "subway" or "train" && drawn.Contains("light_rail"));
}
