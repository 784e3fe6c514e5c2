using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Audit;

/// <summary>The network and the raw data that the audit compares, indexed, with the wording that its checks share.</summary>
internal sealed class AuditSubject
{
    private readonly Dictionary<string, int> nodeOf = [];
    private readonly ILookup<string, Stop> stopsOf;
    private readonly NameLookup names;

    public AuditSubject(RawTransitData raw, Network network)
    {
        (Raw, Network, names) = (raw, network, new NameLookup(network, Renaming.None));
        foreach (var (index, node) in network.Nodes.Index().Where(node => node.Item.Station is not null))
        {
            nodeOf.TryAdd(node.Station!.Id, index);
        }

        stopsOf = raw.StationOfStop.ToLookup(entry => entry.Value, entry => entry.Key);
        Hops = network.Hops().OrderBy(hop => (nodeOf[hop.StationA], nodeOf[hop.StationB])).ToLookup(hop => hop.Line);
        Routes = raw.Routes.SelectMany(route => raw.LinesOfRoute.GetValueOrDefault(route.Id, []), (route, line) => (route, line))
            .ToLookup(pair => pair.line, pair => pair.route);
    }

    public RawTransitData Raw { get; }

    public Network Network { get; }

    /// <summary>By line id.</summary>
    public ILookup<string, Hop> Hops { get; }

    /// <summary>By line id.</summary>
    public ILookup<string, Route> Routes { get; }

    /// <summary>The track of all routes, since a line may run on what the file gives to another.</summary>
    public TrackIndex AllTrack => field ??= new TrackIndex(Raw.Routes);

    public bool IsDrawn(string? station) => station is not null && nodeOf.ContainsKey(station);

    public string? StationOf(Stop stop) => Raw.StationOfStop.GetValueOrDefault(stop);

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
