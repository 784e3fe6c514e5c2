namespace Metro.Maps.Geometry;

/// <summary>A rectangle at any angle, which may be as thin as a segment or a point.</summary>
/// <param name="Centre">Its middle.</param>
/// <param name="Axis">The unit vector along its length.</param>
/// <param name="Half">Half its length and half its width.</param>
internal readonly record struct OrientedBox(Vec Centre, Vec Axis, Vec Half)
{
    public Box Bounds
    {
        get
        {
            var reach = new Vec(Reach(new Vec(1, 0)), Reach(new Vec(0, 1)));
            return new Box(Centre - reach, Centre + reach);
        }
    }

    /// <summary>The corners, counter-clockwise where y points up.</summary>
    public Vec[] Corners => [At(Half), At(new Vec(-Half.X, Half.Y)), At(-Half), At(new Vec(Half.X, -Half.Y))];

    public static OrientedBox Of(Box box) => new(box.Centre, new Vec(1, 0), (box.Max - box.Min) / 2);

    public static OrientedBox Along(Vec from, Vec to, double halfWidth) =>
        new((from + to) / 2, from == to ? new Vec(1, 0) : (to - from).Unit, new Vec(from.DistanceTo(to) / 2, halfWidth));

    /// <summary>The point with these coordinates along and across the box, from its centre.</summary>
    public Vec At(Vec local) => Centre + (Axis * local.X) + (Axis.Left * local.Y);

    public Vec Local(Vec point) => new((point - Centre).Dot(Axis), Axis.Cross(point - Centre));

    /// <summary>How far the box extends from its centre in a unit direction.</summary>
    public double Reach(Vec direction) => (Half.X * Math.Abs(Axis.Dot(direction))) + (Half.Y * Math.Abs(Axis.Cross(direction)));

    public OrientedBox Grown(double along, double across) => this with { Half = Half + new Vec(along, across) };

    public OrientedBox Moved(Vec by) => this with { Centre = Centre + by };

    /// <summary>The smallest box with the same axis that also holds a point.</summary>
    public OrientedBox Including(Vec point)
    {
        var box = new Box(-Half, Half).Union(new Box(Local(point), Local(point)));
        return new OrientedBox(At(box.Centre), Axis, (box.Max - box.Min) / 2);
    }

    public Vec NearestTo(Vec point) => At(Clamp(Local(point)));

    public double DistanceTo(Vec point) => Local(point) is var local ? local.DistanceTo(Clamp(local)) : 0;

    /// <summary>The distance to the segment from a to b; zero where they meet.</summary>
    public double DistanceTo(Vec a, Vec b)
    {
        var p = Local(a);
        var q = Local(b);
        var normal = (q - p).Left;
        if (Math.Min(p.X, q.X) <= Half.X && Math.Max(p.X, q.X) >= -Half.X
            && Math.Min(p.Y, q.Y) <= Half.Y && Math.Max(p.Y, q.Y) >= -Half.Y
            && Math.Abs(normal.Dot(p)) <= (Half.X * Math.Abs(normal.X)) + (Half.Y * Math.Abs(normal.Y)))
        {
            return 0;
        }

        // Apart from the segment's ends, only the corner that faces it can be nearest.
        var towards = normal.Dot(p) < 0 ? -normal : normal;
        var corner = new Vec(Math.CopySign(Half.X, towards.X), Math.CopySign(Half.Y, towards.Y));
        return Math.Min(corner.DistanceTo(p, q), Math.Min(p.DistanceTo(Clamp(p)), q.DistanceTo(Clamp(q))));
    }

    public bool Overlaps(in OrientedBox other) => Axis.Y == 0 && other.Axis.Y == 0
        ? Math.Abs(Centre.X - other.Centre.X) < Half.X + other.Half.X
        && Math.Abs(Centre.Y - other.Centre.Y) < Half.Y + other.Half.Y
        : !(Parts(other, Axis) || Parts(other, Axis.Left) || Parts(other, other.Axis) || Parts(other, other.Axis.Left));

    private bool Parts(in OrientedBox other, Vec direction) =>
        Math.Abs((other.Centre - Centre).Dot(direction)) >= Reach(direction) + other.Reach(direction);

    private Vec Clamp(Vec local) => new(Math.Clamp(local.X, -Half.X, Half.X), Math.Clamp(local.Y, -Half.Y, Half.Y));
}
