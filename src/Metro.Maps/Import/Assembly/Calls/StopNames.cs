using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Calls;

/// <summary>Finds names for the stops that have none, or only a platform's, and translations for those that lack them.</summary>
internal static class StopNames
{
    /// <summary>A name is lent over this share of the stops' spacing, and over no fewer and no more than these metres.</summary>
    private const double LendingShare = 0.4, LeastLending = 100, MostLending = 300;

    /// <summary>
    /// The routes, in which each such stop has the name of the nearest loose stop of its mode, or else what a route that ends
    /// there calls it.
    /// </summary>
    public static List<Route> Lend(List<Route> routes, IReadOnlyList<Stop> loose)
    {
        var lenders = new NearIndex<Stop>(loose.Where(stop => PlaceName.Is(stop.Name) && !stop.Expected), stop => stop.Position);
        var named = new Dictionary<Stop, Stop>();
        var asked = new HashSet<Stop>();
        foreach (var route in loose.Count == 0 ? [] : routes)
        {
            var reach = Math.Clamp(StopSpacing.Of(route.Stops) * LendingShare, LeastLending, MostLending);
            var lacking = route.Stops.Where(stop => !PlaceName.Is(stop.Name) || stop.Translations.Count == 0);
            foreach (var stop in lacking.Where(asked.Add))
            {
                // A number may be a stop's real name, unless it lies within a station that has another.
                var isNumber = stop.Name is not null && !PlaceName.Is(stop.Name);
                var near = lenders.Near(stop.Position, isNumber ? LeastLending : reach).Select(hit => hit.Item);
                var lender = PlaceName.Is(stop.Name)
                    ? near.FirstOrDefault(other => other.Name == stop.Name && other.Translations.Count > 0)
                    : near.FirstOrDefault(other => other.Serves(route.Name.Mode));
                if (lender is not null)
                {
                    named[stop] = stop with { Name = lender.Name, Translations = lender.Translations };
                }
            }
        }

        NameEnds(routes, named);
        return routes.ConvertAll(route => route.WithCopies(named));
    }

    /// <summary>A name that another stop has shows that the route's list stops short of its end, or runs the other way.</summary>
    private static void NameEnds(List<Route> routes, Dictionary<Stop, Stop> named)
    {
        var taken = routes.SelectMany(route => route.Stops).Select(stop => named.GetValueOrDefault(stop, stop).Name).ToHashSet();
        var ends = routes.Where(route => route.Order != StopOrder.Unknown && route.Stops.Count > 1)
            .SelectMany(route => new[] { (route.Stops[0], route.EndNames.First), (route.Stops[^1], route.EndNames.Last) });
        foreach (var (stop, name) in ends)
        {
            if (stop.Name is null && name is not null && !taken.Contains(name))
            {
                named.TryAdd(stop, stop with { Name = name });
            }
        }
    }
}
