using System.Numerics;

namespace Metro.Octilinear;

/// <summary>A point of the integer grid, with y upwards. Coordinates may outgrow <see cref="long"/>.</summary>
/// <param name="X">The column.</param>
/// <param name="Y">The row.</param>
public readonly record struct GridPoint(BigInteger X, BigInteger Y);
