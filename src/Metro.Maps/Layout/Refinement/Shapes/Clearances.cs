using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>How far the points of one chain must keep from those of another, or from its own.</summary>
internal readonly struct Clearances
{
    private readonly double startToStart;
    private readonly double startToEnd;
    private readonly double endToStart;
    private readonly double endToEnd;
    private readonly double firstLength;
    private readonly double secondLength;
    private readonly bool same;

    public Clearances(Skeleton skeleton, int first, Course firstCourse, int second, Course secondCourse)
    {
        var a = skeleton.Chains[first];
        var b = skeleton.Chains[second];
        var ways = skeleton.Distances;
        startToStart = ways.BetweenJoints(a.From, b.From);
        startToEnd = ways.BetweenJoints(a.From, b.To);
        endToStart = ways.BetweenJoints(a.To, b.From);
        endToEnd = ways.BetweenJoints(a.To, b.To);
        firstLength = firstCourse.Length;
        secondLength = secondCourse.Length;
        same = first == second;
        Least = Spacing.Between(a.HalfWidth, b.HalfWidth);
    }

    /// <summary>The least distance between the centre lines, away from where they join.</summary>
    public double Least { get; }

    /// <summary>The most that can be asked of two points, given by their ways along the first and second chain.</summary>
    public double Most(double onFirst, double onSecond)
    {
        var restOfFirst = firstLength - onFirst;
        var restOfSecond = secondLength - onSecond;
        var way = double.MinNative(
            onFirst + double.MinNative(startToStart + onSecond, startToEnd + restOfSecond),
            restOfFirst + double.MinNative(endToStart + onSecond, endToEnd + restOfSecond));
        return Spacing.Parting * (same ? double.MinNative(way, Math.Abs(onFirst - onSecond)) : way);
    }
}
