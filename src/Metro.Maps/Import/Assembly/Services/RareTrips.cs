using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Services;

/// <summary>Takes out the trips of a timetable that only a few vehicles make, such as diversions and runs to the depot.</summary>
/// <remarks>
/// A trip is kept or dropped whole, so a line ends only where a trip does. Each line keeps the plainest trips that make all its
/// routes' regular steps and calls, and stays in one piece. A station that loses its last line is named in a warning.
/// </remarks>
internal sealed class RareTrips
{
    /// <summary>The words by which its warning is known.</summary>
    public const string Cause = "only rare trips serve";

    /// <summary>A rare branch with this many stations that nothing else serves is a real one.</summary>
    private const int RealBranch = 3;

    /// <summary>In metres. No depot lies this far from its line, so a longer spur leads to a town.</summary>
    private const double LongestDepotRun = 15_000;

    private readonly LineDraft line;
    private readonly List<TripPattern> patterns;
    private readonly List<RouteTraffic> routes;
    private readonly HashSet<StationDraft> regularCalls;
    private readonly Dictionary<StationDraft, double> calls;

    private readonly HashSet<TripPattern> kept = [];
    private readonly HashSet<StationDraft> keptStations = [];
    private readonly HashSet<(StationDraft A, StationDraft B)> keptSteps = [];
    private readonly UnionFind<StationDraft> pieces = new();

    private RareTrips(LineDraft line)
    {
        this.line = line;
        patterns = [.. line.Patterns.Where(pattern => pattern.Steps.Count > 0).OrderByDescending(pattern => pattern.Trips)];
        routes = [.. patterns.GroupBy(pattern => pattern.Route.Id).Select(route => new RouteTraffic([.. route]))];
        regularCalls = [.. routes.SelectMany(route => route.RegularCalls)];
        calls = TripPattern.Count(patterns, pattern => pattern.Stations);
    }

    public static void Drop(List<LineDraft> lines, ImportLog log)
    {
        static bool HasTimetable(LineDraft line) =>
            line.Routes.All(route => route.Trips is not null || route.Stops.Count == 0);
        static IEnumerable<StationDraft> Stations(IEnumerable<LineDraft> some) =>
            some.SelectMany(line => line.Patterns).SelectMany(pattern => pattern.Stations);
        var all = Stations(lines).ToHashSet();

        var timetables = lines.Where(HasTimetable).Select(line => new RareTrips(line)).ToList();
        var served = timetables.SelectMany(timetable => timetable.regularCalls)
            .Concat(Stations(lines.Where(line => !HasTimetable(line)))).ToHashSet();

        // A station with no regular service goes to the line that calls there most.
        var adopted = timetables
            .SelectMany(timetable => timetable.WorthARareTrip(served), (timetable, station) => (timetable, station))
            .GroupBy(offer => offer.station, (_, offers) => offers.MaxBy(offer => offer.timetable.calls[offer.station]))
            .ToLookup(offer => offer.timetable, offer => offer.station);
        timetables.ForEach(timetable => timetable.Choose([.. timetable.regularCalls, .. adopted[timetable]], log));

        var lost = all.Except(Stations(lines)).ToList();
        if (lost.Count > 0)
        {
            lost.ForEach(station => station.LeftOut = new Reason($"{Cause} it", "--all-trips"));
            log.Advise($"Left out {Phrase.Count(lost.Count, "station")} that {Cause}, which --all-trips draws: "
                + $"{Phrase.List(lost.Select(station => station.Name), 30)}.");
        }
    }

    /// <summary>The stations with no regular service that lie along the line, beyond its end, or on a real branch.</summary>
    private IEnumerable<StationDraft> WorthARareTrip(HashSet<StationDraft> served)
    {
        // Most of the trips that call at a terminus end there, and a rare one runs on.
        var ending = TripPattern.Count(patterns, pattern => new[] { pattern.Stations[0], pattern.Stations[^1] });
        bool IsTerminus(StationDraft station) => 2 * ending.GetValueOrDefault(station) > calls[station];

        foreach (var (stations, junctions) in patterns.SelectMany(Excursions))
        {
            var own = stations.FindAll(station => !served.Contains(station));
            var isReal = own.Distinct().Count() >= RealBranch || junctions.Count == 0 || junctions.Exists(IsTerminus);
            foreach (var station in own)
            {
                if (isReal || junctions.Min(station.MetresTo) > LongestDepotRun
                    || routes.Exists(route => route.OnRegularTrack.Contains(station)))
                {
                    yield return station;
                }
            }
        }
    }

    /// <summary>Each run of a trip's calls that are not regular, with the regular ones before and after it.</summary>
    private IEnumerable<(List<StationDraft> Stations, List<StationDraft> Junctions)> Excursions(TripPattern pattern)
    {
        var stations = pattern.Stations;
        for (var start = 0; start < stations.Count; start++)
        {
            var run = stations.Skip(start).TakeWhile(station => !regularCalls.Contains(station)).ToList();
            if (run.Count > 0)
            {
                var junctions = new[] { start - 1, start + run.Count }.Where(i => i >= 0 && i < stations.Count);
                yield return (run, [.. junctions.Select(i => stations[i])]);
                start += run.Count;
            }
        }
    }

    private void Choose(HashSet<StationDraft> wanted, ImportLog log)
    {
        var regularSteps = routes.SelectMany(route => route.RegularSteps).ToHashSet();
        void KeepPlainest(Func<TripPattern, bool> serves) => Keep(patterns.Where(serves).MinBy(pattern => (
            pattern.Stations.Count(station => !wanted.Contains(station) && !keptStations.Contains(station)),
            pattern.Steps.Count(step => !regularSteps.Contains(step) && !keptSteps.Contains(step))))!);

        foreach (var step in regularSteps.Where(step => !keptSteps.Contains(step)))
        {
            KeepPlainest(pattern => pattern.Steps.Contains(step));
        }

        foreach (var station in wanted.Where(station => !keptStations.Contains(station)))
        {
            KeepPlainest(pattern => pattern.Stations.Contains(station));
        }

        while (patterns.Exists(JoinsPieces))
        {
            KeepPlainest(JoinsPieces);
        }

        // A trip adds no track if each of its steps is kept, or is a local's between stations that a kept step passes.
        var passing = RouteTraffic.Passed(keptSteps, keptStations).ToLookup(pass => pass.Station, pass => pass.Step);
        patterns.FindAll(pattern => pattern.Steps.All(step => passing[step.A].Intersect(passing[step.B]).Any())).ForEach(Keep);
        var dropped = patterns.FindAll(pattern => !kept.Contains(pattern));
        line.Patterns.RemoveAll(dropped.ToHashSet().Contains);
        var lostSteps = dropped.SelectMany(pattern => pattern.Steps).Except(keptSteps)
            .Select(step => $"{step.A.Name} – {step.B.Name}");
        if (dropped.Count > 0)
        {
            log.Note(NoteCategory.LeftOut,
                $"rare trips of line {line.Name}, which --all-trips draws: {Phrase.List(lostSteps, 30)}");
        }
    }

    private bool JoinsPieces(TripPattern pattern) =>
        pattern.Stations.Where(keptStations.Contains).DistinctBy(pieces.Find).Count() > 1;

    private void Keep(TripPattern pattern)
    {
        kept.Add(pattern);
        keptStations.UnionWith(pattern.Stations);
        keptSteps.UnionWith(pattern.Steps);
        pattern.Stations.ForEach(station => pieces.Join(pattern.Stations[0], station));
    }
}
