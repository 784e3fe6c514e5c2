using Metro.Octilinear.Embedding;
using Metro.Octilinear.Ordering;

namespace Metro.Octilinear.Drawers;

/// <summary>Section 1.1 of Bekos, Kaufmann and Krug, after Keszegh, Pach and Pálvölgyi: a column for each edge.</summary>
/// <remarks>
/// Needs a triconnected plane graph of degree at most 8. The canonical order serves as the st-order, with s = v1 and t = vn.
/// An edge is a stub, a vertical and a stub. Each vertex stands in the column of its middle edges in and out, which so need no
/// stub there. The drawing has at most 4n − 10 bends, and is O(n) wide and O(n²) high.
/// </remarks>
internal sealed class DegreeEightDrawer
{
    private readonly Darts darts;
    private readonly int[] sequence;
    private readonly int[] rank;

    // The port at each dart's tail, and the column of its edge.
    private readonly Port[] ports;
    private readonly long[] columns;
    private readonly long[] x;
    private readonly long[] y;

    private DegreeEightDrawer(PlaneGraph graph, CanonicalOrder order)
    {
        darts = graph.Darts;
        sequence = [.. order.Paths.SelectMany(path => path.Vertices)];
        rank = new int[sequence.Length];
        foreach (var (index, vertex) in sequence.Index())
        {
            rank[vertex] = index;
        }

        ports = new Port[darts.Count];
        columns = new long[darts.Count];
        x = new long[sequence.Length];
        y = new long[sequence.Length];
    }

    private int Source => sequence[0];

    private int Sink => sequence[^1];

    public static Drawing Draw(PlaneGraph graph, CanonicalOrder order)
    {
        var drawer = new DegreeEightDrawer(graph, order);
        foreach (var vertex in drawer.sequence)
        {
            drawer.AssignPorts(vertex);
        }

        drawer.AssignColumns(graph.OuterFace);

        // At degree 8, (s, t) takes a third bend. Only a triangulation has none to spare, and there (v1, v3) gives one up.
        var savesBend = graph.EdgeCount == (3 * graph.VertexCount) - 6;
        if (savesBend)
        {
            drawer.MakeRoomBesideSource();
        }

        drawer.AssignHeights(savesBend);
        var edges = Enumerable.Range(0, drawer.darts.Count).Where(drawer.IsUpward).Select(dart => drawer.Edge(dart, savesBend));
        return new Drawing([.. drawer.x.Zip(drawer.y, (x, y) => new GridPoint(x, y))], [.. edges]);
    }

    private bool IsUpward(int dart) => rank[darts.Tail(dart)] < rank[darts.Head(dart)];

    private void AssignPorts(int vertex)
    {
        // Counter-clockwise from the rightmost edge out: the edges out from right to left, then those in from left to right.
        var start = vertex == Source ? darts.Between(Source, sequence[1])
            : vertex == Sink ? darts.Between(Sink, Source)
            : darts.From(vertex).First(dart => IsUpward(dart) && !IsUpward(darts.Clockwise(dart)));
        var degree = darts.From(vertex).Count();
        var outs = darts.From(vertex).Count(IsUpward);
        for (int index = 0, dart = start; index < degree; index++, dart = darts.CounterClockwise(dart))
        {
            var port = vertex == Source ? (index == degree - 1 && degree == 3 ? Port.North : Port.SouthEast + index)
                : index < outs ? Port.North + index - (outs / 2)
                : Port.South + (index - outs) - ((degree - outs) / 2);
            ports[dart] = (Port)(((int)port + 8) % 8);
        }
    }

    /// <summary>Whether a dart's edge runs in the column of its tail.</summary>
    private bool IsTrunk(int dart) => ports[dart] == (IsUpward(dart) ? Port.North : Port.South);

    // A visibility representation: the longest paths from left to right, through faces and through runs of aligned edges.
    private void AssignColumns(int outerFace)
    {
        var runs = new int[darts.Count];
        var nodes = darts.FaceCount;
        var runOf = new int[sequence.Length];
        foreach (var vertex in sequence)
        {
            var trunk = darts.From(vertex).FirstOrDefault(dart => !IsUpward(dart) && IsTrunk(dart), -1);
            runOf[vertex] = trunk < 0 ? nodes++ : runs[trunk];
            foreach (var dart in darts.From(vertex).Where(IsUpward))
            {
                runs[dart] = runs[darts.Twin(dart)] = IsTrunk(dart) ? runOf[vertex] : nodes++;
            }
        }

        var arcs = Enumerable.Range(0, darts.Count).Where(dart => darts.LeftFace(dart) != outerFace)
            .Select(dart => IsUpward(dart) ? (darts.LeftFace(dart), runs[dart], 1) : (runs[dart], darts.LeftFace(dart), 0));
        var distances = LongestPaths(nodes, arcs);
        for (var dart = 0; dart < darts.Count; dart++)
        {
            columns[dart] = distances[runs[dart]];
            x[darts.Tail(dart)] = distances[runOf[darts.Tail(dart)]];
        }
    }

