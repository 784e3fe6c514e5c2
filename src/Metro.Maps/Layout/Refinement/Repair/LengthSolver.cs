using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>Gives the courses of a shape exact lengths. A place that cannot be drawn gets more bends in that place.</summary>
/// <remarks>
/// Most shapes are exact after the least move. In the others, by iteratively reweighted least squares, a segment gets stiffer
/// across the less it is askew. The error thus gathers in the few runs where the shape has no drawing, and those get a jog.
/// The last resort is the <see cref="Staircase"/>, which takes any plane drawing, so the result is always plane and exact.
/// </remarks>
/// <param name="skeleton">The network.</param>
/// <param name="targets">Tells which side each track belongs on, where courses cross.</param>
/// <param name="weights">For each plane vertex, how hard it is to move; empty where all are alike.</param>
/// <param name="runLog">Takes the counts of chains that needed more bends.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class LengthSolver(
    Skeleton skeleton, LayoutTargets targets, double[] weights, RunLog runLog, CancellationToken cancellation)
{
    /// <summary>The weights of a point's squared move in one round, and of a squared overlap, which far outweighs it.</summary>
    private const double MoveWeight = 0.05, OverlapWeight = 40;

    /// <summary>The price of a layout unit across a run: less leaves many small jogs, and more squeezes tracks.</summary>
    private const double OffsetPrice = 25;

    /// <summary>Offsets under this many layout units count alike at first. That falls by a factor in each round.</summary>
    private const double FirstSmoothing = 0.1, SmoothingFall = 0.4;
    private const int Rounds = 8;

    /// <summary>The steps of one minimization, and how often it is repeated with the contacts that it missed.</summary>
    private const int Steps = 30, MostCorrections = 2;

    /// <summary>A run that ends further than this to one side, in layout units, is where the shape has no drawing.</summary>
    private const double Askew = 0.05;

    /// <summary>A piece of a jog that is still askew gets a jog of its own. More rounds would only add crumbs.</summary>
    private const int JogRounds = 3;

    /// <summary>A run with a larger offset, in layout units, gets a jog. If that fails, the next limit is tried.</summary>
    private static readonly double[] LeastJogs = [0.25, 0.12, Askew, 0.02, 0.005];

    /// <summary>The chains that keep a drawing from being exact and plane.</summary>
    public List<int> Troubled(Course[] courses) =>
    [
        .. ConflictDetector.Crossed(skeleton, courses).Union(Enumerable.Range(0, courses.Length)
            .Where(c => Enumerable.Range(0, courses[c].Count).Any(run => IsAskew(courses[c], run)))),
    ];

    public bool IsPlane(Course[] courses) => ConflictDetector.Crossed(skeleton, courses).Count == 0;

    /// <summary>The courses with the same bends, made exact wherever that can be done without a crossing.</summary>
    public Course[] Fit(Course[] courses)
    {
        if (Exact(courses) is { } exact)
        {
            return exact;
        }

        return IsPlane(courses) ? Gathered(courses) : courses;
    }

    /// <summary>An exact and plane drawing, from a result of <see cref="Fit"/>.</summary>
    public Course[] Finish(Course[] courses)
    {
        if (ConflictDetector.Crossed(skeleton, courses) is { Count: > 0 } crossed)
        {
            runLog.Count("chains_untangled", crossed.Count);
            courses = Gathered(Untangler.Untangle(skeleton, courses, targets.Sketch, cancellation));
        }

        for (var round = 0; round < JogRounds; round++)
        {
            if ((courses.All(course => course.IsExact()) ? courses : Jogged(courses)) is { } exact)
            {
                return exact;
            }

            courses = Gathered(Array.ConvertAll(courses, course => Jogs.AddTo(course, run => IsAskew(course, run))));
        }

        return Jogged(courses) ?? InSteps(courses);
    }

    /// <summary>The last resort, which takes any plane drawing.</summary>
    public Course[] InSteps(Course[] plane)
    {
        var courses = Staircase.Follow(skeleton, plane);
        var stepped = Enumerable.Range(0, courses.Length).Where(c => courses[c].Count > plane[c].Count).ToList();
        runLog.Count("chains_stepped", stepped.Count);
        return BendRemover.Straighten(skeleton, courses, stepped);
    }

    private static bool IsAskew(Course course, int run) => Math.Abs(course.Sideways(run)) > Askew;

    /// <summary>The nearest courses that are exact; null where those are not plane.</summary>
    private Course[]? Exact(Course[] courses)
    {
        var model = new TrackModel(RefinedLayout.Of(skeleton, targets, courses));
        return PageRelaxation.TryMakeExact(model, weights)
            ? Array.ConvertAll(model.ToLayout().Courses, course => course.Merged())
            : null;
    }

    private Course[]? Jogged(Course[] courses)
    {
        foreach (var leastJog in LeastJogs)
        {
            cancellation.ThrowIfCancellationRequested();
            var jogged =
                Array.ConvertAll(courses, course => Jogs.Exact(course, run => Math.Abs(course.Sideways(run)) > leastJog));
            if (Exact(jogged) is { } exact)
            {
                runLog.Count("chains_jogged", jogged.Zip(courses).Count(chain => chain.First.Count > chain.Second.Count));
                return exact;
            }
        }

        return null;
    }

    /// <summary>A plane drawing with its offsets gathered in few runs. It stays plane.</summary>
    private Course[] Gathered(Course[] plane)
    {
        var model = new TrackModel(RefinedLayout.Of(skeleton, targets, plane));
        Vec[] sides = [.. model.Points];
        var energy = new LayoutEnergy(sides.Length);
        Array.Fill(energy.AnchorWeights, MoveWeight);
        var contacts = new TrackContacts(model);
        contacts.Start(energy.Contacts, OverlapWeight, hasPage: false);
        for (var round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var bars = Bars(model, FirstSmoothing * Math.Pow(SmoothingFall, round));
            model.Points.CopyTo(energy.Anchors, 0);
            energy.Springs.Clear();
            energy.Springs.AddRange(bars.Select(bar => new Separation(bar.From, bar.To, bar.Along.Left, 0, bar.Across / 2)));
            var optimizer = new QuasiNewton(new DirectionSpace([.. sides.Select(_ => 2 * MoveWeight)], bars), sides.Length);
            optimizer.Minimize(energy, model.Points, Steps);
            for (var i = 0; i < MostCorrections && contacts.AddMissed(energy.Contacts, sides, OverlapWeight); i++)
            {
                optimizer.Minimize(energy, model.Points, Steps);
            }

            var courses = model.ToLayout().Courses;
            plane = IsPlane(courses) ? courses : plane;
        }

        return plane;
    }

    private static FixedDirection[] Bars(TrackModel model, double smoothing) => Array.ConvertAll(model.Segments, segment =>
    {
        var offset = Math.Abs(segment.Along.Cross(model.Points[segment.To] - model.Points[segment.From]));
        return new FixedDirection(segment.From, segment.To, segment.Along, 1) { Across = OffsetPrice / (smoothing + offset) };
    });
}
