using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Stations;

/// <summary>Gives each station of an assembled network the facilities that the files state.</summary>
/// <remarks>A station is step-free only if that is stated for each of its lines, and denied for none of its stops.</remarks>
internal static class StationFacilities
{
    /// <summary>A stop that says nothing of its access has that of a station of its name within this many metres.</summary>
    private const double StationReach = 200;

    public static Network Mark(Network network, Statements stated)
    {
        var byId = network.Stations.SelectMany(station => station.StopIds, (station, id) => (id, station.Id))
            .ToLookup(source => source.id, source => source.Id);
        var found = StepFree(stated, byId).Concat(Amenities(network, stated, byId)).Distinct()
            .ToLookup(entry => entry.Station, entry => entry.Facility);
        return found.Count == 0
            ? network
            : network.WithStations(station => station with { Facilities = [.. found[station.Id].Order()] });
    }

    /// <summary>How far riders walk to a facility, in metres. Bus stops are everywhere, and a terminal is vast.</summary>
    private static double Walk(Facility facility) => facility switch
    {
        Facility.Bus => 100,
        Facility.Airport => 600,
        _ => 250,
    };

    private static IEnumerable<(string Station, Facility Facility)> StepFree(Statements stated, ILookup<string, string> byId)
    {
        var places = new NearIndex<Stop>(stated.LooseStops.Where(stop => stop.IsStepFree is not null), stop => stop.Position);
        var calls = stated.Routes.SelectMany(route => route.Stops, (route, stop) => (route.Name.Label, route.Name.Mode, stop));
        return
            from call in calls.Distinct()
            from station in byId[call.stop.Id]
            group (Line: call.Label, Access: call.stop.IsStepFree ?? Inherited(call.stop, call.Mode)) by station into stops
            where stops.All(stop => stop.Access != false)
            where stops.GroupBy(stop => stop.Line).All(line => line.Any(stop => stop.Access == true))
            select (stops.Key, Facility.StepFree);

        bool? Inherited(Stop stop, string? mode) => places.Near(stop.Position, StationReach).Select(near => near.Item)
            .Where(place => place.Serves(mode) && AreOneStation(stop, place)).Min(place => place.IsStepFree);
    }

    private static bool AreOneStation(Stop stop, Stop place) => stop.Area is not null && place.Area is not null
        ? stop.Area == place.Area
        : stop.Name is not null && place.Name is not null && Names.Key(stop.Name) == Names.Key(place.Name);

    private static IEnumerable<(string Station, Facility Facility)> Amenities(
        Network network, Statements stated, ILookup<string, string> byId)
    {
        var nodes = new NearIndex<Node>(network.Nodes.Where(node => node.Station is not null), node => node.Position);
        var transfers = stated.Transfers.SelectMany(pair => new[] { pair, (A: pair.B, B: pair.A) })
            .ToLookup(pair => pair.A, pair => pair.B);
        return stated.Amenities.SelectMany(Served, (amenity, station) => (station, amenity.Facility));

        IEnumerable<string> Served(Amenity amenity)
        {
            List<string> linked = amenity.Id is { } id ? [.. transfers[id].Prepend(id).SelectMany(each => byId[each])] : [];
            return linked.Count == 0 && amenity.Position is { } position
                ? nodes.Near(position, Walk(amenity.Facility)).Take(1).Select(near => near.Item.Station!.Id)
                : linked;
        }
    }
}
