namespace Metro.Maps.Geometry;

/// <summary>Everything within a radius of a segment: a stroke with round ends.</summary>
internal readonly record struct Capsule(Vec From, Vec To, double Radius)
{
    public Box Bounds => Box.Around(From, To).Grown(Radius);

    public Octagon Outline => Octagon.Of(From).Hull(Octagon.Of(To)) + Octagon.Disc(Radius);

    public Capsule Moved(Vec by) => new(From + by, To + by, Radius);

    /// <summary>The distance to a box; below zero where they overlap.</summary>
    public double DistanceTo(in OrientedBox box) => box.DistanceTo(From, To) - Radius;
}
