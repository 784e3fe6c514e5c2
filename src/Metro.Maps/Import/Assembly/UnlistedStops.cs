using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>Uses the stops that no route lists as names for unnamed stops.</summary>
internal static class UnlistedStops
{
    /// <summary>A name is lent over this share of the spacing, and over no fewer and no more than these metres.</summary>
    private const double LendingShare = 0.4, LeastLending = 100, MostLending = 300;

    /// <summary>
    /// Names each unnamed stop after the nearest loose stop of its mode, if that is well under half the way to the next stop.
    /// </summary>
    public static void LendNames(List<Route> routes, List<Stop> loose)
    {
        var named = new NearIndex<Stop>(loose.FindAll(stop => stop.Name is not null && !stop.Expected), stop => stop.Position);
        var asked = new HashSet<Stop>();
        foreach (var route in loose.Count == 0 ? [] : routes)
        {
            var reach = Math.Clamp(StopSpacing.Of(route.Stops) * LendingShare, LeastLending, MostLending);
            foreach (var stop in route.Stops.Where(stop => stop.Name is null || stop.Translations.Count == 0).Where(asked.Add))
            {
                var lender = named.Near(stop.Position, reach).Select(hit => hit.Item).FirstOrDefault(other =>
                    stop.Name is null ? other.Serves(route.Name.Mode) : other.Name == stop.Name && other.Translations.Count > 0);
                (stop.Name, stop.Translations) = (lender?.Name ?? stop.Name, lender?.Translations ?? stop.Translations);
            }
        }
    }
}
