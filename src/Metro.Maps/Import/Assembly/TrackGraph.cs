using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>The pieces of a route's track as one graph, with small gaps closed and a mark wherever it passes a station.</summary>
internal sealed class TrackGraph
{
    /// <summary>
    /// A loose end is joined to another within this many metres, or to the side of a track within half as many.
    /// </summary>
    private const double Gap = 60;

    /// <summary>Tracks this many metres further from a stop than the nearest one also run through its station.</summary>
    private const double StationWidth = 35;

    private readonly List<Vec> points = [];
    private readonly Dictionary<(long, long), int> vertexAt = [];
    private readonly List<(int A, int B)> segments = [];
    private readonly List<List<int>> neighbours = [];
    private readonly Dictionary<int, List<int>> cuts = [];
    private readonly Dictionary<int, (StationDraft Site, double Metres)> marks = [];
    private readonly NearIndex<int> index;

    /// <param name="pieces">In any order and direction. They may repeat.</param>
    /// <param name="stops">The positions of the stops, each with its station.</param>
    /// <param name="reach">How many metres from the track a stop may lie.</param>
    public TrackGraph(IEnumerable<IReadOnlyList<Vec>> pieces, IEnumerable<(StationDraft Site, Vec At)> stops, double reach)
    {
        foreach (var piece in pieces)
        {
            var vertices = piece.Select(VertexAt).ToList();
            segments.AddRange(vertices.Zip(vertices.Skip(1)).Where(segment => Connect(segment.First, segment.Second)));
        }

        index = new NearIndex<int>(segments.Select((segment, i) => (i, points[segment.A], points[segment.B])));
        var bridges =
            Enumerable.Range(0, points.Count).Where(IsEnd).ToList().Select(end => (End: end, To: Landing(end))).ToList();
        foreach (var (site, at) in stops)
        {
            Mark(site, at, reach);
        }

        ApplyCuts();
        foreach (var (end, to) in bridges)
        {
            Connect(end, to ?? end);
        }
    }

    public IReadOnlyList<Vec> Points => points;

    public IEnumerable<int> Marked => marks.Keys.Order();

    /// <summary>The points where a piece ends and no other goes on.</summary>
    public static IEnumerable<Vec> Ends(IEnumerable<IReadOnlyList<Vec>> pieces)
    {
        var track = new TrackGraph(pieces, [], 0);
        return track.points.Where((_, vertex) => track.IsEnd(vertex));
    }

    public IReadOnlyList<int> Neighbours(int vertex) => neighbours[vertex];

    public StationDraft? SiteAt(int vertex) => marks.GetValueOrDefault(vertex).Site;

    /// <summary>Whether a vertex was in the data, and not added to mark a station.</summary>
    public bool IsSurveyed(int vertex) => vertex < vertexAt.Count;

    private bool IsEnd(int vertex) => neighbours[vertex].Count == 1;

    private int VertexAt(Vec point)
    {
        var cell = ((long)Math.Round(point.X * 2), (long)Math.Round(point.Y * 2));
        return vertexAt.TryGetValue(cell, out var vertex) ? vertex : vertexAt[cell] = Add(point);
    }

    private int Add(Vec point)
    {
        points.Add(point);
        neighbours.Add([]);
        return points.Count - 1;
    }

    private bool Connect(int a, int b)
    {
        if (a == b || neighbours[a].Contains(b))
        {
            return false;
        }

        neighbours[a].Add(b);
        neighbours[b].Add(a);
        return true;
    }

    /// <summary>The vertex to which a loose end is joined, if any: never on the track that leads to it.</summary>
    private int? Landing(int end)
    {
        var own = new HashSet<int> { end };
        for (var open = new Stack<int>(own); open.TryPop(out var vertex);)
        {
            foreach (var next in neighbours[vertex]
                .Where(next => GroundMetric.Metres(points[end], points[next]) <= 1.5 * Gap && own.Add(next)))
            {
                open.Push(next);
            }
        }

        var near = index.Near(points[end], Gap)
            .FindAll(hit => !own.Contains(segments[hit.Item].A) && !own.Contains(segments[hit.Item].B));
        var otherEnds = near.SelectMany(hit => new[] { segments[hit.Item].A, segments[hit.Item].B })
            .Where(vertex => IsEnd(vertex)
                && GroundMetric.Metres(points[end], points[vertex]) <= Math.Min(Gap, (2 * near[0].Metres) + 5));
        return otherEnds.Cast<int?>().FirstOrDefault()
            ?? (near is [{ Metres: <= Gap / 2 } side, ..] ? Cut(side.Item, side.At) : null);
    }

    /// <summary>Marks each place where the track comes nearest to the stop.</summary>
    private void Mark(StationDraft site, Vec at, double reach)
    {
        var near = index.Near(at, StationWidth) is { Count: > 0 } ? index.Near(at, 2 * StationWidth) : index.Near(at, reach);
        foreach (var (segment, foot, metres) in near.TakeWhile(hit => hit.Metres <= near[0].Metres + StationWidth))
        {
            var vertex = Cut(segment, foot);
            var isPassing = IsSurveyed(vertex)
                && neighbours[vertex].Exists(next => at.DistanceTo(foot, points[next]) < at.DistanceTo(foot) - 1);
            if ((!isPassing || metres == near[0].Metres) && (!marks.TryGetValue(vertex, out var rival) || metres < rival.Metres))
            {
                marks[vertex] = (site, metres);
            }
        }
    }

    private int Cut(int segment, Vec at)
    {
        var (a, b) = segments[segment];
        var inner = cuts.TryGetValue(segment, out var earlier) ? earlier : cuts[segment] = [];
        var existing = inner.Append(a).Append(b).FirstOrDefault(vertex => points[vertex].DistanceTo(at) < 1, -1);
        if (existing >= 0)
        {
            return existing;
        }

        inner.Add(Add(at));
        return inner[^1];
    }

    private void ApplyCuts()
    {
        foreach (var (segment, inner) in cuts.OrderBy(cut => cut.Key))
        {
            var (a, b) = segments[segment];
            neighbours[a].Remove(b);
            neighbours[b].Remove(a);
            var previous = a;
            foreach (var vertex in inner.OrderBy(vertex => points[vertex].DistanceTo(points[a])).Append(b))
            {
                Connect(previous, vertex);
                previous = vertex;
            }
        }
    }
}
