using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Services;

/// <summary>Says which calls and steps of one route are regular, by its own trips where they run.</summary>
internal sealed class RouteTraffic
{
    /// <summary>Under about one trip in seven, a rider cannot just turn up. A night service has about one in ten.</summary>
    private const double RareShare = 0.15;

    public RouteTraffic(List<TripPattern> patterns)
    {
        var steps = TripPattern.Count(patterns, pattern => pattern.Steps);
        var fewest = RareShare * steps.Values.Max();
        RegularSteps = [.. steps.Where(step => step.Value >= fewest).OrderByDescending(step => step.Value)
            .Select(step => step.Key)];

        var calls = TripPattern.Count(patterns, pattern => pattern.Stations);
        var passed = Passed(steps.Keys, calls.Keys).ToLookup(pass => pass.Step, pass => pass.Station);
        var through =
            TripPattern.Count(patterns, pattern => pattern.Stations.Concat(pattern.Steps.SelectMany(step => passed[step])));
        OnRegularTrack = Spread([.. through.Keys.Where(station => through[station] >= fewest)], steps.Keys, through);
        RegularCalls = [.. OnRegularTrack.Where(station => calls[station] >= Math.Min(fewest, RareShare * through[station]))];
    }

    /// <summary>The busiest first.</summary>
    public List<(StationDraft A, StationDraft B)> RegularSteps { get; }

    /// <summary>The stations that a fair share of the trips call at or pass.</summary>
    public HashSet<StationDraft> OnRegularTrack { get; }

    /// <summary>Those of them where a fair share of those trips call.</summary>
    public List<StationDraft> RegularCalls { get; }

    /// <summary>Each step with each of some stations that lie along it, its own two among them.</summary>
    public static IEnumerable<((StationDraft A, StationDraft B) Step, StationDraft Station)> Passed(
        IEnumerable<(StationDraft A, StationDraft B)> steps, IEnumerable<StationDraft> stations)
    {
        var index = new NearIndex<StationDraft>(stations, station => station.Position);
        return
            from step in steps
            from station in index.Along([step.A.Position, step.B.Position], step.A.MetresTo(step.B) / 2)
            where GroundMetric.LiesAlong(station.Position, step.A.Position, step.B.Position)
            select (step, station);
    }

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
