using System.Numerics;

namespace Metro.Octilinear;

/// <summary>A point of the integer grid, with y upwards. Coordinates may outgrow <see cref="long"/>.</summary>
/// <param name="X">The column.</param>
/// <param name="Y">The row.</param>
public readonly record struct GridPoint(BigInteger X, BigInteger Y);

/// <summary>An edge of a drawing.</summary>
/// <param name="From">The vertex where it starts.</param>
/// <param name="To">The vertex where it ends.</param>
/// <param name="Bends">The points where it changes direction, in order from <paramref name="From"/>.</param>
public sealed record DrawnEdge(int From, int To, IReadOnlyList<GridPoint> Bends);

/// <summary>A planar drawing whose segments are horizontal, vertical or diagonal.</summary>
/// <param name="Vertices">Each vertex's position.</param>
/// <param name="Edges">Each edge, once.</param>
public sealed record Drawing(IReadOnlyList<GridPoint> Vertices, IReadOnlyList<DrawnEdge> Edges)
{
    /// <summary>The number of bends on all edges.</summary>
    public int BendCount => Edges.Sum(edge => edge.Bends.Count);

    /// <summary>The distance from the leftmost vertex or bend to the rightmost.</summary>
    public BigInteger Width => Vertices.Count == 0 ? 0 : Points.Max(point => point.X) - Corner.X;

    /// <summary>The distance from the lowest vertex or bend to the highest.</summary>
    public BigInteger Height => Vertices.Count == 0 ? 0 : Points.Max(point => point.Y) - Corner.Y;

    /// <summary>The vertices and the bends.</summary>
    internal IEnumerable<GridPoint> Points => Vertices.Concat(Edges.SelectMany(edge => edge.Bends));

    /// <summary>The lower left corner of the bounding box.</summary>
    internal GridPoint Corner => Vertices.Count == 0 ? default : new(Points.Min(point => point.X), Points.Min(point => point.Y));

    /// <summary>An edge's points, with both ends.</summary>
    internal GridPoint[] CourseOf(DrawnEdge edge) => [Vertices[edge.From], .. edge.Bends, Vertices[edge.To]];

    /// <summary>The same drawing with its <see cref="Corner"/> at the given point.</summary>
    internal Drawing MovedTo(GridPoint corner)
    {
        var old = Corner;
        var (dx, dy) = (corner.X - old.X, corner.Y - old.Y);
        return old == corner
            ? this
            : new([.. Vertices.Select(Move)], [.. Edges.Select(edge => edge with { Bends = [.. edge.Bends.Select(Move)] })]);

        GridPoint Move(GridPoint point) => new(point.X + dx, point.Y + dy);
    }
}
