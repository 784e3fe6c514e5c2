using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Spreads a chain's vertices along its course, further apart on the runs whose direction needs more room.</summary>
internal static class NameSpacing
{
    /// <summary>A vertex keeps this far from a bend, in layout units, so that every segment has a length.</summary>
    private const double OffBend = 0.05;

    /// <summary>The place of each of the chain's vertices, ends included.</summary>
    public static ChainPosition[] Spread(Skeleton skeleton, int c, Course course)
    {
        var darts = skeleton.Chains[c].Darts;
        var nominal = darts.Sum(dart => skeleton.Nominal[dart.Edge]);

        // How much of the chain, by its nominal lengths, each run would hold if nothing pulled at it.
        var capacities = new double[course.Count];
        for (var i = 0; i < course.Count; i++)
        {
            var wanted = darts.Sum(dart => skeleton.Wanted(dart.Edge, course.Directions[i]));
            capacities[i] = Math.Max(OffBend, course.Lengths[i]) * nominal / wanted;
        }

        var scale = capacities.Sum() / nominal;
        var run = 0;
        var way = 0.0;
        var places = new List<ChainPosition> { new(c, 0, 0) };
        foreach (var dart in darts.SkipLast(1))
        {
            way += scale * skeleton.Nominal[dart.Edge];
            while (run < course.Count - 1 && way > capacities[run])
            {
                way -= capacities[run];
                run++;
            }

            var margin = OffBend / Math.Max(4 * OffBend, course.Lengths[run]);
            places.Add(new ChainPosition(c, run, double.Lerp(margin, 1 - margin, Math.Min(1, way / capacities[run]))));
        }

        return [.. places, new ChainPosition(c, course.Count - 1, 1)];
    }

    public static RefinedLayout Spread(RefinedLayout layout) =>
        layout with { Places = [.. layout.Courses.Select((course, c) => Spread(layout.Skeleton, c, course))] };
}
