using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Puts each leg on the track of the stations that it passes, so that an express or a skipped stop adds no edge.
/// </summary>
/// <remarks>A link is only ever replaced by shorter ones, so the work ends.</remarks>
internal sealed class ExpressRouter
{
    /// <summary>A station this near to an end of a link, in metres along it, is beside that end and not on the way.</summary>
    private const double Margin = 25;

    private readonly OrderedDictionary<(int, int), TrackSection> links = [];
    private readonly Dictionary<StationDraft, List<TrackSection>> around = [];
    private readonly PriorityQueue<TrackSection, (double, (int, int))> open = new();

    /// <summary>The links that carry the legs of all lines.</summary>
    public static List<TrackSection> Share(List<LineDraft> services)
    {
        var corridors = new ExpressRouter();
        foreach (var service in services)
        {
            service.Legs.ForEach(leg => corridors.LinkOf(leg.From, leg.To, leg.Course).Rides.Add(new RoutedLeg(service, leg)));
        }

        var ends = corridors.links.Values.SelectMany(link => new[] { (link.From, link.Course[0]), (link.To, link.Course[^1]) });
        var platforms = new NearIndex<(StationDraft Site, Vec At)>(ends, end => end.At);

        // Splitting is bounded by a count as well, in case courses that double back keep making new links.
        for (var budget = 50 * corridors.links.Count; budget > 0 && corridors.open.TryDequeue(out var link, out _); budget--)
        {
            corridors.SplitAtPassedStations(link, platforms);
        }

        foreach (var link in corridors.links.Values.OrderByDescending(link => link.Length).ToList())
        {
            corridors.FollowOwnLine(link);
            corridors.FollowOtherLines(link);
        }

        return [.. corridors.links.Values.Where(link => link.Rides.Count > 0)];
    }

    /// <summary>
    /// How many metres two tracks may lie apart and be one corridor. Long hops belong to wide railways and coarse surveys.
    /// </summary>
    private static double Tolerance(TrackSection link) => Math.Clamp(0.05 * link.Length, 30, 80);

    private static bool ShareTrack(IEnumerable<RoutedLeg> these, IEnumerable<string?> modes) =>
        these.Any(ride => modes.Any(mode => TransitModes.ShareTrack(ride.Service.Line.Mode, mode)));

    private static List<string?> Modes(TrackSection link) => [.. link.Rides.Select(ride => ride.Service.Line.Mode).Distinct()];

    /// <summary>A way past one station only may be two sides of a real triangle, so it is weaker evidence.</summary>
    private static List<StationDraft>? PastSeveral(List<StationDraft>? path) => path is { Count: > 3 } ? path : null;

    private TrackSection LinkOf(StationDraft from, StationDraft to, IReadOnlyList<Vec> course)
    {
        var isNew = !links.TryGetValue(StationDraft.Pair(from, to), out var link);
        if (link is null)
        {
            links[StationDraft.Pair(from, to)] = link = new TrackSection(from, to, course);
            foreach (var site in new[] { from, to })
            {
                around.TryAdd(site, []);
                around[site].Add(link);
            }
        }

        if (isNew || link.Rides.Count == 0 || (!link.IsSurveyed && course.Count > 2))
        {
            link.Course = from == link.From ? course : [.. course.Reverse()];
            open.Enqueue(link, (-link.Length, StationDraft.Pair(from, to)));
        }

        return link;
    }

    /// <summary>
    /// Splits a link at the stations on its course, as far as other links run along it between them and do not merely cross.
    /// </summary>
    private void SplitAtPassedStations(TrackSection link, NearIndex<(StationDraft Site, Vec At)> platforms)
    {
        var (course, length, tolerance, modes) = (link.Course, link.Length, Tolerance(link), Modes(link));
        var passed =
            from platform in platforms.Along(course, tolerance)
            where platform.Site != link.From && platform.Site != link.To
            let place = GroundMetric.Locate(platform.At, course)
            where place.Offset <= tolerance && place.Along > Margin && place.Along < length - Margin
            orderby place.Offset
            select (platform.Site, place.Along);
        List<(StationDraft Site, double Along)> stops =
            [(link.From, 0), .. passed.DistinctBy(stop => stop.Site).OrderBy(stop => stop.Along), (link.To, length)];

        // The metres that another link shares with this one between two of the stops; a small price where there is none.
        double Shared(int i, int j)
        {
            var stretch = stops[j].Along - stops[i].Along;
            var runsAlong = links.TryGetValue(StationDraft.Pair(stops[i].Site, stops[j].Site), out var other)
                && other != link && ShareTrack(other.Rides, modes)
                && GroundMetric.Locate(GroundMetric.At(other.Course, other.Length / 2), course).Offset <= 2 * tolerance
                && other.Length <= (1.25 * stretch) + (4 * tolerance);
            return runsAlong ? stretch : -Margin;
        }

        // The chain of stops that shares the most track with other links, by dynamic programming.
        var best = new (double Shared, int Previous)[stops.Count];
        for (var j = 1; j < stops.Count; j++)
        {
            best[j] = Enumerable.Range(0, j).Select(i => (Shared: best[i].Shared + Shared(i, j), Previous: i))
                .MaxBy(chain => chain.Shared);
        }

        var path = new List<(StationDraft Site, double Along)> { stops[^1] };
        for (var j = stops.Count - 1; j > 0; j = best[j].Previous)
        {
            path.Insert(0, stops[best[j].Previous]);
        }

        if (path.Count > 2)
        {
            foreach (var (a, b) in path.Zip(path.Skip(1)))
            {
                LinkOf(a.Site, b.Site, GroundMetric.Cut(course, a.Along, b.Along));
            }

            Reroute(link, [.. link.Rides], path.ConvertAll(stop => stop.Site));
        }
    }

