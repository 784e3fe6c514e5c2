namespace Metro.Maps.Geometry;

/// <summary>An upright rectangle.</summary>
internal readonly record struct Box(Vec Min, Vec Max)
{
    public double Width => Max.X - Min.X;

    public double Height => Max.Y - Min.Y;

    public Vec Centre => (Min + Max) / 2;

    /// <summary>The smallest box round at least one point.</summary>
    public static Box Around(IEnumerable<Vec> points) => points.Select(p => new Box(p, p)).Aggregate((a, b) => a.Union(b));

    public static Box Around(Vec a, Vec b) => new Box(a, a).Union(new Box(b, b));

    public Box Union(Box other) => new(
        new Vec(Math.Min(Min.X, other.Min.X), Math.Min(Min.Y, other.Min.Y)),
        new Vec(Math.Max(Max.X, other.Max.X), Math.Max(Max.Y, other.Max.Y)));

    public Box Grown(double margin) => new(Min - new Vec(margin, margin), Max + new Vec(margin, margin));

    public Box Moved(Vec by) => new(Min + by, Max + by);

    public bool Meets(Box other) => Min.X <= other.Max.X && other.Min.X <= Max.X && Min.Y <= other.Max.Y && other.Min.Y <= Max.Y;
}
