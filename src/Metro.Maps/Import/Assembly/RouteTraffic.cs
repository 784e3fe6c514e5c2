using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>A sequence of stations that trips of one route follow, and how many do.</summary>
internal sealed class TripPattern(Route route, List<StationDraft> stations)
{
    public Route Route => route;

    public List<StationDraft> Stations => stations;

    public double Trips => route.Trips ?? 1;

    /// <summary>Each two stations that it calls at in a row, the one with the lower index first.</summary>
    public HashSet<(StationDraft A, StationDraft B)> Steps { get; } =
        [.. stations.Zip(stations.Skip(1), (a, b) => a.Index < b.Index ? (A: a, B: b) : (A: b, B: a))
            .Where(step => step.A != step.B)];
}

/// <summary>Says which calls and steps of one route are regular, by its own trips where they run.</summary>
internal sealed class RouteTraffic
{
    /// <summary>Under about one trip in seven, a rider cannot just turn up. A night service has about one in ten.</summary>
    private const double RareShare = 0.15;

    public RouteTraffic(List<TripPattern> patterns)
    {
        var steps = Count(patterns, pattern => pattern.Steps);
        var fewest = RareShare * steps.Values.Max();
        RegularSteps = [.. steps.Where(step => step.Value >= fewest).OrderByDescending(step => step.Value)
            .Select(step => step.Key)];

        var calls = Count(patterns, pattern => pattern.Stations);
        var hasQuietStations = calls.Values.Any(trips => trips < fewest);
        var passed = steps.Keys.ToDictionary(
            step => step, step => hasQuietStations ? calls.Keys.Where(station => LiesAlong(station, step)).ToList() : []);
        var through = Count(patterns, pattern => pattern.Stations.Concat(pattern.Steps.SelectMany(step => passed[step])));
        OnRegularTrack = Spread([.. through.Keys.Where(station => through[station] >= fewest)], steps.Keys, through);
        RegularCalls = [.. OnRegularTrack.Where(station => calls[station] >= Math.Min(fewest, RareShare * through[station]))];
    }

    /// <summary>The busiest first.</summary>
    public List<(StationDraft A, StationDraft B)> RegularSteps { get; }

    /// <summary>The stations that a fair share of the trips call at or pass.</summary>
    public HashSet<StationDraft> OnRegularTrack { get; }

    /// <summary>Those of them where a fair share of those trips call.</summary>
    public List<StationDraft> RegularCalls { get; }

    public static bool LiesAlong(StationDraft station, (StationDraft A, StationDraft B) step) =>
        GroundMetric.LiesAlong(station.Position, step.A.Position, step.B.Position);

    /// <summary>How many trips have each item. One that has it twice counts once.</summary>
    public static Dictionary<T, double> Count<T>(IEnumerable<TripPattern> patterns, Func<TripPattern, IEnumerable<T>> itemsOf)
        where T : notnull => patterns.SelectMany(pattern => itemsOf(pattern).Distinct(), (pattern, item) => (item, pattern.Trips))
        .AggregateBy(use => use.item, 0.0, (sum, use) => sum + use.Trips).ToDictionary();

    /// <summary>
    /// Service thins out towards a line's ends, so track is regular if it has a fair share of the trips before it.
    /// </summary>
    private static HashSet<StationDraft> Spread(
        HashSet<StationDraft> regular,
        IEnumerable<(StationDraft A, StationDraft B)> steps,
        Dictionary<StationDraft, double> through)
    {
        var neighbours = steps.SelectMany(step => new[] { step, (A: step.B, B: step.A) })
            .ToLookup(step => step.A, step => step.B);
        var open = new Queue<StationDraft>(regular);
        while (open.TryDequeue(out var station))
        {
            foreach (var next in neighbours[station]
                .Where(next => through[next] >= RareShare * through[station] && regular.Add(next)))
            {
                open.Enqueue(next);
            }
        }

        return regular;
    }
}
