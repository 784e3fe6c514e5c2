using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Paging;

/// <summary>Spreads a chain's vertices along its course, further apart on the runs whose direction needs more room.</summary>
/// <remarks>
/// A way along a chain is measured in its edges' nominal lengths. Each bend gets such a way, and the vertices between two bends
/// share the run between them. A station is not taken round a corner for evenness alone where that turns its hop off its bearing.
/// </remarks>
internal static class NameSpacing
{
    /// <summary>A vertex keeps this far from a bend, in layout units, so that every segment has a length.</summary>
    private const double OffBend = 0.05;

    /// <summary>The steps in which a bend is moved from its even place, as a way, and the most of them to either side.</summary>
    private const double Step = 0.2;
    private const int MostSteps = 15;

    /// <summary>Less than a chain's in the search, since the fit to the page evens the hops out again.</summary>
    private const double Stiffness = 0.7 * CostWeights.Strain;

    public static RefinedLayout Spread(RefinedLayout layout) =>
        layout with { Places = [.. layout.Courses.Select((_, c) => Spread(layout, c))] };

    /// <summary>The place of each of the chain's vertices, ends included.</summary>
    private static ChainPosition[] Spread(RefinedLayout layout, int c)
    {
        var course = layout.Courses[c];
        var darts = layout.Skeleton.Chains[c].Darts;
        var vertices = new double[darts.Length + 1];
        for (var i = 0; i < darts.Length; i++)
        {
            vertices[i + 1] = vertices[i] + layout.Skeleton.Nominal[darts[i].Edge];
        }

        var bends = EvenBends(layout.Skeleton, c, course, vertices[^1]);
        for (var bend = 1; bend < course.Count && darts.Length > 1; bend++)
        {
            bends[bend] = BestWay(layout, c, vertices, bends, bend);
        }

        return [new(c, 0, 0), .. vertices[1..^1].Select(Place), new(c, course.Count - 1, 1)];

        ChainPosition Place(double way)
        {
            var run = Array.FindIndex(bends, bend => bend >= way) - 1;
            var margin = OffBend / Math.Max(4 * OffBend, course.Lengths[run]);
            return new ChainPosition(c, run, double.Lerp(margin, 1 - margin, (way - bends[run]) / (bends[run + 1] - bends[run])));
        }
    }

    /// <summary>The way to each end of a run, if each run held as much of the chain as suits its length.</summary>
    private static double[] EvenBends(Skeleton skeleton, int c, Course course, double whole)
    {
        var ways = new double[course.Count + 1];
        for (var run = 0; run < course.Count; run++)
        {
            var wanted = skeleton.Chains[c].Darts.Sum(dart => skeleton.Wanted(dart.Edge, course.Directions[run]));
            ways[run + 1] = ways[run] + (Math.Max(OffBend, course.Lengths[run]) / wanted);
        }

        return Array.ConvertAll(ways, way => whole * way / ways[^1]);
    }

    /// <summary>The way to a bend at which the hops' errors of direction and their strain cost least together.</summary>
    private static double BestWay(RefinedLayout layout, int c, double[] vertices, double[] bends, int bend)
    {
        var darts = layout.Skeleton.Chains[c].Darts;
        var directions = layout.Courses[c].Directions;
        double[] gains = [.. darts.Select(dart =>
            layout.Straying(dart, Compass.Unit(directions[bend])) - layout.Straying(dart, Compass.Unit(directions[bend - 1])))];
        var stiffness = Stiffness * ((1 / (bends[bend] - bends[bend - 1])) + (1 / (bends[bend + 1] - bends[bend])));
        return Enumerable.Range(-MostSteps, (2 * MostSteps) + 1).Select(steps => bends[bend] + (steps * Step))
            .Where(way => way == bends[bend] || (way > bends[bend - 1] + Step && way < bends[bend + 1] - Step))
            .MinBy(way => (stiffness * Math.Pow(way - bends[bend], 2)) - GainBefore(way));

        // What is gained by drawing the chain up to a way in the direction before the bend, and not in that after it.
        double GainBefore(double way)
        {
            var gain = 0.0;
            for (var i = 0; i < gains.Length && vertices[i] < way; i++)
            {
                gain += gains[i] * Math.Min(1, (way - vertices[i]) / (vertices[i + 1] - vertices[i]));
            }

            return gain;
        }
    }
}
