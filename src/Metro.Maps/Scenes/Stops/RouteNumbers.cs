using Metro.Maps.Geometry;
using Metro.Maps.Lines;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes.Stops;

/// <summary>Picks the stops that show their bus routes' numbers, so that a route can be followed without its colour.</summary>
/// <remarks>There is no layout yet, so a way is measured in the ems that its stops are likely to take.</remarks>
/// <param name="network">The lines.</param>
/// <param name="unnamed">The ids of the stops that have no name, and so have room for numbers.</param>
internal sealed class RouteNumbers(Network network, IReadOnlySet<string> unnamed)
{
    // The ems of track that a stop takes: a bare tick, one with a name, and more for each further track that meets there.
    private const double TickLength = 1.7;
    private const double NameLength = 2.9;
    private const double ForkLength = 1.5;

    /// <summary>No stop is further than this from the number of each of its routes: one look's worth.</summary>
    private const double Reach = 13;

    /// <summary>Where the next fork is nearer than this it is in sight, and the numbers beyond it will do.</summary>
    private const double ShortestStreet = 8;

    /// <summary>Beside a name, and again at a fork or a terminus, numbers take this many times their usual room.</summary>
    private const double Crowding = 2;

    /// <summary>A terminus lists all its routes if one in this many ends there. Else it is a stop on a busy street.</summary>
    private const int RoutesPerEnding = 4;

    private readonly LineRoutes routes = new(network, _ => "");

    /// <summary>The ids of the stops: on each street after a fork, at intervals, and at termini.</summary>
    public HashSet<string> Choose()
    {
        var numbered = new HashSet<string>();
        foreach (var street in Streets().Where(street => street.Sum(LengthAt) >= ShortestStreet))
        {
            var count = Math.Ceiling(street.Sum(LengthAt) / (2 * Reach));
            for (var i = 0; i < count; i++)
            {
                var middle = ((i + 0.5) * street.Count / count) - 0.5;
                var near = street.Index().Where(stop => Math.Abs(stop.Index - middle) <= 1);
                numbered.Add(IdOf(near.MinBy(stop => Room(stop.Item) + Math.Abs(stop.Index - middle)).Item));
            }
        }

        return Completed(numbered);
    }

    /// <summary>Some stops, and more until each call is within reach of its route's number: each time the most useful.</summary>
    public HashSet<string> Completed(IEnumerable<string> chosen)
    {
        var stops = Enumerable.Range(0, network.Nodes.Count).Where(node => RoutesAt(node).Any()).ToList();
        var ends = stops.Where(node => Ending(node) > 0 && RoutesAt(node).Count() <= RoutesPerEnding * Ending(node));
        HashSet<string> numbered = [.. chosen, .. ends.Select(IdOf)];
        var inSight = stops.ToDictionary(node => node, node => new Lazy<List<(string Route, int Stop)>>(() => CallsNear(node)));
        var served = stops.Where(node => numbered.Contains(IdOf(node))).SelectMany(node => inSight[node].Value).ToHashSet();
        var calls = stops.SelectMany(RoutesAt, (stop, route) => (Route: route, Stop: stop));
        foreach (var call in calls.Where(call => !served.Contains(call)))
        {
            var best = inSight[call.Stop].Value.Where(near => near.Route == call.Route).Select(near => near.Stop)
                .MaxBy(stop => inSight[stop].Value.Count(near => !served.Contains(near)) / Room(stop));
            numbered.Add(IdOf(best));
            served.UnionWith(inSight[best].Value);
        }

        return numbered;
    }

    private string IdOf(int node) => network.Nodes[node].Station!.Id;

    private double LengthAt(int node) => (ForkLength * Math.Max(0, network.EdgesAt(node).Count - 2))
        + (network.Nodes[node].Station is not { } stop ? 0 : unnamed.Contains(stop.Id) ? TickLength : NameLength);

    private double Room(int node) =>
        (unnamed.Contains(IdOf(node)) ? 1 : Crowding) * (network.EdgesAt(node).Count > 2 ? Crowding : 1)
        * (Ending(node) > 0 ? Crowding : 1);

    private int Ending(int node) => RoutesAt(node).Intersect(routes.EndingAt(network.Nodes[node].Station!)).Count();

    private IEnumerable<string> RoutesAt(int node) => network.EdgesAt(node).SelectMany(edge => network.Edges[edge].Lines)
        .Where(use => use.Line.IsBus && network.Nodes[node].Serves(use.Line.Id)).Select(use => use.Line.Id).Distinct();

    private List<(string Route, int Stop)> CallsNear(int start) =>
    [
        .. from route in RoutesAt(start)
           from way in ShortestWays.From([start], way => Steps(way.End, route), Reach)
           where network.Nodes[way.End].Serves(route)
           select (route, way.End),
    ];

    private IEnumerable<(int, double)> Steps(int node, string route) =>
        from index in network.EdgesAt(node)
        let edge = network.Edges[index]
        where edge.Carries(route)
        select (edge.Other(node), (LengthAt(edge.From) + LengthAt(edge.To)) / 2);

    /// <summary>For each street between two forks or ends, in order, the stops where all its routes call.</summary>
    private IEnumerable<List<int>> Streets()
    {
        var seen = new HashSet<int>();
        foreach (var start in Enumerable.Range(0, network.Nodes.Count).Where(IsPlain).Where(seen.Add))
        {
            var back = Follow(start, network.EdgesAt(start)[0]);
            List<int> street = [.. Enumerable.Reverse(back), start, .. Follow(start, network.EdgesAt(start)[1])];
            yield return street.FindAll(node => network.Nodes[node].NotServing.Count == 0 && RoutesAt(node).Any());
        }

        List<int> Follow(int start, int edge)
        {
            var nodes = new List<int>();
            var node = network.Edges[edge].Other(start);
            while (IsPlain(node) && seen.Add(node))
            {
                nodes.Add(node);
                edge = network.EdgesAt(node).First(onward => onward != edge);
                node = network.Edges[edge].Other(node);
            }

            return nodes;
        }

        bool IsPlain(int node) => network.EdgesAt(node) is [var one, var other] && one != other
            && EdgeEnd.IsPlain(network, node, EdgeEnd.Around(network, node));
    }
}
