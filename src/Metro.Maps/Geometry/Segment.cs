namespace Metro.Maps.Geometry;

/// <summary>A straight piece between two points.</summary>
internal readonly record struct Segment(Vec A, Vec B)
{
    public Box Bounds => Box.Around(A, B);

    /// <summary>The displacement from its start to its end.</summary>
    public Vec Span => B - A;

    /// <summary>Whether each has its ends strictly on either side of the other. Segments that only touch do not cross.</summary>
    /// <remarks>Rounding can put two far pieces of one straight line on either side of each other; their boxes tell.</remarks>
    public bool Crosses(Segment other) =>
        Side(other.A) * Side(other.B) < 0 && other.Side(A) * other.Side(B) < 0 && Bounds.Meets(other.Bounds);

    /// <summary>How far along this one, from 0 to 1, a segment that crosses it does so.</summary>
    public double ShareAt(Segment crossing) => crossing.Side(A) / (crossing.Side(A) - crossing.Side(B));

    /// <summary>How far along this one, from 0 to 1, it comes nearest to a point.</summary>
    public double ShareNearest(Vec point)
    {
        var along = B - A;
        var squared = along.Dot(along);
        return squared == 0 ? 0 : Math.Clamp((point - A).Dot(along) / squared, 0, 1);
    }

    /// <summary>The shortest displacement from another segment, which must not cross this one, to this one.</summary>
    public Vec OffsetFrom(Segment other)
    {
        var fromEnds = Shorter(A - A.NearestOn(other.A, other.B), B - B.NearestOn(other.A, other.B));
        var toEnds = Shorter(other.A.NearestOn(A, B) - other.A, other.B.NearestOn(A, B) - other.B);
        return Shorter(fromEnds, toEnds);

        static Vec Shorter(Vec one, Vec another) => one.Dot(one) <= another.Dot(another) ? one : another;
    }

    /// <summary>The least distance between the two; zero where they cross.</summary>
    public double DistanceTo(Segment other) => Crosses(other) ? 0 : OffsetFrom(other).Length;

    public Vec At(double share) => Vec.Lerp(A, B, share);

    private double Side(Vec point) => (B - A).Cross(point - A);

    /// <summary>Whether a ray due east from a point meets it. An end at the point's height counts as lying below.</summary>
    public bool PassesEastOf(Vec point) =>
        (A.Y > point.Y) != (B.Y > point.Y) && point.X < A.X + ((point.Y - A.Y) * (B.X - A.X) / (B.Y - A.Y));
}
