using Metro.Maps.Import.Assembly;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Timetables;

/// <summary>Gives each line on each edge the band of its usual interval, in the direction that has the longer one.</summary>
internal static class FrequencyBands
{
    /// <summary>An interval is usual if it holds for this share of the hours, so no peak and no one gap sets it.</summary>
    private const double UsualShare = 0.75;

    /// <summary>Stands for a line that runs at some times only.</summary>
    private const int Irregular = int.MaxValue;

    /// <summary>In minutes, the intervals that timetables are built on and that riders know.</summary>
    private static readonly int[] Steps = [5, 10, 15, 20, 30, 60, 120, Irregular];

    /// <summary>For one to four bands. The eye tells no more apart, and only if each is half as wide again as the next.</summary>
    private static readonly double[][] Weights = [[1], [1, 0.45], [1, 0.58, 0.28], [1, 0.66, 0.4, 0.2]];

    /// <param name="network">It has the hops of the lines.</param>
    /// <param name="lines">What each line runs.</param>
    /// <param name="time">The days and hours.</param>
    public static Network Mark(Network network, IEnumerable<LineService> lines, ServiceTime time)
    {
        var steps = lines.SelectMany(line => StepsOf(line, network, time)).ToDictionary();
        var bands = BandsOf(steps.Values);
        var edges = network.Edges.Select((edge, index) => edge with
        {
            Lines = [.. edge.Lines.Select(use =>
                steps.TryGetValue((use.Line.Id, index), out var step) ? use with { Frequency = bands[step] } : use)],
        });
        return new Network(network.Nodes, [.. edges], network.Credit);
    }

    /// <summary>Edges that the same trips run share one step, so that a minute's drift changes no weight.</summary>
    private static IEnumerable<((string Line, int Edge), int Step)> StepsOf(LineService line, Network network, ServiceTime time)
    {
        // An express adds to the track of the stops that it passes.
        var id = line.Usual.Line.Id;
        var paths = line.Departures.Keys.ToDictionary(
            hop => hop, hop => NetworkPath.OnLine(network, id, hop.From.Station.Id, hop.To.Station.Id)?.Steps ?? []);
        var edges =
            from pattern in line.Patterns
            from call in LineService.HopsOf(pattern)
            from step in paths.GetValueOrDefault(call.Hop, [])
            group (Pattern: pattern, Towards: step.Node, Departures: line.Leaving(pattern, call.Call)) by step.Edge;
        var stretches = edges.GroupBy(
            edge => edge.Select(ride => ride.Pattern).ToHashSet(), HashSet<TripPattern>.CreateSetComparer());
        return
            from stretch in stretches
            let directions = stretch.SelectMany(edge => edge.GroupBy(ride => ride.Towards, ride => ride.Departures))
            let step = directions.Max(rides => StepOf(rides.SelectMany(departures => departures), time))
            from edge in stretch
            select ((id, edge.Key), step);
    }

    private static int StepOf(IEnumerable<Departure> departures, ServiceTime time)
    {
        var gaps = new List<int>();
        foreach (var day in departures.GroupBy(departure => departure.Day, departure => departure.Second))
        {
            // The times before the first departure and after the last make one gap. One departure alone shows no interval.
            var seconds = day.Order().ToList();
            gaps.AddRange(seconds.Zip(seconds.Skip(1), (one, next) => next - one));
            gaps.AddRange(seconds.Count > 1 ? [time.Length - (seconds[^1] - seconds[0])] : []);
        }

        var usual = UsualShare * time.Length * time.Days.Count;
        bool IsUsual(int minutes) => gaps.Where(gap => Math.Round(gap / 60.0) <= minutes).Sum(gap => (long)gap) >= usual;
        return Steps.FirstOrDefault(IsUsual, Irregular);
    }

    /// <summary>The band of each step in use. While there are too many, the rarest joins the next longer one.</summary>
    private static Dictionary<int, FrequencyBand> BandsOf(IEnumerable<int> used)
    {
        var uses = used.CountBy(step => step).OrderBy(step => step.Key).ToList();
        var kept = uses.ConvertAll(step => (Minutes: step.Key, Count: step.Value));
        while (kept.Count > Weights.Length)
        {
            var rarest = Enumerable.Range(0, kept.Count - 1).Where(band => kept[band + 1].Minutes != Irregular)
                .MinBy(band => kept[band].Count);
            kept[rarest + 1] = kept[rarest + 1] with { Count = kept[rarest + 1].Count + kept[rarest].Count };
            kept.RemoveAt(rarest);
        }

        return uses.ToDictionary(step => step.Key, step =>
        {
            var band = kept.FindIndex(band => band.Minutes >= step.Key);
            return new FrequencyBand(step.Key == Irregular ? null : kept[band].Minutes, Weights[kept.Count - 1][band]);
        });
    }
}
