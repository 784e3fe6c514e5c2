using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Metro.Maps.Geometry;

/// <summary>A convex shape, given by how far it reaches in each of the eight directions (an 8-DOP).</summary>
/// <remarks>Level boxes and octilinear tracks are such shapes, and one vector instruction compares two of them.</remarks>
internal readonly record struct Octagon(Vector256<float> Reach)
{
    private const float Slant = 0.70710678f;

    /// <summary>The shape turned by 180° about the origin.</summary>
    public Octagon Opposite
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Vector256.Create(Reach.GetUpper(), Reach.GetLower()));
    }

    public Box Bounds => new(new Vec(-Reach[4], -Reach[6]), new Vec(Reach[0], Reach[2]));

    public double this[int direction] => Reach[direction & 7];

    /// <summary>The Minkowski sum: one shape moved by a point, or grown by another shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octagon operator +(Octagon a, Octagon b) => new(a.Reach + b.Reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octagon Of(Vec point)
    {
        var (x, y) = ((float)point.X, (float)point.Y);
        var half = Vector128.Create(x, (x + y) * Slant, y, (y - x) * Slant);
        return new Octagon(Vector256.Create(half, -half));
    }

    public static Octagon Of(Box box) =>
        Of(box.Min).Hull(Of(box.Max)).Hull(Of(new Vec(box.Min.X, box.Max.Y))).Hull(Of(new Vec(box.Max.X, box.Min.Y)));

    /// <summary>Exact for a box that is level or at 45°.</summary>
    public static Octagon Of(in OrientedBox box)
    {
        var along = Of(box.Axis * box.Half.X);
        var across = Of(box.Axis.Left * box.Half.Y);
        return Of(box.Centre) + along.Hull(along.Opposite) + across.Hull(across.Opposite);
    }

    /// <summary>The regular octagon round a circle at the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Octagon Disc(double radius) => new(Vector256.Create((float)radius));

    /// <summary>A shape round the origin with one reach to the sides, one up and down, and one along the diagonals.</summary>
    public static Octagon Padding(double across, double down, double diagonal)
    {
        var half = Vector128.Create((float)across, (float)diagonal, (float)down, (float)diagonal);
        return new Octagon(Vector256.Create(half, half));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Octagon Hull(Octagon other) => new(Vector256.MaxNative(Reach, other.Reach));

    /// <summary>For each direction, how far another shape must move that way to come clear of this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Octagon Overlap(Octagon other) => this + other.Opposite;

    /// <summary>Whether it reaches beyond a distance in every direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Exceeds(float distance) => Vector256.GreaterThanAll(Reach, Vector256.Create(distance));

    /// <summary>The least of the eight reaches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Least()
    {
        var four = Vector128.MinNative(Reach.GetLower(), Reach.GetUpper());
        var two = Vector128.MinNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return float.MinNative(two[0], two[1]);
    }

    /// <summary>The first direction in which it reaches least.</summary>
    public int LeastDirection() =>
        System.Numerics.BitOperations.TrailingZeroCount(
            Vector256.Equals(Reach, Vector256.Create(Least())).ExtractMostSignificantBits());

    /// <summary>A given reach in each direction in which this one reaches beyond a distance, and none in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Octagon Where(float reach, float then) =>
        new(Vector256.GreaterThan(Reach, Vector256.Create(reach)) & Vector256.Create(then));
}
