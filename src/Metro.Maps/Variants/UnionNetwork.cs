using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Variants;

/// <summary>That one addition puts a line on an edge, or makes a line call at a station.</summary>
/// <param name="Addition">The addition's key.</param>
/// <param name="IsPlanned">Whether it is drawn as planned there.</param>
internal sealed record AdditionRecord(string Addition, bool IsPlanned);

/// <summary>A network that grows by the additions of all its variants, and remembers which addition brought what.</summary>
/// <remarks>
/// What has no record was imported. What has records belongs only to the variants that make one of those additions.
/// </remarks>
internal sealed class UnionNetwork(Network imported)
{
    /// <summary>A hop keeps to its line's own track where that is at most so many times as long as the straight way.</summary>
    public const double OwnDetour = 1.5;

    /// <summary>A hop shares the track of other lines where that is at most so many times as long as the straight way.</summary>
    private const double SharedDetour = 1.1;

    /// <summary>A new station keeps this share of its edge's length away from each end.</summary>
    private const double EndClearance = 0.1;

    private readonly List<Node> nodes = [.. imported.Nodes];
    private readonly List<Edge> edges = [.. imported.Edges];
    private readonly Dictionary<(int Edge, string Line), AdditionRecord[]> uses = [];
    private readonly Dictionary<(string Station, string Line), AdditionRecord[]> calls = [];
    private readonly HashSet<string> ids = [.. imported.Nodes.Select(node => node.Id),
        .. imported.Stations.Select(station => station.Id)];
    private readonly List<string?> credits = [imported.Credit];
    private readonly List<(string Addition, Line Line)> definitions = [];
    private readonly List<(string Addition, int Edge, string Line)> ridden = [];
    private readonly HashSet<string> rejoining = [];
    private Network? current;

    /// <summary>The network without any addition.</summary>
    public Network Imported => imported;

    public Network Network => current ??= new Network([.. nodes], [.. edges], JointCredit);

    private string? JointCredit =>
        credits.Exists(credit => credit is not null) ? string.Join("; ", credits.OfType<string>().Distinct()) : null;

    /// <summary>The lines that were not imported, with the colours and modes that an addition gives them.</summary>
    public IEnumerable<Line> LinesDefinedBy(Addition addition) =>
        definitions.Where(definition => definition.Addition == addition.Key).Select(definition => definition.Line);

    /// <summary>The track of an addition that leaves its line's imported route and joins it again; else none.</summary>
    public IEnumerable<(int Edge, string Line)> TrackOfDiversion(Addition addition)
    {
        var track = ridden.Where(use => use.Addition == addition.Key).Select(use => (use.Edge, use.Line)).ToList();
        return rejoining.Contains(addition.Key) && track.Exists(uses.ContainsKey) ? track : [];
    }

    /// <summary>Notes what an addition says of a line, unless the line was imported.</summary>
    public void Define(Addition addition, Line line)
    {
        if (!imported.Lines.Any(known => known.Id == line.Id))
        {
            definitions.Add((addition.Key, line));
        }
    }

    /// <summary>Notes the two ends of an inline addition, which tell a diversion from an extension.</summary>
    public void NoteEnds(Addition addition, string line, string first, string last)
    {
        if (AdditionsAt(first, line) is null && AdditionsAt(last, line) is null)
        {
            rejoining.Add(addition.Key);
        }
    }

    /// <summary>The additions that put a line on an edge, or null if it was imported.</summary>
    public AdditionRecord[]? AdditionsOn(int edge, string line) => uses.GetValueOrDefault((edge, line));

    /// <summary>The additions that make a line call at a station, or null if the call was imported.</summary>
    public AdditionRecord[]? AdditionsAt(string station, string line) => calls.GetValueOrDefault((station, line));

    public Vec PlaceOf(string station) => nodes[NodeOf(station)].Position;

    public void Credit(string? credit)
    {
        credits.Add(credit);
        current = null;
    }

    /// <summary>Adds a station that is on no line yet, and returns its id, which may have had to change.</summary>
    public string AddStation(Station station, Vec place)
    {
        var id = Names.Unique(station.Id, ids);
        nodes.Add(new Node(id, place, station with { Id = id, State = ServiceState.Open }));
        current = null;
        return id;
    }

    /// <summary>Puts a new station on a path, where that comes nearest to a place.</summary>
    public string Insert(Station station, NetworkPath path, Vec place)
    {
        var e = path.Steps.MinBy(step => GroundMetric.Locate(place, edges[step.Edge].Course).Offset).Edge;
        var length = Math.Max(GroundMetric.Length(edges[e].Course), 1e-9);
        return Split(e, GroundMetric.Locate(place, edges[e].Course).Along / length, station);
    }

    /// <summary>Puts a new station on a line's path, at a share of the track that the line's other branches do not use.</summary>
    public string Insert(Station station, NetworkPath path, string line, double share)
    {
        var own = SharedTrunks.OwnTrack(
            Network, line, [.. path.Steps.Select(step => step.Edge)], e => edges[e].Carries(line), node => node.Serves(line));
        var steps = path.Steps.Where(step => own.Contains(step.Edge)).ToList();
        var at = 0;
        var along = share * steps.Sum(step => Chord(step.Edge));
        for (; at < steps.Count - 1 && along >= Chord(steps[at].Edge); at++)
        {
            along -= Chord(steps[at].Edge);
        }

        var (edge, node) = steps[at];
        return Split(edge, node == edges[edge].To ? along / Chord(edge) : 1 - (along / Chord(edge)), station);

        double Chord(int e) => Math.Max(nodes[edges[e].From].Position.DistanceTo(nodes[edges[e].To].Position), 1e-9);
    }

