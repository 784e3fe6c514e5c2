using System.Globalization;

namespace Metro.Octilinear;

/// <summary>An undirected graph on the vertices 0..n-1, without an embedding.</summary>
public sealed class Graph
{
    private readonly int namedVertices;

    /// <summary>Creates a graph. Loops, repeated edges and the like are refused when it is drawn.</summary>
    /// <param name="edges">Each edge, once.</param>
    public Graph(IEnumerable<(int From, int To)> edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        Edges = [.. edges];
        var highest = Edges.Select(edge => Math.Max(edge.From, edge.To)).Append(-1).Max();
        namedVertices = int.CreateSaturating(highest + 1L);
    }

    /// <summary>What messages and files call the graph.</summary>
    public string Name { get; init; } = "graph";

    /// <summary>The edges, in the order that a drawing keeps.</summary>
    public IReadOnlyList<(int From, int To)> Edges { get; }

    /// <summary>One more than the highest vertex of an edge. Set it higher for further vertices without edges.</summary>
    public int VertexCount { get => Math.Max(field, namedVertices); init; }

    /// <summary>
    /// The vertices of the outer face, or none to leave the choice open.
    /// Where they are listed round the face, they are drawn counter-clockwise, and the first two make the base edge.
    /// </summary>
    public IReadOnlyList<int> Outer { get; init => field = [.. value]; } = [];

    /// <summary>What messages and pictures call the vertices, one label for each; or null for their numbers.</summary>
    public IReadOnlyList<string>? Labels { get; init => field = value is null ? null : [.. value]; }

    internal string LabelOf(int vertex) => Labels?[vertex] ?? vertex.ToString(CultureInfo.InvariantCulture);
}
