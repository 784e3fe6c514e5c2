namespace Metro.Maps.Geometry;

/// <summary>A way through a graph, held as its last step and the way before that.</summary>
internal sealed class Way<T>(T end, double length, Way<T>? before)
{
    public T End { get; } = end;

    public double Length { get; } = length;

    /// <summary>The way without its last step; null at the start.</summary>
    public Way<T>? Before { get; } = before;

    /// <summary>All its places, from the start to the end.</summary>
    public List<T> Places()
    {
        var places = new List<T>();
        for (var way = this; way is not null; way = way.Before)
        {
            places.Add(way.End);
        }

        places.Reverse();
        return places;
    }
}

/// <summary>Shortest ways through any graph, by Dijkstra's algorithm.</summary>
internal static class ShortestWays
{
    /// <summary>
    /// The shortest way to each place that can be reached, the nearest first. The search goes only as far as it is read.
    /// Of two ways of one length, the one that was found first wins.
    /// </summary>
    /// <param name="starts">Where a way may start.</param>
    /// <param name="steps">The steps that lead on from the end of a way. No length is negative.</param>
    /// <param name="limit">The longest way that is of interest.</param>
    public static IEnumerable<Way<T>> From<T>(
        IEnumerable<T> starts, Func<Way<T>, IEnumerable<(T Next, double Length)>> steps, double limit = double.MaxValue)
    {
        var open = new PriorityQueue<Way<T>, (double Length, int Order)>();
        var reached = new HashSet<T>();
        var found = 0;
        foreach (var start in starts)
        {
            open.Enqueue(new Way<T>(start, 0, before: null), (0, found++));
        }

        while (open.TryDequeue(out var way, out _))
        {
            if (!reached.Add(way.End))
            {
                continue;
            }

            yield return way;
            foreach (var step in steps(way))
            {
                var length = way.Length + step.Length;
                if (length <= limit && !reached.Contains(step.Next))
                {
                    open.Enqueue(new Way<T>(step.Next, length, way), (length, found++));
                }
            }
        }
    }

    /// <summary>The shortest way from one place to another; null where none is within the limit.</summary>
    public static Way<T>? Between<T>(
        T from, T to, Func<T, IEnumerable<(T Next, double Length)>> steps, double limit = double.MaxValue) =>
        From([from], way => steps(way.End), limit).FirstOrDefault(way => EqualityComparer<T>.Default.Equals(way.End, to));
}
