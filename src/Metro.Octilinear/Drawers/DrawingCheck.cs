using System.Numerics;

namespace Metro.Octilinear.Drawers;

/// <summary>Checks in exact arithmetic, and O(n log n) steps, that a drawing is octilinear and planar.</summary>
/// <remarks>
/// Two of the four slopes are the axes of a sheared grid, so each pair takes one sweep for orthogonal segments.
/// </remarks>
internal static class DrawingCheck
{
    private enum Slope
    {
        Horizontal,
        Vertical,
        Rising,
        Falling,
    }

    /// <summary>One fault of the drawing, or null if it has none.</summary>
    public static string? FindFault(Drawing drawing)
    {
        var segments = new List<Segment>();
        var joints = drawing.Vertices.Count;
        foreach (var edge in drawing.Edges)
        {
            var course = drawing.CourseOf(edge);
            for (int index = 1, joint = edge.From; index < course.Length; index++, joint = segments[^1].ToJoint)
            {
                if (SlopeOf(course[index - 1], course[index]) is not { } slope)
                {
                    return $"edge {edge.From}-{edge.To} has a segment that is empty or not octilinear";
                }

                var next = index == course.Length - 1 ? edge.To : joints++;
                segments.Add(new Segment(course[index - 1], course[index], joint, next, slope, edge));
            }
        }

        var lone = Enumerable.Range(0, drawing.Vertices.Count)
            .Except(drawing.Edges.SelectMany(edge => new[] { edge.From, edge.To }));
        segments.AddRange(lone.Select(v => new Segment(drawing.Vertices[v], drawing.Vertices[v], v, v, Slope.Horizontal, null)));
        var bySlope = segments.ToLookup(segment => segment.Slope);
        var slopes = Enum.GetValues<Slope>();
        var clashes = slopes.SelectMany(slope => Overlaps(bySlope[slope], slope)).Concat(
            from first in slopes
            from second in slopes
            where first < second
            from pair in Meetings(bySlope[first], first, [.. bySlope[second]], second)
            where !pair.First.Joins(pair.Second)
            select pair);
        return clashes.Select(pair => $"{pair.First} and {pair.Second} cross, touch or overlap").FirstOrDefault();
    }

    private static Slope? SlopeOf(GridPoint from, GridPoint to)
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        return from == to ? null
            : dy.IsZero ? Slope.Horizontal
            : dx.IsZero ? Slope.Vertical
            : dx == dy ? Slope.Rising
            : dx == -dy ? Slope.Falling
            : null;
    }

    /// <summary>The number of the line of this slope through a point.</summary>
    private static BigInteger LineThrough(GridPoint point, Slope slope) => slope switch
    {
        Slope.Horizontal => point.Y,
        Slope.Vertical => point.X,
        Slope.Rising => point.Y - point.X,
        _ => point.Y + point.X,
    };

    private static IEnumerable<(Segment First, Segment Second)> Overlaps(IEnumerable<Segment> segments, Slope slope)
    {
        var across = slope == Slope.Vertical ? Slope.Horizontal : Slope.Vertical;
        var sorted = segments
            .Select(segment => (Segment: segment, Line: LineThrough(segment.From, slope), Span: segment.Span(across)))
            .OrderBy(item => item.Line).ThenBy(item => item.Span).ToArray();
        return sorted.Zip(sorted.Skip(1))
            .Where(pair => pair.First.Line == pair.Second.Line && (pair.Second.Span.Low < pair.First.Span.High
                || (pair.Second.Span.Low == pair.First.Span.High && !pair.First.Segment.Joins(pair.Second.Segment))))
            .Select(pair => (pair.First.Segment, pair.Second.Segment));
    }

    // Sweeps a line of the first slope over the plane, holding the segments of the second slope that it meets.
    private static IEnumerable<(Segment First, Segment Second)> Meetings(
        IEnumerable<Segment> probes, Slope probeSlope, Segment[] held, Slope heldSlope)
    {
        const int Enter = 0, Probe = 1, Leave = 2;
        var events = held.SelectMany((segment, index) => new[]
            {
                (At: segment.Span(probeSlope).Low, Kind: Enter, Segment: segment, Index: index),
                (At: segment.Span(probeSlope).High, Kind: Leave, Segment: segment, Index: index),
            })
            .Concat(probes.Select(probe => (At: LineThrough(probe.From, probeSlope), Kind: Probe, Segment: probe, Index: 0)));
        var open = new SortedSet<(BigInteger Line, int Index)>();
        foreach (var (_, kind, segment, index) in events.OrderBy(item => item.At).ThenBy(item => item.Kind))
        {
            var (low, high) = segment.Span(heldSlope);
            if (kind == Probe)
            {
                foreach (var met in open.GetViewBetween((low, 0), (high, int.MaxValue)))
                {
                    yield return (segment, held[met.Index]);
                }
            }
            else
            {
                _ = kind == Enter ? open.Add((low, index)) : open.Remove((low, index));
            }
        }
    }

    /// <summary>A piece of an edge, or a vertex without edges. A joint is the number of a vertex or of a bend.</summary>
    private sealed record Segment(GridPoint From, GridPoint To, int FromJoint, int ToJoint, Slope Slope, DrawnEdge? Edge)
    {
        public bool Joins(Segment other) =>
            FromJoint == other.FromJoint || FromJoint == other.ToJoint || ToJoint == other.FromJoint || ToJoint == other.ToJoint;

        /// <summary>The lines of a slope that this segment meets.</summary>
        public (BigInteger Low, BigInteger High) Span(Slope slope)
        {
            var from = LineThrough(From, slope);
            var to = LineThrough(To, slope);
            return from < to ? (from, to) : (to, from);
        }

        public override string ToString() => Edge is null ? $"vertex {FromJoint}" : $"edge {Edge.From}-{Edge.To}";
    }
}
