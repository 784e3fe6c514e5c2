namespace Metro.Maps.Import.Assembly;

/// <summary>Shortest paths between stations, by Dijkstra's algorithm.</summary>
internal static class ShortestPaths
{
    /// <summary>The stations from one to the other, both included; null where no path is within the limit.</summary>
    public static (List<StationDraft> Stations, double Length)? Shortest(
        StationDraft from, StationDraft to, Func<StationDraft, IEnumerable<(StationDraft Next, double Length)>> steps,
        double limit)
    {
        var previous = new Dictionary<StationDraft, StationDraft>();
        var open = new PriorityQueue<(StationDraft Station, StationDraft Previous), (double Length, int Index)>();
        open.Enqueue((from, from), (0, 0));
        while (open.TryDequeue(out var at, out var cost))
        {
            if (!previous.TryAdd(at.Station, at.Previous))
            {
                continue;
            }

            if (at.Station == to)
            {
                var path = new List<StationDraft> { to };
                while (path[^1] != from)
                {
                    path.Add(previous[path[^1]]);
                }

                path.Reverse();
                return (path, cost.Length);
            }

            foreach (var (next, length) in steps(at.Station)
                .Where(step => cost.Length + step.Length <= limit && !previous.ContainsKey(step.Next)))
            {
                open.Enqueue((next, at.Station), (cost.Length + length, next.Index));
            }
        }

        return null;
    }
}
