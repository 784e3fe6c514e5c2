using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>Makes the guide that the options ask for: from the geography, fitted to a page, or from an earlier map.</summary>
internal static class TargetBuilder
{
    /// <summary>The most that a drawing is stretched one way against the other.</summary>
    private const double MostStretch = 2;

    public static LayoutTargets For(Skeleton skeleton, LayoutOptions options)
    {
        var (plane, prices) = (skeleton.Plane, new CostWeights(options.Fidelity));
        if (options.Like is { } earlier)
        {
            var pins = EarlierMap.Pins(plane, earlier);
            var pinned = ForceLayout.Relax(skeleton, plane.Positions, prices, pins);
            return new LayoutTargets(
                pinned, TargetDirections.Of(plane.Network, pinned), Box.Around(pinned).Grown(2), prices.Holding(skeleton.StationCount));
        }

        var sketch = ForceLayout.Relax(skeleton, plane.Positions, prices);
        if (options.AspectRatio is not { } aspect)
        {
            return new LayoutTargets(sketch, TargetDirections.Of(plane.Network, plane.Positions), Page(sketch, 1), prices);
        }

        // Stretching the ground turns hops towards the page's longer side. What is then lacking makes them longer that way.
        var ground = Stretched(plane.Positions, Lack(sketch, aspect));
        sketch = ForceLayout.Relax(skeleton, ground, prices);
        sketch = Stretched(sketch, Lack(sketch, aspect));
        return new LayoutTargets(sketch, TargetDirections.Of(plane.Network, ground), Page(sketch, aspect), prices with { Sprawl = 1 });
    }

    /// <summary>By how much a drawing must widen, or under 1 narrow, to have an aspect ratio.</summary>
    private static double Lack(Vec[] drawing, double aspect)
    {
        var box = Box.Around(drawing).Grown(1);
        return Math.Clamp(aspect * box.Height / box.Width, 1 / MostStretch, MostStretch);
    }

    private static Vec[] Stretched(IReadOnlyList<Vec> points, double widening) =>
        [.. points.Select(point => widening > 1 ? new Vec(point.X * widening, point.Y) : new Vec(point.X, point.Y / widening))];

    /// <summary>The smallest page that holds the sketch. An arm that would reach out of it would rather fold.</summary>
    private static Box Page(Vec[] sketch, double aspect)
    {
        var box = Box.Around(sketch);
        var half = new Vec(aspect, 1) * (Math.Max(box.Width / aspect, box.Height) / 2);
        return new Box(box.Centre - half, box.Centre + half);
    }
}
