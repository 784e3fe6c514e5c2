using Metro.Maps.Geometry;

namespace Metro.Maps.Lines.Hops;

/// <summary>The painted paths of one line, joined where they end on each other, so that a way along them can be found.</summary>
internal sealed class StrokeGraph
{
    /// <summary>The straights that stand for a curve. A right angle then strays by a five-hundredth of its radius.</summary>
    private const int CurveSteps = 12;

    /// <summary>In pitches, how far off the paths a point may lie, and how wide a gap between two of them may be.</summary>
    private const double Reach = 4;

    /// <summary>In pitches. A point lies on all the paths that are within this of the nearest, as where they cross.</summary>
    private const double Tie = 0.02;

    /// <summary>A step over a gap costs this many times its length, so that a way stays on the paths where it can.</summary>
    private const double GapCost = 4;

    /// <summary>A way that is this many times as long as the straight line and the reach goes round by another track.</summary>
    private const double LongestDetour = 12;

    private readonly double pitch;
    private readonly BoxGrid<Piece> pieces;

    /// <param name="paths">The line's paths.</param>
    /// <param name="pitch">The pitch of the pen.</param>
    /// <param name="usualEdge">A usual length of an edge. Straights are cut to it, so that few points lie on each piece.</param>
    public StrokeGraph(IEnumerable<LinePath> paths, double pitch, double usualEdge)
    {
        this.pitch = pitch;
        var longest = Math.Max(usualEdge, Reach * pitch);
        pieces = new BoxGrid<Piece>(longest);
        var chains = paths.Select((path, index) => Add(index, Points(path, longest))).ToList();
        foreach (var chain in chains)
        {
            Bridge(chain[0].Points[0], chain[0].Path, 0);
            Bridge(chain[^1].Points[1], chain[^1].Path, chain[^1].Along + chain[^1].Length);
        }
    }

    /// <summary>The way along the paths that comes nearest to some points in turn. Where none does, it is straight.</summary>
    public List<Vec> Through(IReadOnlyList<Vec> guides)
    {
        var stops = guides.Select(PointsAt).ToList();
        var course = new List<Vec>();
        foreach (var (starts, goals) in stops.Zip(stops.Skip(1)))
        {
            var limit = LongestDetour * (starts[0].At.DistanceTo(goals[0].At) + (Reach * pitch));
            var found = ShortestWays.From(starts, way => StepsFrom(way.End), limit)
                .FirstOrDefault(way => goals.Contains(way.End));
            course.AddRange((found?.Places() ?? [starts[0], goals[0]]).Select(point => point.At));
        }

        return course;
    }

    private static List<Vec> Points(LinePath path, double longest)
    {
        List<Vec> points = [path.Curves[0].From];
        foreach (var curve in path.Curves)
        {
            var steps = curve.IsStraight ? (int)Math.Ceiling(curve.From.DistanceTo(curve.To) / longest) : CurveSteps;
            points.AddRange(Enumerable.Range(1, steps).Select(step => (double)step / steps)
                .Select(share => curve.IsStraight ? Vec.Lerp(curve.From, curve.To, share) : curve.At(share)));
        }

        return points;
    }

    private static IEnumerable<(Point, double)> StepsFrom(Point point) =>
        point.Pieces.SelectMany(piece => piece.Points).Select(next => (next, point.At.DistanceTo(next.At)))
            .Concat(point.Bridges.Select(next => (next, GapCost * point.At.DistanceTo(next.At))));

    private List<Piece> Add(int path, List<Vec> course)
    {
        var points = course.ConvertAll(at => new Point(at));
        var chain = new List<Piece>();
        var along = 0.0;
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            var piece = new Piece(path, along);
            piece.Take(from);
            piece.Take(to);
            pieces.Add(Box.Around(from.At, to.At), piece);
            chain.Add(piece);
            along += piece.Length;
        }

        return chain;
    }

    /// <summary>Joins the end of a path to each path near it, and to its own where that has come round in a loop.</summary>
    private void Bridge(Point end, int path, double along)
    {
        var others = Near(end.At).Where(piece => piece.Path != path || piece.DistanceAlong(along) > 2 * Reach * pitch);
        foreach (var piece in others.DistinctBy(piece => piece.Path).ToList())
        {
            var landing = piece.Take(new Point(piece.NearestTo(end.At)));
            landing.Bridges.Add(end);
            end.Bridges.Add(landing);
        }
    }

    private List<Point> PointsAt(Vec guide)
    {
        var near = Near(guide);
        return near.Count == 0
            ? [new Point(guide)]
            : [.. near.TakeWhile(piece => piece.DistanceTo(guide) <= near[0].DistanceTo(guide) + (Tie * pitch))
                .Select(piece => piece.Take(new Point(piece.NearestTo(guide))))];
    }

    /// <summary>The pieces within reach, the nearest first.</summary>
    private List<Piece> Near(Vec at) => [.. pieces.Meeting(new Box(at, at).Grown(Reach * pitch))
        .Where(piece => piece.DistanceTo(at) <= Reach * pitch).OrderBy(piece => piece.DistanceTo(at))];

    private sealed class Point(Vec at)
    {
        public Vec At => at;

        public List<Piece> Pieces { get; } = [];

        /// <summary>The points of other paths that it is joined to.</summary>
        public List<Point> Bridges { get; } = [];
    }

    /// <summary>A straight piece of a path, which starts a distance along it.</summary>
    private sealed class Piece(int path, double along)
    {
        public int Path => path;

        public double Along => along;

        /// <summary>Its two ends, and then the other points that lie on it.</summary>
        public List<Point> Points { get; } = [];

        public double Length => Points[0].At.DistanceTo(Points[1].At);

        public Vec NearestTo(Vec at) => at.NearestOn(Points[0].At, Points[1].At);

        public double DistanceTo(Vec at) => at.DistanceTo(NearestTo(at));

        /// <summary>How far along its path it lies from another place on that path.</summary>
        public double DistanceAlong(double other) => Math.Abs(other - Math.Clamp(other, along, along + Length));

        public Point Take(Point point)
        {
            Points.Add(point);
            point.Pieces.Add(this);
            return point;
        }
    }
}
