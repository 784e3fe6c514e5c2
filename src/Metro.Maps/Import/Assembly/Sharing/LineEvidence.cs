using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Sharing;

/// <summary>Says which hops and ends a line may have, by what its routes state.</summary>
internal sealed class LineEvidence
{
    /// <summary>In metres. A track this near to the middle of a station runs through it.</summary>
    private const double RoadWidth = 20;

    private readonly ILookup<StationDraft, Call> calls;
    private readonly Dictionary<(int, int), bool> judged;

    public LineEvidence(LineDraft line)
    {
        calls = line.Patterns.SelectMany(trip => trip.Stations.Select((_, index) => new Call(trip.Route, trip.Stations, index)))
            .ToLookup(call => call.Stations[call.Index]);
        judged = line.Legs.ToDictionary(leg => leg.Pair, _ => true);
        Stations = [.. Leg.Ends(line.Legs)];
    }

    /// <summary>Where the line calls.</summary>
    public HashSet<StationDraft> Stations { get; }

    /// <summary>Whether one trip calls at both stations, or two that each skip one of them run the same way past both.</summary>
    public bool AllowsHop(StationDraft a, StationDraft b)
    {
        var pair = StationDraft.Pair(a, b);
        if (!judged.TryGetValue(pair, out var isAllowed))
        {
            judged[pair] = isAllowed = calls[a].Any(call => call.Stations.Contains(b))
                || calls[a].Any(one => calls[b].Any(other => ShareAWay(one, other)));
        }

        return isAllowed;
    }

    /// <summary>
    /// Whether a leg may run through a station. It may not where its own trip calls there before or after and never comes back,
    /// since the map would show the stops in another order, unless a mapped route's own track runs through it.
    /// </summary>
    public bool AllowsPassing(Leg leg, StationDraft station) => !CallsAgainst(leg, station).Any();

    /// <summary>The same for a bus, which may pass a stop on its way to where it turns back, and call there afterwards.</summary>
    public bool AllowsPassingToTurn(Leg leg, StationDraft station) =>
        RunsThrough(leg, station) || CallsAgainst(leg, station).All(call => TurnsBackBetween(call, station));

    /// <summary>Whether a station may lie between a leg's ends. Of one that is not its own, the line knows nothing.</summary>
    public bool AllowsOnTheWay(Leg leg, StationDraft station) =>
        !Stations.Contains(station) || (AllowsHop(leg.From, station) && AllowsHop(station, leg.To));

    /// <summary>Whether a trip starts, ends or turns back at a station. A route with no order may do so anywhere.</summary>
    public bool AllowsEnd(StationDraft station) => calls[station].Any(call => !call.IsInOrder || EndsOrTurnsBack(call));

    /// <summary>The calls at a leg's start by trips that make the leg, and call at a station only at another time.</summary>
    private IEnumerable<Call> CallsAgainst(Leg leg, StationDraft station) => calls[leg.From].Where(call =>
        call.IsInOrder && call.IsNextTo(leg.To) && call.Stations.Contains(station) && !call.TripComesBack
        && !(call.Route.Order == StopOrder.Listed && RunsThrough(leg, station)));

    private static bool TurnsBackBetween(Call call, StationDraft station)
    {
        var served = call.Stations.IndexOf(station);
        var between = served < call.Index ? (served + 1)..(call.Index + 1) : call.Index..served;
        return Enumerable.Range(0, call.Stations.Count).Take(between).Where(at => at > 0 && at < call.Stations.Count - 1)
            .Any(at => EndsOrTurnsBack(call with { Index = at }));
    }

    private static bool RunsThrough(Leg leg, StationDraft station) =>
        leg.Course.Count > 2 && GroundMetric.Locate(station.Position, leg.Course).Offset <= RoadWidth;

    private static bool ShareAWay(Call one, Call other)
    {
        static bool Meet(IEnumerable<StationDraft> some, IEnumerable<StationDraft> others) => some.Intersect(others).Any();
        return one.IsInOrder && other.IsInOrder
            && ((Meet(one.Before, other.Before) && Meet(one.After, other.After))
                || (Meet(one.Before, other.After) && Meet(one.After, other.Before)));
    }

    /// <summary>
    /// A trip turns back at a stop if the stops before and after it lie nearer to each other than one does to it, and so do the
    /// next two. With less it only swerves, which a spur would overstate.
    /// </summary>
    private static bool EndsOrTurnsBack(Call call)
    {
        var station = call.Stations[call.Index];
        var before = call.Stations.FindLastIndex(call.Index, other => other != station);
        var after = call.Stations.FindIndex(call.Index, other => other != station);
        double Metres(int from, int to) => GroundMetric.Metres(call.Route.Stops[from].Position, call.Route.Stops[to].Position);
        bool TurnsBetween(int come, int go) => Metres(come, go) < Math.Max(Metres(come, call.Index), Metres(call.Index, go));

        return before < 0 || after < 0 || call.Stations[before] == call.Stations[after]
            || (TurnsBetween(before, after)
            && TurnsBetween(Math.Max(before - 1, 0), Math.Min(after + 1, call.Stations.Count - 1)));
    }

    /// <summary>One of a route's calls, by its index among the route's stations.</summary>
    private sealed record Call(Route Route, List<StationDraft> Stations, int Index)
    {
        public bool IsInOrder => Route.Order != StopOrder.Unknown;

        public IEnumerable<StationDraft> Before => Stations.Take(Index);

        public IEnumerable<StationDraft> After => Stations.Skip(Index + 1);

        public bool TripComesBack =>
            Stations.Where((station, i) => i == 0 || station != Stations[i - 1]).Count() > Stations.Distinct().Count();

        public bool IsNextTo(StationDraft other) => Before.LastOrDefault() == other || After.FirstOrDefault() == other;
    }
}
