namespace Metro.Maps.Strips.Shape;

/// <summary>A way through a line that visits no stop twice, and goes in at one side of each stop and out at the other.</summary>
/// <param name="Stops">At least two.</param>
/// <param name="Links">Those between them.</param>
internal sealed record Route(IReadOnlyList<int> Stops, IReadOnlyList<int> Links)
{
    /// <summary>
    /// How often the search goes on from one side of a stop. Without a bound, each pair of ways would double it.
    /// </summary>
    private const int MostVisits = 8;

    public Route Reversed() => new([.. Stops.Reverse()], [.. Links.Reverse()]);

    /// <summary>
    /// The longest route that starts with a link, and ends at a terminus, at a stop that is taken, or half way round a loop.
    /// One that ends at a taken stop comes before any other.
    /// </summary>
    public static Route Longest(HopGraph graph, int start, int firstLink, Func<int, bool> isTaken)
    {
        Route? best = null;
        List<int> stops = [start];
        List<int> links = [];
        var places = new Dictionary<int, int> { [start] = 0 };
        var visits = new Dictionary<(int Stop, bool Side), (int Length, int Count)>();
        Follow(firstLink);
        return best!;

        void Follow(int link)
        {
            var stop = graph.Links[link].Other(stops[^1]);
            if (places.TryGetValue(stop, out var loopStart))
            {
                Offer(loopStart + ((stops.Count - loopStart + 1) / 2));
                return;
            }

            places[stop] = stops.Count;
            stops.Add(stop);
            links.Add(link);
            var arrival = (stop, graph.SideOf(stop, link));
            var (longest, count) = visits.GetValueOrDefault(arrival);
            if (isTaken(stop) || graph.LinksAt(stop).Count == 1)
            {
                Offer(stops.Count);
            }
            else if (stops.Count > longest && count < MostVisits)
            {
                visits[arrival] = (stops.Count, count + 1);
                graph.Onward(stop, link).ToList().ForEach(Follow);
            }

            places.Remove(stop);
            stops.RemoveAt(stops.Count - 1);
            links.RemoveAt(links.Count - 1);
        }

        void Offer(int count)
        {
            if (best is null || (isTaken(stops[count - 1]), count).CompareTo((isTaken(best.Stops[^1]), best.Stops.Count)) > 0)
            {
                best = new Route(stops[..count], links[..(count - 1)]);
            }
        }
    }
}
