using Metro.Maps.Geometry;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Tells in which corner of its page a layout leaves the most room for the legend.</summary>
internal static class EmptyCorners
{
    /// <summary>
    /// In the unit of a label's cost, times the square of the share of the page by which a corner's gap is shorter than the
    /// longest. Corners that are about as empty remain a choice, and a tenth outweighs pushing a shore aside.
    /// </summary>
    private const double LessEmpty = 20000;

    /// <summary>The cost of each corner, counter-clockwise from the bottom left; 0 for the emptiest.</summary>
    public static double[] Costs(TrackModel model)
    {
        var page = model.Page;
        var stations = Enumerable.Range(0, model.FirstCorner).Where(model.Skeleton.IsStation).ToList();
        double[] gaps = [.. model.Points[model.FirstCorner..].Select(corner =>
            stations.Select(station => Share(model.Points[station] - corner)).DefaultIfEmpty().Min())];
        return Array.ConvertAll(gaps, gap => LessEmpty * Math.Pow(gaps.Max() - gap, 2));

        double Share(Vec span) => Math.Max(Math.Abs(span.X) / page.Width, Math.Abs(span.Y) / page.Height);
    }
}
