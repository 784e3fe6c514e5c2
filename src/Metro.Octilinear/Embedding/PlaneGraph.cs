namespace Metro.Octilinear.Embedding;

/// <summary>A simple connected graph on the vertices 0..n-1, with a planar embedding and an outer face.</summary>
internal sealed class PlaneGraph
{
    private Darts? darts;

    /// <param name="neighbours">Each vertex's neighbours, counter-clockwise.</param>
    /// <param name="outer">A directed edge that has the outer face on its right.</param>
    public PlaneGraph(IReadOnlyList<int[]> neighbours, (int From, int To) outer)
    {
        Neighbours = neighbours;
        Outer = outer;
    }

    /// <summary>Each vertex's neighbours, counter-clockwise.</summary>
    public IReadOnlyList<int[]> Neighbours { get; }

    /// <summary>A directed edge that has the outer face on its right. The drawers take it as the base edge (v1, v2).</summary>
    public (int From, int To) Outer { get; }

    public int VertexCount => Neighbours.Count;

    public int MaxDegree => Neighbours.Max(around => around.Length);

    public int EdgeCount => Darts.Count / 2;

    /// <summary>The directed edges and the faces between them.</summary>
    public Darts Darts => darts ??= new Darts(Neighbours);

    public int OuterFace => Darts.RightFace(Darts.Between(Outer.From, Outer.To));

    /// <summary>Each edge once, from its lower vertex.</summary>
    public IEnumerable<(int From, int To)> Edges =>
        Neighbours.SelectMany((around, from) => around.Where(to => from < to).Select(to => (from, to)));

    /// <summary>The vertices round the outer face, counter-clockwise, starting with those of <see cref="Outer"/>.</summary>
    public IEnumerable<int> OuterCycle()
    {
        var start = Darts.Between(Outer.From, Outer.To);
        var dart = start;
        do
        {
            yield return Darts.Tail(dart);
            dart = Darts.CounterClockwise(Darts.Twin(dart));
        }
        while (dart != start);
    }

    /// <summary>Whether the embedding is planar, each face is a cycle, and two faces share at most a vertex or an edge.</summary>
    public bool IsTriconnected()
    {
        if (VertexCount < 4 || Neighbours.Any(around => around.Length < 3) || VertexCount - EdgeCount + Darts.FaceCount != 2)
        {
            return false;
        }

        var shared = new int[Darts.FaceCount];
        var met = new List<int>();
        for (var face = 0; face < Darts.FaceCount; face++)
        {
            // For each other face, counts the shared vertices, and then takes off the shared edges.
            met.Clear();
            foreach (var dart in Darts.Around(face))
            {
                for (var other = Darts.CounterClockwise(dart); other != dart; other = Darts.CounterClockwise(other))
                {
                    met.Add(Darts.LeftFace(other));
                    shared[Darts.LeftFace(other)]++;
                }
            }

            if (shared[face] > 0 || met.Any(other => shared[other] > 2))
            {
                return false;
            }

            foreach (var dart in Darts.Around(face))
            {
                shared[Darts.RightFace(dart)]--;
            }

            if (met.Any(other => shared[other] > 1))
            {
                return false;
            }

            met.ForEach(other => shared[other] = 0);
        }

        return true;
    }
}
