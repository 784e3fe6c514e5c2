using Metro.Maps.Geometry;
using Metro.Maps.Layout;
using Metro.Maps.Networks;

namespace Metro.Maps.Scenes.Stops;

/// <summary>Picks the stops at which the numbers of bus routes stand, so that each route can be followed without its colour.</summary>
/// <param name="network">The lines.</param>
/// <param name="unnamed">The ids of the stops that have no name, and so have room for numbers.</param>
internal sealed class RouteNumbers(Network network, IReadOnlySet<string> unnamed)
{
    /// <summary>Along a street with no fork, numbers are about this many stops apart.</summary>
    private const double Interval = 8;

    /// <summary>The next fork after fewer stops than this is in sight, and the numbers beyond it will do.</summary>
    private const int ShortestRun = 3;

    /// <summary>No stop is more hops than this from the number of each of its routes.</summary>
    private const double MostHops = 4;

    /// <summary>Nor is it further on the page, in layout units: 16 ems, which a reader takes in at one look.</summary>
    private const double MostDistance = 16 * Schematic.NameSize;

    /// <summary>Beside a name, and again at a fork, numbers take this many times the room that they do at a bare tick.</summary>
    private const double Crowding = 2;

    /// <summary>The stops to keep room at: on each street after a fork, and at intervals.</summary>
    public HashSet<string> Reserved()
    {
        var numbered = new HashSet<string>();
        foreach (var run in Runs().Where(run => run.Count >= ShortestRun))
        {
            var count = Math.Ceiling(run.Count / Interval);
            for (var i = 0; i < count; i++)
            {
                var middle = ((i + 0.5) * run.Count / count) - 0.5;
                var near = run.Index().Where(stop => Math.Abs(stop.Index - middle) <= 1);
                numbered.Add(IdOf(near.MinBy(stop => Room(stop.Item) + Math.Abs(stop.Index - middle)).Item));
            }
        }

        return Filled(numbered, _ => 1, MostHops);
    }

    /// <summary>Some stops of a layout, and more wherever it has drawn a route far from all of them.</summary>
    public HashSet<string> OnPage(IEnumerable<string> reserved) =>
        Filled([.. reserved], edge => Polyline.Length(edge.Course), MostDistance);

    private string IdOf(int node) => network.Nodes[node].Station!.Id;

    private double Room(int node) => (unnamed.Contains(IdOf(node)) ? 1 : Crowding) * (network.EdgesAt(node).Count > 2 ? Crowding : 1);

    private IEnumerable<string> RoutesAt(int node) => network.EdgesAt(node).SelectMany(edge => network.Edges[edge].Lines)
        .Where(use => use.Line.IsBus() && network.Nodes[node].Serves(use.Line.Id)).Select(use => use.Line.Id).Distinct();

    /// <summary>For each street between two forks or ends, in order, the stops where all its routes call.</summary>
    private IEnumerable<List<int>> Runs()
    {
        var seen = new HashSet<int>();
        foreach (var start in Enumerable.Range(0, network.Nodes.Count).Where(IsOnRun).Where(seen.Add))
        {
            var (back, ahead) = (Follow(start, network.EdgesAt(start)[0]), Follow(start, network.EdgesAt(start)[1]));
            List<int> run = [.. Enumerable.Reverse(back), start, .. ahead];
            yield return run.FindAll(node => network.Nodes[node].NotServing.Count == 0 && RoutesAt(node).Any());
        }

        List<int> Follow(int node, int edge)
        {
            var nodes = new List<int>();
            while ((node = network.Edges[edge].Other(node)) >= 0 && IsOnRun(node) && seen.Add(node))
            {
                nodes.Add(node);
                edge = network.EdgesAt(node).Sum() - edge;
            }

            return nodes;
        }

        bool IsOnRun(int node) => Lines.EdgeEnd.IsPlain(network, node, Lines.EdgeEnd.Around(network, node))
            && network.EdgesAt(node).Count == 2;
    }

    /// <summary>Adds stops until each call is within reach of its route's number, each time the one that serves the most.</summary>
    private HashSet<string> Filled(HashSet<string> numbered, Func<Edge, double> length, double reach)
    {
        var ends = new LineRoutes(network, _ => "");
        var stops = Enumerable.Range(0, network.Nodes.Count).Where(node => RoutesAt(node).Any()).ToList();
        var inSight = stops.ToDictionary(node => node, node => new Lazy<List<(string Route, int Stop)>>(() => CallsNear(node)));
        numbered.UnionWith(stops.Where(node => RoutesAt(node).Intersect(ends.EndingAt(network.Nodes[node].Station!)).Any()).Select(IdOf));
        var served = stops.Where(node => numbered.Contains(IdOf(node))).SelectMany(node => inSight[node].Value).ToHashSet();
        foreach (var call in stops.SelectMany(RoutesAt, (stop, route) => (Route: route, Stop: stop)).Where(call => !served.Contains(call)))
        {
            var best = inSight[call.Stop].Value.Where(near => near.Route == call.Route).Select(near => near.Stop)
                .MaxBy(stop => inSight[stop].Value.Count(near => !served.Contains(near)) / Room(stop));
            numbered.Add(IdOf(best));
            served.UnionWith(inSight[best].Value);
        }

        return numbered;

        List<(string, int)> CallsNear(int start) => [..
            from route in RoutesAt(start)
            from way in ShortestWays.From([start], way => Steps(way.End, route), reach)
            where network.Nodes[way.End].Serves(route)
            select (route, way.End)];

        IEnumerable<(int, double)> Steps(int node, string route) => network.EdgesAt(node).Select(edge => network.Edges[edge])
            .Where(edge => edge.Carries(route)).Select(edge => (edge.Other(node), length(edge)));
    }
}
