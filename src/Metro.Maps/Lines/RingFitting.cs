using Metro.Maps.Geometry;

namespace Metro.Maps.Lines;

/// <summary>What stands round a node, which its rings must suit.</summary>
/// <param name="Name">The room that the layout kept for the station's name, which they should stay near.</param>
/// <param name="Symbols">The symbols of other stations, which they should stay clear of.</param>
/// <param name="HasNeck">Whether a neck ends here, which is only octilinear if a ring is on the node.</param>
internal sealed record RingSurroundings(Box? Name, IReadOnlyList<Capsule> Symbols, bool HasNeck);

/// <summary>Covers the lines that stop at a node with circles and capsules of one width.</summary>
/// <remarks>
/// A ring's core is the stretch of an axis from the first line that it crosses to the last, cut wherever a line passes without
/// stopping. The cheapest axis is taken, and then another for any lines that it misses. Lengths and costs are in pitches.
/// </remarks>
internal sealed class RingFitting
{
    /// <summary>A ring is sought within this many half widths of the widest bundle.</summary>
    private const double Reach = 1.5;

    /// <summary>How far a line may pass from a core and still look covered.</summary>
    private const double Slack = 0.22;

    /// <summary>A circle covers lines that are this far apart. Others get at least the capsule of two lanes.</summary>
    private const double WithinCircle = 0.75;

    /// <summary>A core ends this much short where the next lane's line passes, to leave that line in view.</summary>
    private const double Inset = 0.4;

    /// <summary>The next lane is no further than this along an axis, even along one at 45° to it.</summary>
    private const double NextLane = 1.5;

    /// <summary>The least gap to another station's symbol.</summary>
    private const double SymbolGap = 0.5;

    /// <summary>A name reads as a ring's own up to this far from its core.</summary>
    private const double NameReach = 2.6;

    // For each pitch: of a core's length, of a line that is drawn on past its end, and of the distance from the node.
    private const double LengthCost = 0.5;
    private const double OverrunCost = 0.15;
    private const double OffCentreCost = 0.4;
    private const double OffNeckCost = 10;

    // For each pitch that a ring is too far from its name, or too near to a symbol or a passing line.
    private const double NameCost = 4;
    private const double CrowdingCost = 8;

    /// <summary>One ring reads better than two, until it is several lanes longer.</summary>
    private const double FurtherRingCost = 4.5;

    /// <summary>For each line that is left to a further ring, which it makes longer.</summary>
    private const double MissedLineCost = 1;

    /// <summary>For each line of a bundle that a capsule lies along, which leaves unclear whether the outer ones stop.</summary>
    private const double LengthwiseCost = 0.4;

    /// <summary>The sine of the angle, about 6°, within which a capsule lies along a line.</summary>
    private const double Lengthwise = 0.1;

    /// <summary>For a neck that is as far from octilinear as can be.</summary>
    private const double CrookedNeckCost = 1.5;

    private readonly StrokeMetrics pen;
    private readonly RingSurroundings surroundings;
    private readonly List<LaneEnd> stopping;
    private readonly List<LineCourse> passing;

    /// <summary>Where lines that change places stood. A ring covers these too, lest it shrink to their crossing.</summary>
    private readonly List<LineCourse> vacated;

    private readonly double reach;
    private readonly Vec centre;
    private readonly List<OrientedBox> rings = [];

    private RingFitting(List<LaneEnd> stopping, List<LaneEnd> passing, StrokeMetrics pen, RingSurroundings surroundings)
    {
        this.stopping = stopping;
        this.pen = pen;
        this.surroundings = surroundings;
        reach = ReachOf(stopping, pen);
        this.passing = LineCourse.Through(passing, reach);
        vacated = [.. stopping.Where(end => end.Connectors is [{ IsStraight: true, Tangent: > 0 }])
            .Select(end => new LineCourse([end.At(-pen.Pitch), end.At(pen.Pitch)]))];
        centre = stopping.Aggregate(default(Vec), (sum, end) => sum + end.Tip) / stopping.Count;
    }

    /// <summary>How far from a node its rings are sought.</summary>
    public static double ReachOf(IEnumerable<LaneEnd> ends, StrokeMetrics pen) =>
        (1 + (ends.Max(end => end.Lane.Bundle.Lanes.Length) / 2.0)) * pen.Pitch * Reach;

    /// <summary>The cores of a node's rings. Each line that ends at the node is made to end under one.</summary>
    /// <param name="stopping">The ends of the lines that stop.</param>
    /// <param name="passing">Those of the lines that do not.</param>
    /// <param name="pen">The measures of the lines.</param>
    /// <param name="surroundings">What stands round the node.</param>
    public static List<OrientedBox> Fit(
        List<LaneEnd> stopping, List<LaneEnd> passing, StrokeMetrics pen, RingSurroundings surroundings) =>
        new RingFitting(stopping, passing, pen, surroundings).Fit();

    private List<OrientedBox> Fit()
    {
        var courses = LineCourse.Through(stopping, reach);
        for (var open = courses; open.Count > 0;)
        {
            var best = Cheapest(open);
            rings.AddRange(best.Rings);
            open = best.Missed;
        }

        foreach (var course in courses)
        {
            course.Ending?.Terminus = Depth(course.Ending, course.NearestTo(rings.MinBy(course.DistanceTo)));
        }

        return rings;
    }

    private static double Depth(LaneEnd end, Vec point) => (point - end.Tip).Dot(end.Inwards);

