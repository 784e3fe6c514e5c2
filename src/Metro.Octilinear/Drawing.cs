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
}
