using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Water;
using Metro.Maps.Networks;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>The fare zones that a network's stations are in. Zones are numbered by their place in <see cref="Names"/>.</summary>
internal sealed class FareZones
{
    /// <summary>More zones than this are a patchwork, whatever the number of stations.</summary>
    private const int MostZones = 40;

    /// <summary>So are zones with fewer stations than this on average, unless they are very few.</summary>
    private const double FewestStations = 2, FewZones = 3;

    /// <summary>Zones are rings if this share of the tracks between two of them joins a ring to the next.</summary>
    private const double InOrder = 0.8;

    /// <summary>A station this near to two polygons, in metres, lies on their border.</summary>
    private const double OnBorder = 3;

    private readonly Dictionary<string, int[]> byStation;

    private FareZones(Network network, Dictionary<string, List<string>> named, IReadOnlyList<ZoneArea> areas)
    {
        var places = network.Nodes.Where(node => node.Station is not null)
            .SelectMany(node => named[node.Station!.Id].Select(zone => (Zone: zone, node.Position)))
            .ToLookup(place => place.Zone, place => place.Position);

        // Rings share their middle, so the innermost is the one that lies closest round it.
        var rings = places.OrderBy(zone => zone.Average(Mean(zone).DistanceTo)).Select(zone => FromTheCentre(places, zone.Key))
            .FirstOrDefault(order => IsRings(order, places, network, named));
        Names = rings ?? [.. places.OrderBy(zone => zone.Count()).Select(zone => zone.Key)];
        AreRings = rings is not null;
        Areas = areas;
        byStation = named.ToDictionary(
            station => station.Key, station =>
                station.Value.Select(zone => Names.IndexOf(zone)).Order().DefaultIfEmpty(Outside).ToArray());
    }

    /// <summary>The zones that have a station. Rings run from the centre outwards.</summary>
    public List<string> Names { get; }

    /// <summary>The number that stands for no zone.</summary>
    public int Outside => Names.Count;

    /// <summary>Whether each zone surrounds those before it.</summary>
    public bool AreRings { get; }

    /// <summary>The polygons, where the zones came from any.</summary>
    public IReadOnlyList<ZoneArea> Areas { get; }

    /// <summary>The zones that the stations themselves name; null, with a warning, where those cannot be drawn.</summary>
    public static FareZones? OfStations(Network network, RunLog runLog)
    {
        var named = network.Stations.ToDictionary(station => station.Id, station =>
            station.Zones.SelectMany(Split).Distinct().ToList());
        return Checked(network, named, [], runLog,
            "No station has a fare zone in the data, so none is drawn; give a file of polygons with --zones.");
    }

    /// <summary>The zones that polygons put the stations in; null, with a warning, where those cannot be drawn.</summary>
    public static FareZones? OfAreas(Network network, IReadOnlyList<ZoneArea> areas, string file, RunLog runLog)
    {
        var named = network.Nodes.Where(node => node.Station is not null).DistinctBy(node => node.Station!.Id)
            .ToDictionary(node => node.Station!.Id, node => Around(node.Position, areas));
        return Checked(network, named, areas, runLog, $"No station lies in a zone of {file}, so none is drawn.");
    }

    /// <summary>A station's zones in order: one, several on a border, or just <see cref="Outside"/>.</summary>
    public IReadOnlyList<int> Of(string station) => byStation.GetValueOrDefault(station) ?? [Outside];

    private static FareZones? Checked(
        Network network, Dictionary<string, List<string>> named, IReadOnlyList<ZoneArea> areas, RunLog runLog, string ifNone)
    {
        var zones = named.Values.SelectMany(own => own).Distinct().Count();
        var stations = named.Values.Count(own => own.Count > 0);
        if (zones == 0)
        {
            runLog.Warn(ifNone);
            return null;
        }

        var isEachItsOwn = areas.Count == 0 && stations < FewestStations * zones && (zones > FewZones || zones == stations);
        if (zones > MostZones || isEachItsOwn)
        {
            runLog.Warn(
                $"The data has {Phrase.Count(zones, "fare zone")} for {Phrase.Count(stations, "station")}, which would make "
                + "a patchwork, so none is drawn; give a file of larger zones with --zones.");
            return null;
        }

        return new FareZones(network, named, areas);
    }

    /// <summary>"2/3" and "2+3" name a station on a border. Longer parts are those of one name, such as "Nord/Ost".</summary>
    private static string[] Split(string zone)
    {
        var parts = zone.Split(['/', '+', ';', ',', '&'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return parts.Length > 1 && parts.All(part => part.Length == 1 || part.All(char.IsAsciiDigit)) ? parts : [zone];
    }

    /// <summary>The zones at a point, without any that only surrounds a smaller one there.</summary>
    private static List<string> Around(Vec point, IReadOnlyList<ZoneArea> areas)
    {
        var reach = OnBorder * WebMercator.Scale(point);
        Vec[] probes = [point, point + new Vec(reach, 0), point - new Vec(reach, 0), point + new Vec(0, reach),
            point - new Vec(0, reach)];
        return [.. probes.SelectMany(probe => Innermost([.. areas.Where(area => area.Holds(probe))])).Distinct()];

        static IEnumerable<string> Innermost(List<ZoneArea> found) =>
            found.Where(area => !found.Exists(area.Surrounds)).Select(area => area.Name);
    }

    private static Vec Mean(IEnumerable<Vec> points) => points.Aggregate((sum, point) => sum + point) / points.Count();

    /// <summary>One zone, and then the others by their mean distance from its middle.</summary>
    private static List<string> FromTheCentre(ILookup<string, Vec> places, string centre)
    {
        var middle = Mean(places[centre]);
        return [.. places.OrderBy(zone => zone.Key == centre ? 0 : zone.Average(middle.DistanceTo)).Select(zone => zone.Key)];
    }

    private static bool IsRings(
        List<string> order, ILookup<string, Vec> places, Network network, Dictionary<string, List<string>> named)
    {
        var middle = Mean(places[order[0]]);
        var hull = ConvexHull.Of(order.Skip(1).Take(1).SelectMany(zone => places[zone]));
        if (!new ZoneArea("", [hull]).Holds(middle))
        {
            return false;
        }

        var steps = network.Hops().Select(hop => (A: named[hop.StationA], B: named[hop.StationB]))
            .Where(hop => hop.A.Count > 0 && hop.B.Count > 0)
            .Select(hop => Math.Abs(order.IndexOf(hop.A[0]) - order.IndexOf(hop.B[0]))).Where(step => step > 0).ToList();
        return steps.Count(step => step == 1) >= InOrder * steps.Count;
    }
}
