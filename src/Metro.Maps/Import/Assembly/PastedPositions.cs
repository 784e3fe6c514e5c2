using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>
/// Finds the stops whose position is none, since one list gives it to two stations, as when it was pasted or looked up in vain.
/// </summary>
internal static class PastedPositions
{
    /// <summary>Every stop at such a position, on any route. A timetable's stops, and those with a track, stand.</summary>
    public static HashSet<Stop> Find(List<Route> routes)
    {
        static bool Differ(Stop a, Stop b) => !Names.Resemble(Names.Distinctive(a.Name!), Names.Distinctive(b.Name!));

        var lists = routes.FindAll(route => route is { Order: StopOrder.Listed or StopOrder.Numbered, Track.Count: 0 });
        var positions = lists.SelectMany(route => route.Stops.Where(stop => stop.Name is not null).GroupBy(stop => stop.Position))
            .Where(heap => heap.Any(stop => Differ(stop, heap.First()))).Select(heap => heap.Key).ToHashSet();
        return [.. lists.SelectMany(route => route.Stops).Where(stop => positions.Contains(stop.Position))];
    }

    /// <summary>
    /// The routes with those stops spread evenly between the others, or beyond the last two. Each is in a doubt.
    /// </summary>
    public static List<Route> Place(List<Route> routes, HashSet<Stop> pasted, RawTransitData raw)
    {
        var placed = new Dictionary<Stop, Stop>();
        foreach (var route in routes.Where(route => route.Order != StopOrder.Unknown))
        {
            var known = route.Stops.Index().Where(call => !pasted.Contains(call.Item)).ToList();
            var own = route.Stops.Index().Where(call => pasted.Contains(call.Item) && !placed.ContainsKey(call.Item)).ToList();
            if (known.Count < 2 || own.Count == 0)
            {
                continue;
            }

            foreach (var (index, stop) in own)
            {
                var next = Math.Clamp(known.Count(call => call.Index < index), 1, known.Count - 1);
                var before = known[next - 1];
                var after = known[next];
                var step = (after.Item.Position - before.Item.Position) / (after.Index - before.Index);
                placed[stop] =
                    stop with { Position = before.Item.Position + (step * (index - before.Index)), IsEstimated = true };
            }

            raw.CloseCalls.Add(new CloseCall(
                $"Line {route.Name.Label} has stations that share one position with another, and are drawn by their neighbours "
                    + $"instead: {Phrase.List(own.Select(call => call.Item.Name ?? call.Item.Id))}.",
                own[0].Item.Place,
                "correct their latitudes and longitudes in the file"));
        }

        return placed.Count == 0 ? routes : routes.ConvertAll(route => route.WithCopies(placed));
    }
}