    /// <summary>Makes a line call at two stations in a row, on track that is there where some leads the right way.</summary>
    public void AddHop(Line line, string from, string to, AdditionRecord record)
    {
        var network = Network;
        var straight = PlaceOf(from).DistanceTo(PlaceOf(to));
        var path = Within(OwnDetour, NetworkPath.Shortest(network, from, to, (_, e, _) => edges[e].Carries(line.Id)))
            ?? Within(SharedDetour, NetworkPath.Shortest(network, from, to, MayShare));
        var steps = path?.Steps;
        var served = Served(line.Id);
        if (steps is null)
        {
            steps = [(edges.Count, NodeOf(to, line.Id))];
            var a = NodeOf(from, line.Id);
            var b = steps[0].Node;
            edges.Add(new Edge(a, b, [], [nodes[a].Position, nodes[b].Position]));
        }

        foreach (var (e, node) in steps)
        {
            if (!edges[e].Carries(line.Id))
            {
                edges[e] = edges[e] with { Lines = [.. edges[e].Lines, new EdgeLine(line)] };
                uses[(e, line.Id)] = [];
            }

            Record(uses, (e, line.Id), record);
            ridden.Add((record.Addition, e, line.Id));
            if (nodes[node].Station is { } passed && !served.Contains(passed.Id))
            {
                nodes[node] = nodes[node] with { NotServing = [.. nodes[node].NotServing.Union([line.Id])] };
            }
        }

        foreach (var end in new[] { edges[steps[0].Edge].Other(steps[0].Node), steps[^1].Node })
        {
            nodes[end] = nodes[end] with { NotServing = [.. nodes[end].NotServing.Except([line.Id])] };
            if (!served.Contains(nodes[end].Station!.Id))
            {
                calls[(nodes[end].Station!.Id, line.Id)] = [];
            }

            Record(calls, (nodes[end].Station!.Id, line.Id), record);
        }

        current = null;

        // Meeting its own track on the way would give the line hops that nobody asked for.
        bool MayShare(int node, int e, int came) => edges[e].Lines.Any(use => TransitModes.ShareTrack(use.Line.Mode, line.Mode))
            && (came < 0 || !network.EdgesAt(node).Any(other => edges[other].Carries(line.Id)));

        NetworkPath? Within(double detour, NetworkPath? path) => path?.Length <= detour * straight ? path : null;
    }

    /// <summary>The stations where a line calls, by id.</summary>
    public HashSet<string> Served(string line) => [.. edges.Where(edge => edge.Carries(line))
        .SelectMany(edge => new[] { nodes[edge.From], nodes[edge.To] }).Where(node => node.Serves(line))
        .Select(node => node.Station!.Id)];

    private static void Record<T>(Dictionary<T, AdditionRecord[]> records, T key, AdditionRecord record)
        where T : notnull
    {
        if (records.TryGetValue(key, out var earlier))
        {
            records[key] = [.. earlier, record];
        }
    }

    /// <summary>A node of a station: one that a line already reaches, if there is one.</summary>
    private int NodeOf(string station, string line = "") =>
        Enumerable.Range(0, nodes.Count).Where(node => nodes[node].Station?.Id == station)
        .MaxBy(node => Network.EdgesAt(node).Any(e => Network.Edges[e].Carries(line)));

    /// <summary>Cuts an edge at a new station, clear of its ends, which its lines pass without stopping.</summary>
    private string Split(int e, double fraction, Station station)
    {
        fraction = Math.Clamp(fraction, EndClearance, 1 - EndClearance);
        var edge = edges[e];
        var length = GroundMetric.Length(edges[e].Course);
        var id = AddStation(station, GroundMetric.At(edge.Course, fraction * length));
        nodes[^1] = nodes[^1] with { NotServing = [.. edge.Lines.Select(use => use.Line.Id)] };
        edges[e] = edge with { To = nodes.Count - 1, Course = GroundMetric.Cut(edge.Course, 0, fraction * length) };
        edges.Add(edge with { From = nodes.Count - 1, Course = GroundMetric.Cut(edge.Course, fraction * length, length) });
        foreach (var line in edge.Lines.Select(use => use.Line.Id).Where(line => uses.ContainsKey((e, line))))
        {
            uses[(edges.Count - 1, line)] = uses[(e, line)];
        }

        ridden.AddRange(ridden.FindAll(use => use.Edge == e).Select(use => use with { Edge = edges.Count - 1 }));
        foreach (var end in new[] { edge.From, edge.To })
        {
            string Renamed(string node) => node == nodes[edge.Other(end)].Id ? id : node;
            var turns =
                nodes[end].Excluded.Select(turn => turn with { NodeA = Renamed(turn.NodeA), NodeB = Renamed(turn.NodeB) });
            nodes[end] = nodes[end] with { Excluded = [.. turns] };
        }

        return id;
    }
}
