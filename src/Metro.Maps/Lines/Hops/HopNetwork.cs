using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Lines.Hops;

/// <summary>A network as a rider uses it: each line's hops, the ways that they are ridden, and which follow which.</summary>
/// <remarks>
/// Its hops between two stations are those of <see cref="Network.Hops"/>, once for each track that they have. Which way through
/// a fork nobody rides is told by the fork's shape. A layout may have bent that the other way, so it asks the ground.
/// </remarks>
internal sealed class HopNetwork
{
    /// <summary>In hops. A way along a line changes trains only where it must.</summary>
    private const double ChangeCost = 1000;

    /// <summary>
    /// In Web Mercator metres. A track's direction at a fork is taken this far along it: past the curve into a station, and
    /// before it turns to its own goal. In a layout that is its far end.
    /// </summary>
    private const double ForkReach = 400;

    private readonly Network network;
    private readonly HopNetwork? ground;
    private readonly HashSet<Hop> stationPairs;
    private readonly ILookup<(string Line, string From, string To), int> between;
    private readonly ILookup<(string Line, int Node), int> leaving;

    /// <param name="network">A network, or a layout of one.</param>
    /// <param name="source">For a layout, the network on the ground, if it is at hand.</param>
    public HopNetwork(Network network, Network? source = null)
    {
        this.network = network;
        ground = source is null ? null : new HopNetwork(source);
        var found =
            from node in Enumerable.Range(0, network.Nodes.Count)
            from edge in network.EdgesAt(node).Distinct()
            from use in network.Edges[edge].Lines
            where network.Nodes[node].Serves(use.Line.Id)
            from way in WaysFrom(use.Line.Id, node, edge)
            where IsListedFromItsStart(way)
            select way;
        Hops = [.. found.GroupBy(way => Hop.Between(way.Line, way.From, way.To)).SelectMany(ways => Distinct([.. ways]))];
        Rides = [.. Hops.Index()
            .SelectMany(hop => (Ride[])[new(hop.Index, hop.Item, IsReversed: false), new(hop.Index, hop.Item.Reversed(), true)])
            .Where(ride => ride.Way.RunsForward)];
        leaving = Rides.Index().ToLookup(ride => (ride.Item.Way.Line, ride.Item.Way.Nodes[0]), ride => ride.Index);
        between = Rides.Index().ToLookup(ride => (ride.Item.Way.Line, ride.Item.Way.From, ride.Item.Way.To), ride => ride.Index);
        stationPairs = [.. Hops.Select(way => Hop.Between(way.Line, way.From, way.To))];
    }

    /// <summary>Each once. One that is ridden only one way starts where that ride does.</summary>
    public IReadOnlyList<HopWay> Hops { get; }

    /// <summary>Each hop in each direction that it is ridden in.</summary>
    public IReadOnlyList<Ride> Rides { get; }

    /// <summary>The indices of the rides that follow one with no change of trains.</summary>
    public IEnumerable<int> After(int ride)
    {
        var way = Rides[ride].Way;
        return leaving[(way.Line, way.Nodes[^1])]
            .Where(next => GoesOn(way.Line, way.Nodes[^1], way.Edges[^1], Rides[next].Way.Edges[0]))
            .Where(next => ground is null || !ground.NeedsChange(way, Rides[next].Way));
    }

    /// <summary>Whether a bus passes a way's first stop, which it serves only in the other direction.</summary>
    public bool SkipsStart(HopWay way) => (network.OnlyWayOn(way.Nodes[0], way.Line) ?? way.Edges[0]) != way.Edges[0];

    /// <summary>The same of its last stop.</summary>
    public bool SkipsEnd(HopWay way) => network.OnlyWayOn(way.Nodes[^1], way.Line) == way.Edges[^1];

    /// <summary>The indices of a line's rides from a station to another.</summary>
    public IEnumerable<int> Between(string line, string from, string to) => between[(line, from, to)];

    /// <summary>The fewest hops of one line from a station to another, open or not; null where it has no such way.</summary>
    public List<HopWay>? Along(string line, string from, string to)
    {
        var starting = Enumerable.Range(0, Rides.Count).Where(ride => Rides[ride].Way.Line == line)
            .ToLookup(ride => Rides[ride].Way.From);
        var shortest = ShortestWays.From(starting[from], way => starting[Rides[way.End].Way.To]
                .Select(next => (next, After(way.End).Contains(next) ? 1 : ChangeCost)))
            .FirstOrDefault(way => Rides[way.End].Way.To == to);
        return shortest?.Places().ConvertAll(ride => Rides[ride].Way);
    }

    /// <summary>Each way is found from both its ends.</summary>
    private static bool IsListedFromItsStart(HopWay way) => way.RunsForward != way.RunsBackward
        ? way.RunsForward
        : (way.Nodes[0], way.Edges[0]).CompareTo((way.Nodes[^1], way.Edges[^1])) <= 0;

