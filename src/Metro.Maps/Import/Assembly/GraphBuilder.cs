using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>Writes the links down as a network: one node for each station and one edge for each link.</summary>
internal static class GraphBuilder
{
    /// <summary>Courses are simplified to this many metres.</summary>
    private const double Precision = 3;

    public static Network Build(List<LineDraft> services, List<TrackSection> links, string? credit)
    {
        var around = links.SelectMany(link => new[] { (Site: link.From, link), (Site: link.To, link) })
            .ToLookup(end => end.Site, end => end.link);
        var sites = around.Select(site => site.Key).OrderBy(site => site.Index).ToList();
        var index = sites.Index().ToDictionary(site => site.Item, site => site.Index);
        var order = services.Index().ToDictionary(service => service.Item, service => service.Index);
        var calls = services.ToDictionary(service => service, service => Leg.Ends(service.Legs).ToHashSet());
        List<LineDraft> On(IEnumerable<TrackSection> some) =>
            [.. some.SelectMany(link => link.Rides).Select(ride => ride.Service).Distinct().OrderBy(service => order[service])];

        var nodes = sites.ConvertAll(site =>
        {
            var present = On(around[site]);
            var station = site.Station with { State = StateOf(around[site].SelectMany(link => link.Rides)) };
            return new Node(station.Id, site.Position, station)
            {
                NotServing = [.. present.Where(service => !calls[service].Contains(site)).Select(service => service.Line.Id)],
                Excluded = [.. present.SelectMany(
                    service => Exclusions(service, site, around[site], calls[service].Contains(site)))],
            };
        });
        var edges = links.ConvertAll(link =>
        {
            var uses = On([link]).ConvertAll(service =>
                new EdgeLine(
                    service.Line, TravelOf(service, link, around), StateOf(link.Rides.Where(ride => ride.Service == service))));
            return new Edge(index[link.From], index[link.To], uses, Course(link));
        });
        return new Network(nodes, edges, credit);
    }

    private static ServiceState StateOf(IEnumerable<RoutedLeg> rides) =>
        rides.All(ride => ride.Leg.IsPlanned) ? ServiceState.Planned : ServiceState.Open;

    private static bool Carries(TrackSection link, LineDraft service) => link.Rides.Exists(ride => ride.Service == service);

    /// <summary>
    /// One-way only in a loop: a plain stretch that the data runs in one direction has had its return left out.
    /// </summary>
    private static Travel TravelOf(LineDraft service, TrackSection link, ILookup<StationDraft, TrackSection> around)
    {
        var ways = link.WaysOf(service, link.From);
        var showsReturns = service.Routes[0].Trips is not null || service.Legs.Exists(leg => leg.Ways == TravelDirections.Both);
        IEnumerable<(StationDraft, double)> OtherWays(StationDraft site) =>
            around[site].Where(other => other != link && Carries(other, service)).Select(other => (other.Other(site), 1.0));
        var isLoop = ways is TravelDirections.Forward or TravelDirections.Backward && showsReturns
            && ShortestPaths.Shortest(link.From, link.To, OtherWays, double.MaxValue) is not null;
        return !isLoop ? Travel.Both : ways == TravelDirections.Forward ? Travel.Forward : Travel.Backward;
    }

    /// <summary>
    /// Where a line passes without stopping, it goes only where its rides go. Where it stops at a fork, it does not turn from one
    /// branch into the other.
    /// </summary>
    private static IEnumerable<ExcludedConnection> Exclusions(LineDraft service, StationDraft site, IEnumerable<TrackSection> links, bool stops)
    {
        var own = links.Where(link => Carries(link, service)).ToList();
        var turns = own.Count < 3 ? [] : own.SelectMany((a, i) => own.Skip(i + 1).Select(b => (A: a, B: b))).ToList();
        Vec Heading(TrackSection link) => GroundMetric.At(link.Leaving(site), Math.Min(250, link.Length)) - link.Leaving(site)[0];
        var excluded = turns.FindAll(turn => !turn.A.Rides.Exists(ride => ride.Service == service && turn.B.Rides.Contains(ride))
            && (!stops || Heading(turn.A).Unit.Dot(Heading(turn.B).Unit) > 0.3));
        var strands = stops && own.Exists(link => excluded.Count(turn => turn.A == link || turn.B == link) == own.Count - 1);
        return strands ? [] : excluded.Select(
            turn => new ExcludedConnection(service.Line.Id, turn.A.Other(site).Station.Id, turn.B.Other(site).Station.Id));
    }

    /// <summary>
    /// The track from node to node. What lies inside a station is left out, since it would hook back to the node.
    /// </summary>
    private static List<Vec> Course(TrackSection link)
    {
        double Inside(StationDraft site)
        {
            var (offset, along) = GroundMetric.Locate(site.Position, GroundMetric.Cut(link.Leaving(site), 0, link.Length / 2));
            return offset + along > Precision ? along + (2 * offset) : 0;
        }

        var (start, end) = (Inside(link.From), link.Length - Inside(link.To));
        var between = link.IsSurveyed && start < end ? GroundMetric.Cut(link.Course, start, end) : [];
        List<Vec> points = [link.From.Position, .. between, link.To.Position];
        return Polyline.Simplified(points, Precision * WebMercator.Scale(points[0]));
    }
}
