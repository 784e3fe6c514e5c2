using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Strips.Shape;

/// <summary>What lies ahead of a rider at one stop who heads for another: all ways there, and all that goes on beyond.</summary>
/// <remarks>
/// It turns back only where the timetable's trips do, and ends before closed track. On a ring it ends where the other way round
/// is shorter.
/// </remarks>
internal sealed class Journey
{
    private readonly int start;
    private readonly HashSet<int> reached;
    private readonly JourneyTimes times;

    private Journey(HopGraph graph, int start, int goal, List<Leg> ways, bool mayTurn)
    {
        this.start = start;
        var trips = WaysOfTrips(graph, goal, ways);
        var turns = trips.SelectMany(legs => legs.Zip(legs.Skip(1))).Distinct().ToLookup(turn => turn.First, turn => turn.Second);
        var open = ways.Concat(trips.SelectMany(legs => legs)).Where(leg => graph.Links[leg.Link].State == ServiceState.Open)
            .ToHashSet();
        var ridden = ShortestWays.From([new Leg(-1, start)], way =>
            (way.Before is null ? graph.Leaving(start) : Next(graph, way.End, mayTurn).Union(turns[way.End])).Where(open.Contains)
            .Select(leg => (leg, 1.0))).Skip(1).ToList();
        Legs = [.. ridden.Select(way => way.End)];
        reached = [start, .. Legs.Select(leg => leg.To)];

        var before = new OrderedDictionary<int, int>();
        foreach (var way in ridden.Where(way => IsStation(way.End.To)))
        {
            before.TryAdd(way.End.To, IsStation(way.Before!.End.To) ? way.Before.End.To : way.Before.Before!.End.To);
        }

        times = new JourneyTimes(graph, start, before);
        Ends = [.. EndsOn(graph)];

        bool IsStation(int stop) => graph.Stops[stop].Station is not null;
    }

    public IReadOnlyList<Leg> Legs { get; }

    /// <summary>
    /// The stops at which trains end, the nearest first, or else the far side of a loop in which they turn. A ring has none.
    /// </summary>
    public IReadOnlyList<int> Ends { get; }

    /// <summary>The stations at which the timetable's trips call first.</summary>
    public IEnumerable<int> FirstCalls => Legs.Select(leg => leg.To).Distinct().Where(stop =>
        times.To(stop) is not null && times.Earlier(stop).All(earlier => earlier == start || times.IsPassed(earlier)));

    /// <summary>The journey; null if no train runs from the one stop to the other even when all track is open.</summary>
    /// <param name="graph">The line.</param>
    /// <param name="start">The rider's stop.</param>
    /// <param name="goal">A stop in the rider's direction.</param>
    public static Journey? Of(HopGraph graph, int start, int goal)
    {
        // The sides of a fork are a guess from its angles, so they give way unless the network states them.
        foreach (var mayTurn in (bool[])[false, true])
        {
            if (Ways(graph, start, goal, mayTurn) is { } legs)
            {
                return new Journey(graph, start, goal, legs, mayTurn) is { times.IsWrongWay: false } journey ? journey : null;
            }
        }

        return null;
    }

    /// <summary>The stations that trains from a stop call at next.</summary>
    public static IEnumerable<int> NextStops(HopGraph graph, int stop)
    {
        bool IsOpen(Leg leg) => graph.Links[leg.Link].State == ServiceState.Open;
        bool IsCall(Leg leg) => graph.Stops[leg.To] is { Station.State: ServiceState.Open, IsSuspended: false };
        var ways = ShortestWays.From(graph.Leaving(stop).Where(IsOpen), way =>
            IsCall(way.End) ? [] : Next(graph, way.End, mayTurn: false).Where(IsOpen).Select(leg => (leg, 1.0)));
        return ways.Where(way => IsCall(way.End) && way.End.To != stop).Select(way => way.End.To).Distinct();
    }

    /// <summary>Whether a stop is the rider's, or lies ahead and is not passed in this direction.</summary>
    public bool Reaches(int stop) => reached.Contains(stop) && !times.IsPassed(stop);

    /// <summary>The running time to a stop ahead, if the timetable gives it.</summary>
    public RideTime? TimeTo(int stop) => times.To(stop);

