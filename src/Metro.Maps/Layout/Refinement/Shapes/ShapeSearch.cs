using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Improves a shape by simulated annealing on what it would really cost once drawn.</summary>
/// <remarks>
/// The program over angles and turns cannot see whether a face closes with even hops, or whether two branches run into
/// each other. Here each change pays for its bends and errors, for the strain in a <see cref="SpringSystem"/>, and for
/// <see cref="Crowding"/>. The work is a fixed number of seeded trials.
/// </remarks>
internal sealed class ShapeSearch
{
    /// <summary>The share of its chains' crowding that a change is trusted to relieve before that is worked out.</summary>
    private const double ReliefShare = 0.8;
    private const int Stages = 12;
    private const double Coldest = 0.03;
    private const int RepairTrialsPerChain = 1500;

    private readonly Shape shape;
    private readonly Skeleton skeleton;
    private readonly Crowding crowding;
    private readonly SeededRandom random;
    private readonly double heat;
    private readonly CancellationToken cancellation;
    private readonly Anchor[] anchors;
    private readonly Vec[] at;
    private readonly Spring[] springs;
    private readonly double[] chainCosts;
    private readonly double[] jointCosts;
    private readonly Course[] courses;
    private readonly int[] repairs;

    public ShapeSearch(Shape shape, LayoutTargets targets, int seed, CancellationToken cancellation = default)
    {
        this.cancellation = cancellation;
        (this.shape, skeleton, random, heat) = (shape, shape.Skeleton, new SeededRandom(seed), targets.Prices.Heat);
        crowding = new Crowding(skeleton, targets.Page, targets.Prices.Sprawl);
        var (chains, joints) = (skeleton.Chains.Length, skeleton.Joints.Length);
        (springs, chainCosts, courses, repairs) = (new Spring[chains], new double[chains], new Course[chains], new int[chains]);
        (at, anchors, jointCosts) = (new Vec[joints], new Anchor[joints], new double[joints]);
        var weight = targets.Prices.Drift / Math.Clamp(skeleton.StationCount, 30, 500);
        for (var j = 0; j < joints; j++)
        {
            at[j] = targets.Sketch[skeleton.Joints[j].Vertex];
            anchors[j] = targets.Anchors?[skeleton.Joints[j].Vertex]
                ?? new Anchor(at[j], weight * skeleton.Joints[j].Ports.Sum(port => Hops(port.Chain)) / 2);
            jointCosts[j] = shape.JointCost(j);
        }

        for (var c = 0; c < chains; c++)
        {
            Reset(c);
        }
    }

    /// <summary>Is told the share of its stages that a search has done.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>Searches the whole network, and returns the courses that the springs take.</summary>
    public Course[] Anneal(int trialsPerChain) => Cool(() => Window.Cover(skeleton, at, random), trialsPerChain, heat);

    /// <summary>Searches the chains that end on some joints. All other joints stay where they are.</summary>
    public Course[] AnnealWithin(int[] joints, int trialsPerChain) =>
        Cool(() => joints.Length == 0 ? [] : Window.Cover(skeleton, at, random, joints), trialsPerChain, heat);

    /// <summary>Searches again round chains that could not be drawn, which now may bend more and mind crowding more.</summary>
    public Course[] Repair(List<int> troubled)
    {
        foreach (var c in troubled)
        {
            shape.Recut(c, Math.Min(++repairs[c], 3));
            crowding.RaisePrices(c);
            Reset(c);
        }

        var windows = Window.Around(skeleton, troubled);
        return Cool(() => windows, RepairTrialsPerChain, heat * Math.Min(8, 1 + troubled.Max(c => repairs[c])));
    }

    private Course[] Cool(Func<List<Window>> windows, int trialsPerChain, double hottest)
    {
        for (var stage = 0; stage < Stages; stage++)
        {
            var temperature = hottest * Math.Pow(Coldest / hottest, stage / (Stages - 1.0));
            Progress?.Invoke((double)stage / Stages);
            foreach (var window in windows())
            {
                cancellation.ThrowIfCancellationRequested();
                Search(window, trialsPerChain * window.Chains.Length / Stages, temperature);
            }
        }

        for (var c = 0; c < courses.Length; c++)
        {
            Reset(c);
        }

        return [.. courses];
    }

