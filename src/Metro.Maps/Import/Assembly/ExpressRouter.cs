using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Puts each leg on the track of the stations that it passes, so that an express or a skipped stop adds no edge.
/// </summary>
/// <remarks>
/// A leg follows its own shape. With none it follows its own line, else the local of its own trunk, else any direct line. A
/// section is only ever replaced by shorter ones, so the work ends.
/// </remarks>
internal sealed class ExpressRouter
{
    /// <summary>A corridor's width as a share of its length, and its least and most in metres.</summary>
    private const double CorridorShare = 0.05, NarrowestCorridor = 30, WidestCorridor = 80;

    /// <summary>In metres along a section. A station this near to an end is beside that end, and not on the way.</summary>
    private const double Margin = 25;

    /// <summary>
    /// Splitting is bounded by this many steps a section too, in case courses that double back make ever new ones.
    /// </summary>
    private const int SplitsPerSection = 50;

    // A shape is strong evidence, so a way that replaces it must keep close to it.
    private static readonly Detour ShapedExpress = new(Length: 1.35, Width: 0.3);
    private static readonly Detour ShapedReturn = new(Length: 1.35, Width: 0.15);
    private static readonly Detour ShapedOtherLine = new(Length: 1.15, Width: 0.04);

    // A straight line between two stations says little. A way past one station only may be two sides of a real triangle.
    private static readonly Detour ExpressPastSeveral = new(Length: 2, Width: 0.7, FewestPassed: 2);
    private static readonly Detour Express = new(Length: 1.5, Width: 0.5);
    private static readonly Detour Return = new(Length: 1.3, Width: 0.3);
    private static readonly Detour OtherLinePastSeveral = new(Length: 1.3, Width: 0.25, FewestPassed: 2);
    private static readonly Detour OtherLine = new(Length: 1.05, Width: 0.15);

    private readonly OrderedDictionary<(int, int), TrackSection> sections = [];
    private readonly Dictionary<StationDraft, List<TrackSection>> around = [];
    private readonly PriorityQueue<TrackSection, (double, (int, int))> unsplit = new();
    private readonly Dictionary<LineDraft, HashSet<StationDraft>> calls;
    private readonly NearIndex<(StationDraft Station, Vec At)> platforms;

    private ExpressRouter(List<LineDraft> lines)
    {
        calls = lines.ToDictionary(line => line, line => Leg.Ends(line.Legs).ToHashSet());
        foreach (var line in lines)
        {
            line.Legs.ForEach(leg => SectionOf(leg.From, leg.To, leg.Course).Legs.Add(new RoutedLeg(line, leg)));
        }

        var ends = sections.Values.SelectMany(section =>
            new[] { (section.From, section.Course[0]), (section.To, section.Course[^1]) });
        platforms = new NearIndex<(StationDraft Station, Vec At)>(ends, end => end.At);
    }

    /// <summary>The sections that carry the legs of all lines.</summary>
    public static List<TrackSection> Share(List<LineDraft> lines)
    {
        var router = new ExpressRouter(lines);
        for (var budget = SplitsPerSection * router.sections.Count; budget > 0 && router.unsplit.Count > 0; budget--)
        {
            router.SplitByShapes(router.unsplit.Dequeue());
        }

        foreach (var section in router.sections.Values.OrderByDescending(section => section.Length).ToList())
        {
            router.FollowOwnLine(section);
            router.FollowOtherLines(section);
        }

        return [.. router.sections.Values.Where(section => section.Legs.Count > 0)];
    }

    /// <summary>
    /// How many metres two tracks may lie apart and be one corridor: from a street's width to that of a main line's junction.
    /// </summary>
    private static double Tolerance(double length) => Math.Clamp(CorridorShare * length, NarrowestCorridor, WidestCorridor);

    private static List<string?> Modes(IEnumerable<RoutedLeg> legs) => [.. legs.Select(leg => leg.Line.Line.Mode).Distinct()];

    private static bool SharesTrack(TrackSection section, List<string?> modes) =>
        section.Legs.Exists(leg => modes.Exists(mode => TransitModes.ShareTrack(leg.Line.Line.Mode, mode)));

    /// <summary>How many metres the middle of one course lies from another.</summary>
    private static double Offset(IReadOnlyList<Vec> course, IReadOnlyList<Vec> from) =>
        GroundMetric.Locate(GroundMetric.At(course, GroundMetric.Length(course) / 2), from).Offset;

    private TrackSection SectionOf(StationDraft from, StationDraft to, IReadOnlyList<Vec> course)
    {
        var pair = StationDraft.Pair(from, to);
        if (!sections.TryGetValue(pair, out var section))
        {
            sections[pair] = section = new TrackSection(from, to, course);
            foreach (var station in new[] { from, to })
            {
                around.TryAdd(station, []);
                around[station].Add(section);
            }
        }

        if (section.Legs.Count == 0 || (!section.HasShape && course.Count > 2))
        {
            section.Course = from == section.From ? course : [.. course.Reverse()];
            unsplit.Enqueue(section, (-section.Length, pair));
        }

        return section;
    }

