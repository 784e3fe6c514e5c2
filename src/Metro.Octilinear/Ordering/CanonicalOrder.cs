namespace Metro.Octilinear.Ordering;

/// <summary>The colours of section 1.2 of Bekos, Kaufmann and Krug.</summary>
internal enum EdgeColour
{
    /// <summary>The base edge, an edge of a chain, or a path's leftmost edge to the paths before it.</summary>
    Blue,

    /// <summary>A path's rightmost edge to the paths before it.</summary>
    Green,

    /// <summary>Any other edge of a singleton to the paths before it.</summary>
    Red,
}

/// <summary>One path of a canonical order: a singleton or a chain.</summary>
/// <param name="Vertices">From left to right.</param>
/// <param name="Feet">Its neighbours in the paths before it, from left to right. A chain has two.</param>
internal sealed record CanonicalPath(int[] Vertices, int[] Feet)
{
    /// <summary>The edges to <see cref="Feet"/>.</summary>
    public IEnumerable<(int Foot, int Head, EdgeColour Colour)> Legs => Feet.Select((foot, index) =>
        index == 0 ? (foot, Vertices[0], EdgeColour.Blue)
        : (foot, Vertices[^1], index == Feet.Length - 1 ? EdgeColour.Green : EdgeColour.Red));
}

/// <summary>A partition of a triconnected plane graph into paths, each of which lies on the contour of those before it.</summary>
/// <param name="Paths">The first is {v1, v2} and the last is {vn}, where v2, v1, vn is a path on the outer face.</param>
internal sealed record CanonicalOrder(IReadOnlyList<CanonicalPath> Paths)
{
    public int First => Paths[0].Vertices[0];

    public int Second => Paths[0].Vertices[1];

    public int Last => Paths[^1].Vertices[0];

    /// <summary>Every edge of the graph, once, with its colour.</summary>
    public IEnumerable<(int Foot, int Head, EdgeColour Colour)> ColouredEdges => Paths.SelectMany(path =>
        path.Legs.Concat(path.Vertices.Zip(path.Vertices.Skip(1), (left, right) => (left, right, EdgeColour.Blue))));
}
