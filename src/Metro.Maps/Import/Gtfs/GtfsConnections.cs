using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Gtfs;

/// <summary>Gathers the stops of the modes that the map leaves out, while a feed's tables are read for those it shows.</summary>
internal sealed class GtfsConnections
{
    private readonly Dictionary<string, Facility> ofRoute = [];
    private readonly HashSet<(int Stop, Facility Facility)> calls = [];

    /// <summary>Notes a route whose mode is left out.</summary>
    public void AddRoute(string id, string mode)
    {
        if (Amenity.OfMode(mode) is { } facility)
        {
            ofRoute[id] = facility;
        }
    }

    /// <summary>What a route gives to its stops, if anything.</summary>
    public Facility? Of(string route) => ofRoute.TryGetValue(route, out var facility) ? facility : null;

    public void AddCall(int stop, Facility facility) => calls.Add((stop, facility));

    public List<Amenity> Amenities(GtfsStops stops) => [.. calls.Select(call => stops.AmenityAt(call.Stop, call.Facility))];
}
