using Metro.Maps.Import.Assembly.Sharing;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Graph;

/// <summary>Finds the bus routes that call at a stop in one direction only, though they are drawn through it in both.</summary>
/// <remarks>No stop faces it, or the way back takes another street that is folded into this one.</remarks>
internal static class OneWayCalls
{
    /// <summary>By line id, the id of the next stop in the direction that is served.</summary>
    /// <param name="stop">The stop.</param>
    /// <param name="legs">The legs that end there or pass.</param>
    /// <param name="calls">The stations at which each line calls.</param>
    public static Dictionary<string, string> At(
        StationDraft stop, IEnumerable<RoutedLeg> legs, Dictionary<LineDraft, HashSet<StationDraft>> calls) => (
        from route in legs.Distinct().GroupBy(leg => leg.Line)
        where TransitModes.IsBus(route.Key.Line.Mode)
        let next = Onward(stop, [.. route]).FirstOrDefault(calls[route.Key].Contains)
        where next is not null
        select (route.Key.Line.Id, next.Station.Id)).ToDictionary();

    /// <summary>The stations after a stop in the only direction in which a route's legs call there; else none.</summary>
    private static IEnumerable<StationDraft> Onward(StationDraft stop, List<RoutedLeg> legs)
    {
        var sides = legs.SelectMany(leg => leg.Beside(stop)).Distinct().ToList();
        IEnumerable<StationDraft> Headings(RoutedLeg leg) => sides.Where(side => RunsTowards(leg, stop, side));

        var served = legs.Where(leg => leg.Leg.Touches(stop)).SelectMany(Headings).Distinct().ToList();
        if (sides.Count != 2 || served is not [var ahead] || legs.SelectMany(Headings).All(side => side == ahead))
        {
            return [];
        }

        // Where trips end at the stop, only a leg that passes shows the way on.
        var path = legs.Where(leg => leg.Beside(stop).Contains(ahead)).MaxBy(leg => leg.Leg.Touches(stop))!.Path;
        var at = path.IndexOf(stop);
        return path.IndexOf(ahead) > at ? path.Skip(at + 1) : path.Take(at).Reverse();
    }

    /// <summary>Whether a leg is run towards one side of a stop. One that ends there heads for the far side.</summary>
    private static bool RunsTowards(RoutedLeg leg, StationDraft stop, StationDraft side)
    {
        var at = leg.Path.IndexOf(stop);
        var isAhead = at > 0 ? leg.Path[at - 1] != side : leg.Path[1] == side;
        var way = isAhead ? TravelDirections.Forward : TravelDirections.Backward;
        return (leg.Leg.Directions & (way | TravelDirections.Unknown)) != 0;
    }
}
