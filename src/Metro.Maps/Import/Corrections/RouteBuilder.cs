using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Corrections;

/// <summary>A station of an added route.</summary>
/// <param name="station">The station to make, if the network lacks it.</param>
/// <param name="place">Where it is on the ground, if that is given.</param>
internal sealed class RouteCall(Station station, Vec? place)
{
    public Station Station => station;

    public Vec? Place => place;

    /// <summary>The network's station, once it has one.</summary>
    public Station? Known { get; set; }
}

/// <summary>Makes one line call at stations in a row.</summary>
/// <remarks>New stations between two that the line already calls at in a row go on the track between them.</remarks>
/// <param name="before">The network to add to.</param>
/// <param name="original">The network before any edit.</param>
/// <param name="line">The line, which may be new.</param>
/// <param name="isPlanned">Whether the route is still to be built.</param>
internal sealed class RouteBuilder(Network before, Network original, Line line, bool isPlanned)
{
    /// <summary>A new station goes on its line's track if the way by its place is less than so many times as long.</summary>
    private const double InfillDetour = 1.5;

    /// <summary>A new station keeps this share of its edge's length away from each end.</summary>
    private const double EndClearance = 0.1;

    private readonly HashSet<string> oldStations = [.. original.Stations.Select(station => station.Id)];
    private readonly List<(Station From, Station To)> hops = [];
    private bool hasNewTrack;

    public Network Network { get; private set; } = before;

    public void Add(List<RouteCall> run)
    {
        for (var i = 0; i < run.Count; i++)
        {
            run[i].Known ??= Create(run, i);
        }

        var stations = run.Select(call => call.Known!.Id).ToHashSet();
        foreach (var (from, to) in run.Zip(run.Skip(1)).Where(pair => pair.First.Known!.Id != pair.Second.Known!.Id))
        {
            var state = IsPlanned(from) || IsPlanned(to) ? ServiceState.Planned : ServiceState.Open;
            Join(from.Known!, to.Known!, state, stations);
        }

        foreach (var call in run.Where(call => !IsPlanned(call)))
        {
            Open(call.Known!);
        }
    }

    /// <summary>Opens the closed track that a diversion keeps to, unless that is all that is closed.</summary>
    public void OpenIfDiversion()
    {
        var draft = new NetworkDraft(Network);
        foreach (var (edge, _) in hops.SelectMany(hop => Track(hop.From, hop.To)?.Steps ?? []))
        {
            if (draft.Edges[edge].StateOf(line.Id) == ServiceState.Closed)
            {
                draft.SetState(edge, line.Id, ServiceState.Open);
            }
        }

        if (hasNewTrack && draft.Edges.Exists(edge => edge.StateOf(line.Id) == ServiceState.Closed))
        {
            Network = draft.Build();
        }
    }

    private bool IsPlanned(RouteCall call) => isPlanned || call.Station.State == ServiceState.Planned;

    private void Open(Station station)
    {
        if (station.State == ServiceState.Planned)
        {
            var draft = new NetworkDraft(Network);
            var open = station with { State = ServiceState.Open };
            draft.NodesOf(station).ForEach(node => draft.Nodes[node] = draft.Nodes[node] with { Station = open });
            Network = draft.Build();
        }
    }

    private void Join(Station from, Station to, ServiceState state, IReadOnlySet<string> route)
    {
        hops.Add((from, to));
        if (Track(from, to) is not { } track)
        {
            hasNewTrack = true;
            Network = HopEdits.Add(Network, new EdgeLine(line, State: state), from, to, route);
            return;
        }

        var draft = new NetworkDraft(Network);
        draft.SetStops(Network.Edges[track.Steps[0].Edge].Other(track.Steps[0].Node), line.Id, stops: true);
        draft.SetStops(track.Steps[^1].Node, line.Id, stops: true);
        foreach (var (edge, _) in track.Steps.Where(step => draft.Edges[step.Edge].StateOf(line.Id) == ServiceState.Planned))
        {
            draft.SetState(edge, line.Id, state);
        }

        Network = draft.Build();
    }

