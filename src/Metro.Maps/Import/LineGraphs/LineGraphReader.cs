using System.Text.Json;
using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Sources;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.LineGraphs;

/// <summary>Reads a line graph as it is given: ids are kept and nothing is merged.</summary>
/// <remarks>Afterwards positions are in Web Mercator metres, every node has an edge, and every station is on a line.</remarks>
internal sealed class LineGraphReader(string file, bool inDegrees, bool isSchematic)
{
    private readonly List<Node> nodes = [];
    private readonly List<Edge> edges = [];
    private readonly Dictionary<string, int> nodeById = [];
    private readonly Dictionary<string, Line> lineById = [];
    private readonly Dictionary<string, Station> stationById = [];

    /// <summary>Whether a GeoJSON document has an edge in the line-graph dialect.</summary>
    public static bool Recognises(JsonElement root) => root.Member("features").Items().Any(feature =>
        feature.Member("properties") is var properties
        && properties.Text("from") is not null && properties.Text("to") is not null
        && properties.Member("lines") is { ValueKind: JsonValueKind.Array } lines
        && lines.Items().All(line => line.ValueKind == JsonValueKind.Object));

    public static Network Read(JsonElement root, string file, RunLog runLog)
    {
        var about = root.Member("properties");
        if (about.Member(LineGraphWriter.VersionKey).Number() > LineGraphWriter.Version)
        {
            throw new InputException($"{file} was written in a later version of the line-graph format: update Metro to read it.");
        }

        var features = root.Member("features").Items().Select((feature, index) => new Feature(feature, index + 1)).ToList();
        var points = features.FindAll(feature => feature.Kind == "Point");
        var inDegrees = points.TrueForAll(
            point => point.Coordinates.Position() is not { } at || (Math.Abs(at.X) <= 360 && Math.Abs(at.Y) <= 180));
        var record = SchematicRecordJson.Read(about);
        var reader = new LineGraphReader(file, inDegrees, isSchematic: record is not null);
        points.ForEach(reader.ReadNode);
        features.FindAll(feature => feature.Kind == "LineString").ForEach(reader.ReadEdge);
        var network = UnusedParts.Drop(reader.nodes, reader.edges, about.Text("credit"), runLog);
        return new Network(network.Nodes, network.Edges, network.Credit) { Record = record };
    }

    private static string? Id(JsonElement value) => value.Text()?.Trim('"') is { Length: > 0 } id ? id : null;

    private static string[] Ids(JsonElement list) => [.. list.Items().Select(Id).OfType<string>()];

    /// <summary>What a station or a line was made from. Where the file does not say, the file itself is its source.</summary>
    private static string[] SourceIds(JsonElement properties, string id) =>
        properties.Member("source_ids") is { ValueKind: JsonValueKind.Array } list
            ? [.. list.Items().Select(item => item.Text()).OfType<string>()]
            : [id];

    private static ServiceState State(string? word) => word switch
    {
        "closed" => ServiceState.Closed,
        "planned" => ServiceState.Planned,
        _ => ServiceState.Open,
    };

    private void ReadNode(Feature feature)
    {
        var properties = feature.Properties;
        var id = Id(properties.Member("id")) ?? throw Fault(feature, "is a point with no id");
        if (!nodeById.TryAdd(id, nodes.Count))
        {
            throw Fault(feature, $"repeats the node id '{id}'");
        }

        nodes.Add(new Node(id, Position(feature.Coordinates, feature), ReadStation(properties))
        {
            NotServing = Ids(properties.Member("not_serving")),
            Onward = [.. properties.Member("onward").Items().Select(ReadOnward)],
            Excluded = [.. properties.Member("excluded_conn").Items().Select(turn => ReadExclusion(turn, feature))],
        });
    }

    private Station? ReadStation(JsonElement properties)
    {
        if ((Id(properties.Member("station_id")) ?? Id(properties.Member("station_label"))) is not { } id)
        {
            return null;
        }

        var label = properties.Text("station_label");
        if (!stationById.TryGetValue(id, out var station) || (station.Name is null && label is not null))
        {
            var stated = properties.Member("ground");
            GeoPoint? ground = stated.Position() is { } at && new GeoPoint(at.X, at.Y) is { IsOnMap: true } place ? place : null;
            station = new Station(id, label)
            {
                SourceIds = SourceIds(properties, id),
                Ground = ground,
                IsPlaceUnknown = ground is null && (isSchematic || stated.ValueKind == JsonValueKind.Null),
                State = State(properties.Text("station_state")),
                Zones = Ids(properties.Member("station_zones")),
                Facilities = Facilities.Named(Ids(properties.Member("station_facilities"))),
                TerminusOf = Ids(properties.Member("terminus_of")),
                IsTimepoint = properties.Member("timepoint").ValueKind == JsonValueKind.True,
                BusCalls = Math.Max(0, properties.Member("bus_calls").Number() ?? 0),
            };
            if (properties.Member("station_labels") is { ValueKind: JsonValueKind.Object } names)
            {
                station = station with { Translations = ReadTexts(names) };
            }

            if (properties.Member("only_towards") is { ValueKind: JsonValueKind.Object } nextStops)
            {
                station = station with { OnlyTowards = ReadTexts(nextStops) };
            }

            if (!stationById.TryAdd(id, station))
            {
                // An earlier node of this station had no label.
                stationById[id] = station;
                for (var i = 0; i < nodes.Count; i++)
                {
                    nodes[i] = nodes[i].Station?.Id == id ? nodes[i] with { Station = station } : nodes[i];
                }
            }
        }

        return station;
    }

