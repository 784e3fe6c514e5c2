namespace Metro.Octilinear.Tightening;

/// <summary>
/// A shape that holds both the old and the proposed segments of some edges, so that lengths can decide between them.
/// </summary>
/// <remarks>
/// While a proposal stands, its old segments are idle: they should have no length, and nothing keeps clear of them.
/// Once it is withdrawn, its new segment is idle instead. The old lengths always remain a solution.
/// </remarks>
internal sealed class CandidateShape
{
    private readonly List<Reroute> standing;

    /// <summary>A candidate of nothing, which only asks for lengths.</summary>
    public CandidateShape(Shape shape)
        : this(new SizedShape(shape, new double[shape.Segments.Length]), [])
    {
    }

    public CandidateShape(SizedShape old, IReadOnlyList<Reroute> proposals)
    {
        standing = [.. proposals];
        var routes = old.Shape.Routes.ToArray();
        var lengths = routes.Select((_, e) => old.Shape.SegmentsOf(e).Select(s => old.Lengths[s]).ToArray()).ToArray();
        foreach (var reroute in proposals.Where(reroute => reroute.Heading is not null))
        {
            var e = reroute.Edge;
            var first = reroute.First;
            routes[e] = (reroute with { Count = 0 }).Apply(routes[e]);
            var own = lengths[e];
            lengths[e] = reroute.IsJog
                ? [.. own.AsSpan(0, first), own[first] / 2, 0, own[first] / 2, .. own.AsSpan(first + 1)]
                : [.. own.AsSpan(0, first), 0, .. own.AsSpan(first)];
        }

        Shape = new Shape(old.Shape.Embedding, routes);
        OldLengths = [.. lengths.SelectMany(list => list)];
        Idle = new bool[Shape.Segments.Length];
        var idle = proposals.SelectMany(reroute => reroute.Count == 0 ? [NewSegment(reroute)!.Value] : OldSegments(reroute));
        foreach (var s in idle)
        {
            Idle[s] = true;
        }
    }

    public Shape Shape { get; }

    public double[] OldLengths { get; }

    /// <summary>For each segment, whether it is to be left out of the result.</summary>
    public bool[] Idle { get; }

    public IReadOnlyList<Reroute> Standing => standing;

    public int? NewSegment(Reroute reroute) =>
        reroute.Heading is null ? null : Shape.FirstSegment(reroute.Edge) + reroute.First + (reroute.IsJog ? 1 : 0);

    public IEnumerable<int> OldSegments(Reroute reroute) =>
        Enumerable.Range(Shape.FirstSegment(reroute.Edge) + reroute.First + (reroute.Heading is null ? 0 : 1), reroute.Count);

    /// <summary>
    /// Withdraws the proposals whose old segments kept some length, or whose added one is too short, and returns them.
    /// </summary>
    public List<Reroute> Withdraw(double[] lengths, double tolerance, double shortestDetour)
    {
        var failed = standing.FindAll(reroute => reroute.Count == 0
            ? lengths[NewSegment(reroute)!.Value] < shortestDetour
            : OldSegments(reroute).Any(s => lengths[s] > tolerance));
        standing.RemoveAll(failed.ToHashSet().Contains);
        standing.FindAll(reroute => reroute.Count == 0).ForEach(reroute => Idle[NewSegment(reroute)!.Value] = false);
        foreach (var reroute in failed)
        {
            OldSegments(reroute).ToList().ForEach(s => Idle[s] = false);
            if (NewSegment(reroute) is { } added)
            {
                Idle[added] = true;
            }
        }

        return failed;
    }

    /// <summary>For each point, the one that stands for all the points that idle segments join to it.</summary>
    public int[] Joints()
    {
        var joints = Enumerable.Range(0, Shape.PointCount).ToArray();
        for (var s = 0; s < Idle.Length; s++)
        {
            if (Idle[s] && Shape.Segments[s].End >= Shape.Embedding.VertexCount)
            {
                joints[Shape.Segments[s].End] = joints[Shape.Segments[s].Start];
            }
        }

        for (var e = 0; e < Shape.Routes.Length; e++)
        {
            for (var s = Shape.FirstSegment(e + 1) - 1; s >= Shape.FirstSegment(e) && Idle[s]; s--)
            {
                joints[Shape.Segments[s].Start] = joints[Shape.Segments[s].End];
            }
        }

        return joints;
    }

    /// <summary>The result: idle segments are dropped, and those that then run straight on are merged.</summary>
    public SizedShape Settle(double[] lengths, (double X, double Y)[] pulls)
    {
        var routes = new int[Shape.Routes.Length][];
        var kept = new List<double>();
        var firsts = new List<int>();
        for (var e = 0; e < routes.Length; e++)
        {
            var route = new List<int>();
            foreach (var s in Shape.SegmentsOf(e).Where(s => !Idle[s]))
            {
                if (route.Count == 0 || route[^1] != Shape.Segments[s].Heading)
                {
                    route.Add(Shape.Segments[s].Heading);
                    kept.Add(0);
                    firsts.Add(s);
                }

                kept[^1] += lengths[s];
            }

            routes[e] = [.. route];
        }

        return new SizedShape(new Shape(Shape.Embedding, routes), [.. kept]) { Pulls = [.. firsts.Select(s => pulls[s])] };
    }
}