    /// <summary>Two expresses may join the same two stations by different tracks, so each leg is split along its own.</summary>
    private void SplitByShapes(TrackSection section)
    {
        bool HasOwnTrack(RoutedLeg leg) => leg.Path.Count == 2 && leg.Leg.Course.Count > 2
            && Offset(leg.Leg.Course, section.Course) > Tolerance(section.Length);

        var apart = section.Legs.FindAll(HasOwnTrack);
        var together = section.Legs.Except(apart).ToList();
        apart.ForEach(leg => Split(section, leg.Leg.Leaving(section.From).Course, [leg]));
        Split(section, section.Course, together);
        if (section.Legs.Count > 0 && section.Legs.TrueForAll(apart.Contains))
        {
            section.Course = section.Legs[0].Leg.Leaving(section.From).Course;
        }
    }

    /// <summary>
    /// Moves legs onto the stations on a course, as far as other sections run along it and do not merely cross.
    /// </summary>
    private void Split(TrackSection section, IReadOnlyList<Vec> course, List<RoutedLeg> legs)
    {
        var length = GroundMetric.Length(course);
        // A leg that was found by driving along the track has already stopped at every station of its line that it serves.
        bool IsPassedBy(StationDraft station) =>
            legs.Exists(leg => leg.Leg.Directions == TravelDirections.Unknown && calls[leg.Line].Contains(station));
        var passed =
            from platform in platforms.Along(course, Tolerance(length))
            where platform.Station != section.From && platform.Station != section.To
            let place = GroundMetric.Locate(platform.At, course)
            where place.Offset <= Tolerance(length) && place.Along > Margin && place.Along < length - Margin
            where !IsPassedBy(platform.Station)
            orderby place.Offset
            select new Waypoint(platform.Station, place.Along);
        List<Waypoint> waypoints =
            [new(section.From, 0), .. passed.DistinctBy(stop => stop.Station).OrderBy(stop => stop.Along),
                new(section.To, length)];
        var path = waypoints.Count > 2 ? MostShared(waypoints, section, course, Modes(legs)) : waypoints;
        if (path.Count > 2)
        {
            foreach (var (a, b) in path.Zip(path.Skip(1)))
            {
                SectionOf(a.Station, b.Station, GroundMetric.Cut(course, a.Along, b.Along));
            }

            Reroute(section, legs, path.ConvertAll(stop => stop.Station));
        }
    }

    /// <summary>The chain of waypoints that shares the most track with other sections, by dynamic programming.</summary>
    private List<Waypoint> MostShared(
        List<Waypoint> waypoints, TrackSection section, IReadOnlyList<Vec> course, List<string?> modes)
    {
        var tolerance = Tolerance(waypoints[^1].Along);

        // The metres that another section shares, less how far off it runs, so that the nearer of two parallel tracks wins.
        double Shared(Waypoint from, Waypoint to)
        {
            const double Winding = 1.25;
            var stretch = to.Along - from.Along;
            var other = sections.GetValueOrDefault(StationDraft.Pair(from.Station, to.Station));
            if (other is null || other == section || !SharesTrack(other, modes)
                || other.Length > (Winding * stretch) + (4 * tolerance))
            {
                return -Margin;
            }

            var offset = Offset(other.Course, course);
            return offset <= 2 * tolerance ? stretch * (1 - (offset / (10 * tolerance))) : -Margin;
        }

        var best = new (double Shared, int Previous)[waypoints.Count];
        for (var j = 1; j < waypoints.Count; j++)
        {
            best[j] = Enumerable.Range(0, j)
                .Select(i => (Shared: best[i].Shared + Shared(waypoints[i], waypoints[j]), Previous: i))
                .MaxBy(chain => chain.Shared);
        }

        var path = new List<Waypoint> { waypoints[^1] };
        for (var j = waypoints.Count - 1; j > 0; j = best[j].Previous)
        {
            path.Insert(0, waypoints[best[j].Previous]);
        }

        return path;
    }

    /// <summary>
    /// A line that also joins the two stations by way of others takes that way, if it is not far round. The same direction makes
    /// it an express; the opposite one may be a real one-way loop, so it must keep closer.
    /// </summary>
    private void FollowOwnLine(TrackSection section)
    {
        foreach (var line in section.Legs.Select(leg => leg.Line).Distinct().ToList())
        {
            var directions = section.DirectionsOf(line, section.From) & TravelDirections.Both;
            bool Carries(TrackSection other, StationDraft from) => other.Carries(line);
            bool RunsAlike(TrackSection other, StationDraft from) => (other.DirectionsOf(line, from) & directions) != 0;
            var path = section.HasShape
                ? Find(section, ShapedExpress, RunsAlike) ?? Find(section, ShapedReturn, Carries)
                : Find(section, ExpressPastSeveral, RunsAlike) ?? Find(section, Express, RunsAlike)
                ?? Find(section, Return, Carries);
            if (path is not null)
            {
                Reroute(section, section.Legs.FindAll(leg => leg.Line == line), path);
            }
        }
    }

