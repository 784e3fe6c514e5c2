namespace Metro.Maps.Geometry;

/// <summary>A straight piece between two points.</summary>
internal readonly record struct Segment(Vec A, Vec B)
{
    public Box Bounds => Box.Around(A, B);

    /// <summary>Whether each has its ends strictly on either side of the other. Segments that only touch do not cross.</summary>
    public bool Crosses(Segment other) =>
        Side(other.A) * Side(other.B) < 0 && other.Side(A) * other.Side(B) < 0;

    /// <summary>How far along this one, from 0 to 1, a segment that crosses it does so.</summary>
    public double ShareAt(Segment crossing) => crossing.Side(A) / (crossing.Side(A) - crossing.Side(B));

    /// <summary>How far along this one, from 0 to 1, it comes nearest to a point.</summary>
    public double ShareNearest(Vec point)
    {
        var along = B - A;
        var squared = along.Dot(along);
        return squared == 0 ? 0 : Math.Clamp((point - A).Dot(along) / squared, 0, 1);
    }

    public Vec At(double share) => Vec.Lerp(A, B, share);

    private double Side(Vec point) => (B - A).Cross(point - A);
}
