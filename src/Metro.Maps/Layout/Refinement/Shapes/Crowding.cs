using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>
/// Prices what springs cannot feel: courses that crowd, cross or leave the page, and straights that are too short.
/// </summary>
internal sealed class Crowding(Skeleton skeleton, Box page, double sprawl)
{
    /// <summary>Half the furthest that the edges of two bundles can be apart and still pay.</summary>
    public const double Reach = (Spacing.Clearance + MostRoom) / 2;

    /// <summary>Beyond their clearance, tracks want this much for the names of their joints, in layout units.</summary>
    private const double Ease = 0.7;

    /// <summary>They also want this share of their names' bands, since few names are as wide as the widest.</summary>
    private const double BandShare = 0.7;

    /// <summary>With this much room between them, names from both sides can interlock.</summary>
    private const double MostRoom = 2.6;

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
            return care[first] * (Squeeze(first, a) + Overhang(a.Room) + (a.Count < 3 ? 0 : Nearness(first, a, first, a) / 2));
        }

        return Math.Max(care[first], care[second]) * Nearness(first, a, second, b);
    }

    private static double Lack(double wanted, double given) => wanted > given ? (wanted - given) * (wanted - given) : 0;

    /// <summary>The price of one course's ends and bends where they come near another's runs.</summary>
    private static double Press(in Clearances clearances, Course points, Course runs, bool pointsFirst)
    {
        var price = 0.0;
        var furthest = Comfort(clearances, double.MaxValue);
        for (var run = 0; run < runs.Count; run++)
        {
            var from = runs.Points[run];
            var along = runs.Points[run + 1] - from;
            var inverse = 1 / (along.Dot(along) + 1e-12);
            for (var p = 0; p <= points.Count; p++)
            {
                var offset = points.Points[p] - from;
                var share = double.ClampNative(offset.Dot(along) * inverse, 0, 1);
                var away = offset - (along * share);
                var squared = away.Dot(away);
                if (squared >= furthest * furthest)
                {
                    continue;
                }

                var way = runs.Distances[run] + (share * (runs.Distances[run + 1] - runs.Distances[run]));
                var most = pointsFirst ? clearances.Most(points.Distances[p], way) : clearances.Most(way, points.Distances[p]);
                if (squared < most * most)
                {
                    var gap = Math.Sqrt(squared);
                    var comfort = Comfort(clearances, runs.Band(run, away) + points.Band(Math.Min(p, points.Count - 1), -away));
                    price += (CostWeights.Crowding * Lack(double.MinNative(most, clearances.Least), gap))
                        + (CostWeights.Discomfort * Lack(double.MinNative(most, comfort), gap));
                }
            }
        }

        return price;
    }

    /// <summary>The distance between two tracks that leaves room for the bands of names that they turn to each other.</summary>
    private static double Comfort(in Clearances clearances, double bands) =>
        clearances.Least + double.MinNative(MostRoom, Ease + (BandShare * bands));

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
                    var across = b.Points[j] - a.Points[i];
                    var comfort = Comfort(clearances, a.Band(i, across) + b.Band(j, -across));
                    price += CostWeights.Alongside * (length - 1) * Lack(comfort, gap);
                }

                // Runs that adjoin seem to cross where one has been redrawn and the other not yet.
                var s = a.Run(i);
                var t = b.Run(j);
                if (mayCross && s.Crosses(t) && !RunIndex.Adjoin(skeleton, new(first, i), a, new(second, j), b))
                {
                    // The deeper the crossing, the dearer, so that the search finds its way out.
                    var onS = s.ShareAt(t);
                    var onT = t.ShareAt(s);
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
        var lack = 0.0;
        var total = 0.0;
        for (var run = 0; run < course.Count; run++)
        {
            lack += Lack(skeleton.LeastRun(chain, run, course.Count), course.Lengths[run]) + Math.Max(0, -course.Lengths[run]);
            total += course.Lengths[run];
        }

        return Shortness * (lack + (Lack(skeleton.LeastChain(chain), total) / skeleton.Chains[chain].Darts.Length));
    }
}
