using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>Chooses the few rivers that tell a rider where they are.</summary>
/// <remarks>
/// A river is worth its length among the stations times its width. Two sweeps of a shortest-path search find the best, at which
/// any later one ends.
/// </remarks>
internal sealed class MainRivers(Channels channels, Wetland wetland, Surroundings ground)
{
    /// <summary>The most rivers and seas together. No number of lakes displaces the main river, though.</summary>
    private const int MostWaters = 3;

    /// <summary>A further river must be worth this share of the first.</summary>
    private const double LeastShare = 0.4;

    /// <summary>The least length of the first water and of a further one, as shares of the network's extent.</summary>
    private const double ShortestFirst = 0.15, ShortestFurther = 0.25;

    /// <summary>What a river counts for outside the network's hull, where it counts 1 inside.</summary>
    private const double Outskirts = 0.1;

    /// <summary>The half width, in details, that is added to all water, so that a bare line counts for something.</summary>
    private const double Trickle = 0.05;

    /// <summary>A river is no more of a landmark for being wider than this half width, in hops. It is a lake there.</summary>
    private const double Broadest = 0.15;

    /// <summary>A break is this many times as hard to follow as the narrowest water.</summary>
    private const double BreakPrice = 1.5;

    /// <summary>A river that flows somewhere is worth this many times as much as one that stops in a creek beside it.</summary>
    private const double Outflow = 1.15;

    /// <summary>Only this many separate bodies of water, the worthiest, are searched.</summary>
    private const int MostBodies = 4;

    private readonly HashSet<int> taken = [];
    private readonly Func<Vec, bool> isCentral = ground.Hull.Holder();
    private readonly Vec centre = new(
        Statistics.Median(ground.Stations.Select(station => station.X)),
            Statistics.Median(ground.Stations.Select(station => station.Y)));

    /// <summary>The steps of all the chosen rivers.</summary>
    public List<ChannelStep> Choose()
    {
        var steps = new List<ChannelStep>();
        var first = 0.0;
        for (var count = Math.Min(MostWaters - 1, wetland.Sea.Pieces().Count()); count < MostWaters; count++)
        {
            var (path, worth) = Sources().Select(source => Sweep(Sweep(source).Path[^1])).DefaultIfEmpty((Path: [], Worth: 0))
                .MaxBy(river => river.Worth);
            var course = path.ConvertAll(corner => channels.Corners[corner]);
            var isLong = Polyline.Length(course) >= ground.Extent * (count == 0 ? ShortestFirst : ShortestFurther);
            var isCrossed = Polyline.Segments(course).Any(step => ground.Tracks.Exists(step.Crosses));
            if (!isLong || worth < LeastShare * first || (count > 0 && !isCrossed))
            {
                break;
            }

            first = Math.Max(first, worth);
            taken.UnionWith(path);
            steps.AddRange(channels.Along(path));
        }

        return steps;
    }

    private bool IsEnd(int corner) => channels.IsOutlet(corner) || taken.Contains(corner);

    private double Breadth(ChannelStep step) => Math.Min(step.HalfWidth, Broadest * ground.Hop) + (Trickle * ground.Detail);

    /// <summary>A river follows the wider of two arms, and of two alike the more central: a city grows round its river.</summary>
    private double Price(ChannelStep step) => step.Length / Math.Pow(Breadth(step), 2) * (step.IsWet ? 1 : BreakPrice)
        * (ground.Hop + centre.DistanceTo(channels.Corners[step.Side.From]));

    private double Worth(ChannelStep step) => step.IsWet
        ? step.Length * Breadth(step) * (isCentral(channels.Corners[step.Side.From]) ? 1 : Outskirts)
        : -step.Length * Breadth(step);

    /// <summary>A corner in each of the worthiest bodies of water that are left.</summary>
    private IEnumerable<int> Sources()
    {
        var bodies = new UnionFind<int>();
        var free = channels.Steps.FindAll(step => !IsEnd(step.Side.From) && !IsEnd(step.Side.To));
        free.ForEach(step => bodies.Join(step.Side.From, step.Side.To));
        return free.Where(step => step.IsWet).GroupBy(step => bodies.Find(step.Side.From))
            .OrderByDescending(body => body.Sum(Worth))
            .Take(MostBodies).Select(body => body.MaxBy(Worth)!.Side.From);
    }

    /// <summary>Of the paths that follow the widest water from a corner, the one that is worth the most.</summary>
    private (List<int> Path, double Worth) Sweep(int source)
    {
        var gathered = new Dictionary<int, double> { [source] = 0 };
        var ways = ShortestWays.From([source], way => way.Before is not null && IsEnd(way.End) ? [] : channels.At[way.End]
            .Select(step => (step.Beyond(way.End), Price(step)))).ToList();
        foreach (var way in ways.Skip(1))
        {
            var step = channels.At[way.End].First(step => step.Beyond(way.End) == way.Before!.End);
            gathered[way.End] = gathered[way.Before!.End] + Worth(step);
        }

        var best = ways.MaxBy(way => gathered[way.End] * (IsEnd(way.End) ? Outflow : 1))!;
        return (best.Places(), gathered[best.End]);
    }
}
