using Metro.Maps.Geometry;
using Metro.Maps.Import.Assembly;

namespace Metro.Maps.Import.Timetables;

/// <summary>Finds the hops of a line for which no wait within the hours is longer than a limit, on any of the days.</summary>
/// <remarks>The waits from the start of the hours and until their end count too, so a line that rests at midday fails.</remarks>
/// <param name="service">What the line runs.</param>
/// <param name="time">The days and hours.</param>
/// <param name="minutes">The limit.</param>
internal sealed class FrequentHops(LineService service, ServiceTime time, int minutes)
{
    /// <summary>A stopping trip does for a hop if it goes at most this many times as far: not right round a ring.</summary>
    private const double LongestDetour = 2;

    /// <summary>Those that are frequent in each direction in which the line runs them.</summary>
    public HashSet<DirectedHop> Find()
    {
        var direct = service.Departures.Where(hop => IsFrequent(hop.Value)).Select(hop => hop.Key).ToHashSet();
        var frequent = direct.Concat(service.Departures.Keys.Except(direct).Where(hop => IsFrequentWithStoppers(hop, direct)))
            .ToHashSet();

        // A stray trip the wrong way round a one-way loop does not count against it.
        var oneWay = service.Usual.Legs.Where(leg => leg.Directions is TravelDirections.Forward or TravelDirections.Backward)
            .Select(leg => leg.Directions == TravelDirections.Forward ? new DirectedHop(leg.From, leg.To) : new(leg.To, leg.From))
            .ToHashSet();
        return [.. frequent.Where(hop =>
            frequent.Contains(hop.Reversed) || !service.Departures.ContainsKey(hop.Reversed) || oneWay.Contains(hop))];
    }

    /// <summary>Whether they lie in pieces, between which the line runs less often.</summary>
    public bool AreInPieces()
    {
        var hops = Find();
        var whole = Pieces(service.Departures.Keys);
        return hops.Select(hop => hop.From).DistinctBy(Pieces(hops).Find).CountBy(whole.Find).Any(pieces => pieces.Value > 1);
    }

    private static UnionFind<StationDraft> Pieces(IEnumerable<DirectedHop> hops)
    {
        var pieces = new UnionFind<StationDraft>();
        foreach (var hop in hops)
        {
            pieces.Join(hop.From, hop.To);
        }

        return pieces;
    }

    private bool IsFrequent(IEnumerable<Departure> departures)
    {
        var days = departures.ToLookup(departure => departure.Day, departure => departure.Second);
        return days.Count == time.Days.Count && days.All(day =>
        {
            List<int> seconds = [time.From, .. day.Order(), time.To];
            return seconds.Zip(seconds.Skip(1)).All(wait => wait.Second - wait.First <= minutes * 60);
        });
    }

    /// <summary>
    /// Where every other trip skips a stop, a rider past it can take either. If the stopping trips are frequent alone, they
    /// already hold the line together.
    /// </summary>
    private bool IsFrequentWithStoppers(DirectedHop hop, HashSet<DirectedHop> direct)
    {
        var stoppers = (
            from pattern in service.Patterns
            from call in LineService.HopsOf(pattern)
            where call.Hop.From == hop.From && call.Hop.To != hop.To
            let way = WayTo(hop, LineService.HopsOf(pattern).Where(later => later.Call >= call.Call).Select(later => later.Hop))
            where way is not null
            select (Way: way, Departures: service.Leaving(pattern, call.Call))).ToList();
        return stoppers.Count > 0 && !stoppers.Exists(stopper => stopper.Way.TrueForAll(direct.Contains))
            && IsFrequent(stoppers.SelectMany(stopper => stopper.Departures).Concat(service.Departures[hop]));
    }

    /// <summary>The first of some hops in a row, up to another's end; null if they lead there only by a detour.</summary>
    private static List<DirectedHop>? WayTo(DirectedHop hop, IEnumerable<DirectedHop> onward)
    {
        var way = new List<DirectedHop>();
        var metresLeft = LongestDetour * hop.From.MetresTo(hop.To);
        foreach (var step in onward.TakeWhile(step => step.To != hop.From && (metresLeft -= step.From.MetresTo(step.To)) >= 0))
        {
            way.Add(step);
            if (step.To == hop.To)
            {
                return way;
            }
        }

        return null;
    }
}
