using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;

namespace Metro.Maps.Networks;

/// <summary>A transit network: stations and junctions, the tracks between them, and the lines on each track.</summary>
/// <remarks>Immutable. Positions have y northwards: Web Mercator metres as imported, layout units in a layout.</remarks>
public sealed class Network
{
    private readonly int[][] around;

    internal Network(IReadOnlyList<Node> nodes, IReadOnlyList<Edge> edges, string? credit = null)
    {
        Nodes = nodes;
        Edges = edges;
        Credit = credit;
        Lines = [.. edges.SelectMany(edge => edge.Lines).Select(use => use.Line).DistinctBy(line => line.Id)];
        Stations = [.. nodes.Select(node => node.Station).OfType<Station>().DistinctBy(station => station.Id)];
        var lists = nodes.Select(_ => new List<int>()).ToArray();
        for (var e = 0; e < edges.Count; e++)
        {
            lists[edges[e].From].Add(e);
            lists[edges[e].To].Add(e);
        }

        around = [.. lists.Select(list => list.ToArray())];
    }

    /// <summary>The lines, each once.</summary>
    public IReadOnlyList<Line> Lines { get; }

    /// <summary>The stations, each once.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>The credit that the data asks for, if any.</summary>
    public string? Credit { get; }

    internal IReadOnlyList<Node> Nodes { get; }

    internal IReadOnlyList<Edge> Edges { get; }

    /// <summary>The water near it that its OpenStreetMap files held. Only a network as it was read has any.</summary>
    internal IReadOnlyList<WaterFeature> Water { get; init; } = [];

    /// <summary>Gives what runs at some days and hours. Only a network as it was read, with its timetable, has one.</summary>
    internal Func<ServiceChoice, RunLog, Network>? Timetable { get; init; }

    /// <summary>For what runs at some days and hours, the network of all its feed's days.</summary>
    internal Network? Usual { get; init; }

    /// <summary>The stations' names in each language, in full and as a map shows them.</summary>
    internal StationNames Names { get => field ??= new StationNames(Stations, Calls()); init; }

    /// <summary>The streets whose bus routes are drawn as one stroke.</summary>
    internal Trunks Trunks => field ??= new Trunks(this);

    /// <summary>For a window on a layout, the whole, which knows where each line runs.</summary>
    internal Network? Uncut { get; init; }

    /// <summary>For a schematic that was written to a file, what it remembers of its making.</summary>
    internal SchematicRecord? Record { get; init; }

    /// <summary>Where a station lies on the ground.</summary>
    /// <param name="station">One of its stations.</param>
    /// <returns>Its longitude and latitude.</returns>
    /// <exception cref="ArgumentException">The network has no station of that id.</exception>
    public GeoPoint PlaceOf(Station station)
    {
        ArgumentNullException.ThrowIfNull(station);
        var node = Nodes.FirstOrDefault(node => node.Station?.Id == station.Id)
            ?? throw new ArgumentException($"The network has no station '{station.Id}'.", nameof(station));
        var degrees = WebMercator.Unproject(node.Position);
        return node.Station!.Ground ?? new GeoPoint(degrees.X, degrees.Y);
    }

    /// <summary>The stations at which a line calls.</summary>
    /// <param name="line">One of its lines.</param>
    /// <returns>Each once, in order from one end. A branch follows the branch before it.</returns>
    public IReadOnlyList<Station> StationsOf(Line line)
    {
        ArgumentNullException.ThrowIfNull(line);
        var next = Enumerable.Range(0, Nodes.Count).Where(node => Nodes[node].Serves(line.Id))
            .SelectMany(node => NextStops(line.Id, node), (node, stop) => (From: Nodes[node].Station!, To: stop))
            .ToLookup(hop => hop.From.Id);
        var open = new Stack<Station>(next.OrderBy(hops => hops.Count()).Select(hops => hops.First().From).Reverse());
        var inOrder = new OrderedDictionary<string, Station>();
        while (open.TryPop(out var station))
        {
            if (inOrder.TryAdd(station.Id, station))
            {
                next[station.Id].Reverse().ToList().ForEach(hop => open.Push(hop.To));
            }
        }

        return [.. inOrder.Values];
    }

    /// <summary>Whether an edge is a walk between two stations, and no track or link within one station.</summary>
    internal bool IsWalkingLink(Edge edge) => edge.Lines.Count == 0
        && Nodes[edge.From].Station is { } one && Nodes[edge.To].Station is { } other && one.Id != other.Id;

    /// <summary>The edges that end at a node; a loop is listed twice.</summary>
    internal IReadOnlyList<int> EdgesAt(int node) => around[node];

    /// <summary>By station id, the position of its first node.</summary>
    internal Dictionary<string, Vec> StationPositions() => Nodes.Where(node => node.Station is not null)
        .DistinctBy(node => node.Station!.Id).ToDictionary(node => node.Station!.Id, node => node.Position);

    /// <summary>By station id, the ids of the lines that riders can board there: none that is closed or planned.</summary>
    internal ILookup<string, string> OpenCalls() => (
        from node in Nodes.Index()
        where node.Item.Station is { State: ServiceState.Open }
        from edge in EdgesAt(node.Index)
        from use in Edges[edge].Lines
        where use.State == ServiceState.Open && node.Item.Serves(use.Line.Id)
        select (Station: node.Item.Station!.Id, Line: use.Line.Id)).Distinct().ToLookup(call => call.Station, call => call.Line);

