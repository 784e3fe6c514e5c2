namespace Metro.Octilinear.Augmentation;

/// <summary>
/// The angle at a vertex that follows its edge to <paramref name="Next"/> counter-clockwise: a step of the face on that edge's
/// left.
/// </summary>
internal readonly record struct Corner(int Vertex, int Next);

/// <summary>A plane graph that gains dummy vertices and edges, and remembers which edges are the input's.</summary>
internal sealed class GrowingGraph
{
    private readonly List<List<int>> around;
    private readonly HashSet<(int, int)> dummyEdges = [];
    private readonly Dictionary<Corner, int> shortened = [];

    /// <param name="neighbours">Each vertex's neighbours, counter-clockwise.</param>
    public GrowingGraph(IReadOnlyList<int[]> neighbours)
    {
        around = [.. neighbours.Select(list => list.ToList())];
        InputVertices = neighbours.Count;
        DegreeLimit = Math.Clamp(neighbours.Max(list => list.Length), 3, 4);
    }

    public int InputVertices { get; }

    public int VertexCount => around.Count;

    public int DummyEdgeCount => dummyEdges.Count;

    /// <summary>The degree up to which a vertex takes dummy edges. Above 4 each one costs the drawers more bends.</summary>
    public int DegreeLimit { get; }

    public IReadOnlyList<int> Around(int vertex) => around[vertex];

    public bool HasRoom(int vertex) => around[vertex].Count < DegreeLimit;

    public bool IsDummyEdge(int a, int b) => dummyEdges.Contains(Key(a, b));

    public int[][] ToNeighbours() => [.. around.Select(list => list.ToArray())];

    /// <summary>The corners of a face in order, with the face on the left.</summary>
    public List<Corner> Face(Corner start)
    {
        var face = new List<Corner>();
        var corner = start;
        do
        {
            face.Add(corner);
            var onward = around[corner.Next];
            corner = new Corner(corner.Next, onward[(onward.IndexOf(corner.Vertex) + onward.Count - 1) % onward.Count]);
        }
        while (corner != start);
        return face;
    }

    public List<List<Corner>> Faces()
    {
        var faces = new List<List<Corner>>();
        var seen = new HashSet<Corner>();
        foreach (var corner in around.SelectMany((list, vertex) => list.Select(next => new Corner(vertex, next))))
        {
            if (!seen.Contains(corner))
            {
                faces.Add(Face(corner));
                seen.UnionWith(faces[^1]);
            }
        }

        return faces;
    }

    /// <summary>A corner as it is now, after the edge that it was named by may have been subdivided.</summary>
    public Corner Current(Corner corner) =>
        shortened.TryGetValue(corner, out var next) ? Current(corner with { Next = next }) : corner;

    /// <summary>The vertices along an edge of the input, given by its first stretch.</summary>
    public List<int> Path(int from, int next)
    {
        List<int> path = [from, next];
        while (path[^1] >= InputVertices)
        {
            path.Add(around[path[^1]].First(onward => onward != path[^2] && !IsDummyEdge(path[^1], onward)));
        }

        return path;
    }

    /// <summary>Adds a vertex without edges, and gives its only corner.</summary>
    public Corner AddVertex()
    {
        around.Add([]);
        return new Corner(around.Count - 1, -1);
    }

    /// <summary>Puts a vertex on the edge that leaves a corner, and gives that vertex's corner in the same face.</summary>
    public Corner Subdivide(Corner corner)
    {
        var a = corner.Vertex;
        var b = corner.Next;
        var middle = around.Count;
        around.Add([a, b]);
        around[a][around[a].IndexOf(b)] = middle;
        around[b][around[b].IndexOf(a)] = middle;
        shortened[corner] = shortened[new Corner(b, a)] = middle;
        if (dummyEdges.Remove(Key(a, b)))
        {
            dummyEdges.UnionWith([Key(a, middle), Key(b, middle)]);
        }

        return new Corner(middle, b);
    }

    /// <summary>Adds a dummy edge between two corners of one face, or to a vertex without edges.</summary>
    public void Join(Corner a, Corner b)
    {
        around[a.Vertex].Insert(around[a.Vertex].IndexOf(a.Next) + 1, b.Vertex);
        around[b.Vertex].Insert(around[b.Vertex].IndexOf(b.Next) + 1, a.Vertex);
        dummyEdges.Add(Key(a.Vertex, b.Vertex));
    }

    /// <summary>A place for a dummy edge on a stretch of a face: its emptiest corner, or else a new vertex on an edge.</summary>
    public Corner Anchor(IReadOnlyList<Corner> stretch)
    {
        var emptiest = stretch.MinBy(corner => around[corner.Vertex].Count);
        return HasRoom(emptiest.Vertex) ? emptiest : Subdivide(stretch[(stretch.Count - 1) / 2]);
    }

    private static (int, int) Key(int a, int b) => a < b ? (a, b) : (b, a);
}
