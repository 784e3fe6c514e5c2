using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Sharing;

/// <summary>Moves each leg onto the sections that run along its own course, between the stations that it passes.</summary>
/// <remarks>The longest section goes first and is only ever replaced by shorter ones, so the work ends.</remarks>
internal sealed class ShapeFollower
{
    /// <summary>A corridor's width as a share of its length.</summary>
    private const double CorridorShare = 0.05;

    /// <summary>In metres, a street's width.</summary>
    private const double NarrowestCorridor = 30;

    /// <summary>In metres, the width of a main line's junction, or of an avenue with a stop on each side.</summary>
    private const double WidestCorridor = 80;

    /// <summary>In metres along a section. A station this near to an end is beside that end, and not on the way.</summary>
    private const double Margin = 25;

    /// <summary>A section that runs along a course may be this many times as long, for its own curves.</summary>
    private const double Winding = 1.25;

    /// <summary>
    /// Splitting is bounded by this many steps a section too, in case courses that double back make ever new ones.
    /// </summary>
    private const int SplitsPerSection = 50;

    private readonly SharedTrack track;
    private readonly PriorityQueue<TrackSection, (double, (int, int))> unsplit = new();
    private readonly NearIndex<(StationDraft Station, Vec At)> platforms;

    private ShapeFollower(SharedTrack track)
    {
        this.track = track;
        var ends = track.Sections.SelectMany(section =>
            new[] { (section.From, section.Course[0]), (section.To, section.Course[^1]) });
        platforms = new NearIndex<(StationDraft Station, Vec At)>(ends, end => end.At);
    }

    public static void Follow(SharedTrack track)
    {
        var follower = new ShapeFollower(track);
        foreach (var section in track.Sections)
        {
            follower.Enqueue(section);
        }

        for (var budget = SplitsPerSection * track.Sections.Count; budget > 0 && follower.unsplit.Count > 0; budget--)
        {
            follower.Split(follower.unsplit.Dequeue());
        }
    }

    /// <summary>How many metres two tracks of some length may lie apart and be one corridor.</summary>
    public static double Tolerance(double length) => Math.Clamp(CorridorShare * length, NarrowestCorridor, WidestCorridor);

    /// <summary>How many metres the middle of one course lies from another.</summary>
    private static double Offset(IReadOnlyList<Vec> course, IReadOnlyList<Vec> from) =>
        GroundMetric.Locate(GroundMetric.At(course, GroundMetric.Length(course) / 2), from).Offset;

    private void Enqueue(TrackSection section) =>
        unsplit.Enqueue(section, (-section.Length, StationDraft.Pair(section.From, section.To)));

    /// <summary>Two expresses may join the same two stations by different tracks, so each leg is split along its own.</summary>
    private void Split(TrackSection section)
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

    private void Split(TrackSection section, IReadOnlyList<Vec> course, List<RoutedLeg> legs)
    {
        var length = GroundMetric.Length(course);
        List<Waypoint> beside = [..
            from platform in legs.Count > 0 ? platforms.Along(course, WidestCorridor) : []
            where platform.Station != section.From && platform.Station != section.To
            let place = GroundMetric.Locate(platform.At, course)
            where place.Offset <= WidestCorridor && place.Along > Margin && place.Along < length - Margin
            orderby place.Offset
            select new Waypoint(platform.Station, place.Along, place.Offset)];

        // Where a line runs one way, its own stops further off are those of the way back, across the street.
        bool IsAcross(Waypoint stop) =>
            legs.Exists(leg => leg.Leg.Directions is TravelDirections.Forward or TravelDirections.Backward
            && track.EvidenceOf(leg.Line).Stations.Contains(stop.Station));

        // Where one line's trips show that this track does not lead through a station, it does not for the others either.
        bool IsOnTheWay(Waypoint stop) =>
            legs.TrueForAll(leg => track.EvidenceOf(leg.Line).AllowsOnTheWay(leg.Leg, stop.Station));

        // A straight line between two stations is a guess, which passes other lines' stations only by chance.
        beside.RemoveAll(stop =>
            legs.TrueForAll(leg => leg.Leg.Course.Count <= 2 && !track.EvidenceOf(leg.Line).Stations.Contains(stop.Station)));
        var passed = beside.DistinctBy(stop => stop.Station).Where(stop => stop.Offset <= Tolerance(length) || IsAcross(stop))
            .Where(IsOnTheWay).OrderBy(stop => stop.Along).ToList();
        var tolerance = passed.Exists(stop => stop.Offset > Tolerance(length)) ? WidestCorridor : Tolerance(length);
        foreach (var own in legs.GroupBy(leg => leg.Line).Select(own => own.ToList()))
        {
            var evidence = track.EvidenceOf(own[0].Line);
            bool IsForeign(Waypoint stop) => !evidence.Stations.Contains(stop.Station);

            // A leg that was found by driving along the track has already stopped at every station of its line that it serves.
            var wasDriven = own.Exists(leg => leg.Leg.Directions == TravelDirections.Unknown);
            bool TryPassing(List<Waypoint> stops) =>
                TryMove(section, course, own, MostShared(stops, section, course, own[0].Line, tolerance));
            if (wasDriven || (!TryPassing(passed) && !passed.TrueForAll(IsForeign)))
            {
                TryPassing(passed.FindAll(IsForeign));
            }
        }
    }

    private bool TryMove(TrackSection section, IReadOnlyList<Vec> course, List<RoutedLeg> legs, List<Waypoint> path)
    {
        if (path.Count <= 2)
        {
            return false;
        }

        foreach (var (a, b) in path.Zip(path.Skip(1)))
        {
            if (track.Lay(a.Station, b.Station, GroundMetric.Cut(course, a.Along, b.Along)) is { } laid)
            {
                Enqueue(laid);
            }
        }

        return track.TryMove(section, legs, path.ConvertAll(stop => stop.Station));
    }

    /// <summary>
    /// The chain of waypoints that shares the most track with other sections, by dynamic programming. A line that merely crosses
    /// at a station shares none.
    /// </summary>
    private List<Waypoint> MostShared(
        List<Waypoint> passed, TrackSection section, IReadOnlyList<Vec> course, LineDraft line, double tolerance)
    {
        // The metres that another section shares, less how far off it runs, so that the nearer of two parallel tracks wins.
        double Shared(Waypoint from, Waypoint to)
        {
            var stretch = to.Along - from.Along;
            var other = track.Between(from.Station, to.Station);
            if (other is null || other == section || !other.Suits(line) || other.Length > (Winding * stretch) + (4 * tolerance))
            {
                return -Margin;
            }

            var offset = Offset(other.Course, course);
            return offset <= 2 * tolerance ? stretch * (1 - (offset / (10 * tolerance))) : -Margin;
        }

        List<Waypoint> waypoints = [new(section.From, 0, 0), .. passed, new(section.To, GroundMetric.Length(course), 0)];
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

    /// <summary>A station beside a course, and how many metres along it and off it.</summary>
    private readonly record struct Waypoint(StationDraft Station, double Along, double Offset);
}
