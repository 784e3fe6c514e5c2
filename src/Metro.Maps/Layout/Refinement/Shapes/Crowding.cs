using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>
/// Prices what springs cannot feel: courses that crowd, cross or leave the page, and straights that are too short.
/// </summary>
internal sealed class Crowding(Skeleton skeleton, Box page, double sprawl)
{
    /// <summary>Of a crossing, and of each layout unit of its depth: more than the bends that would avoid it.</summary>
    private const double CrossingPrice = 3, DepthPrice = 2;

    /// <summary>Of the squared length that a straight lacks. Half a unit too short costs about a bend.</summary>
    private const double Shortness = 4;

    /// <summary>Each repair multiplies a chain's prices by this, so that two repairs outweigh all else.</summary>
    private const double RepairFactor = 2.5;

    /// <summary>By how much each chain's prices have been raised.</summary>
    private readonly double[] care = [.. Enumerable.Repeat(1.0, skeleton.Chains.Length)];

    /// <summary>Raises the prices of a chain that could not be drawn.</summary>
    public void RaisePrices(int chain) => care[chain] *= RepairFactor;

    /// <summary>The price of two chains' courses together, or of one chain's with itself.</summary>
    public double Between(int first, Course a, int second, Course b)
    {
        if (first == second)
        {
            return care[first] * (Squeeze(first, a) + Overhang(a.Bounds) + (a.Count < 3 ? 0 : Nearness(first, a, first, a) / 2));
        }

        return Math.Max(care[first], care[second]) * Nearness(first, a, second, b);
    }

    private static double Lack(double wanted, double given) => wanted > given ? (wanted - given) * (wanted - given) : 0;

    private static double Press(in Clearances clearances, Course points, Course runs, bool pointsFirst)
    {
        var price = 0.0;
        for (var run = 0; run < runs.Count; run++)
        {
            var (from, along) = (runs.Points[run], runs.Points[run + 1] - runs.Points[run]);
            var inverse = 1 / (along.Dot(along) + 1e-12);
            for (var p = 0; p <= points.Count; p++)
            {
                var offset = points.Points[p] - from;
                var share = double.ClampNative(offset.Dot(along) * inverse, 0, 1);
                var away = offset - (along * share);
                var squared = away.Dot(away);
                if (squared >= clearances.Comfort * clearances.Comfort)
                {
                    continue;
                }

                var way = runs.Distances[run] + (share * (runs.Distances[run + 1] - runs.Distances[run]));
                var most = pointsFirst ? clearances.Most(points.Distances[p], way) : clearances.Most(way, points.Distances[p]);
                if (squared < most * most)
                {
                    var gap = Math.Sqrt(squared);
                    price += (CostWeights.Crowding * Lack(double.MinNative(most, clearances.Least), gap))
                        + (CostWeights.Discomfort * Lack(double.MinNative(most, clearances.Comfort), gap));
                }
            }
        }

        return price;
    }

    private double Nearness(int first, Course a, int second, Course b)
    {
        var clearances = new Clearances(skeleton, first, a, second, b);
        var price = Press(clearances, a, b, pointsFirst: true) + Press(clearances, b, a, pointsFirst: false);
        var mayCross = a.Bounds.Meets(b.Bounds);
        for (var i = 0; i < a.Count; i++)
        {
            for (var j = 0; j < b.Count; j++)
            {
                if (a.Alongside(i, b, j) is ( > 1 and var length, var gap) && (first != second || i != j))
                {
                    price += CostWeights.Alongside * (length - 1) * Lack(clearances.Comfort, gap);
                }

                // Runs that adjoin seem to cross where one has been redrawn and the other not yet.
                var (s, t) = (a.Run(i), b.Run(j));
                if (mayCross && s.Crosses(t) && !RunIndex.Adjoin(skeleton, new(first, i), a, new(second, j), b))
                {
                    // The deeper the crossing, the dearer, so that the search finds its way out.
                    var (onS, onT) = (s.ShareAt(t), t.ShareAt(s));
                    var depth = Math.Min(
                        Math.Min(onS, 1 - onS) * Math.Abs(a.Lengths[i]), Math.Min(onT, 1 - onT) * Math.Abs(b.Lengths[j]));
                    price += CrossingPrice + (DepthPrice * depth);
                }
            }
        }

        return price;
    }

    private double Overhang(Box box) => sprawl * (Math.Max(0, page.Min.X - box.Min.X) + Math.Max(0, box.Max.X - page.Max.X)
        + Math.Max(0, page.Min.Y - box.Min.Y) + Math.Max(0, box.Max.Y - page.Max.Y));

    private double Squeeze(int chain, Course course)
    {
        var (lack, total) = (0.0, 0.0);
        for (var run = 0; run < course.Count; run++)
        {
            lack += Lack(skeleton.LeastRun(chain, run, course.Count), course.Lengths[run]) + Math.Max(0, -course.Lengths[run]);
            total += course.Lengths[run];
        }

        return Shortness * (lack + (Lack(skeleton.LeastChain(chain), total) / skeleton.Chains[chain].Darts.Length));
    }
}
