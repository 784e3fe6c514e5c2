using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Legs;

/// <summary>The pieces of a route's track as one graph, with small gaps closed and a mark wherever it passes a station.</summary>
internal sealed class TrackGraph
{
    /// <summary>
    /// A loose end is joined to another within this many metres, or to the side of a track within half as many.
    /// </summary>
    private const double Gap = 60;

    /// <summary>The track within this many metres of a loose end leads to it, so joining the two would close no gap.</summary>
    private const double Approach = 1.5 * Gap;

    /// <summary>Tracks this many metres further from a stop than the nearest one also run through its station.</summary>
    private const double StationWidth = 35;

    /// <summary>A stop within this many metres of a track was drawn on it.</summary>
    private const double OnTrack = 3;

    /// <summary>A second track this many metres from such a stop is more than a platform's width away.</summary>
    private const double Aside = 12;

    /// <summary>Points in one cell of this size, in map metres, are one vertex.</summary>
    private const double VertexCell = 0.5;

    /// <summary>A loose end prefers another end to a nearer side of a track, up to twice as far plus this many metres.</summary>
    private const double EndPreference = 5;

    private readonly HashSet<int> marksAside = [];
    private readonly List<Vec> points = [];
    private readonly Dictionary<(long, long), int> vertexAt = [];
    private readonly List<(int A, int B)> segments = [];
    private readonly List<List<int>> neighbours = [];
    private readonly Dictionary<int, List<int>> cuts = [];
    private readonly Dictionary<int, (StationDraft Station, double Metres)> marks = [];
    private readonly NearIndex<int> index;

    /// <param name="pieces">In any order and direction. They may repeat.</param>
    /// <param name="stops">The positions of the stops, each with its station.</param>
    /// <param name="reach">How many metres from the track a stop may lie.</param>
    public TrackGraph(IEnumerable<IReadOnlyList<Vec>> pieces, IEnumerable<(StationDraft Station, Vec At)> stops, double reach)
    {
        foreach (var piece in pieces)
        {
            var vertices = piece.Select(VertexAt).ToList();
            foreach (var (a, b) in vertices.Zip(vertices.Skip(1)))
            {
                if (Connect(a, b))
                {
                    segments.Add((a, b));
                }
            }
        }

        index = new NearIndex<int>(segments.Select((segment, i) => (i, points[segment.A], points[segment.B])));
        var bridges =
            Enumerable.Range(0, points.Count).Where(IsEnd).ToList().Select(end => (End: end, To: Landing(end))).ToList();
        foreach (var (station, at) in stops)
        {
            Mark(station, at, reach);
        }

        ApplyCuts();
        foreach (var (end, to) in bridges)
        {
            Connect(end, to ?? end);
        }
    }

    public IReadOnlyList<Vec> Points => points;

    public IEnumerable<int> Marked => marks.Keys.Order();

    public IReadOnlyList<int> Neighbours(int vertex) => neighbours[vertex];

    public StationDraft? StationAt(int vertex) => marks.GetValueOrDefault(vertex).Station;

    /// <summary>Whether a mark is on a track beside the one that its stop was drawn on.</summary>
    public bool IsAside(int vertex) => marksAside.Contains(vertex);

    public void Unmark(int vertex) => marks.Remove(vertex);

    /// <summary>Whether a vertex was in the data, and not added to mark a station.</summary>
    public bool IsOriginal(int vertex) => vertex < vertexAt.Count;

    private bool IsEnd(int vertex) => neighbours[vertex].Count == 1;

    private int VertexAt(Vec point)
    {
        var cell = ((long)Math.Round(point.X / VertexCell), (long)Math.Round(point.Y / VertexCell));
        if (!vertexAt.TryGetValue(cell, out var vertex))
        {
            vertex = Add(point);
            vertexAt[cell] = vertex;
        }

        return vertex;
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
            foreach (var next in neighbours[vertex].Where(next => GroundMetric.Metres(points[end], points[next]) <= Approach))
            {
                if (own.Add(next))
                {
                    open.Push(next);
                }
            }
        }

        var near = index.Near(points[end], Gap)
            .FindAll(hit => !own.Contains(segments[hit.Item].A) && !own.Contains(segments[hit.Item].B));
        var otherEnds = near.SelectMany(hit => new[] { segments[hit.Item].A, segments[hit.Item].B })
            .Where(vertex => IsEnd(vertex)
                && GroundMetric.Metres(points[end], points[vertex]) <= Math.Min(Gap, (2 * near[0].Metres) + EndPreference));
        return otherEnds.Cast<int?>().FirstOrDefault()
            ?? (near is [{ Metres: <= Gap / 2 } side, ..] ? Cut(side.Item, side.At) : null);
    }

    /// <summary>Marks each place where the track comes nearest to the stop.</summary>
    private void Mark(StationDraft station, Vec at, double reach)
    {
        var near = index.Near(at, StationWidth) is { Count: > 0 } ? index.Near(at, 2 * StationWidth) : index.Near(at, reach);
        foreach (var (segment, foot, metres) in near.TakeWhile(hit => hit.Metres <= near[0].Metres + StationWidth))
        {
            var vertex = Cut(segment, foot);
            var isPassing = IsOriginal(vertex)
                && neighbours[vertex].Exists(next => at.DistanceTo(foot, points[next]) < at.DistanceTo(foot) - 1);
            var isNearestStop = !marks.TryGetValue(vertex, out var rival) || metres < rival.Metres;
            if ((!isPassing || metres == near[0].Metres) && isNearestStop)
            {
                marks[vertex] = (station, metres);
                marksAside.Remove(vertex);
                if (near[0].Metres <= OnTrack && metres >= Aside)
                {
                    marksAside.Add(vertex);
                }
            }
        }
    }

    private int Cut(int segment, Vec at)
    {
        var (a, b) = segments[segment];
        cuts.TryAdd(segment, []);
        var inner = cuts[segment];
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
