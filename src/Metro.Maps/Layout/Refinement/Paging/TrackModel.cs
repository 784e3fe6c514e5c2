using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>A straight part of a plane edge, between two points of a <see cref="TrackModel"/>.</summary>
/// <param name="From">The point where it starts.</param>
/// <param name="To">The point where it ends.</param>
/// <param name="Direction">In steps of 45°.</param>
/// <param name="Dart">The plane edge, the way that its chain runs along it.</param>
/// <param name="Parts">The number of segments of that edge.</param>
internal readonly record struct TrackSegment(int From, int To, int Direction, Dart Dart, int Parts)
{
    public int Edge => Dart.Edge;

    public Vec Along => Compass.Unit(Direction);

    public int Other(int point) => point == From ? To : From;

    /// <summary>The direction in which it leaves one of its ends, from 0 to 7.</summary>
    public int Leaving(int point) => (point == From ? Direction : Direction + 4) & 7;

    public bool EndsAt(int point) => point == From || point == To;
}

/// <summary>A layout as points and the straight segments between them, so that every station can move on its own.</summary>
/// <remarks>The points are the plane vertices under their own indices, then the bends, then the page's four corners.</remarks>
internal sealed class TrackModel
{
    private readonly RefinedLayout layout;

    /// <summary>For each chain, the points at the ends of its runs.</summary>
    private readonly int[][] corners;

    /// <summary>How far each segment's bundle is expected to be drawn to one side.</summary>
    private readonly Dictionary<TrackSegment, double> shifts = [];

    private readonly BoxSweep sweep = new();

    public TrackModel(RefinedLayout layout)
    {
        this.layout = layout;
        var points = new List<Vec>(new Vec[Skeleton.Plane.Positions.Count]);
        var segments = new List<TrackSegment>();
        corners = new int[Skeleton.Chains.Length][];
        foreach (var (c, chain) in Skeleton.Chains.Index())
        {
            var course = layout.Courses[c];
            var places = layout.Places[c];
            corners[c] = [chain.Vertices[0], .. Enumerable.Range(points.Count, course.Count - 1), chain.Vertices[^1]];
            points.AddRange(course.Points[1..course.Count]);
            for (var i = 0; i < chain.Vertices.Length; i++)
            {
                points[chain.Vertices[i]] = places[i].In(layout.Courses);
            }

            for (var i = 0; i < chain.Darts.Length; i++)
            {
                var first = i == 0 ? 0 : places[i].Run;
                var last = i == chain.Darts.Length - 1 ? course.Count - 1 : places[i + 1].Run;
                for (var run = first; run <= last; run++)
                {
                    var from = run == first ? chain.Vertices[i] : corners[c][run];
                    var to = run == last ? chain.Vertices[i + 1] : corners[c][run + 1];
                    segments.Add(new TrackSegment(from, to, course.Directions[run], chain.Darts[i], last - first + 1));
                }
            }
        }

        FirstCorner = points.Count;
        Points = [.. points, .. new Vec[4]];
        Segments = [.. segments];
        var ends =
            Enumerable.Range(0, 2 * segments.Count).ToLookup(end => end % 2 == 0 ? segments[end / 2].From : segments[end / 2].To);
        Around = [.. Enumerable.Range(0, Points.Length).Select(point => ends[point].Select(end => segments[end / 2]).ToArray())];
        StraightEnds = new (int, int)[Segments.Length];
        MeasureStraights();
    }

    public Skeleton Skeleton => layout.Skeleton;

    /// <summary>Where each point is now.</summary>
    public Vec[] Points { get; }

    public TrackSegment[] Segments { get; }

    /// <summary>The segments that end at each point.</summary>
    public TrackSegment[][] Around { get; }

    /// <summary>For each segment, the points at the ends of the whole straight that it is part of.</summary>
    public (int From, int To)[] StraightEnds { get; }

    /// <summary>The page's bottom left corner. The other three follow counter-clockwise.</summary>
    public int FirstCorner { get; }

    /// <summary>The page without its margins.</summary>
    public Box Page
    {
        get => new(Points[FirstCorner], Points[FirstCorner + 2]);
        set
        {
            Points[FirstCorner] = value.Min;
            Points[FirstCorner + 1] = new Vec(value.Max.X, value.Min.Y);
            Points[FirstCorner + 2] = value.Max;
            Points[FirstCorner + 3] = new Vec(value.Min.X, value.Max.Y);
        }
    }

    public bool IsBend(int point) => point >= Skeleton.Plane.Positions.Count;

    /// <summary>
    /// The direction, square to the track, in which the search kept room for the name of a station inside a chain. Null at a
    /// joint, and on a horizontal, where names take turns above and below.
    /// </summary>
    public int? NameSide(int point) =>
        layout.Sides is { } sides && Skeleton.ChainThrough(point) is { } chain && (Around[point][0].Direction & 3) != 0
            ? (Around[point][0].Direction + (2 * sides[chain])) & 7
            : null;

