using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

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

    /// <summary>In metres, about a block. A bus that leaves its way by less has only gone round one.</summary>
    private const double ShortestSpur = 150;

    private readonly OrderedDictionary<(int, int), TrackSection> sections = [];
    private readonly Dictionary<StationDraft, List<TrackSection>> around = [];
    private readonly Dictionary<LineDraft, LineEvidence> evidence;

    /// <summary>The legs of each line that end at each station or pass it.</summary>
    private readonly Dictionary<(LineDraft Line, StationDraft Station), List<RoutedLeg>> legsAt = [];

    private readonly List<StationDraft> junctions = [];
    private HashSet<string>? takenIds;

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

    /// <summary>Those that no leg passes any more are among them.</summary>
    public IReadOnlyList<StationDraft> Junctions => junctions;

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
        var calls = met.Count == 0 ? [] : legs.SelectMany(leg => leg.Path).Union(path).Where(known.Stations.Contains);
        var paths = legs.ToDictionary(leg => leg, leg => WithDetour(leg.Path, section, path));
        return TryPaths(paths, [.. calls.Select(station => (line, station))], (_, station) => known.AllowsEnd(station));
    }

    /// <summary>Moves all legs of some sections, each to its path from the section's start to its end, or moves none.</summary>
    public bool TryDetours(Dictionary<TrackSection, List<StationDraft>> detours)
    {
        IEnumerable<StationDraft> Instead(StationDraft from, StationDraft to) =>
            !detours.TryGetValue(Between(from, to)!, out var path) ? [to]
            : path[0] == from ? path.Skip(1)
            : Enumerable.Reverse(path).Skip(1);

        List<StationDraft> Detoured(List<StationDraft> path) =>
            WithoutRounds(path.Zip(path.Skip(1), Instead).SelectMany(way => way).Prepend(path[0]));

        var legs = detours.Keys.SelectMany(section => section.Legs).Distinct();
        return TryReroute(legs.ToDictionary(leg => leg, leg => Detoured(leg.Path)));
    }

    /// <summary>Gives legs of any lines new paths over sections that are laid, unless that would make a line untrue.</summary>
    public bool TryReroute(Dictionary<RoutedLeg, List<StationDraft>> paths)
    {
        bool MayPass(RoutedLeg leg, StationDraft station) => evidence[leg.Line].AllowsPassingToTurn(leg.Leg, station);
        bool MayEnd(LineDraft line, StationDraft station) =>
            evidence[line].AllowsEnd(station) && !IsOneWayRing(line) && !IsStub(line, station);
        var calls = paths.SelectMany(move => move.Key.Path.Union(move.Value), (move, station) => (move.Key.Line, station))
            .Where(call => evidence[call.Line].Stations.Contains(call.station)).Distinct();
        return paths.All(move => move.Value.Except(move.Key.Path).All(station => MayPass(move.Key, station)))
            && TryPaths(paths, [.. calls], MayEnd);
    }

    /// <summary>A junction within some metres of a place, which is made if there is none.</summary>
    public StationDraft JunctionAt(Vec place, double metres, StationDraft notAt)
    {
        if (junctions.Find(known => known != notAt && GroundMetric.Metres(known.Position, place) <= metres) is { } near)
        {
            return near;
        }

        takenIds ??= [.. around.Keys.Select(station => station.Station.Id)];
        var id = Names.Unique($"junction-{junctions.Count + 1}", takenIds);
        junctions.Add(new StationDraft(int.MaxValue - junctions.Count, new Station(id, null), place) { IsJunction = true });
        return junctions[^1];
    }

    private static bool IsDirect(RoutedLeg leg)
    {
        var direct = leg.Leg.From.MetresTo(leg.Leg.To);
        return leg.Path.Zip(leg.Path.Skip(1), (a, b) => a.MetresTo(b))
            .Sum() <= Math.Max(LongestRide * direct, direct + RoundABlock);
    }

    /// <summary>A leg's stations with a path in place of a section.</summary>
    private static List<StationDraft> WithDetour(List<StationDraft> stations, TrackSection section, List<StationDraft> path)
    {
        var start = stations.IndexOf(section.From);
        var end = stations.IndexOf(section.To);
        var between = start < end ? path[1..^1] : Enumerable.Reverse(path[1..^1]);
        return WithoutRounds(stations[..Math.Max(start, end)].Concat(between).Concat(stations[Math.Max(start, end)..]));
    }

    /// <summary>Where a path passes a station twice, it skips the round.</summary>
    private static List<StationDraft> WithoutRounds(IEnumerable<StationDraft> path)
    {
        var simple = new List<StationDraft>();
        foreach (var station in path)
        {
            var earlier = simple.IndexOf(station);
            simple = earlier >= 0 ? simple[..earlier] : simple;
            simple.Add(station);
        }

        return simple;
    }

    /// <param name="paths">The new path of each leg that moves.</param>
    /// <param name="calls">The calls whose hops may change.</param>
    /// <param name="mayEnd">Whether a line that runs through a station may come to end there.</param>
    private bool TryPaths(
        Dictionary<RoutedLeg, List<StationDraft>> paths, List<(LineDraft Line, StationDraft Station)> calls,
        Func<LineDraft, StationDraft, bool> mayEnd)
    {
        var oldPaths = paths.Keys.Select(leg => (Leg: leg, leg.Path)).ToList();
        var throughCalls = calls.FindAll(call => NextCalls(call.Line, call.Station).Count > 1);
        oldPaths.ForEach(old => Route(old.Leg, paths[old.Leg]));

        // Legs that overlap where the line does not stop also join each other's ends.
        var nearby = calls.Union(calls.SelectMany(call => NextCalls(call.Line, call.Station), (call, next) => (call.Line, next)));
        bool HasTrueHops((LineDraft Line, StationDraft Station) call) =>
            NextCalls(call.Line, call.Station).All(next => evidence[call.Line].AllowsHop(call.Station, next));
        var isTrue = paths.Keys.All(IsDirect) && nearby.All(HasTrueHops)
            && throughCalls.TrueForAll(call => NextCalls(call.Line, call.Station).Count > 1 || mayEnd(call.Line, call.Station));
        if (!isTrue)
        {
            oldPaths.ForEach(old => Route(old.Leg, old.Path));
        }

        return isTrue;
    }

    /// <summary>Whether a station lies just off a line's way, with no trip ending there. A spur would overstate that.</summary>
    private bool IsStub(LineDraft line, StationDraft station) =>
        !line.Runs.Exists(run => run.Stations[0] == station || run.Stations[^1] == station)
        && NextCalls(line, station).Any(fork => fork.MetresTo(station) < ShortestSpur && NextCalls(line, fork).Count > 2);

    /// <summary>Whether a line's trips all go round and seldom come back the way they went. Its hairpins are no ends.</summary>
    private bool IsOneWayRing(LineDraft line)
    {
        var own = evidence[line].Stations.SelectMany(Around).Where(section => section.Carries(line)).Distinct().ToList();
        return line.Runs.Count > 0 && line.Runs.TrueForAll(run => run.Stations[0] == run.Stations[^1])
            && 2 * own.Count(section => section.DirectionsOf(line, section.From) == TravelDirections.Both) < own.Count;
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
