using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Hints;
using Metro.Maps.Layout.Refinement.Restart;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Refinement.Sketching;

namespace Metro.Maps.Layout.Refinement;

/// <summary>Says what a layout should follow: a sketch of the geography or an earlier map, and the hints.</summary>
internal static class TargetBuilder
{
    public static LayoutTargets For(Skeleton skeleton, CostWeights prices, PageShape page, HintSet hints, EarlierLayout? earlier)
    {
        var targets = earlier is null
            ? OfGeography(skeleton, prices, page)
            : OfEarlier(skeleton, prices, earlier, hints);
        return targets with { FixedDirections = HintTerms.Directions(hints, skeleton.Plane, targets.Sketch) };
    }

    private static LayoutTargets OfGeography(Skeleton skeleton, CostWeights prices, PageShape shape)
    {
        var plane = skeleton.Plane;
        var parallels = Array.ConvertAll(Parallels.Of(plane.Network, plane.Positions), pull => pull * prices.Finish);
        var (sketch, page) = ForceLayout.OnPage(skeleton, prices, shape, parallels);
        var directions = TargetDirections.Of(plane.Network, plane.Positions).Zip(parallels, (own, shared) => own + shared);
        return new LayoutTargets(sketch, [.. directions], page,
            prices.ForNewPage(skeleton.Chains.Count(chain => !chain.IsWater)));
    }

    private static LayoutTargets OfEarlier(Skeleton skeleton, CostWeights prices, EarlierLayout earlier, HintSet hints)
    {
        var sketch = Array.TrueForAll(earlier.Places, place => place is not null)
            ? Array.ConvertAll(earlier.Places, place => place!.Value)
            : ForceLayout.Pinned(skeleton, prices, earlier.Places);
        var directions = TargetDirections.Of(skeleton.Plane.Network, sketch);
        var holding = hints.IsDrag ? prices.ForDrag() : prices.Holding(isSteered: hints.Unmet.Count > 0);
        return new LayoutTargets(sketch, directions, earlier.Page, holding) { Courses = earlier.Courses };
    }
}
