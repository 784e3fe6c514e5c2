using Metro.Maps.Geometry;
using Metro.Maps.Landscapes.Plane;
using Metro.Maps.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace Metro.Maps.Landscapes.Geography;

/// <summary>Generalises the water round a network to a few courses: shores, main rivers and straits.</summary>
/// <remarks>They keep their true line, so each station is on its bank. The layout makes them coarse.</remarks>
internal sealed class Watercourses
{
    // The bands' widths in ems: a river holds its name, a broad one is seen first, and a shore's keeps a bay open.
    private const double RiverWidth = 1.6, BroadWidth = 3.2, ShoreWidth = 1.6;

    /// <summary>A river is broad from this half width on the ground, in hops.</summary>
    private const double Broad = 0.28;

    /// <summary>An arm of a delta counts from this length, in the distances from land at which water is open.</summary>
    private const double ShortestArm = 4;

    /// <summary>A channel with a dead end is a dock or a creek if it is shorter than this share of the extent.</summary>
    private const double ShortestStub = 0.14;

    /// <summary>A course's name is looked up at this many points.</summary>
    private const int NameSamples = 9;

    /// <summary>
    /// The turns, in steps of 22.5°, by which a river may run on where its data ends. The least is tried first.
    /// </summary>
    private static readonly int[] Turns = [0, 1, -1, 2, -2, 3, -3, 4, -4];

    private readonly WaterAreas areas;
    private readonly Surroundings ground;
    private readonly Wetland wetland;
    private readonly List<Watercourse> shores;
    private readonly List<Watercourse> rivers = [];

    private Watercourses(WaterAreas areas, Wetland wetland, Surroundings ground)
    {
        this.areas = areas;
        this.wetland = wetland;
        this.ground = ground;
        shores = [.. wetland.Sea.Pieces().SelectMany(Shores)];
    }

    /// <summary>The courses round a network; null where most of its stations lie in the water, which cannot be right.</summary>
    public static List<Watercourse>? Of(IReadOnlyList<WaterFeature> features, Network network)
    {
        var ground = new Surroundings(network);
        var areas = new WaterAreas(features, ground.Window, ground.Detail);
        var wetland = new Wetland(areas, ground);
        if (3 * ground.Stations.Count(wetland.WetStations.Contains) > 2 * ground.Stations.Count)
        {
            return null;
        }

        var courses = new Watercourses(areas, wetland, ground);
        courses.AddRivers();
        var mouths = courses.rivers.SelectMany(river => (Vec[])[river.Points[0], river.Points[^1]]).ToHashSet();
        return [.. courses.shores.SelectMany(shore => CutAt(shore, mouths)).Concat(courses.rivers)
            .Select(course => course with { Ground = Box.Around(course.Points) })];
    }

    private static IEnumerable<Watercourse> CutAt(Watercourse shore, HashSet<Vec> mouths)
    {
        var points = shore.Points.ToList();
        var first = points.FindIndex(mouths.Contains);
        points = !shore.StartsOffPage && first > 0 ? [.. points[first..^1], .. points[..(first + 1)]] : points;
        var cuts = Enumerable.Range(0, points.Count).Where(i => i == 0 || i == points.Count - 1 || mouths.Contains(points[i]))
            .ToList();
        return cuts.Zip(cuts.Skip(1), (from, to) => shore with
        {
            Points = points[from..(to + 1)],
            StartsOffPage = shore.StartsOffPage && from == 0,
            EndsOffPage = shore.EndsOffPage && to == points.Count - 1,
        });
    }

    /// <summary>
    /// The stretches of a sea's outlines that come near the network. One that only steps out of the frame stays whole.
    /// </summary>
    private IEnumerable<Watercourse> Shores(Polygon sea)
    {
        var name = areas.NameAt(Clipping.Points([sea.InteriorPoint.Coordinate]));
        var inner = ground.Window.Grown(-2 * wetland.Offshore);
        foreach (var ring in sea.Rings().Select(ring => Regions.Densified([.. Enumerable.Reverse(ring)], 2 * ground.Detail)))
        {
            var first = ring.FindIndex(IsAway);
            var points = first < 0 ? ring : [.. ring[first..^1], .. ring[..(first + 1)]];
            var away = Enumerable.Range(0, points.Count).Where(i => IsAway(points[i])).ToList();
            var stretches = first < 0 ? [ring] : away.Zip(away.Skip(1), (from, to) => Trimmed(points[from..(to + 1)]));
            foreach (var stretch in stretches.Where(IsInSight))
            {
                yield return new Watercourse(stretch, IsShore: true, ShoreWidth)
                {
                    Name = name,
                    StartsOffPage = first >= 0,
                    EndsOffPage = first >= 0,
                };
            }
        }

        bool IsAway(Vec point) => !inner.Meets(new Box(point, point));

        bool IsInSight(List<Vec> shore) => shore.Count > 4 && Regions.Line(shore).IsWithinDistance(ground.Hull, ground.Sight);
    }

    /// <summary>A line from where it first enters the frame to where it last leaves it; none if it stays outside.</summary>
    private List<Vec> Trimmed(List<Vec> line)
    {
        var from = line.FindIndex(ground.IsInFrame.Invoke);
        var to = line.FindLastIndex(ground.IsInFrame.Invoke);
        return from < 0 ? [] : [Outwards(line[from]), .. line[from..(to + 1)], Outwards(line[to])];
    }

