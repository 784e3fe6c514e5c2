namespace Metro.Octilinear.Embedding;

/// <summary>A simple connected graph on the vertices 0..n-1, with a planar embedding and an outer face.</summary>
internal sealed class PlaneGraph
{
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
}
