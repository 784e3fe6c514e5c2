using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>A chain as drawn: straight runs from joint to joint. The search redraws courses in place.</summary>
internal sealed class Course(int capacity)
{
    /// <summary>A box that is inside out, and so reaches out of no page.</summary>
    private static readonly Box NoRoom = new(new Vec(1e9, 1e9), new Vec(-1e9, -1e9));

    /// <summary>For a course that the search has drawn, how far each run's names reach to its left, and to its right.</summary>
    private readonly double[] bands = new double[2 * capacity];

    /// <summary>The number of runs.</summary>
    public int Count { get; private set; }

    /// <summary>The ends of the runs; one more than there are runs.</summary>
    public Vec[] Points { get; } = new Vec[capacity + 1];

    /// <summary>The way from the start to each point.</summary>
    public double[] Distances { get; } = new double[capacity + 1];

    public int[] Directions { get; } = new int[capacity];

    /// <summary>Each run's length. It is negative where springs were squeezed through themselves.</summary>
    public double[] Lengths { get; } = new double[capacity];

    public Box Bounds { get; private set; }

    /// <summary>For a course that the search has drawn, the box round its tracks and their names.</summary>
    public Box Room { get; private set; }

    /// <summary>For a course that the search has drawn, whether it is water, which fills no void.</summary>
    public bool IsWater { get; private set; }

    public double Length => Distances[Count];

    public static Course Through(IReadOnlyList<Vec> points, IReadOnlyList<int> directions)
    {
        var course = new Course(directions.Count) { Count = directions.Count };
        course.Points[0] = points[0];
        for (var run = 0; run < course.Count; run++)
        {
            course.Points[run + 1] = points[run + 1];
            course.Directions[run] = directions[run];
            course.Lengths[run] = (points[run + 1] - points[run]).Dot(Compass.Unit(directions[run]));
        }

        course.Measure();
        return course;
    }

    public Segment Run(int run) => new(Points[run], Points[run + 1]);

    /// <summary>How far the names of a run reach out on the side to which a vector points.</summary>
    public double Band(int run, Vec towards) => bands[(2 * run) + (Compass.Unit(Directions[run]).Cross(towards) > 0 ? 0 : 1)];

    /// <summary>The direction in which it leaves the joint at one of its ends, give or take whole turns.</summary>
    public int Leaving(Port port) => port.IsStart ? Directions[0] : Directions[Count - 1] + 4;

    /// <summary>
    /// The length over which one of its runs lies beside a parallel run of another course, and the gap between them.
    /// </summary>
    public (double Length, double Gap) Alongside(int run, Course other, int otherRun)
    {
        if (((Directions[run] ^ other.Directions[otherRun]) & 3) != 0)
        {
            return default;
        }

        var unit = Compass.Unit(Directions[run]);
        var start = other.Points[otherRun] - Points[run];
        var end = other.Points[otherRun + 1] - Points[run];
        var (a, b) = (start.Dot(unit), end.Dot(unit));
        var length = double.MinNative(Lengths[run], double.MaxNative(a, b)) - double.MaxNative(0, double.MinNative(a, b));
        return (double.MaxNative(0, length), Math.Abs(unit.Cross(start)));
    }

    /// <summary>Draws the course that a chain's spring takes between two points, with its names on their side.</summary>
    public void Stretch(Shape shape, int chain, in Spring spring, Vec from, Vec to)
    {
        var sections = shape.Sections[chain];
        var directions = shape.Directions[chain];
        var tension = spring.Tension(to - from);
        var length = 0.0;
        var slid = 0.0;
        var name = default(Vec);
        Count = 0;
        Points[0] = from;
        Room = new Box(from, from);
        for (var i = 0; i < sections.Length; i++)
        {
            length += sections[i].LengthAlong(directions[i]);
            name = new Vec(double.MaxNative(name.X, sections[i].Name.X), double.MaxNative(name.Y, sections[i].Name.Y));
            if (i + 1 < sections.Length && directions[i + 1] == directions[i])
            {
                continue;
            }

            var unit = Compass.Unit(directions[i]);
            var slide = i + 1 < sections.Length ? Spring.Slide * tension.Dot(unit - Compass.Unit(directions[i + 1])) : 0;
            Lengths[Count] = (length * (1 + (tension.Dot(unit) / CostWeights.Strain))) + slide - slid;
            Directions[Count] = directions[i];
            Points[Count + 1] = Points[Count] + (unit * Lengths[Count]);
            AddNames(Count, name, shape.Sides[chain]);
            length = 0;
            slid = slide;
            name = default;
            Count++;
        }

        Points[Count] = to;
        IsWater = shape.Skeleton.Chains[chain].IsWater;
        Room = shape.Skeleton.Chains[chain].MayLeavePage ? NoRoom : Room;
        Measure();
    }

    /// <summary>Level names stand beside a run, but take turns above and below a horizontal one.</summary>
    private void AddNames(int run, Vec largest, int side)
    {
        var outwards = Compass.Unit(Directions[run] + (2 * side));
        var isHorizontal = (Directions[run] & 3) == 0;
        var band = (largest.X * Math.Abs(outwards.X)) + (largest.Y * Math.Abs(outwards.Y));
        bands[2 * run] = isHorizontal || side > 0 ? band : 0;
        bands[(2 * run) + 1] = isHorizontal || side < 0 ? band : 0;

        var (from, to) = (Points[run], Points[run + 1]);
        var above = isHorizontal ? band : 0;
        var left = double.MinNative(from.X, to.X) - (outwards.X < 0 ? largest.X : 0);
        var right = double.MaxNative(from.X, to.X) + (outwards.X > 0 ? largest.X : 0);
        var bottom = double.MinNative(from.Y, to.Y) - above;
        var top = double.MaxNative(from.Y, to.Y) + above;
        Room = new Box(
            new Vec(double.MinNative(Room.Min.X, left), double.MinNative(Room.Min.Y, bottom)),
            new Vec(double.MaxNative(Room.Max.X, right), double.MaxNative(Room.Max.Y, top)));
    }

    private void Measure()
    {
        var left = Points[0].X;
        var right = Points[0].X;
        var bottom = Points[0].Y;
        var top = Points[0].Y;
        for (var run = 0; run < Count; run++)
        {
            Distances[run + 1] = Distances[run] + Math.Abs(Lengths[run]);
            var (x, y) = Points[run + 1];
            left = x < left ? x : left;
            right = x > right ? x : right;
            bottom = y < bottom ? y : bottom;
            top = y > top ? y : top;
        }

        Bounds = new Box(new Vec(left, bottom), new Vec(right, top));
    }
}
