using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>Makes the guide that the options ask for: from the geography, fitted to a page, or from an earlier map.</summary>
internal static class TargetBuilder
{
    public static LayoutTargets For(Skeleton skeleton, LayoutOptions options, Constraints constraints)
    {
        var (plane, prices) = (skeleton.Plane, new CostWeights(options.Fidelity));
        if (constraints.Earlier is { } earlier)
        {
            var pins = EarlierMap.Pins(plane, earlier);
            var pinned = ForceLayout.Relax(skeleton, plane.Positions, prices, pins);
            return new LayoutTargets(
                pinned, TargetDirections.Of(plane.Network, pinned), Box.Around(pinned)
                    .Grown(2), prices.Holding(skeleton.StationCount));
        }

        var (sketch, page) = ForceLayout.OnPage(skeleton, plane.Positions, prices, constraints.Page);
        return new LayoutTargets(sketch, TargetDirections.Of(plane.Network, plane.Positions), page, prices);
    }
}
