namespace Metro.Octilinear.Tightening;

/// <summary>The embedding of a connected drawing, which tightening never changes.</summary>
/// <remarks>Dart 2e runs along edge e, and dart 2e + 1 back.</remarks>
internal sealed class DrawingEmbedding
{
    private readonly int[] tails;

    /// <param name="drawing">A connected planar drawing with at least one edge.</param>
    /// <param name="routes">The headings of each edge's segments.</param>
    public DrawingEmbedding(Drawing drawing, int[][] routes)
    {
        tails = [.. drawing.Edges.SelectMany(edge => new[] { edge.From, edge.To })];
        var leaving = Enumerable.Range(0, tails.Length).OrderBy(dart => Port(routes, dart) & 7).ToLookup(Tail);
        Around = [.. Enumerable.Range(0, drawing.Vertices.Count).Select(vertex => leaving[vertex].ToArray())];
        Faces = FindFaces();
        SpanningTree = FindSpanningTree();
    }

    /// <summary>The darts that leave each vertex, counter-clockwise.</summary>
    public int[][] Around { get; }

    /// <summary>The darts round each face, the longest face first.</summary>
    public int[][] Faces { get; }

    /// <summary>Darts that reach every vertex from vertex 0, each from a vertex reached before.</summary>
    public int[] SpanningTree { get; }

    public int VertexCount => Around.Length;

    /// <summary>The heading with which a dart leaves its vertex.</summary>
    public static int Port(int[][] routes, int dart) => dart % 2 == 0 ? routes[dart / 2][0] : routes[dart / 2][^1] + 4;

    public int Tail(int dart) => tails[dart];

    /// <summary>The dart beside another at its vertex: counter-clockwise for side 1, clockwise for -1.</summary>
    public int Beside(int dart, int side)
    {
        var around = Around[Tail(dart)];
        return around[(Array.IndexOf(around, dart) + side + around.Length) % around.Length];
    }

    private int[][] FindFaces()
    {
        var faces = new List<int[]>();
        var seen = new bool[tails.Length];
        for (var start = 0; start < tails.Length; start++)
        {
            var face = new List<int>();
            for (var dart = start; !seen[dart]; dart = Beside(dart ^ 1, -1))
            {
                seen[dart] = true;
                face.Add(dart);
            }

            faces.Add([.. face]);
        }

        return [.. faces.Where(face => face.Length > 0).OrderByDescending(face => face.Length)];
    }

    private int[] FindSpanningTree()
    {
        var tree = new List<int>();
        var reached = new bool[VertexCount];
        reached[0] = true;
        for (var next = -1; next < tree.Count; next++)
        {
            foreach (var dart in Around[next < 0 ? 0 : Tail(tree[next] ^ 1)].Where(dart => !reached[Tail(dart ^ 1)]))
            {
                reached[Tail(dart ^ 1)] = true;
                tree.Add(dart);
            }
        }

        return [.. tree];
    }
}