    /// <summary>Legs follow other lines that join their ends along their shape. With none, a fairly direct way will do.</summary>
    private void FollowOtherLines(TrackSection section)
    {
        var modes = Modes(section.Legs);
        bool IsAlike(TrackSection other, StationDraft from) => SharesTrack(other, modes);
        bool IsForeign(TrackSection other, StationDraft from) =>
            IsAlike(other, from) && !section.Legs.Exists(leg => other.Carries(leg.Line));
        var path = section.Legs.Count == 0 ? null
            : section.HasShape ? Find(section, ShapedOtherLine, (other, _) => other.Legs.Count > 0)
            : Find(section, OtherLinePastSeveral, IsAlike) ?? Find(section, OtherLine, IsForeign);
        if (path is null)
        {
            return;
        }

        foreach (var legs in section.Legs.GroupBy(leg => leg.Line).ToList())
        {
            Reroute(section, [.. legs], section.HasShape ? path : AlongOwnTrunk(section, legs.Key) ?? path);
        }
    }

    /// <summary>The way of a local: best one of the express's colour, else one that calls at most of its stations.</summary>
    private List<StationDraft>? AlongOwnTrunk(TrackSection section, LineDraft express) => around[section.From]
        .SelectMany(other => other.Legs).Select(leg => leg.Line).Distinct()
        .Where(local => !section.Carries(local) && calls[local].Contains(section.To))
        .Where(local => TransitModes.ShareTrack(local.Line.Mode, express.Line.Mode))
        .OrderByDescending(local => local.Line.Colour is not null && local.Line.Colour == express.Line.Colour)
        .ThenByDescending(local => calls[local].Count(calls[express].Contains))
        .Select(local => Find(section, OtherLinePastSeveral with { FewestPassed = 1 }, (other, _) => other.Carries(local)))
        .FirstOrDefault(path => path is not null);

    /// <summary>
    /// The shortest way between the ends of a section over shorter ones, if it is no more than a certain detour.
    /// </summary>
    private List<StationDraft>? Find(TrackSection section, Detour detour, Func<TrackSection, StationDraft, bool> mayUse)
    {
        var width = Math.Max(Tolerance(section.Length), detour.Width * section.Length);

        // Courses end on platforms, which may lie some way from the middle of their station.
        var length = GroundMetric.Metres(section.From.Position, section.Course[0]) + section.Length
            + GroundMetric.Metres(section.To.Position, section.Course[^1]);
        IEnumerable<(StationDraft, double)> Steps(StationDraft station) =>
            from other in around[station]
            where other != section && other.Length < length && mayUse(other, station)
            let next = other.Other(station)
            let end = next == other.To ? other.Course[^1] : other.Course[0]
            where next == section.To || GroundMetric.Locate(end, section.Course).Offset <= width
            select (next, Math.Max(other.Length, station.MetresTo(next)));

        var path = ShortestWays.Between(section.From, section.To, Steps, detour.Length * length)?.Places();
        return path?.Count - 2 >= detour.FewestPassed ? path : null;
    }

    /// <summary>
    /// Moves legs from a section to a path between its ends. A leg that then passes a station twice skips the round.
    /// </summary>
    private void Reroute(TrackSection section, List<RoutedLeg> legs, List<StationDraft> path)
    {
        foreach (var leg in legs.Where(section.Legs.Contains))
        {
            var (start, end) = (leg.Path.IndexOf(section.From), leg.Path.IndexOf(section.To));
            var between = start < end ? path[1..^1] : [.. Enumerable.Reverse(path[1..^1])];
            var simple = new List<StationDraft>();
            foreach (var station in leg.Path[..Math.Max(start, end)].Concat(between).Concat(leg.Path[Math.Max(start, end)..]))
            {
                var earlier = simple.IndexOf(station);
                simple = earlier >= 0 ? simple[..earlier] : simple;
                simple.Add(station);
            }

            SectionsOf(leg).ForEach(old => old.Legs.Remove(leg));
            leg.Path = simple;
            SectionsOf(leg).ForEach(used => used.Legs.Add(leg));
        }
    }

    private List<TrackSection> SectionsOf(RoutedLeg leg) =>
        [.. leg.Path.Zip(leg.Path.Skip(1), (a, b) => sections[StationDraft.Pair(a, b)])];

    /// <summary>A station on a course, and how many metres along it.</summary>
    private readonly record struct Waypoint(StationDraft Station, double Along);

    /// <summary>The most that a way may differ from the section that it replaces.</summary>
    /// <param name="Length">Its length, as a multiple of the section's.</param>
    /// <param name="Width">How far its stations lie off the section, as a share of the section's length.</param>
    /// <param name="FewestPassed">How many stations it must pass at least.</param>
    private sealed record Detour(double Length, double Width, int FewestPassed = 1);
}