    /// <summary>A layout with the names that have been worked out for the network that it was made from.</summary>
    internal Network WithNames(StationNames names) => new(Nodes, Edges, Credit) { Names = names };

    /// <summary>The same network with the water that lies round it.</summary>
    internal Network WithWater(IReadOnlyList<WaterFeature> water) =>
        water.Count == 0 ? this : new Network(Nodes, Edges, Credit) { Names = Names, Water = water };

    /// <summary>The place of a station's first node.</summary>
    internal Vec PositionOf(string station) => Nodes.First(node => node.Station?.Id == station).Position;

    /// <summary>The same network with every station mapped.</summary>
    internal Network WithStations(Func<Station, Station> change) => new(
        [.. Nodes.Select(node => node.Station is { } station ? node with { Station = change(station) } : node)], Edges, Credit)
    {
        Water = Water,
    };

    /// <summary>The same network with every point mapped.</summary>
    internal Network Moved(Func<Vec, Vec> move) => new(
        [.. Nodes.Select(node => node with { Position = move(node.Position) })],
        [.. Edges.Select(edge => edge with { Course = [.. edge.Course.Select(move)] })],
        Credit);

    /// <summary>The same network without the nodes that have no edge.</summary>
    internal Network WithoutLoneNodes()
    {
        var kept = Enumerable.Range(0, Nodes.Count).Where(node => around[node].Length > 0).ToList();
        return kept.Count == Nodes.Count ? this : new Network(
            [.. kept.Select(node => Nodes[node])],
            [.. Edges.Select(edge => edge with { From = kept.BinarySearch(edge.From), To = kept.BinarySearch(edge.To) })],
            Credit);
    }

    /// <summary>Whether a line runs through a node from one of its edges to another.</summary>
    internal bool Passes(string line, int node, int edge, int onward)
    {
        if (!Edges[edge].Carries(line) || !Edges[onward].Carries(line))
        {
            return false;
        }

        var (a, b) = (Nodes[Edges[edge].Other(node)].Id, Nodes[Edges[onward].Other(node)].Id);
        var excluded = Nodes[node].Excluded;
        return excluded.Count == 0 || !(excluded.Contains(new(line, a, b)) || excluded.Contains(new(line, b, a)));
    }

    /// <summary>The edge by which a line leaves a node after a call, if it passes the other way without stopping.</summary>
    internal int? OnlyWayOn(int node, string line) => Nodes[node].Station?.OnlyTowards.GetValueOrDefault(line) is { } next
        && Array.FindAll(around[node], edge => NextStops(line, node, [edge]).Any(stop => stop.Id == next)) is [var only]
        ? only
        : null;

    /// <summary>The same for all lines that call at a stop on one track. Some of them may not run the other way at all.</summary>
    internal int? OnlyWayOn(int node)
    {
        if (Nodes[node].Station is not { OnlyTowards.Count: > 0 } || around[node].Length != 2)
        {
            return null;
        }

        var leaving =
            from edge in around[node]
            from use in Edges[edge].From == node ? Edges[edge].Lines : Edges[edge].Reversed().Lines
            where Nodes[node].Serves(use.Line.Id) && use.Travel != Travel.Backward
                && (OnlyWayOn(node, use.Line.Id) ?? edge) == edge
            select edge;
        return leaving.Distinct().ToList() is [var only] ? only : null;
    }

    /// <summary>Every pair of stations that a line calls at one after the other.</summary>
    internal HashSet<Hop> Hops()
    {
        var hops = new HashSet<Hop>();
        for (var start = 0; start < Nodes.Count; start++)
        {
            if (Nodes[start].Station is not { } station)
            {
                continue;
            }

            foreach (var line in around[start].SelectMany(e => Edges[e].Lines).Select(use => use.Line.Id).Distinct())
            {
                if (Nodes[start].Serves(line))
                {
                    hops.UnionWith(NextStops(line, start).Where(next => next.Id != station.Id)
                        .Select(next => Hop.Between(line, station.Id, next.Id)));
                }
            }
        }

        return hops;
    }

    /// <summary>By station id, the lines that stop there.</summary>
    private ILookup<string, Line> Calls() => (
        from node in Nodes.Index()
        from edge in around[node.Index]
        from use in Edges[edge].Lines
        where node.Item.Serves(use.Line.Id)
        select (node.Item.Station!.Id, use.Line)).Distinct().ToLookup(call => call.Id, call => call.Line);

    private IEnumerable<Station> NextStops(string line, int start) => NextStops(line, start, around[start]);

    private IEnumerable<Station> NextStops(string line, int start, int[] firstEdges)
    {
        var seen = firstEdges.Where(e => Edges[e].Carries(line)).Select(e => (e, Edges[e].Other(start))).ToHashSet();
        var open = new Stack<(int Edge, int Node)>(seen);
        while (open.TryPop(out var at))
        {
            if (Nodes[at.Node].Serves(line))
            {
                yield return Nodes[at.Node].Station!;
                continue;
            }

            foreach (var onward in around[at.Node])
            {
                var step = (onward, Edges[onward].Other(at.Node));
                if (onward != at.Edge && Passes(line, at.Node, at.Edge, onward) && seen.Add(step))
                {
                    open.Push(step);
                }
            }
        }
    }
}

/// <summary>Two stations that a line calls at in a row, all by id, the stations in ordinal order.</summary>
internal readonly record struct Hop(string Line, string StationA, string StationB)
{
    public static Hop Between(string line, string a, string b) => string.CompareOrdinal(a, b) <= 0
        ? new(line, a, b)
        : new(line, b, a);
}
