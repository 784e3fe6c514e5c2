namespace Metro.Octilinear.Tightening;

/// <summary>A drawing without its lengths: the headings of each edge's segments.</summary>
/// <remarks>
/// Segments are numbered edge by edge. The points are the vertices, then one for each segment: the bend at its end, unused
/// where it ends on a vertex. A length is a number of grid steps, so a diagonal of length 1 is √2 long.
/// </remarks>
internal sealed class Shape
{
    private readonly int[] firstSegment;

    /// <param name="embedding">The embedding.</param>
    /// <param name="routes">Each edge's headings, lifted so that the difference of two in a row is the turn between them.</param>
    public Shape(DrawingEmbedding embedding, int[][] routes)
    {
        Embedding = embedding;
        Routes = routes;
        firstSegment = new int[routes.Length + 1];
        var segments = new List<Segment>();
        for (var e = 0; e < routes.Length; e++)
        {
            for (var i = 0; i < routes[e].Length; i++)
            {
                var bend = embedding.VertexCount + segments.Count;
                var start = i == 0 ? embedding.Tail(2 * e) : bend - 1;
                var end = i == routes[e].Length - 1 ? embedding.Tail((2 * e) + 1) : bend;
                segments.Add(new Segment(e, routes[e][i], start, end));
            }

            firstSegment[e + 1] = segments.Count;
        }

        Segments = [.. segments];
    }

    public DrawingEmbedding Embedding { get; }

    public int[][] Routes { get; }

    public Segment[] Segments { get; }

    public int BendCount => Segments.Length - Routes.Length;

    public int PointCount => Embedding.VertexCount + Segments.Length;

    /// <summary>The shape of a connected drawing whose every bend is a change of direction.</summary>
    public static Shape Of(Drawing drawing)
    {
        var routes = drawing.Edges.Select(drawing.CourseOf)
            .Select(course => course.Zip(course.Skip(1), Compass.Between).ToArray()).ToArray();
        foreach (var route in routes)
        {
            for (var i = 1; i < route.Length; i++)
            {
                route[i] = route[i - 1] + Compass.Turn(route[i - 1], route[i]);
            }
        }

        return new Shape(new DrawingEmbedding(drawing, routes), routes);
    }

    /// <summary>Where a drawing has the points of its shape.</summary>
    public static GridPoint[] PointsOf(Drawing drawing) =>
        [.. drawing.Vertices, .. drawing.Edges.SelectMany(edge => edge.Bends.Append(drawing.Vertices[edge.To]))];

    public int FirstSegment(int edge) => firstSegment[edge];

    public IEnumerable<int> SegmentsOf(int edge) => Enumerable.Range(firstSegment[edge], Routes[edge].Length);

    /// <summary>The steps round a face: 2s along segment s, and 2s + 1 back.</summary>
    public int[] Walk(int[] face)
    {
        var steps = new List<int>();
        foreach (var dart in face)
        {
            var first = firstSegment[dart / 2];
            var count = Routes[dart / 2].Length;
            for (var i = 0; i < count; i++)
            {
                steps.Add(dart % 2 == 0 ? 2 * (first + i) : (2 * (first + count - 1 - i)) + 1);
            }
        }

        return [.. steps];
    }

    /// <summary>Where the points lie when the segments have these lengths and vertex 0 is the origin.</summary>
    public (double X, double Y)[] Place(double[] lengths)
    {
        var points = new (double X, double Y)[PointCount];
        foreach (var dart in Embedding.SpanningTree)
        {
            var at = points[Embedding.Tail(dart)];
            var sign = dart % 2 == 0 ? 1 : -1;
            for (var s = firstSegment[dart / 2]; s < firstSegment[(dart / 2) + 1]; s++)
            {
                at = Segments[s].Advance(at, sign * lengths[s]);
            }

            points[Embedding.Tail(dart ^ 1)] = at;
        }

        for (var s = 0; s < Segments.Length; s++)
        {
            points[Embedding.VertexCount + s] = Segments[s].Advance(points[Segments[s].Start], lengths[s]);
        }

        return points;
    }
}

/// <summary>A straight part of an edge, between two points of a <see cref="Shape"/>.</summary>
internal sealed record Segment(int Edge, int Heading, int Start, int End)
{
    public (double X, double Y) Advance((double X, double Y) from, double length) =>
        (from.X + (Compass.X(Heading) * length), from.Y + (Compass.Y(Heading) * length));
}

/// <summary>A shape with lengths that make it a planar drawing.</summary>
internal sealed record SizedShape(Shape Shape, double[] Lengths)
{
    /// <summary>
    /// For each segment, how much the total length would fall if its end could move freely by one unit in x, or in y.
    /// </summary>
    public (double X, double Y)[] Pulls { get; init; } = [];

    /// <summary>Each edge's points, from vertex to vertex.</summary>
    public (double X, double Y)[][] Courses()
    {
        var points = Shape.Place(Lengths);
        return [.. Shape.Routes.Select((_, e) =>
            Shape.SegmentsOf(e).Select(s => points[Shape.Segments[s].End])
                .Prepend(points[Shape.Embedding.Tail(2 * e)]).ToArray())];
    }
}
