using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Sharing;

/// <summary>
/// The sections of track, and the way that each leg takes over them. At first each leg has a section of its own.
/// </summary>
/// <remarks>
/// A line is drawn calling at every station of its own that it runs through, so moving a leg changes the line's hops. A move is
/// made only if every hop and every end of the line still has <see cref="LineEvidence"/>.
/// </remarks>
internal sealed class SharedTrack
{
    /// <summary>A leg may lead through other stations up to this many times as far as its ends lie apart.</summary>
    private const double LongestRide = 2.5;

    /// <summary>In metres. A ride that is longer by less than this only goes round a block.</summary>
    private const double RoundABlock = 1000;

    private readonly OrderedDictionary<(int, int), TrackSection> sections = [];
    private readonly Dictionary<StationDraft, List<TrackSection>> around = [];
    private readonly Dictionary<LineDraft, LineEvidence> evidence;

    /// <summary>The legs of each line that end at each station or pass it.</summary>
    private readonly Dictionary<(LineDraft Line, StationDraft Station), List<RoutedLeg>> legsAt = [];

    public SharedTrack(List<LineDraft> lines)
    {
        evidence = lines.ToDictionary(line => line, line => new LineEvidence(line));
        foreach (var line in lines)
        {
            foreach (var leg in line.Legs)
            {
                Lay(leg.From, leg.To, leg.Course);
                Add(new RoutedLeg(line, leg));
            }
        }
    }

    /// <summary>Those that no leg uses any more are among them.</summary>
    public IReadOnlyList<TrackSection> Sections => sections.Values;

    public TrackSection? Between(StationDraft a, StationDraft b) => sections.GetValueOrDefault(StationDraft.Pair(a, b));

    public IReadOnlyList<TrackSection> Around(StationDraft station) => around[station];

    public LineEvidence EvidenceOf(LineDraft line) => evidence[line];

    /// <summary>Gives the section between two stations a course, unless it is in use and has as good a one.</summary>
    /// <returns>The section, if it took the course.</returns>
    public TrackSection? Lay(StationDraft from, StationDraft to, IReadOnlyList<Vec> course)
    {
        if (Between(from, to) is not { } section)
        {
            sections[StationDraft.Pair(from, to)] = section = new TrackSection(from, to, course);
            foreach (var station in new[] { from, to })
            {
                around.TryAdd(station, []);
                around[station].Add(section);
            }
        }

        if (section.Legs.Count > 0 && (section.HasShape || course.Count <= 2))
        {
            return null;
        }

        section.Course = from == section.From ? course : [.. course.Reverse()];
        return section;
    }

    /// <summary>
    /// Moves legs of one line from a section to a path between its ends, unless that would make the line untrue.
    /// </summary>
    public bool TryMove(TrackSection section, List<RoutedLeg> legs, List<StationDraft> path)
    {
        var line = legs[0].Line;
        var known = evidence[line];
        var met = path[1..^1].FindAll(station => legsAt.GetValueOrDefault((line, station))?.Count > 0);
        if (met.Exists(station => legs.Exists(leg => !known.AllowsPassing(leg.Leg, station))))
        {
            return false;
        }

        // A path that meets the line nowhere leaves its hops as they are.
        var oldPaths = legs.ConvertAll(leg => leg.Path);
        var calls = met.Count == 0
            ? [] : oldPaths.SelectMany(stations => stations).Union(path).Where(known.Stations.Contains).ToList();
        var throughCalls = calls.FindAll(station => NextCalls(line, station).Count > 1);
        legs.ForEach(leg => Route(leg, WithDetour(leg.Path, section, path)));

        // Legs that overlap where the line does not stop also join each other's ends.
        var nearby = calls.Union(calls.SelectMany(station => NextCalls(line, station)));
        var isTrue = legs.TrueForAll(IsDirect)
            && nearby.All(station => NextCalls(line, station).All(next => known.AllowsHop(station, next)))
            && throughCalls.TrueForAll(station => NextCalls(line, station).Count > 1 || known.AllowsEnd(station));
        if (!isTrue)
        {
            foreach (var (leg, oldPath) in legs.Zip(oldPaths))
            {
                Route(leg, oldPath);
            }
        }

        return isTrue;
    }

    private static bool IsDirect(RoutedLeg leg)
    {
        var direct = leg.Leg.From.MetresTo(leg.Leg.To);
        return leg.Path.Zip(leg.Path.Skip(1), (a, b) => a.MetresTo(b))
            .Sum() <= Math.Max(LongestRide * direct, direct + RoundABlock);
    }

    /// <summary>A leg's stations with a path in place of a section. Where it then passes one twice, it skips the round.</summary>
    private static List<StationDraft> WithDetour(List<StationDraft> stations, TrackSection section, List<StationDraft> path)
    {
        var start = stations.IndexOf(section.From);
        var end = stations.IndexOf(section.To);
        var between = start < end ? path[1..^1] : Enumerable.Reverse(path[1..^1]);
        var simple = new List<StationDraft>();
        foreach (var station in stations[..Math.Max(start, end)].Concat(between).Concat(stations[Math.Max(start, end)..]))
        {
            var earlier = simple.IndexOf(station);
            simple = earlier >= 0 ? simple[..earlier] : simple;
            simple.Add(station);
        }

        return simple;
    }

    private List<TrackSection> SectionsOf(RoutedLeg leg) => [.. leg.Path.Zip(leg.Path.Skip(1), (a, b) => Between(a, b)!)];

    private void Add(RoutedLeg leg)
    {
        SectionsOf(leg).ForEach(section => section.Legs.Add(leg));
        foreach (var station in leg.Path)
        {
            legsAt.TryAdd((leg.Line, station), []);
            legsAt[(leg.Line, station)].Add(leg);
        }
    }

    private void Route(RoutedLeg leg, List<StationDraft> path)
    {
        SectionsOf(leg).ForEach(section => section.Legs.Remove(leg));
        leg.Path.ForEach(station => legsAt[(leg.Line, station)].Remove(leg));
        leg.Path = path;
        Add(leg);
    }

    /// <summary>
    /// The stations that a rider reads as the line's next stops. Where it does not stop, it goes where its legs go.
    /// </summary>
    private HashSet<StationDraft> NextCalls(LineDraft line, StationDraft start)
    {
        IEnumerable<List<StationDraft>> Sides(StationDraft station) => legsAt[(line, station)].Select(leg => leg.Beside(station));

        var found = new HashSet<StationDraft>();
        var seen = new HashSet<(StationDraft From, StationDraft To)>();
        var open = new Stack<(StationDraft From, StationDraft To)>(Sides(start)
            .SelectMany(sides => sides, (_, next) => (start, next)));
        while (open.TryPop(out var step))
        {
            if (evidence[line].Stations.Contains(step.To))
            {
                found.Add(step.To);
            }
            else if (seen.Add(step))
            {
                foreach (var sides in Sides(step.To).Where(sides => sides.Contains(step.From)))
                {
                    open.Push((step.To, sides.Single(side => side != step.From)));
                }
            }
        }

        found.Remove(start);
        return found;
    }
}
