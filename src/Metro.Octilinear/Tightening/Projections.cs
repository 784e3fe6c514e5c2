using System.Numerics;

namespace Metro.Octilinear.Tightening;

/// <summary>How far each point of a shape lies along each of the eight headings.</summary>
/// <remarks>Two octilinear segments are apart exactly when one lies wholly beyond the other along one of them.</remarks>
internal sealed class Projections
{
    private const int Axes = 4;

    /// <summary>
    /// The step between ranks: more than any clearance, as the drawing that they come from can be enlarged at will.
    /// </summary>
    private const double RankStep = 1e6;

    private readonly double[] values;

    private Projections(double[] values) => this.values = values;

    public static Projections Of(Shape shape, double[] lengths)
    {
        var points = shape.Place(lengths);
        var values = new double[Axes * points.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (points[i / Axes].X * Compass.X(i % Axes)) + (points[i / Axes].Y * Compass.Y(i % Axes));
        }

        return new Projections(values);
    }

    /// <summary>
    /// Keeps only the order of a drawing's points along each heading, which is exact for coordinates of any size.
    /// </summary>
    public static Projections OrderOf(Drawing drawing)
    {
        var points = Shape.PointsOf(drawing);
        var values = new double[Axes * points.Length];
        for (var axis = 0; axis < Axes; axis++)
        {
            var ranks = Ranks(Array.ConvertAll(points, point => (point.X * Compass.X(axis)) + (point.Y * Compass.Y(axis))));
            for (var p = 0; p < points.Length; p++)
            {
                values[(Axes * p) + axis] = RankStep * ranks[p];
            }
        }

        return new Projections(values);
    }

    /// <summary>For each number, how many different numbers are smaller.</summary>
    public static int[] Ranks(BigInteger[] numbers)
    {
        var order = Enumerable.Range(0, numbers.Length).ToArray();
        Array.Sort(order, (a, b) => numbers[a].CompareTo(numbers[b]));
        var ranks = new int[numbers.Length];
        for (var i = 1; i < order.Length; i++)
        {
            ranks[order[i]] = ranks[order[i - 1]] + (numbers[order[i]] == numbers[order[i - 1]] ? 0 : 1);
        }

        return ranks;
    }

    public double Least(Segment segment, int heading) => Math.Min(Along(segment.Start, heading), Along(segment.End, heading));

    public double Most(Segment segment, int heading) => Math.Max(Along(segment.Start, heading), Along(segment.End, heading));

    /// <summary>How far one segment lies beyond another along a heading from 0 to 7.</summary>
    public double Gap(Segment behind, Segment ahead, int heading) => Least(ahead, heading) - Most(behind, heading);

    private double Along(int point, int heading) =>
        heading < Axes ? values[(Axes * point) + heading] : -values[(Axes * point) + heading - Axes];
}
