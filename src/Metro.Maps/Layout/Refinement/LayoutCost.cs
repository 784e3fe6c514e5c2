using Metro.Maps.Geometry;
using Metro.Maps.Labels;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Networks;

namespace Metro.Maps.Layout.Refinement;

/// <summary>What a finished layout costs, in bends of 45°.</summary>
/// <remarks>
/// Turns and directions have the very prices that the search pays. The other terms are those that it can only foresee: the
/// bearings between distant stations, by its anchors; uneven hops, by its springs; and the page and the names' blemishes, by its
/// extent and crowding.
/// </remarks>
internal static class LayoutCost
{
    /// <summary>The share of the sketch's price for wrong bearings that is paid once there are only eight directions.</summary>
    private const double BearingShare = 0.42;

    /// <summary>For each station, times the logarithm of how uneven the hops are. It never outweighs the bends.</summary>
    private const double Unevenness = 0.12, UnevennessScale = 20;

    /// <summary>A name that needs a leader is as bad as a station that leaves its name no gap.</summary>
    private const double NamesShare = CostWeights.NameShutOut / LabelCosts.Leader;

    public static double Of(FittedLayout layout, Network source, LayoutTargets targets)
    {
        var skeleton = layout.Model.Skeleton;
        var courses = layout.Model.ToLayout().Courses;
        var turns = courses.Select((course, chain) => TurnPrices.OfCourse(skeleton, chain, course)).Sum()
            + skeleton.Joints.Select((_, joint) => TurnPrices.OfJoint(skeleton, joint, chain => courses[chain])).Sum();
        var directions = layout.Model.Segments.Sum(segment => OfDirection(layout.Model, segment, targets));

        var figures = LayoutFigures.Measure(source, layout.Schematic);
        var bearings = BearingShare * targets.Prices.Bearing * double.DegreesToRadians(figures.BearingErrorDegrees);
        var unevenness = Unevenness * Math.Log(1 + (UnevennessScale * figures.SpacingCv));
        var page = CostWeights.OfPage(layout.Model.Page.Width * layout.Model.Page.Height, Math.Max(1, skeleton.StationCount));
        return turns + directions + (figures.Stations * (bearings + unevenness)) + page + (NamesShare * layout.NamesCost);
    }

    private static double OfDirection(TrackModel model, TrackSegment segment, LayoutTargets targets)
    {
        var edge = model.Skeleton.Plane.Edges[segment.Edge];
        var isForward = segment.Along.Dot(model.Points[edge.To] - model.Points[edge.From]) >= 0;
        var aim = targets.TrackDirections[edge.Track] * (isForward ? 1 : -1);
        var steps = Math.Abs(aim.TurnTo(segment.Along)) / Compass.Step;
        return model.Skeleton.Prominence(segment.Edge) * aim.Length / segment.Parts * targets.Prices.Straying(steps);
    }
}
