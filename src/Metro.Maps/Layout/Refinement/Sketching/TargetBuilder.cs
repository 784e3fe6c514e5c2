using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Sketching;

/// <summary>Makes the targets of a new layout: a sketch of the geography on its page, and the hops' true bearings.</summary>
internal static class TargetBuilder
{
    public static LayoutTargets For(Skeleton skeleton, LayoutOptions options, Constraints constraints)
    {
        var (plane, prices) = (skeleton.Plane, new CostWeights(options.Fidelity));
        var (sketch, page) = ForceLayout.OnPage(skeleton, prices, constraints.Page);
        return new LayoutTargets(sketch, TargetDirections.Of(plane.Network, plane.Positions), page, prices);
    }
}
