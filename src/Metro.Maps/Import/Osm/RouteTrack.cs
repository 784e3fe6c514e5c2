using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Osm;

/// <summary>The ways of a route relation as one track: its unbroken parts and their loose ends.</summary>
internal sealed class RouteTrack
{
    /// <summary>In metres. Ends that are this near are one track, which the assembler joins by itself.</summary>
    private const double Touching = 60;

    /// <summary>In metres. A longer gap is no missing way or two, and a straight line would be a poor guess at it.</summary>
    private const double WidestGap = 1000;

    /// <summary>In metres. A platform or a station node may lie this far from its track.</summary>
    private const double StopReach = 120;

    private readonly IReadOnlyList<IReadOnlyList<Vec>> ways;
    private readonly UnionFind<Vec> parts = new();

    public RouteTrack(IEnumerable<IReadOnlyList<Vec>> pieces)
    {
        ways = [.. pieces.Where(way => way.Count > 1)];
        var distinct = ways.DistinctBy(way => (way[0], way[1], way[^1])).ToList();
        var uses = distinct.SelectMany(way => way).CountBy(point => point).ToDictionary();
        foreach (var way in distinct)
        {
            foreach (var shared in way.Where(point => uses[point] > 1).Append(way[^1]))
            {
                parts.Join(shared, way[0]);
            }
        }

        Ends = [.. distinct.SelectMany(way => new[] { new LooseEnd(way[0], way[1]), new LooseEnd(way[^1], way[^2]) })
            .Where(end => uses[end.At] == 1)];
    }

    public IReadOnlyList<LooseEnd> Ends { get; }

    public bool IsTorn => Ends.DistinctBy(end => parts.Find(end.At)).Skip(1).Any();

    private NearIndex<IReadOnlyList<Vec>> Index => field ??= new NearIndex<IReadOnlyList<Vec>>(ways, way => [way]);

    /// <summary>How many metres from the track a point lies.</summary>
    public double Offset(Vec point) => Index.Near(point, StopReach) is [var nearest, ..]
        ? nearest.Metres
        : ways.Select(way => GroundMetric.Locate(point, way).Offset).DefaultIfEmpty(double.MaxValue).Min();

    /// <summary>Whether another track, such as that of the way back, runs past loose ends of two of this one's parts.</summary>
    public bool IsBridgedBy(RouteTrack other) => Ends.Where(end => other.Index.Near(end.At, Touching).Count > 0)
        .DistinctBy(end => parts.Find(end.At)).Skip(1).Any();

    /// <summary>Straight pieces that join the parts end to end, the shortest first.</summary>
    public List<IReadOnlyList<Vec>> Bridges()
    {
        var index = new NearIndex<LooseEnd>(Ends, end => end.At);
        var gaps = Ends.SelectMany(end => index.Near(end.At, WidestGap).Select(hit => (From: end, To: hit.Item, hit.Metres)))
            .Where(gap => gap.Metres <= Touching || (gap.From.Faces(gap.To.At) && gap.To.Faces(gap.From.At)))
            .OrderBy(gap => gap.Metres);
        var (joined, used, bridges) = (new UnionFind<Vec>(), new HashSet<LooseEnd>(), new List<IReadOnlyList<Vec>>());
        foreach (var (from, to, metres) in gaps)
        {
            if (!used.Contains(from) && !used.Contains(to) && joined.Join(parts.Find(from.At), parts.Find(to.At)))
            {
                used.UnionWith([from, to]);
                bridges.AddRange(metres > Touching ? [[from.At, to.At]] : []);
            }
        }

        return bridges;
    }

    /// <summary>
    /// Whether the ways, driven in the order of the relation, form one course that passes the stops in their order.
    /// </summary>
    public bool PassesInOrder(IReadOnlyList<Stop> stops)
    {
        var course = Course();
        var (segment, along) = (1, 0.0);
        foreach (var stop in stops)
        {
            // The earliest place that is near enough leaves the most of the course to the stops that follow.
            var reach = Math.Min(Offset(stop.Position), StopReach) + Touching;
            for (; segment < course.Count; (segment, along) = (segment + 1, 0))
            {
                var rest = course[segment - 1] + ((course[segment] - course[segment - 1]) * along);
                var foot = stop.Position.NearestOn(rest, course[segment]);
                if (GroundMetric.Metres(stop.Position, foot) <= reach)
                {
                    along = course[segment - 1].DistanceTo(foot) / course[segment - 1].DistanceTo(course[segment]);
                    break;
                }
            }
        }

        return segment < course.Count;
    }

    /// <summary>The ways end to end, each turned to follow the one before; empty where they do not join up.</summary>
    private List<Vec> Course()
    {
        static double Gap(Vec point, IReadOnlyList<Vec> way) =>
            way[0] == way[^1] ? way.Min(point.DistanceTo) : Math.Min(point.DistanceTo(way[0]), point.DistanceTo(way[^1]));

        var course = new List<Vec>();
        var afterRoundabout = false;
        foreach (var way in ways)
        {
            var isReversed = course.Count > 0 ? course[^1].DistanceTo(way[^1]) < course[^1].DistanceTo(way[0])
                : ways.Count > 1 && Gap(way[0], ways[1]) < Gap(way[^1], ways[1]);
            if (course.Count > 0 && !afterRoundabout && Gap(course[^1], way) > Touching * WebMercator.Scale(way[0]))
            {
                return [];
            }

            afterRoundabout = way[0] == way[^1];
            course.AddRange(isReversed ? way.Reverse() : way);
        }

        return [.. course.Where((point, i) => i == 0 || point != course[i - 1])];
    }
}

/// <summary>A point where a way ends and no other goes on, and the point before it.</summary>
internal readonly record struct LooseEnd(Vec At, Vec Before)
{
    /// <summary>Whether a point lies ahead or to the side, at up to about 110° from the way's direction.</summary>
    public bool Faces(Vec point) => (At - Before).Unit.Dot((point - At).Unit) > -0.35;
}
