using Metro.Maps.Geometry;

namespace Metro.Maps.Lines;

/// <summary>A straight on which rings may stand.</summary>
/// <param name="Point">The point on a line from which it starts.</param>
/// <param name="Direction">Its direction.</param>
/// <param name="Cost">How much worse a ring looks on it than on the best, in the unit of <see cref="RingFitting"/>.</param>
internal readonly record struct RingAxis(Vec Point, Vec Direction, double Cost);

/// <summary>Finds the straights across the bundles at a node: square to each, and at 45° to it.</summary>
internal static class RingAxes
{
    /// <summary>A ring stands at most this share of the way along a straight, so that it is nearest to its own node.</summary>
    private const double FurthestAlong = 0.45;

    /// <summary>A ring looks best across its widest bundle. This is divided by a bundle's number of lines.</summary>
    private const double ThinCost = 0.3;

    /// <summary>It looks worse on a corner than on a straight.</summary>
    private const double CornerCost = 0.25;

    /// <summary>And worse still on a corner of 45°, where it lies at an angle that nothing else on the map has.</summary>
    private const double OddAngleCost = 1;

    /// <summary>It looks worse aslant a bundle than square to it.</summary>
    private const double SlantCost = 0.5;

    /// <summary>Of places that are otherwise alike, the one where two lines cross is taken.</summary>
    private const double CrossingBonus = 0.05;

    /// <summary>The sine of the least angle at which two lanes count as crossing: 30°.</summary>
    private const double LeastCrossing = 0.5;

    /// <summary>Only this many of the widest bundles are crossed, which is all that an octilinear node can have.</summary>
    private const int MostBundles = 8;

    /// <summary>Axes lie half a pitch apart along a bundle, or further where there would be more than these each way.</summary>
    private const int MostSteps = 16;

    /// <summary>The axes across some lanes' bundles, within a distance of their node.</summary>
    public static IEnumerable<RingAxis> Across(IEnumerable<LaneEnd> ends, double reach, double pitch)
    {
        var bundles = ends.GroupBy(end => (end.Lane.Bundle, end.Inwards)).Select(bundle => bundle.ToArray())
            .OrderByDescending(bundle => bundle.Length).Take(MostBundles).ToList();
        var spacing = Math.Max(pitch / 2, reach / MostSteps);
        var steps = (int)Math.Ceiling(reach / spacing);
        foreach (var bundle in bundles)
        {
            var first = bundle[0];
            var across = first.Inwards.Left;
            var cost = ThinCost / bundle.Length;
            var alongMiddle = Enumerable.Range(-steps, (2 * steps) + 1).Select(step => step * spacing)
                .Where(depth => depth < FurthestAlong * first.Lane.Bundle.Length)
                .Select(depth => new RingAxis(Middle(bundle, depth), across, cost));
            var atCrossings = bundles.Where(other => Math.Abs(other[0].Inwards.Cross(first.Inwards)) > LeastCrossing)
                .Select(other => new RingAxis(Crossing(bundle, other), across, cost - CrossingBonus));
            foreach (var axis in atCrossings.Concat(alongMiddle))
            {
                yield return axis;
                yield return new RingAxis(axis.Point, (across + first.Inwards).Unit, axis.Cost + SlantCost);
                yield return new RingAxis(axis.Point, (across - first.Inwards).Unit, axis.Cost + SlantCost);
            }

            foreach (var connector in first.Connectors)
            {
                var inwards = connector.IsArc ? (connector.A.Inwards + connector.B.Inwards).Unit : across;
                var oddness = Math.Abs(Math.Sin(4 * across.TurnTo(inwards)));
                yield return new RingAxis(connector.Middle, inwards, cost + CornerCost + (OddAngleCost * oddness));
            }
        }
    }

    private static Vec Middle(LaneEnd[] bundle, double depth) => (bundle[0].At(depth) + bundle[^1].At(depth)) / 2;

    /// <summary>Where the middles of two bundles cross.</summary>
    private static Vec Crossing(LaneEnd[] one, LaneEnd[] other) =>
        Middle(one, (Middle(other, 0) - Middle(one, 0)).Cross(other[0].Inwards) / one[0].Inwards.Cross(other[0].Inwards));
}
