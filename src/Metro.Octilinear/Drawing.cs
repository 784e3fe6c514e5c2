using System.Numerics;

namespace Metro.Octilinear;

/// <summary>A planar drawing whose segments are horizontal, vertical or diagonal.</summary>
public sealed class Drawing
{
    internal Drawing(IReadOnlyList<GridPoint> vertices, IReadOnlyList<DrawnEdge> edges)
    {
        Vertices = vertices;
        Edges = edges;
    }

    /// <summary>Each vertex's position.</summary>
    public IReadOnlyList<GridPoint> Vertices { get; }

    /// <summary>Each edge, once.</summary>
    public IReadOnlyList<DrawnEdge> Edges { get; }

    /// <summary>The number of bends on all edges.</summary>
    public int BendCount => Edges.Sum(edge => edge.Bends.Count);

    /// <summary>The distance from the leftmost vertex or bend to the rightmost.</summary>
    public BigInteger Width => Vertices.Count == 0 ? 0 : Points.Max(point => point.X) - Corner.X;

    /// <summary>The distance from the lowest vertex or bend to the highest.</summary>
    public BigInteger Height => Vertices.Count == 0 ? 0 : Points.Max(point => point.Y) - Corner.Y;

    internal BigInteger LongerSide => BigInteger.Max(Width, Height);

    /// <summary>The vertices and the bends.</summary>
    internal IEnumerable<GridPoint> Points => Vertices.Concat(Edges.SelectMany(edge => edge.Bends));

    /// <summary>The lower left corner of the bounding box.</summary>
    internal GridPoint Corner =>
        Vertices.Count == 0 ? default : new(Points.Min(point => point.X), Points.Min(point => point.Y));

    /// <summary>An edge's points, with both ends.</summary>
    internal GridPoint[] CourseOf(DrawnEdge edge) => [Vertices[edge.From], .. edge.Bends, Vertices[edge.To]];

    /// <summary>The same drawing with its <see cref="Corner"/> at the given point.</summary>
    internal Drawing MovedTo(GridPoint corner)
    {
        var old = Corner;
        var (dx, dy) = (corner.X - old.X, corner.Y - old.Y);
        return old == corner ? this : Mapped(point => new GridPoint(point.X + dx, point.Y + dy));
    }

    /// <summary>The same drawing with every vertex and bend put through a function.</summary>
    internal Drawing Mapped(Func<GridPoint, GridPoint> map) =>
        new([.. Vertices.Select(map)], [.. Edges.Select(edge => new DrawnEdge(edge.From, edge.To, [.. edge.Bends.Select(map)]))]);
}
