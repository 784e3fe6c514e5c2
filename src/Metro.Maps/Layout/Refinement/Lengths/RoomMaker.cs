using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Solves the lengths again so that some names' outlines come clear of the tracks and of each other.</summary>
/// <remarks>Directions and each station's share of its run stay. Room that would strain the map too much is not made.</remarks>
internal static class RoomMaker
{
    private static readonly double Price = Prices.Knob("room", 1.5);
    private const double Margin = 0.12;

    /// <summary>What is further from an outline than this, in hops, is not expected to move into it.</summary>
    private const double Lookout = 0.6;

    public static RefinedLayout? Make(RefinedLayout layout, IReadOnlyList<RoomRequest> requests)
    {
        var (skeleton, courses) = (layout.Skeleton, layout.Courses);
        var spotOf = skeleton.Chains.SelectMany((chain, c) => chain.Vertices.Zip(layout.Spots[c])).DistinctBy(pair => pair.First).ToDictionary();
        var names = requests.Select(request => (Spot: spotOf[request.Node], request.Outline)).ToList();
        var runs = courses.SelectMany((course, c) => Enumerable.Range(0, course.Count).Select(run => (Chain: c, Run: run))).ToList();
        var boxes = names.Select(name => Box.Around(name.Outline.Select(corner => corner + name.Spot.In(courses))).Grown(Lookout))
            .Concat(runs.Select(run => courses[run.Chain].Run(run.Run).Bounds.Grown(skeleton.Chains[run.Chain].HalfWidth))).ToList();
        using var program = new LengthProgram(skeleton, courses);
        foreach (var (a, b) in BoxSweep.Pairs(boxes).Where(pair => pair.A < names.Count))
        {
            var (spot, outline) = names[a];
            if (b < names.Count)
            {
                Clear(program, courses, spot, outline, _ => names[b].Spot, axis => names[b].Outline.Max(corner => corner.Dot(axis)));
            }
            else
            {
                var (chain, run) = runs[b - names.Count];
                Clear(program, courses, spot, outline, axis => Separations.Foremost(courses, chain, run, axis), _ => skeleton.Chains[chain].HalfWidth + Margin);
            }
        }

        return CourseFitter.Solve(skeleton, courses, program) is { } roomier ? layout with { Courses = roomier } : null;
    }

    /// <summary>Keeps an outline ahead of an obstacle, along the axis that asks least of those on which its station is ahead.</summary>
    private static void Clear(
        LengthProgram program, Course[] courses, Spot spot, IReadOnlyList<Vec> outline, Func<Vec, Spot> obstacle, Func<Vec, double> bulk)
    {
        var choices = (
            from axis in Enumerable.Range(0, 8).Select(Compass.Unit)
            let lead = (spot.In(courses) - obstacle(axis).In(courses)).Dot(axis)
            let wanted = bulk(axis) + Margin - outline.Min(corner => corner.Dot(axis))
            where lead > 0.05 || lead >= wanted
            orderby (wanted - lead) / Math.Clamp(lead, 0.05, 1)
            select (Axis: axis, Lead: lead, Wanted: wanted)).ToList();
        if (choices.Count > 0 && choices[0].Lead < choices[0].Wanted + Lookout)
        {
            program.Separate(spot, obstacle(choices[0].Axis), choices[0].Axis, (choices[0].Wanted, Price));
        }
    }
}
