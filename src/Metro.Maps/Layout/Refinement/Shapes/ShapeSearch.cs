using Metro.Maps.Geometry;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Improves a shape by simulated annealing on what it would really cost once drawn.</summary>
/// <remarks>
/// The program over angles and turns cannot see whether a face closes with even hops, or whether two branches run into
/// each other. Here each change pays for its bends and errors, for the strain in a <see cref="SpringFrame"/>, and for
/// <see cref="Crowding"/>. The work is a fixed number of seeded trials.
/// </remarks>
internal sealed class ShapeSearch
{
    private readonly Shape shape;
    private readonly Skeleton skeleton;
    private readonly Crowding crowding;
    private readonly Dice dice;
    private readonly (Vec At, double Weight)[] anchors;
    private readonly Vec[] at;
    private readonly Spring[] springs;
    private readonly double[] chainCosts;
    private readonly double[] jointCosts;
    private readonly Course[] courses;

    public ShapeSearch(Shape shape, Guide guide, Prices prices, Crowding crowding, int seed)
    {
        (this.shape, skeleton, this.crowding, dice) = (shape, shape.Skeleton, crowding, new Dice(seed));
        at = [.. skeleton.Joints.Select(joint => guide.Sketch[joint.Vertex])];
        var weight = prices.Drift / Math.Clamp(skeleton.StationCount, 30, 500);
        anchors = [.. skeleton.Joints.Select((joint, j) => (at[j], weight * joint.Ports.Sum(port => Hops(port.Chain)) / 2))];
        springs = [.. shape.Cells.Select((cells, c) => Spring.Of(cells, shape.Directions[c]))];
        chainCosts = [.. springs.Select((_, c) => shape.ChainCost(c))];
        jointCosts = [.. at.Select((_, j) => shape.JointCost(j))];
        courses = [.. shape.Cells.Select(cells => new Course(cells.Length))];
        Redraw();
    }

    public static long Trials, Previews, Commits;

    /// <summary>Cools from one temperature to another, in bends, and returns the courses that the springs take.</summary>
    public Course[] Anneal(int trialsPerChain, double hottest, double coldest)
    {
        const int Stages = 12;
        for (var stage = 0; stage < Stages; stage++)
        {
            var temperature = hottest * Math.Pow(coldest / hottest, stage / (Stages - 1.0));
            foreach (var window in Window.Cover(skeleton, at, dice))
            {
                Search(window, trialsPerChain * window.Chains.Length / Stages, temperature);
            }
        }

        Redraw();
        return courses;
    }

    public double[] Costs()
    {
        var crowd = courses.Select((course, c) => crowding.Between(c, course, c, course)).Sum();
        foreach (var (a, b) in BoxSweep.Pairs([.. courses.Select((course, c) => course.Bounds.Grown(skeleton.Chains[c].HalfWidth + (Spacing.Comfort / 2)))]))
        {
            crowd += crowding.Between(a, courses[a], b, courses[b]);
        }

        return [chainCosts.Sum() + jointCosts.Sum(), skeleton.Chains.Select((chain, c) => springs[c].Energy(at[chain.To] - at[chain.From])).Sum(),
            anchors.Select((anchor, j) => anchor.Weight * (at[j] - anchor.At).Dot(at[j] - anchor.At)).Sum(), crowd];
    }

    private double Hops(int chain) => skeleton.Chains[chain].Darts.Sum(dart => skeleton.Share[dart.Edge]);

    private void Redraw()
    {
        foreach (var (c, chain) in skeleton.Chains.Index())
        {
            courses[c].Stretch(shape.Cells[c], shape.Directions[c], springs[c], at[chain.From], at[chain.To]);
        }
    }

    private void Search(Window window, int trials, double temperature)
    {
        var frame = new SpringFrame(skeleton, window, springs, at);
        frame.Settle(anchors);
        var ledger = new CrowdingLedger(skeleton, crowding, window, courses, shape);
        foreach (var c in window.Chains)
        {
            ledger.Draft(c).Stretch(shape.Cells[c], shape.Directions[c], springs[c], at[skeleton.Chains[c].From], at[skeleton.Chains[c].To]);
        }

        ledger.Rise(window.Chains.Length, double.PositiveInfinity);
        ledger.Commit();
        var twist = new Twist(shape, window, dice);
        for (var trial = 0; trial < trials; trial++)
        {
            Trials++;
            if (!twist.Make() || !Keep(twist, frame, ledger, window, -temperature * Math.Log(dice.NextShare())))
            {
                twist.Undo();
            }
        }
    }

    /// <summary>Keeps a change if it costs less than an allowance. The cheap parts of its cost are asked first.</summary>
    private bool Keep(Twist twist, SpringFrame frame, CrowdingLedger ledger, Window window, double allowance)
    {
        var (rise, relief, strain) = (0.0, 0.0, 0.0);
        foreach (var j in twist.Joints)
        {
            rise += shape.JointCost(j) - jointCosts[j];
        }

        foreach (var c in twist.Chains)
        {
            rise += shape.ChainCost(c) - chainCosts[c];
            relief += ledger.TotalOf(c);
            strain += springs[c].Energy(at[skeleton.Chains[c].To] - at[skeleton.Chains[c].From]);
        }

        // A taut spring strains its neighbours too, so easing it can save a few times its own energy.
        if (!(rise - relief - (4 * strain) - 1 < allowance))
        {
            return false;
        }

        Span<Spring> changed = stackalloc Spring[SpringFrame.MostChanged];
        for (var i = 0; i < twist.Chains.Length; i++)
        {
            changed[i] = Spring.Of(shape.Cells[twist.Chains[i]], shape.Directions[twist.Chains[i]]);
        }

        rise += frame.Try(twist.Chains, changed[..twist.Chains.Length]);
        if (!(rise - (ReliefShare * relief) < allowance))
        {
            return false;
        }

        Previews++;
        Draft(twist, changed, frame, ledger, window);
        if (!(rise + ledger.Rise(twist.Chains.Length, allowance - rise) < allowance))
        {
            ledger.Discard();
            return false;
        }

        Commits++;
        ledger.Commit();
        frame.Commit();
        foreach (var j in twist.Joints)
        {
            jointCosts[j] = shape.JointCost(j);
        }

        foreach (var c in twist.Chains)
        {
            chainCosts[c] = shape.ChainCost(c);
        }

        return true;
    }

    private static readonly double ReliefShare = Prices.Knob("relief", 0.7);

    private void Draft(Twist twist, ReadOnlySpan<Spring> changed, SpringFrame frame, CrowdingLedger ledger, Window window)
    {
        frame.Preview();
        for (var i = 0; i < twist.Chains.Length; i++)
        {
            var (c, chain) = (twist.Chains[i], skeleton.Chains[twist.Chains[i]]);
            ledger.Draft(c).Stretch(shape.Cells[c], shape.Directions[c], changed[i], frame.Trial(chain.From), frame.Trial(chain.To));
        }

        foreach (var c in window.Chains)
        {
            var (from, to) = (frame.Trial(skeleton.Chains[c].From), frame.Trial(skeleton.Chains[c].To));
            var (start, end) = (from - courses[c].Points[0], to - courses[c].Points[courses[c].Count]);
            if (start.Dot(start) + end.Dot(end) > 2 * CrowdingLedger.Unnoticed * CrowdingLedger.Unnoticed && !ledger.IsRedrawn(c))
            {
                ledger.Draft(c).Stretch(shape.Cells[c], shape.Directions[c], springs[c], from, to);
            }
        }
    }
}
