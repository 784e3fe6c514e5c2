namespace Metro.Octilinear;

/// <summary>The triconnected graphs of section 3 of Bekos, Kaufmann and Krug, which need many bends.</summary>
public static class NestedFamily
{
    /// <summary>Nested triangles for degree 4, and nested octahedra, joined by three or six edges, for degree 5 and 6.</summary>
    /// <param name="degree">4, 5 or 6.</param>
    /// <param name="vertexCount">
    /// n, at least 6. For whole layers (of 3 vertices at degree 4, else of 6), a drawing with the graph's outer face needs
    /// n/3 − 1, 2n/3 − 2 or 4n/3 − 6 bends. Vertices beyond the last whole layer go inside its innermost triangle.
    /// </param>
    public static Graph Create(int degree, int vertexCount)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(degree, 4);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(degree, 6);
        ArgumentOutOfRangeException.ThrowIfLessThan(vertexCount, 6);
        var edges = new List<(int From, int To)>();
        var whole = vertexCount - (vertexCount % 3);
        for (var vertex = 0; vertex < whole; vertex++)
        {
            var ring = vertex / 3;
            var next = (3 * ring) + ((vertex + 1) % 3);
            edges.Add((Math.Min(vertex, next), Math.Max(vertex, next)));
            if (vertex + 3 < whole)
            {
                edges.Add((vertex, vertex + 3));
                if (degree == 6 || (degree == 5 && ring % 2 == 0))
                {
                    edges.Add((vertex, next + 3));
                }
            }
        }

        var a = whole - 3;
        var b = whole - 2;
        var c = whole - 1;
        if (vertexCount == whole + 1)
        {
            edges.AddRange((a, whole), (b, whole), (c, whole));
        }
        else if (vertexCount == whole + 2)
        {
            // The second splits a side, so that no corner gains more than one edge.
            edges.Remove((a, b));
            edges.AddRange((a, whole + 1), (b, whole + 1), (whole, whole + 1), (b, whole), (c, whole));
        }

        return new Graph(edges.Order()) { Name = $"nested-d{degree}-n{vertexCount}", Outer = [0, 1, 2] };
    }
}
