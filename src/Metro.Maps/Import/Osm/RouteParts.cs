using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Osm;

/// <summary>Parts a route where it leaves the extract, calls outside and comes back, so that no hop spans the clip.</summary>
internal sealed class RouteParts(ImportLog log)
{
    /// <summary>In metres. A platform or a station node may lie this far from its track.</summary>
    private const double StopReach = 120;

    /// <summary>Where lines are parted, such as "line 1 between Cedar and Hazel".</summary>
    public SortedSet<string> Gaps { get; } = new(Names.Natural);

    /// <summary>The route's parts, which share its id. Where the files hold the track between two runs, they are one.</summary>
    /// <param name="route">It has its track.</param>
    /// <param name="runs">Its stops, in runs between which it calls at places that the files lack.</param>
    public IEnumerable<Route> Of(Route route, List<List<Stop>> runs)
    {
        if (runs.Count < 2 || route.Order == StopOrder.Unknown)
        {
            return [route with { Stops = [.. runs.SelectMany(run => run)] }];
        }

        var stretches = new UnionFind<Vec>();
        route.Track.ToList().ForEach(piece => piece.ToList().ForEach(point => stretches.Join(piece[0], point)));
        var pieces = new NearIndex<IReadOnlyList<Vec>>(route.Track, piece => [piece]);
        IEnumerable<Vec> StretchesAt(Stop stop) =>
            pieces.Near(stop.Position, StopReach).Select(hit => stretches.Find(hit.Item[0]));

        List<List<Stop>> parts = [runs[0]];
        foreach (var run in runs.Skip(1))
        {
            var last = parts[^1][^1];
            var isJoined = StretchesAt(last).Intersect(StretchesAt(run[0])).Any();
            var ends = new[] { last.Name ?? last.Id, run[0].Name ?? run[0].Id }.Distinct().Order(Names.Natural).ToList();
            var place = $"line {route.Name.Label} between {string.Join(" and ", ends)}";
            if (!isJoined)
            {
                parts.Add([]);
                Gaps.UnionWith(ends.Count > 1 ? [place] : []);
            }
            else if (ends.Count > 1)
            {
                var text = $"The data lacks a stop of {place}, so the map does too.";
                log.CloseCalls.Add(new CloseCall(text, route.Place, "add the route's missing members")
                {
                    Stops = [last.Id, run[0].Id],
                    RouteId = route.Id,
                });
            }

            parts[^1].AddRange(run);
        }

        return parts.Select((stops, index) => route with
        {
            Stops = stops,
            EndNames = (index == 0 ? route.EndNames.First : null, index == parts.Count - 1 ? route.EndNames.Last : null),
        });
    }
}
