using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>The corrections that change where a line calls. Each leaves all other hops alone.</summary>
internal static class HopEdits
{
    /// <summary>A new hop follows track that is there if that is at most this many times as long as the straight way.</summary>
    private const double LongestDetour = 1.3;

    /// <summary>The same for a hop of an added route, which more often means a new tunnel than a gap in the data.</summary>
    private const double LongestDetourOfRoute = 1.1;

    /// <summary>A station this many metres from a track lies on it: all its lines come by, not only the one that stops.</summary>
    private const double OnTrack = 150;

    public static Network SetCall(Network network, Line line, Station station, bool stops)
    {
        var draft = new NetworkDraft(network);
        var nodes = draft.NodesOf(station).FindAll(node => draft.LinesAt(node).Contains(line.Id));
        if (nodes.Count == 0 && stops)
        {
            LeadTo(draft, line, draft.NodesOf(station)[0]);
        }

        nodes.ForEach(node => draft.SetStops(node, line.Id, stops));
        return draft.Build();
    }

    /// <param name="network">The network.</param>
    /// <param name="use">The line, and its state on new track.</param>
    /// <param name="one">One station.</param>
    /// <param name="other">The other.</param>
    /// <param name="route">For a hop of an added route, the ids of its stations, which the hop must not pass.</param>
    public static Network Add(Network network, EdgeLine use, Station one, Station other, IReadOnlySet<string>? route = null)
    {
        var line = use.Line;
        network = Calling(network, line, one, other);
        var wanted = HopsOf(network, line);
        if (!wanted.Add(Hop.Between(line.Id, one.Id, other.Id)))
        {
            return network;
        }

        foreach (var path in TracksBetween(network, line, one, other, route is null ? LongestDetour : LongestDetourOfRoute))
        {
            var passed = path.Steps.SkipLast(1).Select(step => network.Nodes[step.Node].Station?.Id).OfType<string>();
            if (route?.Overlaps(passed.Except([one.Id, other.Id])) != true && Along(network, use, path) is var shared
                && HopsOf(shared, line).SetEquals(wanted))
            {
                return shared;
            }
        }

        var draft = new NetworkDraft(network);
        draft.Connect(NodeFor(draft, line, one), NodeFor(draft, line, other), [use]);
        return draft.Build();
    }

    /// <summary>
    /// Takes the line off the track that only this hop uses. Where there is none, it bars a turn that only this hop makes.
    /// Where there is none either, it bars any, and gives the hops that needed it a track of their own.
    /// </summary>
    public static Network Remove(Network network, Line line, Station one, Station other)
    {
        var hop = Hop.Between(line.Id, one.Id, other.Id);
        var staying = HopsOf(network, line).Where(kept => kept != hop).ToList();
        while (WithoutOneTrack(network, hop) is { } reduced)
        {
            network = reduced;
        }

        var stations = network.Stations.ToDictionary(station => station.Id);
        foreach (var lost in staying.Except(HopsOf(network, line)))
        {
            network = Add(network, new EdgeLine(line), stations[lost.StationA], stations[lost.StationB]);
        }

        return network;
    }

    private static HashSet<Hop> HopsOf(Network network, Line line) =>
        [.. HopTrack.AllOf(network, line.Id).Select(track => track.Hop)];

    private static Network? WithoutOneTrack(Network network, Hop hop)
    {
        var tracks = HopTrack.AllOf(network, hop.Line);
        if (tracks.Find(track => track.Hop == hop) is not { } leaving)
        {
            return null;
        }

        var draft = new NetworkDraft(network);
        var others = tracks.FindAll(track => track.Hop != hop);
        var ownEdges = leaving.Edges.Except(others.SelectMany(track => track.Edges)).ToList();
        ownEdges.ForEach(edge => draft.TakeOff(edge, line => line == hop.Line));
        if (ownEdges.Count == 0)
        {
            var ownTurns = leaving.Turns.Except(others.SelectMany(track => track.Turns));
            var (node, edge, onward) = ownTurns.Concat(leaving.Turns).First();
            draft.Exclude(hop.Line, node, edge, onward);
        }

        return draft.Build();
    }

