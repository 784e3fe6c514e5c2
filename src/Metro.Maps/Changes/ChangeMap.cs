using Metro.Maps.Geometry;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Changes;

/// <summary>Makes the network that shows a difference: the later one, with its new parts marked and ghosts closed.</summary>
/// <remarks>
/// Track is judged by where it runs and not only by its hops, so a station that opens on old track makes no track new.
/// </remarks>
internal sealed class ChangeMap
{
    /// <summary>Two courses within this many metres are one track, as two surveys of it may differ by that.</summary>
    private const double SameTrack = 100;

    private readonly NetworkDiff diff;
    private readonly Network old;
    private readonly Network now;
    private readonly NetworkDraft draft;
    private readonly Dictionary<string, Line> lines;

    /// <summary>By the old network's node, the one that stands for it.</summary>
    private readonly Dictionary<int, int> nodes = [];

    private ChangeMap(NetworkDiff diff)
    {
        this.diff = diff;
        old = diff.Old.Network;
        now = diff.Now.Network;
        draft = new NetworkDraft(now);
        var ids = now.Lines.Select(line => line.Id).ToHashSet();
        lines = old.Lines.ToDictionary(line => line.Id, line => diff.Lines.TryGetValue(line.Id, out var id)
            ? now.Lines.First(same => same.Id == id)
            : line with { Id = Names.Unique(line.Id, ids), Label = line.Label.Length > 0 ? diff.Old.LineNameOf(line.Id) : "" });
    }

    public static Network Of(NetworkDiff diff)
    {
        var map = new ChangeMap(diff);
        map.MarkNewTrack();
        map.MarkStations();
        map.AddGhosts();
        return map.draft.Build().WithoutLoneNodes().WithWater(diff.Now.Network.Water);
    }

    /// <summary>Whether an edge keeps to some tracks all the way.</summary>
    private static bool RunsAlong(Edge edge, IReadOnlyList<Edge> tracks)
    {
        double[] shares = [0.2, 0.5, 0.8];
        return shares.Select(share => Polyline.At(edge.Course, share * Polyline.Length(edge.Course)))
            .All(point => tracks.Any(track => GroundMetric.Locate(point, track.Course).Offset <= SameTrack));
    }

    /// <summary>The edges of a line that only these of its hops use.</summary>
    private static IEnumerable<int> OnlyOf(HashSet<Hop> hops, NetworkDiff.Side side, string line)
    {
        var edges = side.Hops.Where(hop => hop.Key.Line == line)
            .SelectMany(hop => hop.Value.SelectMany(track => track.Edges), (hop, edge) => (Hop: hop.Key, Edge: edge))
            .ToLookup(use => hops.Contains(use.Hop), use => use.Edge);
        return edges[true].Except(edges[false]).Order();
    }

    private void MarkNewTrack()
    {
        foreach (var line in now.Lines.Select(line => line.Id))
        {
            var before = diff.Lines.Where(ids => ids.Value == line).Select(ids => ids.Key).FirstOrDefault();
            var tracks = old.Edges.ToLookup(edge => before is null ? null : edge.StateOf(before));
            List<Edge> planned = [.. tracks[ServiceState.Planned]];
            List<Edge> known = [.. tracks[ServiceState.Open], .. planned];
            var built = Enumerable.Range(0, now.Edges.Count)
                .Where(edge => now.Edges[edge].StateOf(line) == ServiceState.Open && RunsAlong(now.Edges[edge], planned));
            var added = OnlyOf(diff.AddedHops, diff.Now, line).Where(edge => !RunsAlong(now.Edges[edge], known));
            foreach (var edge in added.Union(built))
            {
                var uses = draft.Edges[edge].Lines.Select(use => use.Line.Id == line ? use with { IsNew = true } : use);
                draft.Edges[edge] = draft.Edges[edge] with { Lines = [.. uses] };
            }
        }
    }

    private void MarkStations()
    {
        var formerNames = diff.RenamedStations.ToDictionary(ids => ids.Value, ids => diff.Old.NameOf(ids.Key));
        foreach (var (index, node) in now.Nodes.Index())
        {
            if (node.Station is { } station)
            {
                var marked = station with
                {
                    IsNew = diff.AddedStations.Contains(station.Id),
                    RenamedFrom = formerNames.GetValueOrDefault(station.Id),
                };
                draft.Nodes[index] = node with { Station = marked };
            }
        }
    }

    private void AddGhosts()
    {
        // A station that has gone from track that stays has no ghost track to bring it.
        foreach (var station in diff.RemovedStations.Where(station => !diff.Stations.ContainsKey(station)))
        {
            NodeFor(old.Nodes.Index().First(node => node.Item.Station?.Id == station).Index);
        }

        foreach (var (id, line) in lines)
        {
            var tracks = now.Edges.Where(edge => edge.Carries(line.Id)).ToList();
            var gone = OnlyOf(diff.RemovedHops, diff.Old, id).Select(edge => old.Edges[edge]);
            foreach (var edge in gone.Where(edge => !RunsAlong(edge, tracks) && NodeFor(edge.From) != NodeFor(edge.To)))
            {
                foreach (var end in new[] { edge.From, edge.To }.Where(end => !draft.LinesAt(NodeFor(end)).Contains(line.Id)))
                {
                    draft.SetStops(NodeFor(end), line.Id, stops: !old.Nodes[end].NotServing.Contains(id));
                }

                var ghost = new EdgeLine(line, State: ServiceState.Closed);
                draft.Connect(NodeFor(edge.From), NodeFor(edge.To), [ghost], edge.Course);
            }
        }
    }

    private int NodeFor(int node) => nodes.TryGetValue(node, out var known) ? known : nodes[node] = Find(node) ?? Add(node);

    private int? Find(int node)
    {
        var at = old.Nodes[node];
        var station = at.Station is null ? null : diff.Stations.GetValueOrDefault(at.Station.Id);
        var part = nodes.Where(other => at.Station is not null && old.Nodes[other.Key].Station?.Id == at.Station.Id)
            .Select(other => (int?)other.Value).FirstOrDefault();
        return now.Nodes.Index()
            .Where(other => station is null ? other.Item.Position == at.Position : other.Item.Station?.Id == station)
            .Where(other => at.Station is null || other.Item.Station is not null)
            .OrderBy(other => other.Item.Position.DistanceTo(at.Position)).Select(other => (int?)other.Index)
            .FirstOrDefault() ?? part;
    }

    /// <summary>Adds a node that has gone, on the track of its lines where that is still there.</summary>
    private int Add(int node)
    {
        var at = old.Nodes[node];
        var own = old.EdgesAt(node).SelectMany(edge => old.Edges[edge].Lines).Select(use => lines[use.Line.Id].Id).ToHashSet();
        var name = at.Station?.Name is null ? null : diff.Old.NameOf(at.Station.Id);
        var ghost = at.Station is not { } station ? null
            : station with { Name = name, State = ServiceState.Closed, TerminusOf = [] };

        // Where lines fork, a station that has gone leaves a junction.
        var junction = draft.Nodes.FindIndex(other => other.Station is null && other.Position == at.Position);
        var added = ghost is null ? draft.Add(new Node(at.Id, at.Position)) : draft.Add(ghost, at.Position);
        if (junction >= 0)
        {
            draft.Nodes[junction] = draft.Nodes[junction] with { Station = draft.Nodes[added].Station };
            return junction;
        }

        var under = draft.Edges.FindIndex(
            edge => own.Any(edge.Carries) && NetworkDraft.Along(edge, at.Position, SameTrack) is not null);
        if (under >= 0)
        {
            draft.Split(under, added);
        }

        return added;
    }
}