    private double Hops(int chain) => skeleton.Chains[chain].Darts.Sum(dart => skeleton.Share[dart.Edge]);

    private void Reset(int c)
    {
        springs[c] = Spring.Of(shape.Sections[c], shape.Directions[c]);
        chainCosts[c] = shape.ChainCost(c);
        courses[c] = new Course(shape.Sections[c].Length);
        Stretch(courses[c], c);
    }

    private void Stretch(Course course, int c) =>
        course.Stretch(
            shape.Sections[c], shape.Directions[c], springs[c], at[skeleton.Chains[c].From], at[skeleton.Chains[c].To]);

    private void Search(Window window, int trials, double temperature)
    {
        var system = new SpringSystem(skeleton, window, springs, at);
        system.Settle(anchors);
        var cache = new CrowdingCache(skeleton, crowding, window, courses, shape);
        foreach (var c in window.Chains)
        {
            Stretch(cache.Draft(c), c);
        }

        cache.Rise(window.Chains.Length, double.PositiveInfinity);
        cache.Commit();
        var move = new AnnealingMove(shape, window, random);
        for (var trial = 0; trial < trials; trial++)
        {
            if (!move.Make() || !Keep(move, system, cache, window, -temperature * Math.Log(random.NextShare())))
            {
                move.Undo();
            }
        }
    }

    /// <summary>Keeps a change if it costs less than an allowance. The cheap parts of its cost are asked first.</summary>
    private bool Keep(AnnealingMove move, SpringSystem system, CrowdingCache cache, Window window, double allowance)
    {
        var (rise, relief, strain) = (0.0, 0.0, 0.0);
        foreach (var j in move.Joints)
        {
            rise += shape.JointCost(j) - jointCosts[j];
        }

        foreach (var c in move.Chains)
        {
            rise += shape.ChainCost(c) - chainCosts[c];
            relief += cache.TotalOf(c);
            strain += springs[c].Energy(at[skeleton.Chains[c].To] - at[skeleton.Chains[c].From]);
        }

        // A taut spring strains its neighbours too, so easing it can save a few times its own energy.
        if (!(rise - relief - (4 * strain) - 1 < allowance))
        {
            return false;
        }

        Span<Spring> changed = stackalloc Spring[SpringSystem.MostChanged];
        for (var i = 0; i < move.Chains.Length; i++)
        {
            changed[i] = Spring.Of(shape.Sections[move.Chains[i]], shape.Directions[move.Chains[i]]);
        }

        rise += system.Try(move.Chains, changed[..move.Chains.Length]);
        if (!(rise - (ReliefShare * relief) < allowance))
        {
            return false;
        }

        Draft(move, changed, system, cache, window);
        if (!(rise + cache.Rise(move.Chains.Length, allowance - rise) < allowance))
        {
            cache.Discard();
            return false;
        }

        cache.Commit();
        system.Commit();
        foreach (var j in move.Joints)
        {
            jointCosts[j] = shape.JointCost(j);
        }

        foreach (var c in move.Chains)
        {
            chainCosts[c] = shape.ChainCost(c);
        }

        return true;
    }

    private void Draft(AnnealingMove move, ReadOnlySpan<Spring> changed, SpringSystem system, CrowdingCache cache, Window window)
    {
        system.Preview();
        for (var i = 0; i < move.Chains.Length; i++)
        {
            var (c, chain) = (move.Chains[i], skeleton.Chains[move.Chains[i]]);
            cache.Draft(c)
                .Stretch(shape.Sections[c], shape.Directions[c], changed[i], system.Trial(chain.From), system.Trial(chain.To));
        }

        foreach (var c in window.Chains)
        {
            var (from, to) = (system.Trial(skeleton.Chains[c].From), system.Trial(skeleton.Chains[c].To));
            var (start, end) = (from - courses[c].Points[0], to - courses[c].Points[courses[c].Count]);
            if (start.Dot(start) + end.Dot(end) > 2 * CrowdingCache.Unnoticed * CrowdingCache.Unnoticed && !cache.IsRedrawn(c))
            {
                cache.Draft(c).Stretch(shape.Sections[c], shape.Directions[c], springs[c], from, to);
            }
        }
    }
}