    /// <summary>The network with the line stopping at these stations, if it only passed them.</summary>
    private static Network Calling(Network network, Line line, params Station[] stations)
    {
        var draft = new NetworkDraft(network);
        foreach (var node in stations.SelectMany(draft.NodesOf))
        {
            draft.SetStops(node, line.Id, stops: true);
        }

        return draft.Build();
    }

    private static int NodeFor(NetworkDraft draft, Line line, Station station) =>
        draft.NodesOf(station).MaxBy(node => draft.LinesAt(node).Contains(line.Id));

    /// <summary>The tracks that a new hop may share, the best first. A bus keeps beside the line that it stands in for.</summary>
    private static IEnumerable<NetworkPath> TracksBetween(Network network, Line line, Station one, Station other, double detour)
    {
        var longest = detour * network.PositionOf(one.Id).DistanceTo(network.PositionOf(other.Id));
        var beside =
            from rail in line.Mode == "bus" ? network.Lines : []
            let path = NetworkPath.Shortest(network, one.Id, other.Id, (node, edge, came) =>
                came < 0 ? network.Edges[edge].Carries(rail.Id) : network.Passes(rail.Id, node, came, edge))
            where path is not null
            let isClosed = path.Steps.Any(step => network.Edges[step.Edge].StateOf(rail.Id) == ServiceState.Closed)
            where isClosed || path.Length <= longest
            orderby !isClosed, path.Length
            select path;
        var shared = NetworkPath.Shortest(network, one.Id, other.Id, (_, edge, _) =>
            network.Edges[edge].Lines.Any(use => TransitModes.ShareTrack(use.Line.Mode, line.Mode)));
        return shared?.Length <= longest ? beside.Append(shared) : beside;
    }

    /// <summary>The network with a line running non-stop along a path.</summary>
    private static Network Along(Network network, EdgeLine use, NetworkPath path)
    {
        var draft = new NetworkDraft(network);
        foreach (var (_, node) in path.Steps.SkipLast(1))
        {
            if (draft.Nodes[node].Station is not null && !draft.LinesAt(node).Contains(use.Line.Id))
            {
                draft.SetStops(node, use.Line.Id, stops: false);
            }
        }

        foreach (var (edge, _) in path.Steps)
        {
            draft.PutOn(edge, [use]);
        }

        return draft.Build();
    }

    /// <summary>Leads a line through a node from its nearest track, or extends it from a terminus to the node.</summary>
    private static void LeadTo(NetworkDraft draft, Line line, int node)
    {
        var place = draft.Nodes[node].Position;
        var index = Enumerable.Range(0, draft.Edges.Count).Where(edge => draft.Edges[edge].Carries(line.Id))
            .MinBy(edge => Detour(Chord(draft.Edges[edge])));
        var nearest = draft.Edges[index];
        var share = Chord(nearest).ShareNearest(place);
        var end = share < 0.5 ? nearest.From : nearest.To;
        var isTerminus = draft.EdgesAt(end).Count(edge => draft.Edges[edge].Carries(line.Id)) == 1;
        if (isTerminus && share is <= 0 or >= 1)
        {
            draft.Connect(end, node, [new EdgeLine(line)]);
            return;
        }

        var isOnTrack = GroundMetric.Locate(place, nearest.Course).Offset <= OnTrack;
        var present = draft.LinesAt(node);
        var moving = nearest.Lines.Where(use => use.Line.Id == line.Id || (isOnTrack && !present.Contains(use.Line.Id))).ToList();
        bool IsMoving(string id) => moving.Exists(use => use.Line.Id == id);
        moving.ForEach(use => draft.SetStops(node, use.Line.Id, stops: use.Line.Id == line.Id));
        draft.TakeOff(index, IsMoving);
        draft.Redirect(nearest.From, nearest.To, node, IsMoving);
        draft.Redirect(nearest.To, nearest.From, node, IsMoving);
        draft.Connect(nearest.From, node, moving);
        draft.Connect(node, nearest.To, moving);

        Segment Chord(Edge edge) => new(draft.Nodes[edge.From].Position, draft.Nodes[edge.To].Position);

        double Detour(Segment chord) => chord.A.DistanceTo(place) + place.DistanceTo(chord.B) - chord.A.DistanceTo(chord.B);
    }
}
