using System.Runtime.CompilerServices;

namespace Metro.Maps.Geometry;

/// <summary>A point or a displacement in the plane.</summary>
internal readonly record struct Vec(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    /// <summary>The angle from the x axis towards the y axis, in radians, from -π to π.</summary>
    public double Angle => Math.Atan2(Y, X);

    /// <summary>The same direction at length 1, or zero for zero.</summary>
    public Vec Unit => Length is var length and > 0 ? this / length : default;

    /// <summary>A quarter turn from x towards y: to the left where y points up.</summary>
    public Vec Left => new(-Y, X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator +(Vec a, Vec b) => new(a.X + b.X, a.Y + b.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator -(Vec a, Vec b) => new(a.X - b.X, a.Y - b.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator -(Vec a) => new(-a.X, -a.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator *(Vec a, double factor) => new(a.X * factor, a.Y * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec operator /(Vec a, double divisor) => new(a.X / divisor, a.Y / divisor);

    public static Vec FromAngle(double radians) => new(Math.Cos(radians), Math.Sin(radians));

    public static Vec Lerp(Vec a, Vec b, double share) => a + ((b - a) * share);

    /// <summary>This vector turned as far as takes the x axis to a unit vector.</summary>
    public Vec Turned(Vec newAxis) => (newAxis * X) + (newAxis.Left * Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vec other) => (X * other.X) + (Y * other.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cross(Vec other) => (X * other.Y) - (Y * other.X);

    public double DistanceTo(Vec other) => (this - other).Length;

    /// <summary>The signed turn from this direction to another, in radians, from -π to π.</summary>
    public double TurnTo(Vec other) => Math.Atan2(Cross(other), Dot(other));

    /// <summary>The point of the segment from a to b that is nearest to this one.</summary>
    public Vec NearestOn(Vec a, Vec b)
    {
        var along = b - a;
        var squared = along.Dot(along);
        return squared == 0 ? a : a + (along * Math.Clamp((this - a).Dot(along) / squared, 0, 1));
    }

    public double DistanceTo(Vec a, Vec b) => DistanceTo(NearestOn(a, b));

    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
}