    /// <summary>A point just beyond one at the frame, straight away from the network.</summary>
    private Vec Outwards(Vec end)
    {
        var nearest =
            Clipping.Points(DistanceOp.NearestPoints(ground.Hull, Regions.Point(end)));
        return end + ((end - nearest[0]).Unit * (2 * ground.Detail));
    }

    /// <summary>The steps of all but one arm, where a channel forks just before the sea.</summary>
    private IEnumerable<ChannelStep> SideMouths(Channels channels, List<ChannelStep> steps) =>
        from path in Voronoi.Paths(steps.Select(step => step.Side), channels.IsOutlet)
        where channels.IsOutlet(path[0]) != channels.IsOutlet(path[^1])
        let arm = channels.Along(path)
        where arm.Sum(step => step.Length) < ShortestArm * wetland.Offshore
        group arm by channels.IsOutlet(path[0]) ? path[^1] : path[0] into fork
        from step in fork.Skip(1).SelectMany(arm => arm)
        select step;

    private void AddRivers()
    {
        var channels = new Channels(wetland, ground);
        var steps = new MainRivers(channels, wetland, ground).Choose();
        steps.AddRange(Straits.Find(channels, steps, wetland, areas, ground));
        var paths = Voronoi.Paths(steps.Except(SideMouths(channels, steps)).Select(step => step.Side), channels.IsOutlet);
        var ends = paths.SelectMany(path => (int[])[path[0], path[^1]]).CountBy(end => end).ToDictionary();
        var courses = paths.ConvertAll(path => path.ConvertAll(corner => channels.Corners[corner]));
        foreach (var (path, points) in paths.Zip(courses))
        {
            var length = Polyline.Length(points);
            var name = areas.NameAt([.. Enumerable.Range(0, NameSamples)
                .Select(i => Polyline.At(points, length * (i + 0.5) / NameSamples))]);
            var halfWidth = channels.Along(path).Sum(step => step.HalfWidth * step.Length) / length;
            var endsOffPage = Finish(points, path[^1]);
            points.Reverse();
            var startsOffPage = Finish(points, path[0]);
            points.Reverse();

            var isStub = !startsOffPage && !endsOffPage && length < ShortestStub * ground.Extent
                && ((int[])[path[0], path[^1]]).Any(end => ends[end] == 1 && !channels.IsOutlet(end));
            var isFray = !startsOffPage && !endsOffPage && channels.IsOutlet(path[0]) && channels.IsOutlet(path[^1])
                && IsIdleLoop(points);
            if (isStub || isFray)
            {
                continue;
            }

            rivers.Add(new Watercourse(points, IsShore: false, wetland.IsWider(halfWidth, Broad) ? BroadWidth : RiverWidth)
            {
                Name = name,
                StartsOffPage = startsOffPage,
                EndsOffPage = endsOffPage,
            });
        }

        // Takes a river's last point to a shore or out of the frame, if it can. Tells whether it then runs off the page.
        bool Finish(List<Vec> points, int corner)
        {
            if (ends[corner] > 1 && !channels.IsOutlet(corner))
            {
                return false;
            }

            var mouths = shores.SelectMany(shore => shore.Points.Skip(2).SkipLast(2))
                .Where(mouth => mouth.DistanceTo(points[^1]) < 2 * wetland.Offshore).ToList();
            if (mouths.Count > 0 && !channels.IsOffFrame(corner))
            {
                points[^1] = mouths.MinBy(points[^2].DistanceTo);
                return false;
            }

            var exit =
                channels.IsOffFrame(corner) ? points[^1] : WayOut(points, [.. courses, .. shores.Select(shore => shore.Points)]);
            points.AddRange(exit is not { } at ? [] : at == points[^1] ? [Outwards(at)] : [at, Outwards(at)]);
            return exit is not null;
        }
    }

    /// <summary>Whether a channel comes back to near its start, round no station.</summary>
    private bool IsIdleLoop(List<Vec> channel) => 2 * channel[0].DistanceTo(channel[^1]) < Polyline.Length(channel)
        && !ground.Stations.Any(Regions.Hull(channel).Grown(0).Holder());

    /// <summary>Where a river whose data ends can reach the frame in a straight line that meets no track and no water.</summary>
    private Vec? WayOut(List<Vec> river, List<IReadOnlyList<Vec>> waters)
    {
        var end = river[^1];
        var heading = end - Polyline.At(river, Math.Max(0, Polyline.Length(river) - (ground.Extent / 10)));
        var obstacles = ground.Tracks.Concat(waters.SelectMany(Polyline.Segments)).ToList();
        return Turns.Select(turn => Vec.FromAngle(heading.Angle + (turn * Compass.Step / 2)) * ground.Detail)
            .Select(step => Enumerable.Range(1, int.MaxValue - 1).Select(count => end + (step * count))
                .First(at => !ground.IsInFrame(at)))
            .Select(exit => (Vec?)exit).FirstOrDefault(exit => !obstacles.Exists(new Segment(end, exit!.Value).Crosses));
    }
}
