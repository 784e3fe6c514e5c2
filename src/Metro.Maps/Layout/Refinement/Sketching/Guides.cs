using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>Makes the guide that the options ask for: from the geography, fitted to a page, or from an earlier map.</summary>
internal static class Guides
{
    /// <summary>The page is a little smaller than the sketch, so that the longest arms would rather fold than grow.</summary>
    private const double PageShare = 0.95;

    /// <summary>The most that the geography is stretched one way against the other.</summary>
    private const double MostStretch = 4;

    public static Guide For(Skeleton skeleton, LayoutOptions options)
    {
        var (plane, prices) = (skeleton.Plane, new Prices(options.Fidelity));
        if (options.Like is { } earlier)
        {
            var pins = EarlierMap.Pins(plane, earlier);
            var pinned = Sketch.Relax(skeleton, plane.Positions, prices, pins);
            return new Guide(pinned, Aims.Of(plane.Network, pinned), Box.Around(pinned).Grown(2), prices.Holding(skeleton.StationCount));
        }

        var ground = plane.Positions;
        var sketch = Sketch.Relax(skeleton, ground, prices);
        for (var (round, stretch) = (0, 1.0); round < 2 && options.AspectRatio is { } wanted; round++)
        {
            var found = Box.Around(sketch).Grown(2);
            stretch = Math.Clamp(stretch * Math.Pow(wanted * found.Height / found.Width, 1.1), 1 / MostStretch, MostStretch);
            ground = [.. plane.Positions.Select(point => new Vec(point.X * stretch, point.Y))];
            sketch = Sketch.Relax(skeleton, ground, prices);
        }

        var box = Box.Around(sketch);
        var half = new Vec(1, 1) * (PageShare * Math.Max(box.Width, box.Height) / 2);
        if (options.AspectRatio is { } aspect)
        {
            // Between the page that would hold the sketch and the one that the sketch would cover.
            var (holds, covers) = (Math.Max(box.Width / aspect, box.Height), Math.Min(box.Width / aspect, box.Height));
            (half, prices) = (new Vec(aspect, 1) * (((0.4 * holds) + (0.6 * covers)) / 2), prices with { Sprawl = 1 });
        }

        return new Guide(sketch, Aims.Of(plane.Network, ground), new Box(box.Centre - half, box.Centre + half), prices);
    }
}
