using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>The corrections that change stations and walking links.</summary>
internal static class StationEdits
{
    /// <summary>Metres from a station to the one split off it: enough to tell them apart, and far less than any hop.</summary>
    private const double SplitGap = 40;

    /// <summary>Contracts the stations into one node, which has the first one's id.</summary>
    public static Network Merge(Network network, List<Station> stations, string? name)
    {
        var draft = new NetworkDraft(network);
        var nodes = stations.SelectMany(draft.NodesOf).ToList();
        var kept = nodes[0];
        var stopping = nodes.SelectMany(node => draft.LinesAt(node).Where(network.Nodes[node].Serves)).ToList();
        draft.Nodes[kept] = draft.Nodes[kept] with
        {
            Station = Merged(network, stations, name),
            Position = Centre(nodes.Select(node => network.Nodes[node].Position)),
            NotServing = [.. nodes.SelectMany(node => network.Nodes[node].NotServing).Except(stopping)],
            Excluded = [.. nodes.SelectMany(node => network.Nodes[node].Excluded)],
        };
        foreach (var node in nodes.Skip(1))
        {
            draft.EdgesAt(node).ForEach(edge => draft.Reattach(edge, node, kept, _ => true));
            draft.Nodes[node] = draft.Nodes[node] with { Station = null };
        }

        return draft.Build();
    }

    public static Network Split(Network network, Station station, HashSet<string> lines, string? name)
    {
        var draft = new NetworkDraft(network);
        var nodes = draft.NodesOf(station);
        if (nodes.SelectMany(draft.LinesAt).All(lines.Contains))
        {
            throw new InputException($"no line would be left at '{station.Name ?? station.Id}'.");
        }

        var id = Names.Unique(station.Id, [.. network.Stations.Select(other => other.Id)]);
        var parted = name is null ? station with { Id = id } : new Station(id, name)
        {
            Zones = station.Zones,
            SourceIds = station.SourceIds,
            Ground = station.Ground,
            IsPlaceUnknown = station.IsPlaceUnknown,
        };
        var copies = new Dictionary<int, int>();
        foreach (var node in nodes.Where(node => draft.LinesAt(node).Exists(lines.Contains)))
        {
            var edges = draft.EdgesAt(node).FindAll(edge => lines.Any(draft.Edges[edge].Carries));
            copies[node] = draft.Add(draft.Nodes[node] with { Station = parted, Position = Beside(draft, node, edges) });
            edges.ForEach(edge => draft.Reattach(edge, node, copies[node], lines.Contains));
        }

        foreach (var (one, other) in copies.Values.Zip(copies.Values.Skip(1)))
        {
            draft.Connect(one, other, []);
        }

        return draft.Build();
    }

    public static Network Remove(Network network, params IEnumerable<Station> stations)
    {
        var draft = new NetworkDraft(network);
        var ids = stations.Select(station => station.Id).ToHashSet();
        foreach (var node in Enumerable.Range(0, draft.Nodes.Count).Where(node => ids.Contains(draft.Nodes[node].Station?.Id!)))
        {
            network.EdgesAt(node).Where(edge => draft.Edges[edge].Lines.Count == 0).ToList().ForEach(draft.Remove);
            draft.Nodes[node] = draft.Nodes[node] with { Station = null, NotServing = [], Suspended = [] };
        }

        return draft.Build();
    }

    /// <summary>Moves a station's nodes together. Their tracks become straight, since the old courses lead elsewhere.</summary>
    public static Network Move(Network network, Station station, Vec place)
    {
        var draft = new NetworkDraft(network);
        var nodes = draft.NodesOf(station);
        var shift = place - Centre(nodes.Select(node => draft.Nodes[node].Position));
        foreach (var node in nodes)
        {
            draft.Nodes[node] = draft.Nodes[node] with
            {
                Position = draft.Nodes[node].Position + shift,
                Station = draft.Nodes[node].Station! with { Ground = null, IsPlaceUnknown = false },
            };
        }

        foreach (var index in nodes.SelectMany(draft.EdgesAt))
        {
            var edge = draft.Edges[index];
            draft.Edges[index] = edge with { Course = [draft.Nodes[edge.From].Position, draft.Nodes[edge.To].Position] };
        }

        return draft.Build();
    }

    public static Network SetWalk(Network network, Station one, Station other, bool exists)
    {
        var draft = new NetworkDraft(network);
        var starts = draft.NodesOf(one);
        var ends = draft.NodesOf(other);
        var between = starts.SelectMany(node => draft.EdgesAt(node).Where(edge => ends.Contains(draft.Edges[edge].Other(node))));
        var links = between.Where(edge => draft.Edges[edge].Lines.Count == 0).ToList();
        if (!exists)
        {
            links.ForEach(draft.Remove);
        }
        else if (links.Count == 0)
        {
            var (from, to) = starts.SelectMany(_ => ends, (start, end) => (start, end))
                .MinBy(pair => draft.Nodes[pair.start].Position.DistanceTo(draft.Nodes[pair.end].Position));
            draft.Edges.Add(new Edge(from, to, [], [draft.Nodes[from].Position, draft.Nodes[to].Position]));
        }

        return draft.Build();
    }

    private static Station Merged(Network network, List<Station> stations, string? name)
    {
        var first = name is null ? stations[0] : new Station(stations[0].Id, name) { State = stations[0].State };
        return first with
        {
            Name = first.Name ?? stations.Select(station => station.Name).FirstOrDefault(other => other is not null),
            Zones = [.. stations.SelectMany(station => station.Zones).Distinct()],
            Facilities = Facilities.OfAll(stations),
            SourceIds = [.. stations.SelectMany(station => station.SourceIds).Distinct()],
            Ground = Provenance.GroundBetween(stations),
            IsPlaceUnknown = stations.TrueForAll(station => station.IsPlaceUnknown),
            TerminusOf = [.. stations.SelectMany(station => station.TerminusOf).Distinct()],
            OnlyTowards = new Dictionary<string, string>(),
            FormerNames = [.. stations.SelectMany(station => network.Names.Keys(station).Concat(station.FormerNames))],
        };
    }

    /// <summary>A place near a node: towards its neighbours on these edges or, if they lie opposite, to one side.</summary>
    private static Vec Beside(NetworkDraft draft, int node, List<int> edges)
    {
        const double LeastPull = 0.5;
        var here = draft.Nodes[node].Position;
        var ways = edges.ConvertAll(edge => (draft.Nodes[draft.Edges[edge].Other(node)].Position - here).Unit);
        var pull = ways.Aggregate((sum, way) => sum + way);
        return here + ((pull.Length > LeastPull ? pull.Unit : ways[0].Left) * SplitGap * WebMercator.Scale(here));
    }

    private static Vec Centre(IEnumerable<Vec> points) => Box.Around(points).Centre;
}