    /// <summary>What a segment's edge would cost if all of it had the segment's direction.</summary>
    public double Straying(TrackSegment segment) => layout.Straying(segment.Dart, segment.Along);

    /// <summary>The points at the ends of a chain's runs.</summary>
    public int[] Corners(int chain) => corners[chain];

    /// <summary>The length that a segment needs for what stands at its ends.</summary>
    public double LeastLength(TrackSegment segment)
    {
        return Reach(segment.From) + Reach(segment.To);

        double Reach(int point) => IsBend(point) ? Skeleton.BendReach(segment.Edge) : Skeleton.Reach(point, segment.Edge);
    }

    /// <summary>Whether no segment is turned round, and no two that share no point cross or touch.</summary>
    public bool IsPlanar()
    {
        // Far above rounding, and far below any gap that can be seen.
        const float Touching = 0.01f;
        if (!Array.TrueForAll(Segments, segment => segment.Along.Dot(Points[segment.To] - Points[segment.From]) > Touching))
        {
            return false;
        }

        Array.ForEach(Segments, segment => sweep.Boxes.Add(CentreLine(segment).Bounds.Grown(Touching)));
        foreach (var (a, b) in sweep.Run())
        {
            if (!Segments[a].EndsAt(Segments[b].From) && !Segments[a].EndsAt(Segments[b].To)
                && CentreLine(Segments[a]).Overlap(CentreLine(Segments[b])).Exceeds(-Touching))
            {
                return false;
            }
        }

        return true;

        Octagon CentreLine(TrackSegment segment) => Octagon.Of(Points[segment.From]).Hull(Octagon.Of(Points[segment.To]));
    }

    /// <summary>From a segment's centre line to the furthest that its bundle may reach on either side.</summary>
    public double HalfWidth(TrackSegment segment) => Skeleton.HalfWidth(segment.Edge) + shifts[segment];

    /// <summary>The layout with the points where they are now.</summary>
    public RefinedLayout ToLayout()
    {
        var courses = new Course[corners.Length];
        var places = new ChainPosition[corners.Length][];
        foreach (var (c, chain) in Skeleton.Chains.Index())
        {
            var before = layout.Courses[c];
            var course = Course.Through(Array.ConvertAll(corners[c], point => Points[point]), before.Directions[..before.Count]);
            courses[c] = course;
            places[c] = [.. layout.Places[c].Select(
                (place, i) => place with { Share = course.Run(place.Run).ShareNearest(Points[chain.Vertices[i]]) })];
            places[c][0] = new ChainPosition(c, 0, 0);
            places[c][^1] = new ChainPosition(c, course.Count - 1, 1);
        }

        return layout with { Courses = courses, Places = places };
    }

    /// <summary>
    /// Finds the straights. A bundle is drawn shifted to keep its lines straight where others join or leave: by about half the
    /// difference between its width and the mean width of the bundles in line with it.
    /// </summary>
    private void MeasureStraights()
    {
        var straights = new UnionFind<TrackSegment>();
        var sharingLines = new UnionFind<TrackSegment>();
        Networks.Edge Track(TrackSegment segment) => Skeleton.Plane.Network.Edges[Skeleton.Plane.Edges[segment.Edge].Track];
        foreach (var (point, around) in Around.Index())
        {
            foreach (var one in around)
            {
                foreach (var other in around.Where(other => other.Leaving(point) == one.Leaving(point) + 4))
                {
                    straights.Join(one, other);
                    sharingLines.Join(one, Track(one).Lines.Any(use => Track(other).Carries(use.Line.Id)) ? other : one);
                }
            }
        }

        foreach (var straight in Segments.Index().GroupBy(segment => straights.Find(segment.Item)))
        {
            var points = straight.SelectMany(segment => new[] { segment.Item.From, segment.Item.To })
                .OrderBy(point => Points[point].Dot(straight.Key.Along)).ToList();
            straight.ToList().ForEach(segment => StraightEnds[segment.Index] = (points[0], points[^1]));
        }

        double Length(TrackSegment segment) => Points[segment.From].DistanceTo(Points[segment.To]);
        foreach (var run in Segments.GroupBy(sharingLines.Find))
        {
            var mean = run.Sum(segment => Skeleton.HalfWidth(segment.Edge) * Length(segment)) / run.Sum(Length);
            run.ToList().ForEach(segment => shifts[segment] =
                Math.Min(LabelSpacing.MostShift * Schematic.LinePitch, Math.Abs(Skeleton.HalfWidth(segment.Edge) - mean)));
        }
    }
}
