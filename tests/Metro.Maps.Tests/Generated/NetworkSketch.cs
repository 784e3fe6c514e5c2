using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Tests.Generated;

/// <summary>Builds a network from stations and routes, in units of a kilometre, near 10° E, 50° N.</summary>
internal sealed class NetworkSketch
{
    private static readonly Vec Origin = new(1_113_000, 6_446_000);
    private static readonly string[] Starts =
        ["Ash", "Bel", "Car", "Dun", "Elm", "Fair", "Glen", "High", "Kings", "Mill", "North", "Oak"];
    private static readonly string[] Ends =
        ["ford", "ton", "bury", "field", "gate", "wood", " Park", " Road", " Cross", "minster Hill"];

    private readonly List<Node> nodes = [];
    private readonly List<(int From, int To, List<Line> Lines)> edges = [];
    private readonly Dictionary<(int, int), int> edgeBetween = [];
    private int lineCount;

    /// <summary>The mode of the lines that are added from now on.</summary>
    public string? Mode { get; set; }

    public int Count => nodes.Count;

    public Vec this[int node] => (nodes[node].Position - Origin) / 1000;

    public int Station(double x, double y) => Station(new Vec(x, y));

    public int Station(Vec at)
    {
        var name = Starts[nodes.Count % Starts.Length] + Ends[nodes.Count / Starts.Length % Ends.Length];
        nodes.Add(new Node($"n{nodes.Count}", Origin + (at * 1000), new Station($"s{nodes.Count}", name)));
        return nodes.Count - 1;
    }

    public int Junction(Vec at)
    {
        nodes.Add(new Node($"n{nodes.Count}", Origin + (at * 1000)));
        return nodes.Count - 1;
    }

    /// <summary>Adds a line that shares the track of earlier ones where it can.</summary>
    public NetworkSketch Line(params IEnumerable<int> stops) => Add(stops, share: true);

    /// <summary>Adds a line on track of its own, parallel to any that is there.</summary>
    public NetworkSketch LineOnOwnTrack(params IEnumerable<int> stops) => Add(stops, share: false);

    public Network Build() => new Network(
        [.. nodes],
        [.. edges.Select(edge => new Edge(
            edge.From, edge.To, [.. edge.Lines.Select(line => new EdgeLine(line))],
            [nodes[edge.From].Position, nodes[edge.To].Position]))])
        .WithoutLoneNodes();

    private NetworkSketch Add(IEnumerable<int> stops, bool share)
    {
        var line = new Line($"l{++lineCount}", $"{lineCount}") { Mode = Mode };
        var route = stops.ToList();
        foreach (var (a, b) in route.Zip(route.Skip(1)))
        {
            var key = (Math.Min(a, b), Math.Max(a, b));
            if (!share || !edgeBetween.TryGetValue(key, out var e))
            {
                edgeBetween[key] = e = edges.Count;
                edges.Add((a, b, []));
            }

            if (!edges[e].Lines.Contains(line))
            {
                edges[e].Lines.Add(line);
            }
        }

        return this;
    }
}
