using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;
using Metro.Maps.Layout.Refinement.Lengths;
using Metro.Maps.Layout.Refinement.Paging;
using Metro.Maps.Layout.Refinement.Shapes;

namespace Metro.Maps.Layout.Refinement.Repair;

/// <summary>Makes the nearly octilinear courses of a large network exact, in about linear time.</summary>
/// <remarks>
/// By iteratively reweighted least squares, a segment gets stiffer across the less it is askew. The error thus gathers in the few
/// runs where the shape has no drawing, and those get a jog. Penalties keep what is near on its side throughout.
/// </remarks>
internal static class SparseFitter
{
    /// <summary>
    /// The weights of a point's squared move in one round, and of a squared overlap, which must far outweigh it.
    /// </summary>
    private const double MoveWeight = 0.05, OverlapWeight = 40;

    /// <summary>
    /// The price of a layout unit of offset across a run: less leaves many small jogs, and more squeezes tracks.
    /// </summary>
    private const double OffsetPrice = 25;

    /// <summary>
    /// Offsets under this many layout units count alike: at first, and the factor by which that falls in each round.
    /// </summary>
    private const double FirstSmoothing = 0.1, SmoothingFall = 0.4;

    private const int Rounds = 8;

    /// <summary>The steps of one minimization, and how often it is repeated with the contacts that it missed.</summary>
    private const int Steps = 30, MostCorrections = 2;

    /// <summary>
    /// A run with a larger offset, in layout units, gets a jog. Where that is not enough, the next limit is tried.
    /// </summary>
    private static readonly double[] LeastJogs = [0.25, 0.12, 0.05, 0.02, 0.005];

    /// <summary>An exact and plane drawing; null where it finds none.</summary>
    /// <param name="skeleton">The network.</param>
    /// <param name="plane">A plane drawing, at any angles.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Course[]? Fit(Skeleton skeleton, Course[] plane, CancellationToken cancellation)
    {
        var gathered = GatherOffsets(skeleton, plane, cancellation);
        foreach (var leastJog in LeastJogs)
        {
            var jogged = Array.ConvertAll(gathered, course =>
                Jogs.Exact(course, run => Math.Abs(course.Sideways(run)) > leastJog));
            var model = ModelOf(skeleton, jogged);
            var isPlanar = PageRelaxation.TryMakeExact(model, []);
            if (isPlanar)
            {
                return model.ToLayout().Courses;
            }
        }

        return null;
    }

    private static TrackModel ModelOf(Skeleton skeleton, Course[] courses) =>
        new(NameSpacing.Spread(new RefinedLayout(skeleton, courses, [])));

    private static Course[] GatherOffsets(Skeleton skeleton, Course[] plane, CancellationToken cancellation)
    {
        var model = ModelOf(skeleton, plane);
        Vec[] sides = [.. model.Points];
        var energy = new LayoutEnergy(sides.Length);
        Array.Fill(energy.AnchorWeights, MoveWeight);
        var contacts = new TrackContacts(model);
        contacts.Start(energy.Contacts, OverlapWeight, hasPage: false);
        for (var round = 0; round < Rounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var smoothing = FirstSmoothing * Math.Pow(SmoothingFall, round);
            var bars = Array.ConvertAll(model.Segments, segment => new FixedDirection(segment.From, segment.To, segment.Along, 1)
            {
                Across = OffsetPrice / (smoothing
                    + Math.Abs(segment.Along.Cross(model.Points[segment.To] - model.Points[segment.From]))),
            });
            model.Points.CopyTo(energy.Anchors, 0);
            energy.Springs.Clear();
            energy.Springs.AddRange(bars.Select(bar => new Separation(bar.From, bar.To, bar.Along.Left, 0, bar.Across / 2)));
            var optimizer = new QuasiNewton(new DirectionSpace([.. sides.Select(_ => 2 * MoveWeight)], bars), sides.Length);
            optimizer.Minimize(energy, model.Points, Steps);
            for (var i = 0; i < MostCorrections && contacts.AddMissed(energy.Contacts, sides, OverlapWeight); i++)
            {
                optimizer.Minimize(energy, model.Points, Steps);
            }
        }

        return model.ToLayout().Courses;
    }
}
