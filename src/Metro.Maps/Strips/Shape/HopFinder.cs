using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Strips.Shape;

/// <summary>Reduces one line of a network to its <see cref="HopGraph"/>.</summary>
/// <remarks>
/// Afterwards each hop of the line is a link, or two links through a junction. A junction stands where one piece of track leads
/// from each of three or more stations to all the others, as at a fork whose data does not say which way nobody rides.
/// </remarks>
internal sealed class HopFinder
{
    private readonly Network network;
    private readonly Line line;
    private readonly List<Stop> stops = [];
    private readonly List<Link> links = [];
    private readonly Dictionary<int, int> stopOfNode = [];

    /// <summary>By stop, each of its links with the ways along the track that it stands for.</summary>
    private readonly List<List<(Exit Exit, List<Way> Ways)>> exits = [];

    private HopFinder(Network network, Line line)
    {
        this.network = network;
        this.line = line;
    }

    public static HopGraph Of(Network network, Line line) => new HopFinder(network, line).Find();

    private static Travel TravelOf(bool forward, bool backward) =>
        forward == backward ? Travel.Both : forward ? Travel.Forward : Travel.Backward;

    private HopGraph Find()
    {
        var calls = Enumerable.Range(0, network.Nodes.Count).Where(IsCall).ToList();
        var found = calls.SelectMany(WaysFrom).Where(way => StationAt(way.Start).Id != StationAt(way.End).Id).ToList();
        var linked = found.Select(way => StationAt(way.Start).Id).ToHashSet();
        foreach (var nodes in calls.GroupBy(node => StationAt(node).Id).Where(nodes => linked.Contains(nodes.Key)))
        {
            var isSuspended = !nodes.Any(node => network.Nodes[node].Serves(line.Id));
            var stop = Add(new Stop(StationAt(nodes.First()), network.Nodes[nodes.First()].Position, isSuspended));
            nodes.ToList().ForEach(node => stopOfNode[node] = stop);
        }

        var hops = found.ToLookup(HopOf);
        var joined = AddJunctions(found);
        foreach (var (from, to) in hops.Select(hop => hop.Key).Where(hop => hop.From < hop.To && !joined.Contains(hop)))
        {
            AddLink(from, to, [.. hops[(from, to)]], [.. hops[(to, from)]]);
        }

        return new HopGraph(line, stops, links, exits.ConvertAll(own => own.ConvertAll(exit => exit.Exit)), Barred());
    }

    private bool IsCall(int node) => TracksAt(node).Any()
        && (network.Nodes[node].Serves(line.Id) || network.Nodes[node].Suspended.Contains(line.Id));

    private IEnumerable<int> TracksAt(int node) => network.EdgesAt(node).Where(edge => network.Edges[edge].Carries(line.Id));

    private Station StationAt(int node) => network.Nodes[node].Station!;

    private (int From, int To) HopOf(Way way) => (stopOfNode[way.Start], stopOfNode[way.End]);

    private int Add(Stop stop)
    {
        stops.Add(stop);
        exits.Add([]);
        return stops.Count - 1;
    }

    /// <summary>The ways from a call to each next one, whether or not trains take them in that direction.</summary>
    private IEnumerable<Way> WaysFrom(int start)
    {
        var first = TracksAt(start).Select(edge => Extended(new Way(start, edge, start, -1, true, ServiceState.Open), edge));
        var ways = ShortestWays.From(first, way => IsCall(way.End.End) ? [] : TracksAt(way.End.End)
            .Where(onward => onward != way.End.Last && network.Passes(line.Id, way.End.End, way.End.Last, onward))
            .Select(onward => (Extended(way.End, onward), 1.0)));
        return ways.Select(way => way.End).Where(way => IsCall(way.End));
    }

    private Way Extended(Way way, int onward)
    {
        var edge = network.Edges[onward];
        var use = edge.Lines.First(use => use.Line.Id == line.Id);
        return way with
        {
            End = edge.Other(way.End),
            Last = onward,
            IsRidden = way.IsRidden && use.Travel != (edge.From == way.End ? Travel.Backward : Travel.Forward),
            State = use.State > way.State ? use.State : way.State,
        };
    }

    /// <returns>The hops that lead through them.</returns>
    private HashSet<(int, int)> AddJunctions(List<Way> ways)
    {
        var between = new UnionFind<int>();
        foreach (var edge in network.Edges.Where(edge => edge.Carries(line.Id) && !IsCall(edge.From) && !IsCall(edge.To)))
        {
            between.Join(edge.From, edge.To);
        }

        var joined = new HashSet<(int, int)>();
        foreach (var through in ways.Where(way => !IsCall(Second(way))).GroupBy(way => between.Find(Second(way))))
        {
            var hops = through.Select(HopOf).ToHashSet();
            var ends = hops.Select(hop => hop.From).Distinct().ToList();
            if (ends.Count > 2 && hops.Count == ends.Count * (ends.Count - 1) && !joined.IsSupersetOf(hops))
            {
                var fork = Enumerable.Range(0, network.Nodes.Count).Where(node => between.Find(node) == through.Key)
                    .MaxBy(node => TracksAt(node).Count());
                var junction = Add(new Stop(null, network.Nodes[fork].Position));
                ends.ForEach(end => AddLink(
                    end, junction, [.. through.Where(way => HopOf(way).From == end)],
                    [.. through.Where(way => HopOf(way).To == end)]));
                joined.UnionWith(hops);
            }
        }

        return joined;
    }

    private int Second(Way way) => network.Edges[way.First].Other(way.Start);

    private void AddLink(int from, int to, List<Way> there, List<Way> back)
    {
        var state = there.Min(way => way.State);
        bool IsRidden(Way way) => way.IsRidden && way.State == state;
        exits[from].Add((new Exit(links.Count, Heading(there[0])), there));
        exits[to].Add(stops[to].Station is null
            ? (new Exit(links.Count, (stops[from].Ground - stops[to].Ground).Unit), [])
            : (new Exit(links.Count, Heading(back[0])), back));
        links.Add(new Link(from, to, TravelOf(there.Exists(IsRidden), back.Exists(IsRidden)), state));
    }

    private Vec Heading(Way way) => (network.Nodes[Second(way)].Position - network.Nodes[way.Start].Position).Unit;

    /// <summary>
    /// Bars only choose between the ways through a stop. Where they leave none, the line reverses there, as at the end of a spur.
    /// </summary>
    private HashSet<(int, int, int)> Barred() =>
    [
        .. from stop in exits.Index()
           let barred = (
               from one in stop.Item
               from other in stop.Item
               where one.Exit != other.Exit && one.Ways.Count > 0
               where one.Ways.TrueForAll(way => other.Ways.TrueForAll(onward => IsBarred(way, onward)))
               select (stop.Index, one.Exit.Link, other.Exit.Link)).ToList()
           where barred.Count < stop.Item.Count * (stop.Item.Count - 1)
           from turn in barred
           select turn,
    ];

    private bool IsBarred(Way one, Way other) =>
        one.Start == other.Start && (one.First == other.First || !network.Passes(line.Id, one.Start, one.First, other.First));

    /// <summary>A way along the line's track.</summary>
    /// <param name="Start">The node of a call.</param>
    /// <param name="First">The edge by which it leaves that.</param>
    /// <param name="End">The node that it has reached.</param>
    /// <param name="Last">The edge by which it has.</param>
    /// <param name="IsRidden">Whether trains run in its direction.</param>
    /// <param name="State">That of its least usable edge.</param>
    private readonly record struct Way(int Start, int First, int End, int Last, bool IsRidden, ServiceState State);
}