    private static Dictionary<string, string> ReadTexts(JsonElement byKey)
    {
        var texts = new Dictionary<string, string>();
        foreach (var member in byKey.Members())
        {
            if (member.Value.Text() is { } text)
            {
                texts[member.Name] = text;
            }
        }

        return texts;
    }

    private Onward ReadOnward(JsonElement way)
    {
        var next = Ids(way.Member("next"));
        var ends = Ids(way.Member("to")).Concat(next).Select(name => new Station(name, name));
        return new Onward(Id(way.Member("line")) ?? "", [.. ends]) { ComesBack = next.Length > 0 };
    }

    private ExcludedConnection ReadExclusion(JsonElement turn, Feature feature) =>
        (Id(turn.Member("line")), Id(turn.Member("node_from")), Id(turn.Member("node_to"))) is ({ } line, { } from, { } to)
            ? new ExcludedConnection(line, from, to)
            : throw Fault(feature, "has an excluded_conn without line, node_from and node_to");

    private void ReadEdge(Feature feature)
    {
        var (from, to) = (End(feature, "from"), End(feature, "to"));
        if (feature.Properties.Member("lines").ValueKind != JsonValueKind.Array)
        {
            throw Fault(feature, "is an edge with no list of lines");
        }

        var uses = new List<EdgeLine>();
        foreach (var entry in feature.Properties.Member("lines").Items())
        {
            var line = ReadLine(entry, feature);
            var towards = Id(entry.Member("direction"));
            var travel = towards == nodes[to].Id ? Travel.Forward : towards == nodes[from].Id ? Travel.Backward : Travel.Both;
            if (uses.FindIndex(use => use.Line.Id == line.Id) is >= 0 and var earlier)
            {
                uses[earlier] = uses[earlier].Travel == travel ? uses[earlier] : uses[earlier] with { Travel = Travel.Both };
            }
            else
            {
                uses.Add(new EdgeLine(line, travel, State(entry.Text("state"))));
            }
        }

        var course = new List<Vec>();
        foreach (var position in feature.Coordinates.Items())
        {
            if (Position(position, feature) is var point && (course.Count == 0 || course[^1] != point))
            {
                course.Add(point);
            }
        }

        edges.Add(new Edge(from, to, uses, course.Count >= 2 ? course : [nodes[from].Position, nodes[to].Position]));
    }

    private int End(Feature feature, string key) =>
        Id(feature.Properties.Member(key)) is not { } id ? throw Fault(feature, $"is an edge with no '{key}'")
        : nodeById.TryGetValue(id, out var node) ? node
        : throw Fault(feature, $"ends at the node '{id}', which is not in the file");

    private Line ReadLine(JsonElement entry, Feature feature)
    {
        var id = Id(entry.Member("id")) ?? Id(entry.Member("label")) ?? throw Fault(feature, "lists a line with no id");
        if (!lineById.TryGetValue(id, out var line))
        {
            Colour? colour = entry.Text("color") is { } text && Colour.TryParse(text, out var parsed) ? parsed : null;
            lineById[id] = line = new Line(id, entry.Text("label") ?? "", colour)
            {
                Mode = entry.Text("mode"),
                SharedLabel = entry.Text("shared_label"),
                LongName = entry.Text("long_name"),
                SourceIds = SourceIds(entry, id),
            };
        }

        return line;
    }

    private Vec Position(JsonElement coordinates, Feature feature)
    {
        var at = coordinates.Position() ?? throw Fault(feature, "has a position that is not a pair of numbers");
        var limit = inDegrees ? new Vec(360, 89.9) : new Vec(WebMercator.Circumference, WebMercator.Circumference);
        if (Math.Abs(at.X) > limit.X || Math.Abs(at.Y) > limit.Y)
        {
            throw Fault(feature, inDegrees && Math.Abs(at.X) <= 90
                ? "has a latitude beyond the poles, so latitude and longitude may be swapped (GeoJSON puts longitude first)"
                : "lies outside the world in both degrees and Web Mercator metres");
        }

        return inDegrees ? WebMercator.Project(at) : at;
    }

    private InputException Fault(Feature feature, string cause) => new($"{file}: feature {feature.Number} {cause}.");

    private sealed class Feature(JsonElement element, int number)
    {
        public int Number => number;

        public string? Kind { get; } = element.Member("geometry").Text("type");

        public JsonElement Coordinates => element.Member("geometry").Member("coordinates");

        public JsonElement Properties { get; } = element.Member("properties");
    }
}