    /// <summary>
    /// A line that also joins the two stations by way of others takes that way, if it is not far round. The same direction makes
    /// it an express; the opposite one may be a real one-way loop, so it must keep closer.
    /// </summary>
    private void FollowOwnLine(TrackSection link)
    {
        foreach (var service in link.Rides.Select(ride => ride.Service).Distinct().ToList())
        {
            var ways = link.WaysOf(service, link.From);
            bool Carries(TrackSection other, StationDraft from) => other.Rides.Exists(ride => ride.Service == service);
            bool RunsAlike(TrackSection other, StationDraft from) => (other.WaysOf(service, from) & ways & TravelDirections.Both) != TravelDirections.None;
            var path = link.IsSurveyed
                ? Detour(link, factor: 1.35, share: 0.3, RunsAlike) ?? Detour(link, factor: 1.35, share: 0.15, Carries)
                : PastSeveral(Detour(link, factor: 2, share: 0.7, RunsAlike))
                    ?? Detour(link, factor: 1.5, share: 0.5, RunsAlike)
                    ?? Detour(link, factor: 1.3, share: 0.3, Carries);
            if (path is not null)
            {
                Reroute(link, link.Rides.FindAll(ride => ride.Service == service), path);
            }
        }
    }

    /// <summary>
    /// A link follows other lines that join its ends along its course. With no course, a fairly direct way will do.
    /// </summary>
    private void FollowOtherLines(TrackSection link)
    {
        var modes = Modes(link);
        bool IsAlike(TrackSection other, StationDraft from) => ShareTrack(other.Rides, modes);
        bool IsForeign(TrackSection other, StationDraft from) =>
            IsAlike(other, from) && !other.Rides.Exists(ride => link.Rides.Exists(own => own.Service == ride.Service));
        var path = link.Rides.Count == 0 ? null
            : link.IsSurveyed ? Detour(link, factor: 1.15, share: 0.04, (other, _) => other.Rides.Count > 0)
            : PastSeveral(Detour(link, factor: 1.3, share: 0.25, IsAlike)) ?? Detour(link, factor: 1.05, share: 0.15, IsForeign);
        if (path is not null)
        {
            Reroute(link, [.. link.Rides], path);
        }
    }

    /// <summary>
    /// A way between the ends of a link over shorter links, longer by a factor and off its course by a share of its length at
    /// most.
    /// </summary>
    private List<StationDraft>? Detour(TrackSection link, double factor, double share, Func<TrackSection, StationDraft, bool> mayUse)
    {
        var (length, width) = (link.Length, Math.Max(Tolerance(link), share * link.Length));

        // Courses end on platforms, which may lie some way from the middle of their station.
        var ends = GroundMetric.Metres(link.From.Position, link.Course[0]) + GroundMetric.Metres(link.To.Position, link.Course[^1]);
        return ShortestPaths.Shortest(link.From, link.To, site =>
            from other in around[site]
            where other != link && other.Length < length + ends && mayUse(other, site)
            let next = other.Other(site)
            where next == link.To || GroundMetric.Locate(other.Leaving(site)[^1], link.Course).Offset <= width
            select (next, Math.Max(other.Length, site.MetresTo(next))), factor * (length + ends))?.Sites;
    }

    /// <summary>
    /// Moves rides from a link to a path between its ends. A ride that then passes a station twice skips the round.
    /// </summary>
    private void Reroute(TrackSection link, List<RoutedLeg> rides, List<StationDraft> path)
    {
        foreach (var ride in rides)
        {
            var (start, end) = (ride.Path.IndexOf(link.From), ride.Path.IndexOf(link.To));
            var between = start < end ? path[1..^1] : [.. Enumerable.Reverse(path[1..^1])];
            var simple = new List<StationDraft>();
            foreach (var site in ride.Path[..Math.Max(start, end)].Concat(between).Concat(ride.Path[Math.Max(start, end)..]))
            {
                simple = simple.IndexOf(site) is >= 0 and var earlier ? simple[..earlier] : simple;
                simple.Add(site);
            }

            LinksOf(ride).ForEach(old => old.Rides.Remove(ride));
            ride.Path = simple;
            LinksOf(ride).ForEach(used => used.Rides.Add(ride));
        }
    }

    private List<TrackSection> LinksOf(RoutedLeg ride) => [.. ride.Path.Zip(ride.Path.Skip(1), (a, b) => links[StationDraft.Pair(a, b)])];
}
