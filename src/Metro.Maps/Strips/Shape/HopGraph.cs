using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Strips.Shape;

/// <summary>A station of a line or, where <paramref name="Station"/> is null, a junction between three or more.</summary>
/// <param name="Station">The station.</param>
/// <param name="Ground">Where it lies.</param>
/// <param name="IsSuspended">Whether the line usually stops there, and passes for now.</param>
internal sealed record Stop(Station? Station, Vec Ground, bool IsSuspended = false);

/// <summary>The way between two stops, given by index.</summary>
internal sealed record Link(int From, int To, Travel Travel, ServiceState State)
{
    public int Other(int stop) => stop == From ? To : From;

    public bool MayLeave(int stop) => Travel != (stop == From ? Travel.Backward : Travel.Forward);
}

/// <summary>A link as it is ridden, to one of its two stops.</summary>
internal readonly record struct Leg(int Link, int To);

/// <summary>How a link leaves a stop on the ground.</summary>
/// <param name="Link">Its index.</param>
/// <param name="Heading">A unit vector.</param>
internal readonly record struct Exit(int Link, Vec Heading);

/// <summary>One line, reduced to its stops and the links between them.</summary>
/// <remarks>
/// Like a railway's points, a stop has two sides, and a train that comes in on one leaves by the other. Each side of a stop with
/// two links or more has a link. No two links join the same stops.
/// </remarks>
internal sealed class HopGraph
{
    /// <summary>Taken off the straightness, from -2 to 2, of a way through a stop that is not the line's main one.</summary>
    private const double Unlikely = 4;

    /// <summary>Track may leave a fork in any direction, so where a branch leads is also judged from this many stops.</summary>
    private const int StopsAhead = 5;

    private readonly int[][] around;
    private readonly HashSet<(int Stop, int Link)> onFarSide = [];
    private readonly IReadOnlySet<(int Stop, int Link, int Onward)> barred;

    /// <param name="line">The line.</param>
    /// <param name="stops">Its stops.</param>
    /// <param name="links">Its links.</param>
    /// <param name="exits">By stop, its links.</param>
    /// <param name="barred">The ways through a stop that the network rules out, in both directions.</param>
    public HopGraph(
        Line line, IReadOnlyList<Stop> stops, IReadOnlyList<Link> links, IReadOnlyList<List<Exit>> exits,
        IReadOnlySet<(int Stop, int Link, int Onward)> barred)
    {
        Line = line;
        Stops = stops;
        Links = links;
        this.barred = barred;
        around = [.. exits.Select(own => own.Select(exit => exit.Link).ToArray())];
        for (var stop = 0; stop < stops.Count; stop++)
        {
            onFarSide.UnionWith(FarSide(stop, exits[stop]).Select(exit => (stop, exit.Link)));
        }
    }

    public Line Line { get; }

    public IReadOnlyList<Stop> Stops { get; }

    public IReadOnlyList<Link> Links { get; }

    /// <summary>The trips of its timetable, if it has one.</summary>
    public IReadOnlyList<Run> Runs => field ??= Run.AllOf(this);

    public IReadOnlyList<int> LinksAt(int stop) => around[stop];

    public int StartOf(Leg leg) => Links[leg.Link].Other(leg.To);

    /// <summary>The legs by which trains may leave a stop.</summary>
    public IEnumerable<Leg> Leaving(int stop) =>
        around[stop].Where(link => Links[link].MayLeave(stop)).Select(link => new Leg(link, Links[link].Other(stop)));

    /// <summary>Which of a stop's two sides a link is on.</summary>
    public bool SideOf(int stop, int link) => onFarSide.Contains((stop, link));

    /// <summary>The links on the other side of a stop.</summary>
    public IEnumerable<int> Onward(int stop, int link) => around[stop].Where(other => SideOf(stop, other) != SideOf(stop, link));

    /// <summary>Whether the network says that no train runs through a stop between two links.</summary>
    public bool IsBarred(int stop, int link, int onward) => barred.Contains((stop, link, onward));

    /// <summary>The index of a station's stop; null if the line does not call there.</summary>
    public int? StopOf(Station station) =>
        Stops.Index().Where(stop => stop.Item.Station?.Id == station.Id).Select(stop => (int?)stop.Index).FirstOrDefault();

    /// <summary>The straightest way through a stop parts its sides. Any other link joins the one that it is more like.</summary>
    private IEnumerable<Exit> FarSide(int stop, List<Exit> exits)
    {
        if (exits.Count <= 2)
        {
            return exits.Skip(1);
        }

        var bearings = exits.ToDictionary(exit => exit, exit => Bearing(stop, exit.Link));
        var parts = PartsAt(stop, exits);
        var joinsLoops = parts.Values.CountBy(part => part).Count(part => part.Value > 1) > 1;
        var hasStem = exits.Exists(exit => !IsOneWay(exit));
        var (near, far) = exits.SelectMany((one, i) => exits.Skip(i + 1).Select(other => (one, other)))
            .MaxBy(pair => Straightness(pair.one, pair.other));
        return exits.Where(exit => exit == far || (exit != near && Straightness(exit, near) > Straightness(exit, far)));

        bool IsOneWay(Exit exit) => Links[exit.Link].Travel != Travel.Both;

        // Where the two directions part, they both lead on from the track that they share. Two loops lie on two sides.
        double Straightness(Exit one, Exit other) => -one.Heading.Dot(other.Heading) - bearings[one].Dot(bearings[other])
            - (IsBarred(stop, one.Link, other.Link) ? 2 * Unlikely : 0)
            - (hasStem && IsOneWay(one) && IsOneWay(other) ? Unlikely : 0)
            - (joinsLoops && parts[one] == parts[other] ? Unlikely : 0);
    }

    /// <summary>For each exit of a stop, a number that it shares with those to which it leads round a loop.</summary>
    private Dictionary<Exit, int> PartsAt(int stop, List<Exit> exits)
    {
        var parts = new UnionFind<int>();
        foreach (var link in Links.Where(link => link.From != stop && link.To != stop))
        {
            parts.Join(link.From, link.To);
        }

        return exits.ToDictionary(exit => exit, exit => parts.Find(Links[exit.Link].Other(stop)));
    }

    /// <summary>The direction from a stop to the middle of the nearest stops beyond one of its links.</summary>
    private Vec Bearing(int stop, int link)
    {
        var beyond = ShortestWays.From([Links[link].Other(stop)], way =>
            around[way.End].Select(next => Links[next].Other(way.End)).Where(next => next != stop).Select(next => (next, 1.0)));
        return beyond.Take(StopsAhead)
            .Aggregate(default(Vec), (sum, way) => sum + Stops[way.End].Ground - Stops[stop].Ground).Unit;
    }
}
