using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Audit;

/// <summary>What the files state and the finished network, indexed, with the wording that the audit's checks share.</summary>
/// <remarks>
/// A station or a line names the stops or routes that it was made from. That is only a claim, which the checks put to the test.
/// </remarks>
internal sealed class AuditSubject
{
    private readonly Dictionary<string, int> nodeOf = [];
    private readonly Dictionary<Stop, string> stationOf = [];
    private readonly ILookup<string, string> claims;
    private readonly ILookup<string, Stop> stopsOf;
    private readonly HashSet<(string? Route, string Stop)> leftOff;
    private readonly ILookup<string, string> cutOff;
    private readonly NameLookup names;

    public AuditSubject(Statements stated, Network network, ImportLog log)
    {
        Stated = stated;
        Log = log;
        Network = network;
        names = new NameLookup(network, Renaming.None);
        foreach (var (index, node) in network.Nodes.Index().Where(node => node.Item.Station is not null))
        {
            nodeOf.TryAdd(node.Station!.Id, index);
        }

        // Two files may use one id for different stops.
        claims = network.Stations.SelectMany(station => station.StopIds, (station, stop) => (stop, station.Id))
            .ToLookup(claim => claim.stop, claim => claim.Id);
        foreach (var stop in stated.Routes.SelectMany(route => route.Stops).Union(stated.LooseStops)
            .Where(stop => claims.Contains(stop.Id)))
        {
            stationOf[stop] = claims[stop.Id].MinBy(station => Position(station).DistanceTo(stop.Position))!;
        }

        stopsOf = stationOf.ToLookup(entry => entry.Value, entry => entry.Key);
        Hops = network.Hops().OrderBy(hop => (nodeOf[hop.StationA], nodeOf[hop.StationB])).ToLookup(hop => hop.Line);
        var routes = stated.Routes.ToLookup(route => route.Id);
        Routes = network.Lines.SelectMany(line => line.RouteIds.SelectMany(id => routes[id]), (line, route) => (line.Id, route))
            .ToLookup(pair => pair.Id, pair => pair.route);
        leftOff = [.. log.Omissions.Where(omission => omission.Kind == OmissionKind.Call)
            .Select(call => (call.RouteId, call.Id))];
        cutOff = log.Omissions.SelectMany(hop => hop.Stations, (hop, station) => (Route: hop.Id, station))
            .ToLookup(end => end.Route, end => end.station);
    }

    public Statements Stated { get; }

    /// <summary>What the user is told was left out, or decided on thin evidence.</summary>
    public ImportLog Log { get; }

    public Network Network { get; }

    /// <summary>By line id.</summary>
    public ILookup<string, Hop> Hops { get; }

    /// <summary>By line id.</summary>
    public ILookup<string, Route> Routes { get; }

    /// <summary>The track of all routes, since a line may run on what the file gives to another.</summary>
    public TrackIndex AllTrack => field ??= new TrackIndex(Stated.Routes);

    /// <summary>Null for a stop that is not on the map.</summary>
    public string? StationOf(Stop stop) => stationOf.GetValueOrDefault(stop);

    /// <summary>The stations that have a stop with some id.</summary>
    public IEnumerable<string> StationsOf(string stopId) => claims[stopId];

    /// <summary>The stations that a line calls at just before or after each.</summary>
    public ILookup<string, string> Neighbours(Line line) => Hops[line.Id]
        .SelectMany(hop => new[] { (From: hop.StationA, To: hop.StationB), (From: hop.StationB, To: hop.StationA) })
        .ToLookup(hop => hop.From, hop => hop.To);

    /// <summary>Whether the user has been told that a route's call is left out.</summary>
    public bool IsLeftOff(Route route, Stop stop) => leftOff.Contains((route.Id, stop.Id));

    /// <summary>The ends of a line's hops that the user has been told are left out.</summary>
    public IEnumerable<string> CutOff(Line line) => line.RouteIds.SelectMany(route => cutOff[route]);

    public IEnumerable<Stop> StopsOf(string station) => stopsOf[station];

    public int NodeOf(string station) => nodeOf[station];

    public Vec Position(string station) => Network.Nodes[nodeOf[station]].Position;

    public double Metres(string one, string other) => GroundMetric.Metres(Position(one), Position(other));

    /// <summary>Whether the data gave it no position, so that distances to it say nothing.</summary>
    public bool IsEstimated(string station) => stopsOf[station].Any(stop => stop.IsEstimated);

    public string Name(string station) => names.NameOf(Network.Nodes[nodeOf[station]].Station!);

    /// <summary>A station as a map file names it.</summary>
    public string Key(string station) => names.KeyOf(Network.Nodes[nodeOf[station]].Station!);

    /// <summary>A doubt about a line's hop or call, with the two entries of "fix" that decide it either way.</summary>
    public Doubt About(
        DoubtKind kind, string message, Line line, (string Fix, string Confirmation) keys, params string[] stations)
    {
        var value = stations is [var only] ? YamlText.Scalar(Key(only)) : YamlText.List(stations.Select(Key));
        string Entry(string key) => $"{{line: {YamlText.Scalar(names.KeyOf(line))}, {key}: {value}}}";
        return About(kind, message, stations)
            with
        { Line = line.Id, Fix = Entry(keys.Fix), Confirmation = Entry(keys.Confirmation) };
    }

    /// <summary>A doubt about some stations on the map, placed between them.</summary>
    public Doubt About(DoubtKind kind, string message, params string[] stations)
    {
        var degrees = WebMercator.Unproject(Box.Around(stations.Select(Position)).Centre);
        return new Doubt(kind, message)
        {
            Place = stations.SelectMany(StopsOf).Select(stop => stop.Place).FirstOrDefault(place => place is not null),
            Longitude = Math.Round(degrees.X, 6),
            Latitude = Math.Round(degrees.Y, 6),
            Stations = stations,
        };
    }
}
