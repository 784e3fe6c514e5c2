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
/// bearings between distant stations, by its anchors; uneven hops, by its springs; and the page, its voids and the names'
/// blemishes, by its extent, cover and crowding.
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
        var directions = layout.Model.Segments.Sum(segment => layout.Model.Straying(segment) / segment.Parts);

        var figures = LayoutFigures.OfStations(source, layout.Schematic);
        var bearings = BearingShare * targets.Prices.Bearing * double.DegreesToRadians(figures.BearingErrorDegrees);
        var unevenness = Unevenness * Math.Log(1 + (UnevennessScale * figures.SpacingCv));
        var page = targets.Prices.Finish
            * CostWeights.OfPage(layout.Model.Page.Width * layout.Model.Page.Height, Math.Max(1, skeleton.StationCount));
        var emptiness = targets.Prices.OfVoid(LargestVoid(layout), figures.Stations);
        var rings = CostWeights.Lopsided * RingSides.Unpaired(layout.Model);
        return turns + rings + directions + (figures.Stations * (bearings + unevenness)) + page + emptiness
            + (NamesShare * layout.NamesCost);
    }

    /// <summary>The share of the page that its largest void takes, once each panel stands in the largest gap if it can.</summary>
    private static double LargestVoid(FittedLayout layout)
    {
        var model = layout.Model;
        var tracks = model.Segments.Where(segment => model.Skeleton.Lines(segment.Edge) > 0)
            .SelectMany(segment => InPieces(new Segment(model.Points[segment.From], model.Points[segment.To])));
        var sheet = model.Page.Grown(LabelSpacing.Margin(model.Page, Schematic.NameSize));
        var occupancy = new Occupancy(sheet, [.. tracks, .. layout.Schematic.NameBoxes.Values.Select(name => name.Bounds)]);
        foreach (var panel in layout.Schematic.PanelBoxes.Values)
        {
            var gap = occupancy.LargestGap().Box;
            var moved = new Box(panel.Min + gap.Centre - panel.Centre, panel.Max + gap.Centre - panel.Centre);
            occupancy = occupancy.With(gap.Union(moved) == gap && !layout.Schematic.IsWaterIn(moved) ? moved : panel);
        }

        return occupancy.LargestGap().Share;
    }

    /// <summary>Boxes of a layout unit at most that together hold a segment.</summary>
    private static IEnumerable<Box> InPieces(Segment segment)
    {
        var count = Math.Ceiling(segment.Span.Length);
        return Enumerable.Range(0, (int)count).Select(i => Box.Around(segment.At(i / count), segment.At((i + 1) / count)));
    }
}
