using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes.Stops;

/// <summary>Picks the stops that a bus map names where it has no room for all.</summary>
/// <remarks>
/// The ends of lines and the stations of other modes come first. Each further name goes to the stop that has the most worth,
/// squared, times distance from those named so far. So the known places come first, and the rest are evenly spread.
/// </remarks>
internal sealed class MainStops(Network network)
{
    /// <summary>No stop is more hops than this from a name, so that a rider can count the ticks to it.</summary>
    private const int Farthest = 3;

    /// <summary>Distance counts up to this many hops. Further from every name, worth alone decides.</summary>
    private const int FarEnough = 5;

    /// <summary>Hops are counted less this much, since a name next to another tells little and takes scarce room.</summary>
    private const double NextDoor = 0.6;

    // What a stop is worth beyond the 1 of any: a place in the timetable, the end of some trips, routes that meet or part (for
    // each doubling of their number), and the most calls of the network.
    private const double TimepointWorth = 1;
    private const double TurningWorth = 1;
    private const double MeetingWorth = 0.6;
    private const double BusiestWorth = 0.3;

    private readonly ILookup<string, int> nodesOf = Enumerable.Range(0, network.Nodes.Count)
        .Where(node => network.Nodes[node].Station is not null).ToLookup(node => network.Nodes[node].Station!.Id);

    /// <summary>The ids of the stops that may go without a name: open ones on bus routes alone, where none ends.</summary>
    /// <remarks>A line of no known mode counts as a bus route.</remarks>
    public HashSet<string> Optional()
    {
        var badged = new LineRoutes(network, _ => "");
        var ends = network.Hops().SelectMany(hop => new[] { (hop.Line, Stop: hop.StationA), (hop.Line, Stop: hop.StationB) })
            .CountBy(call => call).Where(call => call.Value == 1).Select(call => call.Key.Stop)
            .Concat(LineSection.Of(network).SelectMany(section => section.Ends).Select(node => network.Nodes[node].Station!.Id))
            .ToHashSet();
        return [.. network.Stations
            .Where(stop => stop is { State: ServiceState.Open, IsNew: false, RenamedFrom: null })
            .Where(stop => !ends.Contains(stop.Id) && !badged.EndingAt(stop).Any())
            .Where(IsBusStop)
            .Select(stop => stop.Id)];
    }

    /// <summary>The ids of the stops that go without a name.</summary>
    /// <param name="share">The share of all stops to name, if their spread asks for no more.</param>
    /// <param name="asked">By station id, whether the user wants its name.</param>
    public HashSet<string> Unnamed(double share, IReadOnlyDictionary<string, bool> asked)
    {
        var unnamed = Optional();
        var hops = network.Stations.ToDictionary(stop => stop.Id, _ => (double)FarEnough);
        var named = network.Stations.Where(stop => asked.GetValueOrDefault(stop.Id, !unnamed.Contains(stop.Id))).ToList();
        named.ForEach(MeasureFrom);

        var busStops = network.Stations.Where(IsBusStop).ToList();
        var wanted = Math.Ceiling(share * busStops.Count) - busStops.Intersect(named).Count();
        var busiest = Math.Max(1, network.Stations.Max(stop => stop.BusCalls));
        var open = new PriorityQueue<(Station Stop, double Worth, double Hops), (double, int)>();
        foreach (var (index, stop) in network.Stations.Index())
        {
            if (unnamed.Contains(stop.Id) && !asked.ContainsKey(stop.Id) && !string.IsNullOrWhiteSpace(stop.Name))
            {
                Offer(stop, Worth(stop) + (BusiestWorth * stop.BusCalls / busiest), index);
            }
        }

        while (open.TryDequeue(out var next, out var priority))
        {
            if (hops[next.Stop.Id] < next.Hops)
            {
                Offer(next.Stop, next.Worth, priority.Item2);
            }
            else if (next.Hops > Farthest || (wanted > 0 && !(next.Hops <= 1 && IsAlongTrunk(next.Stop))))
            {
                wanted--;
                unnamed.Remove(next.Stop.Id);
                MeasureFrom(next.Stop);
            }
        }

        return unnamed;

        void Offer(Station stop, double worth, int index) =>
            open.Enqueue((stop, worth, hops[stop.Id]), (-worth * worth * (hops[stop.Id] - NextDoor), index));

        void MeasureFrom(Station start)
        {
            foreach (var way in ShortestWays.From(nodesOf[start.Id], Steps, FarEnough))
            {
                if (network.Nodes[way.End].Station is { } stop)
                {
                    hops[stop.Id] = Math.Min(hops[stop.Id], way.Length);
                }
            }
        }
    }

    /// <summary>Such a stop is not named next to a name, which leaves room for the trunk's lists of routes.</summary>
    private bool IsAlongTrunk(Station stop) => stop.TerminusOf.Count == 0 && nodesOf[stop.Id].All(node =>
        network.EdgesAt(node).Count == 2 && network.EdgesAt(node).All(edge => network.Trunks.On(network.Edges[edge]).Count > 0));

    private IEnumerable<(int, double)> Steps(Way<int> way) => network.EdgesAt(way.End)
        .Select(edge => network.Edges[edge].Other(way.End)).Select(node => (node, network.Nodes[node].Station is null ? 0.0 : 1));

    private bool IsBusStop(Station stop) => Calling(stop).All(line => line.IsBus || line.Mode is null);

    private IEnumerable<Line> Calling(Station stop) => (
        from node in nodesOf[stop.Id]
        from edge in network.EdgesAt(node)
        from use in network.Edges[edge].Lines
        where network.Nodes[node].Serves(use.Line.Id)
        select use.Line).Distinct();

    private double Worth(Station stop)
    {
        var tracks = nodesOf[stop.Id].SelectMany(network.EdgesAt).Select(edge => network.Edges[edge]).ToList();
        var routes = Calling(stop).ToList();
        var meeting = routes.Count(route => !tracks.TrueForAll(track => track.Carries(route.Id)));
        return 1 + (stop.IsTimepoint ? TimepointWorth : 0) + (stop.TerminusOf.Count > 0 ? TurningWorth : 0)
            + (routes.Count > 1 ? MeetingWorth * Math.Log2(1 + meeting) : 0);
    }
}
