using System.Drawing;
using Metro.Maps.Geometry;
using Metro.Maps.Lines.Hops;
using Metro.Maps.Networks;

namespace Metro.Maps.Rendering.Drawn;

/// <summary>A line's stroke from one of its stations to the next, in the coordinates of the map's SVG.</summary>
public sealed class DrawnHop
{
    private readonly HopWay way;
    private readonly Vec[] course;

    internal DrawnHop(HopWay way, Vec[] course)
    {
        this.way = way;
        this.course = course;
        Path = Array.ConvertAll(course, Pixels.Point);
    }

    /// <summary>The id of the station where it starts.</summary>
    public string From => way.From;

    /// <summary>The id of the station where it ends.</summary>
    public string To => way.To;

    /// <summary>At least two points along the middle of the stroke. A corner is a row of short straights.</summary>
    public IReadOnlyList<PointF> Path { get; }

    /// <summary>Whether vehicles go from its start to its end. From one branch of a fork to the other, none do.</summary>
    public bool RunsForward => way.RunsForward;

    /// <summary>Whether vehicles go from its end to its start.</summary>
    public bool RunsBackward => way.RunsBackward;

    /// <summary>Open only if all of it is.</summary>
    public ServiceState State => way.State;

    /// <summary>Where a vehicle is that has come a share of the way.</summary>
    /// <param name="share">From 0 at its start to 1 at its end, by length. Less and more count as 0 and 1.</param>
    /// <returns>The point, and the heading in degrees clockwise from the top of the page, from 0 to under 360.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The share is not a number.</exception>
    public (PointF Point, double Heading) At(double share)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(share, double.NaN);
        var distance = Math.Clamp(share, 0, 1) * Polyline.Length(course);
        var next = 1;
        for (var come = course[0].DistanceTo(course[1]); come <= distance && next < course.Length - 1; next++)
        {
            come += course[next].DistanceTo(course[next + 1]);
        }

        // The page's y runs down, so a quarter turn takes its top to the x axis.
        var degrees = double.RadiansToDegrees((course[next] - course[next - 1]).Left.Angle);
        return (Pixels.Point(Polyline.At(course, distance)), (Math.Round(degrees, 2) + 360) % 360);
    }

    /// <summary>The same hop, from its other end.</summary>
    internal DrawnHop Reversed() => new(way.Reversed(), [.. Enumerable.Reverse(course)]);
}
