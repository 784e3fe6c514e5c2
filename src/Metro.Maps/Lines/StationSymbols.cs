using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines;

/// <summary>Gives every station one symbol, and ends the lines that terminate there under it.</summary>
internal sealed class StationSymbols
{
    /// <summary>The steps, in pitches, in which the cross on a closed line is moved along it to clear the symbol.</summary>
    private const double CrossStep = 0.25;

    private readonly TrackPlan plan;
    private readonly int[] nodes;
    private readonly Station station;
    private readonly bool dots;

    /// <summary>The lines that usually stop at the station and now do not.</summary>
    private readonly HashSet<string> closed;

    /// <summary>Whether every line that serves the station is closed there.</summary>
    private readonly bool isShut;

    private readonly Box? nameBox;

    /// <summary>The nodes at which lines stop, the one with the most first.</summary>
    private readonly List<int> served;

    /// <summary>The node that stands for the station.</summary>
    private readonly int main;

    /// <summary>The lines that stop.</summary>
    private readonly string[] lines;

    private StationSymbols(TrackPlan plan, int[] nodes, bool dots, Box? nameBox)
    {
        this.nameBox = nameBox;
        this.plan = plan;
        this.nodes = nodes;
        this.dots = dots;
        station = Network.Nodes[nodes[0]].Station!;
        var serving = nodes.SelectMany(node => plan.EndsAt(node).Where(end => Network.Nodes[node].Serves(LineOf(end))))
            .ToLookup(LineOf, end => end.Lane.Use.State);
        closed = [.. serving.Where(states => states.All(state => state == ServiceState.Closed)).Select(line => line.Key)];
        isShut = station.State == ServiceState.Closed || closed.Count == serving.Count;
        closed.UnionWith(nodes.SelectMany(node => Network.Nodes[node].Suspended));
        if (isShut)
        {
            closed.Clear();
        }

        served = [.. nodes.Where(node => Stopping(node).Count > 0).OrderByDescending(node => Stopping(node).Count)];
        main = served.Count > 0 ? served[0] : nodes.MaxBy(node => plan.EndsAt(node).Count);
        lines = [.. served.SelectMany(Stopping).Select(LineOf).Distinct()];
    }

    private Network Network => plan.Network;

    /// <summary>A symbol for each station, in the order of the network's stations.</summary>
    public static List<StationSymbol> Build(TrackPlan plan, bool dots, IReadOnlyDictionary<string, Box>? names)
    {
        var all = plan.Network.Nodes;
        var stations = Enumerable.Range(0, all.Count).Where(node => all[node].Station is not null)
            .GroupBy(node => all[node].Station!.Id);
        var builders = stations.Select(nodes => new StationSymbols(plan, [.. nodes], dots, RoomOf(nodes.Key))).ToList();

        // A stop has one place, so the rings give way to it, and each to those before it.
        var stops = builders.ConvertAll(builder => builder.Stop());
        var taken = new SymbolIndex(plan.Pen);
        foreach (var (builder, stop) in builders.Zip(stops))
        {
            taken.Set(builder.station.Id, stop is null ? builder.nodes.Select(AtLeast) : [stop.Outline(plan.Pen)]);
        }

        return [.. builders.Zip(stops, (builder, stop) => builder.Crossed(stop ?? (StationSymbol)builder.Interchange(taken)))];

        Capsule AtLeast(int node) => new(all[node].Position, all[node].Position, plan.Pen.RingRadius);

        Box? RoomOf(string station) => names is not null && names.TryGetValue(station, out var room) ? room : null;
    }

    private static string LineOf(LaneEnd end) => end.Lane.Use.Line.Id;

    /// <summary>A symbol with a cross on each line that passes it for now. A closed line has its dashes.</summary>
    private StationSymbol Crossed(StationSymbol symbol)
    {
        var closedEnds = nodes.SelectMany(node => plan.EndsAt(node)
            .Where(end => !isShut && Network.Nodes[node].Suspended.Contains(LineOf(end))));
        return symbol with
        {
            ClosedCalls = [.. closedEnds.GroupBy(LineOf).Select(ends => ClosedCall(symbol, [.. ends]))],
            IsMinor = Network.Nodes[main].IsMinor,
            IsPassedInTrunk = nodes.Any(node => Network.Nodes[node].IsPassedInTrunk),
        };
    }

    private List<LaneEnd> Stopping(int node) =>
        [.. plan.EndsAt(node).Where(end => Network.Nodes[node].Serves(LineOf(end)) && !closed.Contains(LineOf(end)))];

