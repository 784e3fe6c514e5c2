using Metro.Octilinear.Embedding;

namespace Metro.Octilinear.Ordering;

/// <summary>Finds the leftist canonical order of Badent, Brandes and Cornelsen, in linear time for bounded degree.</summary>
/// <remarks>
/// Needs a triconnected plane graph; <see cref="PlaneGraph.Outer"/> is the base edge. Each step adds the leftmost path that
/// leaves the rest of the graph connected. A cut edge joins a placed vertex to one that is not, and a cut face has both kinds.
/// The cut faces form a belt over the contour, and adding a path frees none to the left of the face beside it.
/// </remarks>
internal sealed class LeftistOrder
{
    private readonly Darts darts;
    private readonly int last;
    private readonly bool[] isPlaced;
    private readonly int[] cutEdges;
    private readonly int[] cutFaces;
    private readonly bool[] isStopper;
    private readonly bool[] isCut;
    private readonly int[] stoppers;

    // The darts by which each cut face leaves the contour.
    private readonly int[] leftExit;
    private readonly int[] rightExit;

    private LeftistOrder(PlaneGraph graph)
    {
        darts = graph.Darts;
        last = darts.Head(darts.Clockwise(darts.Between(graph.Outer.From, graph.Outer.To)));
        isPlaced = new bool[graph.VertexCount];
        cutEdges = new int[graph.VertexCount];
        cutFaces = new int[graph.VertexCount];
        isStopper = new bool[graph.VertexCount];
        isCut = new bool[darts.FaceCount];
        stoppers = new int[darts.FaceCount];
        leftExit = new int[darts.FaceCount];
        rightExit = new int[darts.FaceCount];
    }

    public static CanonicalOrder Of(PlaneGraph graph) => new LeftistOrder(graph).Find(graph);

    private CanonicalOrder Find(PlaneGraph graph)
    {
        var (first, second) = graph.Outer;
        var outerFace = graph.OuterFace;
        List<CanonicalPath> paths = [new([first, second], [])];
        Place(paths[0]);
        var face = darts.LeftFace(darts.Between(first, second));
        for (var left = graph.VertexCount - 2; left > 1;)
        {
            if (face == outerFace)
            {
                throw new ArgumentException("The graph is not triconnected.", nameof(graph));
            }

            if (PathOver(face) is not { } path)
            {
                face = darts.RightFace(rightExit[face]);
                continue;
            }

            paths.Add(path);
            Place(path);
            left -= path.Vertices.Length;
            face = darts.LeftFace(darts.Between(path.Feet[0], path.Vertices[0]));
        }

        paths.Add(Singleton(darts.Between(last, first)));
        return new CanonicalOrder(paths);
    }

    private CanonicalPath? PathOver(int face)
    {
        var left = leftExit[face];
        var right = rightExit[face];
        var top = darts.Head(left);
        if (top == darts.Head(right))
        {
            if (top == last || cutFaces[top] != cutEdges[top] + 1)
            {
                return null;
            }

            var leg = darts.Twin(left);
            while (isPlaced[darts.Head(darts.Clockwise(leg))])
            {
                leg = darts.Clockwise(leg);
            }

            return Singleton(leg);
        }

        if (stoppers[face] > 0 || darts.Tail(left) == darts.Tail(right))
        {
            return null;
        }

        var chain = new List<int>();
        for (var dart = right; !isPlaced[darts.Head(dart)]; dart = darts.Next(dart))
        {
            chain.Add(darts.Head(dart));
        }

        chain.Reverse();
        return new CanonicalPath([.. chain], [darts.Tail(left), darts.Tail(right)]);
    }

    private CanonicalPath Singleton(int leftmostLeg)
    {
        var vertex = darts.Tail(leftmostLeg);
        var feet = new int[cutEdges[vertex]];
        for (int index = 0, leg = leftmostLeg; index < feet.Length; index++, leg = darts.CounterClockwise(leg))
        {
            feet[index] = darts.Head(leg);
        }

        return new CanonicalPath([vertex], feet);
    }

    private void Place(CanonicalPath path)
    {
        foreach (var vertex in path.Vertices)
        {
            isPlaced[vertex] = true;
            Review(vertex);
        }

        foreach (var dart in path.Vertices.SelectMany(darts.From))
        {
            Cut(darts.LeftFace(dart));
            if (!isPlaced[darts.Head(dart)])
            {
                leftExit[darts.RightFace(dart)] = rightExit[darts.LeftFace(dart)] = dart;
                cutEdges[darts.Head(dart)]++;
                Review(darts.Head(dart));
            }
        }
    }

    private void Cut(int face)
    {
        if (isCut[face])
        {
            return;
        }

        isCut[face] = true;
        foreach (var dart in darts.Around(face))
        {
            cutFaces[darts.Tail(dart)]++;
            Review(darts.Tail(dart));
        }
    }

    // A stopper cannot be part of a chain: it meets the belt in two places, or it can only come as a singleton.
    private void Review(int vertex)
    {
        var stops = !isPlaced[vertex] && (vertex == last || cutEdges[vertex] > 1 || cutFaces[vertex] > cutEdges[vertex] + 1);
        if (stops != isStopper[vertex])
        {
            isStopper[vertex] = stops;
            foreach (var dart in darts.From(vertex))
            {
                stoppers[darts.LeftFace(dart)] += stops ? 1 : -1;
            }
        }
    }
}