    private static int[] LongestPaths(int nodes, IEnumerable<(int From, int To, int Length)> arcs)
    {
        var leaving = arcs.ToLookup(arc => arc.From);
        var waiting = new int[nodes];
        foreach (var arc in leaving.SelectMany(group => group))
        {
            waiting[arc.To]++;
        }

        var distances = new int[nodes];
        var ready = new Stack<int>(Enumerable.Range(0, nodes).Where(node => waiting[node] == 0));
        while (ready.TryPop(out var node))
        {
            foreach (var (_, to, length) in leaving[node])
            {
                distances[to] = Math.Max(distances[to], distances[node] + length);
                if (--waiting[to] == 0)
                {
                    ready.Push(to);
                }
            }
        }

        return distances;
    }

    /// <summary>The height at which a dart's stub reaches its column, over the dart's tail.</summary>
    private long Rise(int dart) => ports[dart].Dx() == 0 ? 0 : ports[dart].Dy() * Math.Abs(columns[dart] - x[darts.Tail(dart)]);

    private long Above(int vertex) => Math.Max(0, darts.From(vertex).Max(Rise));

    private long Below(int vertex) => Math.Max(0, -darts.From(vertex).Min(Rise));

    // The source will stand just below v3, so it must be far enough left for its edge to v2 to pass under v2's stubs.
    private void MakeRoomBesideSource()
    {
        var second = sequence[1];
        var third = sequence[2];
        var from = x[third];
        var room = Below(second) + Above(second) + Below(third) + 2;
        foreach (var values in new[] { columns, x })
        {
            for (var index = 0; index < values.Length; index++)
            {
                values[index] += values[index] >= from ? room : 0;
            }
        }
    }

    private void AssignHeights(bool savesBend)
    {
        var tops = new long[sequence.Length];
        foreach (var vertex in sequence)
        {
            var earlier = darts.From(vertex).Where(dart => !IsUpward(dart)).Select(darts.Head);
            y[vertex] = earlier.Select(other => tops[other] + 1).DefaultIfEmpty().Max() + Below(vertex);
            if (savesBend && vertex == sequence[2])
            {
                y[vertex] = tops[sequence[1]] + 1 + Math.Max(0, -darts.From(vertex).Where(IsUpward).Min(Rise));
                y[Source] = y[vertex] - 1;
                tops[Source] = y[Source] + Above(Source);
            }

            tops[vertex] = y[vertex] + Above(vertex);
        }
    }

    private DrawnEdge Edge(int dart, bool savesBend)
    {
        var from = darts.Tail(dart);
        var to = darts.Head(dart);
        var back = darts.Twin(dart);
        if (savesBend && from == Source && to == sequence[2])
        {
            return new DrawnEdge(from, to, [new GridPoint(x[to] - 1, y[from])]);
        }

        var start = Stub(dart);
        var end = Stub(back);
        if (start is [var low, _] && end is [var high, _])
        {
            // Both ends of (s, t) turn back, and their diagonals run on until they meet.
            high = high with { Y = high.Y + ((low.X + low.Y + high.X - high.Y).IsEven ? 0 : 1) };
            var corner = (low.X + low.Y + high.X - high.Y) / 2;
            return new DrawnEdge(from, to, [low, new GridPoint(corner, low.X + low.Y - corner), high]);
        }

        return new DrawnEdge(from, to, [.. start, .. end.Reverse()]);
    }

    /// <summary>The bends from a dart's tail to its column.</summary>
    private GridPoint[] Stub(int dart)
    {
        var vertex = darts.Tail(dart);
        if (ports[dart].Dx() != 0)
        {
            return [new GridPoint(columns[dart], y[vertex] + Rise(dart))];
        }

        // The eighth edge of s or t starts the wrong way, and comes back round the others.
        var reach = ports[dart].Dy() * (x[vertex] - columns[dart]);
        return IsTrunk(dart) ? [] : [new(x[vertex], y[vertex] + (2 * reach)), new(columns[dart], y[vertex] + reach)];
    }
}
