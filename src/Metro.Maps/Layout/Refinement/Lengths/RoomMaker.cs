using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Lengths;

/// <summary>Solves the lengths again so that some names' outlines come clear of the tracks and of each other.</summary>
/// <remarks>
/// Directions stay. A station may slide along its run, but no short hop gets shorter. Room that would strain the map too much
/// is not made.
/// </remarks>
internal static class RoomMaker
{
    /// <summary>The most times that room is made for one map.</summary>
    public const int Rounds = 3;

    // For each hop: of room that a name lacks, by which a gap changes or a short one is squeezed, and that a station slides.
    private const double FirstLackPrice = 2;
    private const double GapPrice = 0.3;
    private const double SqueezePrice = 30;
    private const double SlidePrice = 0.02;

    /// <summary>Cheap room is made first. It often lets the other names rearrange, so that dear room is never needed.</summary>
    private const double LackPriceGrowth = 3.5;

    // Gaps longer than these may shrink to them: between two vertices, and between a vertex and a bend.
    private const double ShortGap = 1;
    private const double ShortGapAtBend = 0.55;

    /// <summary>What is further from an outline than this, in hops, is not expected to move into it.</summary>
    private const double Lookout = 1;

    private const double Margin = 0.1;

    public static RefinedLayout? Make(RefinedLayout layout, IReadOnlyList<RoomRequest> requests, int round)
    {
        var price = FirstLackPrice * Math.Pow(LackPriceGrowth, round);
        var (skeleton, courses) = (layout.Skeleton, layout.Courses);
        var spotOf = skeleton.Chains.SelectMany((chain, c) => chain.Vertices.Zip(layout.Spots[c]))
            .DistinctBy(pair => pair.First).ToDictionary();
        var names = requests.Select(request => (Spot: spotOf[request.Node], request.Outline)).ToList();
        var runs = courses.SelectMany((course, c) => Enumerable.Range(0, course.Count).Select(run => (Chain: c, Run: run)))
            .ToList();
        var boxes = names.Select(name => Box.Around(name.Outline.Select(corner => corner + name.Spot.In(courses))).Grown(Lookout))
            .Concat(runs.Select(run => courses[run.Chain].Run(run.Run).Bounds.Grown(skeleton.Chains[run.Chain].HalfWidth)))
            .ToList();
        using var program = new LengthProgram(skeleton, courses);
        var named = names.Select(name => name.Spot).ToHashSet();
        runs.ForEach(run => KeepGaps(program, layout, run.Chain, run.Run, named));
        foreach (var (a, b) in BoxSweep.Pairs(boxes).Where(pair => pair.A < names.Count))
        {
            var (spot, outline) = names[a];
            if (b < names.Count)
            {
                var other = names[b];
                Clear(spot, outline, _ => other.Spot, axis => other.Outline.Max(corner => corner.Dot(axis)));
            }
            else
            {
                var (chain, run) = runs[b - names.Count];
                var bulk = skeleton.Chains[chain].HalfWidth + (Margin / 2);
                Clear(spot, outline, axis => Separations.Foremost(courses, chain, run, axis), _ => bulk);
            }
        }

        if (CourseFitter.Solve(skeleton, courses, program) is not { } roomier)
        {
            return null;
        }

        var slid = layout.Spots.Select(spots => Array.ConvertAll(spots, spot => program.Slid(spot, roomier)));
        return layout with { Courses = roomier, Spots = [.. slid] };

        // Keeps an outline ahead of an obstacle, along the axis that asks least of those on which its station is ahead.
        void Clear(ChainPosition spot, IReadOnlyList<Vec> outline, Func<Vec, ChainPosition> obstacle, Func<Vec, double> bulk)
        {
            var choices =
                from axis in Enumerable.Range(0, 8).Select(Compass.Unit)
                let lead = (spot.In(courses) - obstacle(axis).In(courses)).Dot(axis)
                let wanted = bulk(axis) + Margin - outline.Min(corner => corner.Dot(axis))
                where lead > 0.05 || lead >= wanted - (2 * Margin)
                orderby (wanted - lead) / (lead >= wanted ? 1 : Math.Max(lead, 0.3))
                select new { Axis = axis, Lead = lead, Wanted = wanted };
            if (choices.FirstOrDefault() is { } best && best.Lead < best.Wanted + Lookout)
            {
                program.Separate(spot, obstacle(best.Axis), best.Axis, (best.Wanted, price));
            }
        }
    }

    /// <summary>
    /// Keeps the vertices of a run apart and off its ends. Where one has a name to place, each gap may change alone.
    /// </summary>
    private static void KeepGaps(LengthProgram program, RefinedLayout layout, int chain, int run, HashSet<ChainPosition> named)
    {
        var (course, along) = (layout.Courses[chain], Compass.Unit(layout.Courses[chain].Directions[run]));
        var inner = layout.Spots[chain][1..^1].Where(spot => spot.Run == run && spot.Share is > 0 and < 1).ToList();
        var isLoose = inner.Exists(named.Contains);
        foreach (var spot in isLoose ? inner : [])
        {
            program.Loosen(spot, SlidePrice);
        }

        List<ChainPosition> spots = [new(chain, run, 0), .. inner, new(chain, run, 1)];
        for (var i = 1; i < spots.Count; i++)
        {
            var isAtBend = (i == 1 && run > 0) || (i == spots.Count - 1 && run < course.Count - 1);
            var gap = (spots[i].Share - spots[i - 1].Share) * course.Lengths[run];
            var least = Math.Min(gap, isAtBend ? ShortGapAtBend : ShortGap);
            program.Separate(spots[i], spots[i - 1], along, (gap, isLoose ? GapPrice : 0), (least, SqueezePrice));
            if (isLoose)
            {
                program.Separate(
                    spots[i - 1], spots[i], along, (-gap, GapPrice), (-1.25 * gap, 3 * GapPrice), (-1.6 * gap, 8 * GapPrice));
            }
        }
    }
}
