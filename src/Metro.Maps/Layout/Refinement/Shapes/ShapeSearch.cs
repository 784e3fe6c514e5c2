using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Improves a shape by simulated annealing on what it would really cost once drawn.</summary>
/// <remarks>
/// Angles and turns alone do not show whether a face closes with even hops, or whether two branches run into each other. Here
/// each change pays for its bends and errors, for the strain in a <see cref="SpringSystem"/>, for <see cref="Crowding"/> and for
/// the <see cref="PageExtent"/>. The work is a fixed number of seeded trials.
/// </remarks>
internal sealed class ShapeSearch
{
    /// <summary>The share of its chains' crowding that a change is trusted to relieve before that is worked out.</summary>
    private const double ReliefShare = 0.8;
    /// <summary>A chain has two sides and many shapes, so few trials go to the sides.</summary>
    private const int TrialsPerFlip = 40;

    /// <summary>The temperature falls in so many steps, down to one at which hardly any loss is taken, in bends.</summary>
    private const int Stages = 12;
    private const double Coldest = 0.03;

    /// <summary>The joints nearest to a chain that may give way when it is repaired.</summary>
    private const int RepairJoints = 20;

    private readonly Shape shape;
    private readonly Skeleton skeleton;
    private readonly Crowding crowding;
    private readonly PageExtent extent;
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

    /// <param name="shape">The shape to start from, which is changed in place.</param>
    /// <param name="targets">What it should follow.</param>
    /// <param name="anchors">For each plane vertex, where it is drawn to.</param>
    /// <param name="seed">Picks the trials.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ShapeSearch(Shape shape, LayoutTargets targets, Anchor[] anchors, int seed, CancellationToken cancellation = default)
    {
        this.shape = shape;
        this.cancellation = cancellation;
        skeleton = shape.Skeleton;
        this.anchors = Array.ConvertAll(skeleton.Joints, joint => anchors[joint.Vertex]);
        random = new SeededRandom(seed);
        heat = targets.Prices.Heat;
        crowding = new Crowding(skeleton, targets.Page, targets.Prices.Sprawl);
        extent = new PageExtent(targets.Page, Math.Max(1, skeleton.StationCount), targets.Prices);
        at = Array.ConvertAll(skeleton.Joints, joint => targets.Sketch[joint.Vertex]);
        jointCosts = [.. Enumerable.Range(0, at.Length).Select(shape.JointCost)];
        springs = new Spring[skeleton.Chains.Length];
        chainCosts = new double[springs.Length];
        courses = new Course[springs.Length];
        repairs = new int[springs.Length];
        for (var c = 0; c < springs.Length; c++)
        {
            Reset(c);
        }
    }

    /// <summary>Is told the share of its stages that a search has done.</summary>
    public Action<double>? Progress { get; init; }

    /// <inheritdoc cref="Shape.Sides"/>
    public int[] Sides => shape.Sides;

    /// <summary>Searches the chains that end on some joints, and returns the courses that all the springs take.</summary>
    public Course[] Anneal(int[] joints, int trialsPerChain) => Cool(joints, trialsPerChain, heat);

    /// <summary>Searches again round chains that could not be drawn, which now may bend more and mind crowding more.</summary>
    public Course[] Repair(List<int> troubled, int trialsPerChain)
    {
        foreach (var c in troubled)
        {
            shape.Recut(c, ++repairs[c]);
            crowding.RaisePrices(c);
            Reset(c);
        }

        IEnumerable<(int, double)> Steps(Way<int> way) => skeleton.Joints[way.End].Ports
            .Select(port => (port.IsStart ? skeleton.Chains[port.Chain].To : skeleton.Chains[port.Chain].From, 1.0));
        var joints = troubled.SelectMany(c =>
            ShortestWays.From([skeleton.Chains[c].From, skeleton.Chains[c].To], Steps).Take(RepairJoints), (_, way) => way.End);
        return Cool([.. joints.Distinct()], trialsPerChain, heat * (1 + troubled.Max(c => repairs[c])));
    }

    private Course[] Cool(int[] joints, int trialsPerChain, double hottest)
    {
        for (var stage = 0; stage < Stages && joints.Length > 0; stage++)
        {
            var temperature = hottest * Math.Pow(Coldest / hottest, stage / (Stages - 1.0));
            Progress?.Invoke((double)stage / Stages);
            foreach (var window in Window.Cover(skeleton, at, random, joints))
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

    private void Reset(int c)
    {
        springs[c] = Spring.Of(shape.Sections[c], shape.Directions[c]);
        chainCosts[c] = shape.ChainCost(c);
        courses[c] = new Course(shape.Sections[c].Length);
        Stretch(courses[c], c);
    }

    private void Stretch(Course course, int c) =>
        course.Stretch(shape, c, springs[c], at[skeleton.Chains[c].From], at[skeleton.Chains[c].To]);

    private void Search(Window window, int trials, double temperature)
    {
        var system = new SpringSystem(skeleton, window, springs, at);
        system.Settle(anchors);
        var cache = new CrowdingCache(skeleton, crowding, extent, window, courses, shape);
        foreach (var c in window.Chains)
        {
            Stretch(cache.Draft(c), c);
        }

        cache.Rise(window.Chains.Length, double.PositiveInfinity);
        cache.Commit();
        var move = new AnnealingMove(shape, window, random);
        var named = Array.FindAll(window.Chains, c => skeleton.Chains[c].Vertices[1..^1].Any(skeleton.IsStation));
        for (var trial = 0; trial < trials; trial++)
        {
            if (trial % TrialsPerFlip == 0 && named.Length > 0)
            {
                TryOtherSide(named[random.Next(named.Length)], cache, Allowance());
            }

            if (!move.Make() || !Keep(move, system, cache, window, Allowance()))
            {
                move.Undo();
            }
        }

        double Allowance() => -temperature * Math.Log(random.NextShare());
    }

    /// <summary>Moves a chain's names to its other side, if that costs less than an allowance.</summary>
    private void TryOtherSide(int chain, CrowdingCache cache, double allowance)
    {
        shape.Sides[chain] *= -1;
        Stretch(cache.Draft(chain), chain);
        if (cache.Rise(reshaped: 1, allowance) < allowance)
        {
            cache.Commit();
        }
        else
        {
            cache.Discard();
            shape.Sides[chain] *= -1;
        }
    }

    /// <summary>Keeps a change if it costs less than an allowance. The cheap parts of its cost are asked first.</summary>
    private bool Keep(AnnealingMove move, SpringSystem system, CrowdingCache cache, Window window, double allowance)
    {
        var rise = 0.0;
        var relief = 0.0;
        var strain = 0.0;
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
            var c = move.Chains[i];
            var chain = skeleton.Chains[move.Chains[i]];
            cache.Draft(c).Stretch(shape, c, changed[i], system.Previewed(chain.From), system.Previewed(chain.To));
        }

        foreach (var c in window.Chains)
        {
            var (from, to) = (system.Previewed(skeleton.Chains[c].From), system.Previewed(skeleton.Chains[c].To));
            var (start, end) = (from - courses[c].Points[0], to - courses[c].Points[courses[c].Count]);
            if (start.Dot(start) + end.Dot(end) > 2 * CrowdingCache.Unnoticed * CrowdingCache.Unnoticed && !cache.IsRedrawn(c))
            {
                cache.Draft(c).Stretch(shape, c, springs[c], from, to);
            }
        }
    }
}