    /// <summary>The best rings on one axis. They cover at least one of the courses.</summary>
    private Cover Cheapest(List<LineCourse> open)
    {
        var onFirstCourse = new RingAxis(open[0].NearestTo(new OrientedBox(centre, new Vec(1, 0), default)), new Vec(1, 0), 1);
        var best = CoverOn(onFirstCourse, open);
        foreach (var axis in RingAxes.Across(stopping, reach, pen.Pitch))
        {
            var mayWin = axis.Cost + Remoteness(axis.Point) < best.Cost;

            // Rounding must not decide between the equal places of a regular layout.
            if (mayWin && CoverOn(axis, open) is var cover && cover.Cost < best.Cost - 1e-6)
            {
                best = cover;
            }
        }

        return best;
    }

    private Cover CoverOn(RingAxis axis, List<LineCourse> open)
    {
        var spine = new OrientedBox(axis.Point, axis.Direction, new Vec(2 * reach, 0));
        var stops = new List<double>();
        var missed = new List<LineCourse>();
        var overrun = 0.0;
        foreach (var course in open)
        {
            var point = course.NearestTo(spine);
            if (IsOn(spine, point))
            {
                stops.Add(spine.Local(point).X);
                overrun += course.Ending is { } end ? Math.Max(0, -Depth(end, point)) / pen.Pitch : 0;
            }
            else
            {
                missed.Add(course);
            }
        }

        if (stops.Count == 0)
        {
            return new Cover([], missed, double.MaxValue);
        }

        stops.AddRange(rings.Count == 0 ? Crossings(spine, vacated) : []);
        var passes = Crossings(spine, passing);
        List<OrientedBox> cores = [.. stops.Order().GroupBy(stop => passes.Count(pass => pass < stop - (Slack * pen.Pitch)))
            .Select(run => Core(spine, run.First(), run.Last(), passes))];
        var further = cores.Count - 1 + Math.Sign(missed.Count);
        var cost = axis.Cost + Remoteness(axis.Point) + (OverrunCost * overrun)
            + (FurtherRingCost * further) + (MissedLineCost * missed.Count)
            + cores.Sum(Flaws) + (rings.Count == 0 ? NameFlaw(cores) : NeckFlaw(cores[0]));
        return new Cover(cores, missed, cost);
    }

    /// <summary>How far along an axis it meets each of those courses that it meets.</summary>
    private List<double> Crossings(OrientedBox spine, List<LineCourse> courses) =>
        [.. courses.Select(course => course.NearestTo(spine)).Where(point => IsOn(spine, point))
            .Select(point => spine.Local(point).X)];

    private bool IsOn(OrientedBox spine, Vec point) => spine.DistanceTo(point) < Slack * pen.Pitch;

    /// <summary>The core from one stopping line to another, given with the passing lines by their places on an axis.</summary>
    private OrientedBox Core(OrientedBox spine, double first, double last, List<double> passes)
    {
        var next = NextLane * pen.Pitch;
        var length = last - first < WithinCircle * pen.Pitch ? 0 : Math.Max(pen.Pitch, last - first);
        var before = passes.Exists(pass => pass < first && pass > first - next) ? Inset * pen.Pitch : 0;
        var after = passes.Exists(pass => pass > last && pass < last + next) ? Inset * pen.Pitch : 0;
        var middle = spine.At(new Vec((first + before + last - after) / 2, 0));
        return new OrientedBox(middle, spine.Axis, new Vec(Math.Max(0, length - before - after) / 2, 0));
    }

    private double Remoteness(Vec point) => OffCentreCost * point.DistanceTo(centre) / pen.Pitch;

    /// <summary>What a ring costs by its length, and by lying along a bundle, on a passing line or near a symbol.</summary>
    private double Flaws(OrientedBox core)
    {
        var onLines = passing.Sum(course => Math.Max(0, pen.Pitch - course.DistanceTo(core)));
        var clear = pen.RingRadius + (SymbolGap * pen.Pitch);
        var onSymbols = surroundings.Symbols.Sum(symbol => Math.Max(0, clear - symbol.DistanceTo(core)));
        var along = stopping.Count(end =>
            core.Half.X > 0 && end.Lane.Bundle.Lanes.Length > 1 && Math.Abs(end.Inwards.Cross(core.Axis)) < Lengthwise);
        var byDistance = (LengthCost * 2 * core.Half.X) + (CrowdingCost * (onLines + onSymbols));
        return (LengthwiseCost * along) + (byDistance / pen.Pitch);
    }

    /// <summary>What the first rings cost by lying far from the name, or off the node where a neck ends.</summary>
    private double NameFlaw(List<OrientedBox> cores)
    {
        var toName = surroundings.Name is { } name
            ? cores.Min(core => OrientedBox.Of(name).DistanceTo(core.At(-core.Half), core.At(core.Half)))
            : 0;
        var toNode = surroundings.HasNeck ? cores.Min(core => core.DistanceTo(centre)) : 0;
        return (NameCost * Math.Max(0, (toName / pen.Pitch) - NameReach)) + (OffNeckCost * toNode / pen.Pitch);
    }

    /// <summary>What a further ring costs by its neck to the others, which should show, and be short and octilinear.</summary>
    private double NeckFlaw(OrientedBox core)
    {
        var neck = Necks.Shortest(rings, core).Span;
        var wanted = (2 * pen.RingRadius) + (SymbolGap * pen.Pitch);
        return (Math.Abs(neck.Length - wanted) / pen.Pitch) + (CrookedNeckCost * Math.Abs(Math.Sin(4 * neck.Angle)));
    }

    /// <summary>The rings on one axis, the courses that they leave uncovered, and what they cost.</summary>
    private sealed record Cover(List<OrientedBox> Rings, List<LineCourse> Missed, double Cost);
}
