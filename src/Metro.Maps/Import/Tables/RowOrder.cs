using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Tables;

/// <summary>Tells a line's stops in their order from a mere list of its stations, such as one sorted by name.</summary>
internal static class RowOrder
{
    /// <summary>
    /// A line in order is hardly longer than the shortest tree through its stops, and a shuffled one far longer.
    /// </summary>
    private const double LongestOrder = 1.6;

    /// <summary>One mistyped position makes this many long hops, and says nothing against the order.</summary>
    private const int HopsAtOneStop = 2;

    /// <summary>The tree takes quadratic time, and no real line has more stops.</summary>
    private const int MostStops = 2000;

    /// <summary>For each line's runs, whether they go back and forth so much that their order means nothing.</summary>
    /// <remarks>Once one line shows that the table is in no order, any detour in another is taken for the same.</remarks>
    public static List<bool> Zigzags(List<List<List<Stop>>> lines)
    {
        var detours = lines.ConvertAll(Detour);
        var limit = detours.Exists(detour => detour > LongestOrder) ? 1 : LongestOrder;
        return detours.ConvertAll(detour => detour > limit);
    }

    /// <summary>The length of the runs over that of the tree; 0 where it cannot be told.</summary>
    private static double Detour(List<List<Stop>> runs)
    {
        var stops = runs.SelectMany(run => run).DistinctBy(stop => stop.Name ?? stop.Id).ToList();
        if (stops.Count > MostStops || stops.Exists(stop => stop.IsEstimated))
        {
            return 0;
        }

        // A line that is listed in both directions makes each hop twice.
        var hops = runs.SelectMany(run => run.Zip(run.Skip(1)))
            .DistinctBy(hop => string.Join('\n', new[] { hop.First.Name, hop.Second.Name }.Order(StringComparer.Ordinal)))
            .Select(hop => GroundMetric.Metres(hop.First.Position, hop.Second.Position));
        return hops.Order().SkipLast(HopsAtOneStop).Sum() / Math.Max(1, TreeLength(stops));
    }

    /// <summary>By Prim's algorithm, in metres.</summary>
    private static double TreeLength(List<Stop> stops)
    {
        var distances = stops.ToDictionary(stop => stop, stop => stop == stops[0] ? 0 : double.PositiveInfinity);
        var length = 0.0;
        while (distances.Count > 0)
        {
            var (nearest, metres) = distances.MinBy(entry => entry.Value);
            length += metres;
            distances.Remove(nearest);
            foreach (var (stop, before) in distances.ToList())
            {
                distances[stop] = Math.Min(before, GroundMetric.Metres(nearest.Position, stop.Position));
            }
        }

        return length;
    }
}