    /// <summary>The line's way between two stations, if it calls on the way only where edits have put a station.</summary>
    private NetworkPath? Track(Station from, Station to) => NetworkPath.Shortest(Network, from.Id, to.Id, (node, edge, came) =>
    {
        var at = Network.Nodes[node];
        return came < 0
            ? Network.Edges[edge].Carries(line.Id)
            : Network.Passes(line.Id, node, came, edge) && (!at.Serves(line.Id) || IsInfill(node));
    });

    private bool IsInfill(int node) => !oldStations.Contains(Network.Nodes[node].Station!.Id) && original.Edges.Any(edge =>
        edge.Carries(line.Id) && NetworkDraft.Along(edge, Network.Nodes[node].Position) is not null);

    private Station Create(List<RouteCall> run, int i)
    {
        var call = run[i];
        var station = call.Station with { State = IsPlanned(call) ? ServiceState.Planned : ServiceState.Open };
        var after = run.FindIndex(i, other => other.Known is not null);
        if (i == 0 || after < 0)
        {
            return Add(station, call.Place ?? throw new InputException(
                $"the new station '{station.Name}' needs 'at: [longitude, latitude]', unless it lies between two others."));
        }

        var from = Network.PositionOf(run[i - 1].Known!.Id);
        var to = Network.PositionOf(run[after].Known!.Id);
        var share = 1.0 / (after - i + 1);
        var place = call.Place ?? Vec.Lerp(from, to, share);
        if (Track(run[i - 1].Known!, run[after].Known!) is not { Steps.Count: > 0 } track
            || place.DistanceTo(from) + place.DistanceTo(to) >= InfillDetour * track.Length)
        {
            return Add(station, place);
        }

        var (edge, fraction) = call.Place is null ? AtShare(track, share) : Nearest(track, place);
        var course = Network.Edges[edge].Course;
        var spot = Polyline.At(course, Math.Clamp(fraction, EndClearance, 1 - EndClearance) * Polyline.Length(course));
        var draft = new NetworkDraft(Network);
        var node = draft.Add(station, spot);
        draft.Split(edge, node);
        draft.LinesAt(node).ForEach(other => draft.SetStops(node, other, stops: other == line.Id));
        Network = draft.Build();
        return draft.Nodes[node].Station!;
    }

    private Station Add(Station station, Vec place)
    {
        var draft = new NetworkDraft(Network);
        var node = draft.Add(station, place);
        Network = draft.Build();
        return draft.Nodes[node].Station!;
    }

    /// <summary>The edge of a track that comes nearest to a place, and the share of its length at which it does.</summary>
    private (int Edge, double Fraction) Nearest(NetworkPath track, Vec place)
    {
        var edge = track.Steps.MinBy(step => GroundMetric.Locate(place, Network.Edges[step.Edge].Course).Offset).Edge;
        var course = Network.Edges[edge].Course;
        return (edge, GroundMetric.Locate(place, course).Along / Math.Max(GroundMetric.Length(course), double.Epsilon));
    }

    /// <summary>The same for a share of the track that the line's other branches do not use.</summary>
    private (int Edge, double Fraction) AtShare(NetworkPath track, double share)
    {
        var edges = Network.Edges;
        var own = SharedTrunks.OwnTrack(
            Network, line.Id, [.. track.Steps.Select(step => step.Edge)], edge => edges[edge].Carries(line.Id),
            node => node.Serves(line.Id));
        var steps = track.Steps.Where(step => own.Contains(step.Edge)).ToList();
        var at = 0;
        var along = share * steps.Sum(step => Chord(step.Edge));
        for (; at < steps.Count - 1 && along >= Chord(steps[at].Edge); at++)
        {
            along -= Chord(steps[at].Edge);
        }

        var (edge, node) = steps[at];
        return (edge, node == edges[edge].To ? along / Chord(edge) : 1 - (along / Chord(edge)));

        double Chord(int e) =>
            Math.Max(Network.Nodes[edges[e].From].Position.DistanceTo(Network.Nodes[edges[e].To].Position), double.Epsilon);
    }
}
