namespace Metro.Octilinear.Tightening;

/// <summary>
/// Redraws a planar drawing of any size on a grid whose sides are linear in its number of points, without a solver.
/// </summary>
/// <remarks>
/// Only diagonals can force lengths to grow exponentially. Each becomes a vertical, joined to a unit stub of the diagonal at
/// either end by a horizontal, which costs four bends and keeps every port. Rows then need only keep their order, and
/// columns the left-to-right order that one sweep upwards finds.
/// </remarks>
internal sealed class GridRedraw
{
    private readonly Shape shape;
    private readonly GridPoint[] points;
    private readonly int[] levels;

    /// <summary>For each column, those that must lie to its right.</summary>
    private readonly List<List<int>> rightOf = [];
    private readonly int[] columnOfPoint;
    private readonly int[] columnOfSegment;

    private GridRedraw(Drawing drawing)
    {
        shape = Shape.Of(drawing);
        points = Shape.PointsOf(drawing);
        levels = Projections.Ranks(Array.ConvertAll(points, point => point.Y));
        columnOfPoint = new int[points.Length];
        columnOfSegment = new int[shape.Segments.Length];
    }

    /// <summary>A connected drawing with the same ports, embedding and outer face, enlarged to meet the constraints.</summary>
    public static SizedShape Redraw(Drawing drawing, CompactionConstraints constraints)
    {
        var terraces = new GridRedraw(drawing);
        terraces.Sweep();
        var small = terraces.Lay(terraces.Abscissas());
        var widest = constraints.Edges.Max(edge => edge.Width);
        var scale = constraints.Edges.Select((edge, e) => edge.Length / small.Shape.SegmentsOf(e).Sum(s => small.Lengths[s]))
            .Append((constraints.Clearance + widest) * constraints.Diagonal).Max();
        return small with { Lengths = Array.ConvertAll(small.Lengths, length => scale * length) };
    }

    private int NewColumn()
    {
        rightOf.Add([]);
        return rightOf.Count - 1;
    }

    private void Sweep()
    {
        var segments = shape.Segments;
        var leaving = segments.SelectMany((segment, s) => new (int Point, int Segment, int Port)[]
            {
                (segment.Start, s, segment.Heading & 7),
                (segment.End, s, (segment.Heading + 4) & 7),
            })
            .ToLookup(end => end.Point);
        var open = new List<int>();
        var before = (Level: -1, Fence: -1);
        foreach (var ends in leaving.OrderBy(ends => levels[ends.Key]).ThenBy(ends => points[ends.Key].X))
        {
            // All that meets at a point stands between two fences, which are columns that nothing is drawn on.
            var left = NewColumn();
            var right = NewColumn();
            var column = columnOfPoint[ends.Key] = ends.Where(end => end.Port == 6)
                .Select(end => (int?)columnOfSegment[end.Segment]).SingleOrDefault() ?? NewColumn();
            var slot = CountLeftOf(points[ends.Key], open);
            open.RemoveRange(slot, ends.Count(end => Compass.Y(end.Port) < 0));
            rightOf[left].Add(column);
            rightOf[column].Add(right);
            if (slot > 0)
            {
                rightOf[columnOfSegment[open[slot - 1]]].Add(left);
            }

            if (slot < open.Count)
            {
                rightOf[right].Add(columnOfSegment[open[slot]]);
            }

            if (before.Level == levels[ends.Key])
            {
                rightOf[before.Fence].Add(left);
            }

            foreach (var (_, s, port) in ends.Where(end => Compass.Y(end.Port) != 0).OrderBy(end => end.Port))
            {
                if (Compass.Y(port) > 0)
                {
                    columnOfSegment[s] = Compass.X(port) == 0 ? column : NewColumn();
                    open.Insert(slot, s);
                }

                if (Compass.X(port) != 0)
                {
                    rightOf[Compass.X(port) < 0 ? left : column].Add(columnOfSegment[s]);
                    rightOf[columnOfSegment[s]].Add(Compass.X(port) < 0 ? column : right);
                }
            }

            before = (levels[ends.Key], right);
        }
    }

    private int CountLeftOf(GridPoint point, List<int> open)
    {
        var low = 0;
        var high = open.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            var start = points[shape.Segments[open[middle]].Start];
            var heading = shape.Segments[open[middle]].Heading;
            var isLeft = start.X + ((point.Y - start.Y) * Compass.X(heading) * Compass.Y(heading)) < point.X;
            (low, high) = isLeft ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Each column's x: two steps for each column on the longest chain to its left.</summary>
    private int[] Abscissas()
    {
        var waiting = new int[rightOf.Count];
        var x = new int[rightOf.Count];
        rightOf.ForEach(list => list.ForEach(column => waiting[column]++));
        var ready = new Stack<int>(Enumerable.Range(0, x.Length).Where(column => waiting[column] == 0));
        while (ready.TryPop(out var column))
        {
            foreach (var next in rightOf[column])
            {
                x[next] = Math.Max(x[next], x[column] + 2);
                if (--waiting[next] == 0)
                {
                    ready.Push(next);
                }
            }
        }

        return x;
    }

    private SizedShape Lay(int[] x)
    {
        var routes = shape.Routes.Select((_, e) => shape.SegmentsOf(e).SelectMany(Steps).ToArray()).ToArray();
        return new SizedShape(
            new Shape(shape.Embedding, Array.ConvertAll(routes, steps => Array.ConvertAll(steps, step => step.Heading))),
            [.. routes.SelectMany(steps => steps).Select(step => (double)step.Length)]);

        (int Heading, int Length)[] Steps(int s)
        {
            var (_, heading, start, end) = shape.Segments[s];
            var from = x[columnOfPoint[start]];
            var to = x[columnOfPoint[end]];
            var rise = 3 * Math.Abs(levels[end] - levels[start]);
            var middle = x[columnOfSegment[s]];
            var toUpright = Compass.X(heading) * Compass.Y(heading);
            return toUpright == 0
                ? [(heading, Math.Abs(to - from) + rise)]
                :
                [
                    (heading, 1), (heading - toUpright, Math.Abs(middle - from) - 1), (heading + toUpright, rise - 2),
                    (heading - toUpright, Math.Abs(to - middle) - 1), (heading, 1),
                ];
        }
    }
}