    /// <summary>Of the ways between two stations, those that no other makes needless.</summary>
    private static IEnumerable<HopWay> Distinct(List<HopWay> ways)
    {
        var ridden = ways.FindAll(way => way.RunsForward);
        var twoWay = ridden.Where(way => way.RunsBackward).SelectMany(way => (HopWay[])[way, way.Reversed()]).ToList();
        return ridden.Count == 0 ? ways.Take(1) : ridden.Where(way =>
            way.RunsBackward || !twoWay.Exists(other => other.State <= way.State && HaveTheSameEnds(way, other)));

        static bool HaveTheSameEnds(HopWay a, HopWay b) =>
            (a.Nodes[0], a.Edges[0], a.Nodes[^1], a.Edges[^1]) == (b.Nodes[0], b.Edges[0], b.Nodes[^1], b.Edges[^1]);
    }

    /// <summary>Whether it has a hop between two stations that is not ridden from the first to the second.</summary>
    private bool IsUnridden(string line, string from, string to) =>
        from != to && stationPairs.Contains(Hop.Between(line, from, to)) && !Between(line, from, to).Any();

    /// <summary>Whether it has rides between the stations of two ways, and no train makes one after the other.</summary>
    private bool NeedsChange(HopWay one, HopWay next)
    {
        var arriving = Between(one.Line, one.From, one.To).ToList();
        var departing = Between(next.Line, next.From, next.To).ToList();
        var onBoard = ShortestWays.From(arriving, way => Rides[way.End].Way.To == one.To
            ? After(way.End).Select(ride => (ride, 1.0))
            : []);
        return arriving.Count > 0 && departing.Count > 0 && !onBoard.Any(way => departing.Contains(way.End));
    }

    private IEnumerable<HopWay> WaysFrom(string line, int start, int first)
    {
        var atStart = new Progress(-1, start, RunsForward: true, RunsBackward: true, ServiceState.Open);
        foreach (var way in ShortestWays.From([Step(line, atStart, first)], way => StepsFrom(line, way.End)))
        {
            if (network.Nodes[way.End.Node].Serves(line))
            {
                var steps = way.Places();
                var from = network.Nodes[start].Station!.Id;
                var to = network.Nodes[way.End.Node].Station!.Id;
                int[] nodes = [start, .. steps.Select(step => step.Node)];
                yield return new HopWay(line, from, to, nodes, steps.ConvertAll(step => step.Edge), way.End.State)
                {
                    RunsForward = way.End.RunsForward && ground?.IsUnridden(line, from, to) != true,
                    RunsBackward = way.End.RunsBackward && ground?.IsUnridden(line, to, from) != true,
                };
            }
        }
    }

    private IEnumerable<(Progress, double)> StepsFrom(string line, Progress at) =>
        from edge in network.Nodes[at.Node].Serves(line) ? [] : network.EdgesAt(at.Node)
        where edge != at.Edge && network.Passes(line, at.Node, at.Edge, edge)
        select (Step(line, at, edge), Polyline.Length(network.Edges[edge].Course));

    private Progress Step(string line, Progress at, int index)
    {
        var edge = network.Edges[index];
        var use = UseOf(line, index);
        var travel = (edge.From == at.Node ? use : use.Reversed()).Travel;
        var goesOn = at.Edge < 0 || GoesOn(line, at.Node, at.Edge, index);
        return new Progress(
            index, edge.Other(at.Node), at.RunsForward && goesOn && travel != Travel.Backward,
            at.RunsBackward && goesOn && travel != Travel.Forward, at.State == ServiceState.Open ? use.State : at.State);
    }

    /// <summary>At a fork with one-way track the arrows tell the ways through it, so its shape is not asked.</summary>
    private bool GoesOn(string line, int node, int edge, int onward) =>
        ground is not null
        || network.EdgesAt(node).Any(other => network.Edges[other].Carries(line) && UseOf(line, other).Travel != Travel.Both)
            ? edge != onward && network.Passes(line, node, edge, onward)
            : Lines.Rides.GoOn(network, line, node, edge, onward, along => Direction(node, along));

    private Vec Direction(int node, int along)
    {
        var edge = network.Edges[along];
        var course = edge.From == node ? edge.Course : edge.Reversed().Course;
        return Polyline.At(course, ForkReach) - course[0];
    }

    private EdgeLine UseOf(string line, int edge) => network.Edges[edge].Lines.First(use => use.Line.Id == line);

    /// <summary>How far a way has come, and what holds of all of it so far.</summary>
    private readonly record struct Progress(int Edge, int Node, bool RunsForward, bool RunsBackward, ServiceState State);
}

/// <summary>A hop in one direction.</summary>
/// <param name="Hop">Its index among the hops.</param>
/// <param name="Way">Its way, from where the ride starts.</param>
/// <param name="IsReversed">Whether that is the hop's end.</param>
internal sealed record Ride(int Hop, HopWay Way, bool IsReversed);