    /// <summary>Whether this is the last station that some lines share before a junction parts them.</summary>
    private bool IsParting(int node)
    {
        foreach (var onEdge in Stopping(node).GroupBy(end => end.Lane.Bundle.Edge, LineOf))
        {
            if (Network.Nodes[Network.Edges[onEdge.Key].Other(node)].Station is null)
            {
                var next = onEdge.Select(line => NextStations(line, node, onEdge.Key)).ToList();
                if (!next.TrueForAll(next[0].SetEquals))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The nodes of the stations that a line reaches first when it leaves a node by an edge.</summary>
    private HashSet<int> NextStations(string line, int node, int edge)
    {
        var found = new HashSet<int>();
        var seen = new HashSet<int> { edge };
        var open = new Stack<(int Edge, int Node)>([(edge, Network.Edges[edge].Other(node))]);
        while (open.TryPop(out var at))
        {
            if (Network.Nodes[at.Node].Station is not null)
            {
                found.Add(at.Node);
                continue;
            }

            foreach (var onward in Network.EdgesAt(at.Node))
            {
                if (Network.Passes(line, at.Node, at.Edge, onward) && seen.Add(onward))
                {
                    open.Push((onward, Network.Edges[onward].Other(at.Node)));
                }
            }
        }

        return found;
    }

    /// <summary>The symbol of a station whose lines all come and go by the same track; null for any other.</summary>
    private StopSymbol? Stop()
    {
        var isLinked = served.Count > 1 || Network.EdgesAt(main).Any(edge => Network.Edges[edge].Lines.Count == 0);
        if (isLinked || IsParting(main))
        {
            return null;
        }

        var stopping = lines.Length > 0 ? Stopping(main) : [.. plan.EndsAt(main)];
        var tracks = stopping.Select(end => (end.Lane.Bundle, end.Inwards)).Distinct().ToList();
        var isTerminus = tracks.Count == 1 && stopping.TrueForAll(end => end.Connectors.Count == 0);
        var runsThrough = tracks.Count == 2 && stopping.TrueForAll(end => end.Connectors.Count == 1);

        // Where trains turn back on some lines and go on on others, riders change.
        var turningBack = stopping.GroupBy(LineOf).Count(ends => ends.Count(end => end.Lane.Use.State == ServiceState.Open) == 1);
        if (!isTerminus && !(runsThrough && (turningBack == 0 || turningBack == lines.Length)))
        {
            return null;
        }

        var along = isTerminus ? -tracks[0].Inwards : (tracks[1].Inwards - tracks[0].Inwards).Unit;
        along = along == default ? tracks[0].Inwards.Left : along;
        var lanes = plan.EndsAt(main).Where(end => (end.Lane.Bundle, end.Inwards) == tracks[0]).ToList();
        var calls = lanes.Select(end => new Call(LineOf(end), Middle(end), lines.Contains(LineOf(end))));
        var onlyWayOn = Network.Nodes[main].OnlyWayOn;
        return new StopSymbol(station, main, along, [.. calls.OrderBy(call => along.Cross(call.At))], isTerminus, Mark())
        {
            Lines = lines,
            HasBar = isTerminus || turningBack > 0,
            OnlyTowards = onlyWayOn is null ? null : tracks[0].Bundle.Edge == onlyWayOn ? -along : along,
        };
    }

    private static Vec Middle(LaneEnd end) => end.Connectors is [var connector, ..] ? connector.Middle : end.Tip;

    private StopMark Mark()
    {
        // Where other tracks meet, a tick has no free side to point to.
        var isAtJunction = Network.EdgesAt(main).Count > 2;
        var needsDots = dots || isAtJunction || station.State == ServiceState.Planned;
        return isShut ? StopMark.Cross : needsDots ? StopMark.Dot : StopMark.Tick;
    }

    private InterchangeSymbol Interchange(SymbolIndex taken)
    {
        var ringsAt = new OrderedDictionary<int, List<OrientedBox>>();
        foreach (var node in nodes.OrderBy(node => node != main))
        {
            ringsAt[node] = served.Contains(node) ? RingsAt(node, taken) : [];
        }

        if (ringsAt[main].Count == 0)
        {
            ringsAt[main].Add(new OrientedBox(Network.Nodes[main].Position, new Vec(1, 0), default));
        }

        List<OrientedBox> rings = [.. ringsAt.Values.SelectMany(own => own)];
        taken.Set(station.Id, rings.Select(ring => new Capsule(ring.At(-ring.Half), ring.At(ring.Half), plan.Pen.RingRadius)));
        var marked = isShut ? station with { State = ServiceState.Closed } : station;
        return new InterchangeSymbol(marked, main, rings, Necks.Join(plan, ringsAt)) { Lines = lines };
    }

    private List<OrientedBox> RingsAt(int node, SymbolIndex taken)
    {
        var stopping = Stopping(node);
        var near = taken.Round(Network.Nodes[node].Position, 2 * RingFitting.ReachOf(stopping, plan.Pen), station.Id);
        var surroundings = new RingSurroundings(nodes.Length == 1 ? nameBox : null, near, HasNeck: nodes.Length > 1);
        return RingFitting.Fit(stopping, [.. plan.EndsAt(node).Except(stopping)], plan.Pen, surroundings);
    }

    /// <summary>The point of a closed line that is nearest to the station and clear of its symbol.</summary>
    private Call ClosedCall(StationSymbol symbol, List<LaneEnd> ends)
    {
        var line = LineOf(ends[0]);
        var pen = plan.Pen;
        if (symbol is StopSymbol stop && stop.Calls.Any(call => call.Line == line))
        {
            return stop.Calls.First(call => call.Line == line);
        }

        var end = ends.MaxBy(end => Math.Round(end.Lane.Bundle.Length, 3))!;
        var cores = symbol is StopSymbol { Calls: var calls }
            ? [OrientedBox.Along(calls[0].At, calls[^1].At, 0)]
            : ((InterchangeSymbol)symbol).Rings;
        var depth = Math.Max(0, end.Clear);
        while (depth < end.Lane.Bundle.Length / 2
            && cores.Min(core => core.DistanceTo(end.At(depth))) < pen.RingRadius + pen.CrossRadius)
        {
            depth += CrossStep * pen.Pitch;
        }

        return new Call(line, end.At(depth), Stops: false);
    }
}