    private IEnumerable<int> EndsOn(HopGraph graph)
    {
        var left = Legs.Select(graph.StartOf).ToHashSet();
        var tips = Legs.Where(leg => !left.Contains(leg.To) && IsStation(leg.To)).ToList();
        if (tips.Exists(IsTerminus))
        {
            return tips.Select(leg => leg.To).Distinct();
        }

        var links = Legs.Select(leg => leg.Link).ToHashSet();
        var hasLoop = links.Count >= reached.Count;
        return hasLoop ? Distances(graph, links.Contains).Select(way => way.End).Where(IsStation).Where(Reaches).TakeLast(1) : [];

        bool IsStation(int stop) => graph.Stops[stop].Station is not null;
        bool IsTerminus(Leg leg) =>
            Next(graph, leg, mayTurn: false).All(next => graph.Links[next.Link].State != ServiceState.Open);
    }

    /// <summary>The ways to the stops along some links, the nearest to the rider first, whichever way trains run them.</summary>
    private IEnumerable<Way<int>> Distances(HopGraph graph, Func<int, bool> isTaken) => ShortestWays.From([start], way =>
        graph.LinksAt(way.End).Where(isTaken).Select(link => (graph.Links[link].Other(way.End), 1.0)));

    /// <summary>
    /// The ways of the trips that set off along some legs and come by the goal, each until it only comes back. A bus
    /// takes turns that the sides of its stops do not show, such as into an estate and out again.
    /// </summary>
    private List<List<Leg>> WaysOfTrips(HopGraph graph, int goal, List<Leg> legs)
    {
        var distances = Distances(graph, _ => true).ToDictionary(way => way.End, way => way.Length);
        return
        [
            .. from run in graph.Runs
               from way in run.WaysFrom(graph, start)
               let arrival = way.FindIndex(leg => leg.To == goal)
               where arrival >= 0 && legs.Contains(way[0])
               select way[..(1 + Math.Max(arrival, LastOutwards(way)))],
        ];

        int LastOutwards(List<Leg> way) => way.Index().DistinctBy(leg => leg.Item.To)
            .Last(leg => distances[leg.Item.To] > distances[graph.StartOf(leg.Item)]).Index;
    }

    private static IEnumerable<Leg> Next(HopGraph graph, Leg leg, bool mayTurn)
    {
        var ways = graph.Leaving(leg.To).Where(next => next.Link != leg.Link && !graph.IsBarred(leg.To, leg.Link, next.Link))
            .ToList();
        var onward = ways.FindAll(next => graph.SideOf(leg.To, next.Link) != graph.SideOf(leg.To, leg.Link));
        return mayTurn || onward.Count == 0 ? ways : onward;
    }

    private static List<Leg>? Ways(HopGraph graph, int start, int goal, bool mayTurn)
    {
        var sides = graph.Leaving(start).GroupBy(leg => graph.SideOf(start, leg.Link)).ToList();
        var ahead = sides.Select(side => (Side: side, Ways: Ride(side, [], way => way.End.To != goal)))
            .Where(ride => ride.Ways.Exists(way => way.End.To == goal))
            .OrderBy(ride => ride.Ways.Find(way => way.End.To == goal)!.Length).FirstOrDefault();
        if (ahead.Ways is null)
        {
            return null;
        }

        var arrivals = ahead.Ways.FindAll(way => way.End.To == goal);
        var leadingTo = ahead.Ways.Where(way => way.End.To != goal)
            .SelectMany(way => Next(graph, way.End, mayTurn), (way, next) => (next, way.End)).ToLookup(pair => pair.next);
        List<Leg> there = [.. ShortestWays
            .From(arrivals.Select(way => way.End), way => leadingTo[way.End].Select(pair => (pair.End, 1.0)))
            .Select(way => way.End)];
        var behind = Ride(sides.Where(side => side != ahead.Side).SelectMany(side => side), [], _ => true)
            .DistinctBy(way => way.End.To).ToDictionary(way => way.End.To, way => way.Length);
        var passed = there.Select(leg => leg.To).ToHashSet();
        bool IsAhead(Way<Leg> way) =>
            arrivals[0].Length + 1 + way.Length <= behind.GetValueOrDefault(way.End.To, double.MaxValue);
        var beyond = Ride(
            Next(graph, arrivals[0].End, mayTurn: false), [.. there.Select(leg => leg.Link)],
            way => IsAhead(way) && !passed.Contains(way.End.To));
        return [.. there, .. beyond.Where(IsAhead).Select(way => way.End)];

        // Each link is ridden one way only, so a loop does not lead back along its stem.
        List<Way<Leg>> Ride(IEnumerable<Leg> first, HashSet<int> used, Func<Way<Leg>, bool> goesOn)
        {
            bool Take(Leg leg) => leg.To != start && used.Add(leg.Link);
            return [.. ShortestWays.From(
                first.Where(Take),
                way => goesOn(way) ? Next(graph, way.End, mayTurn).Where(Take).Select(leg => (leg, 1.0)) : [])];
        }
    }
}
