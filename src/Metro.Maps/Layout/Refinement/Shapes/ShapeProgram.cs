using Google.OrTools.LinearSolver;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>
/// The program over angles and turns of Bekos, Kaufmann and Krug (section 3.2), with geography in its objective.
/// </summary>
/// <remarks>
/// Every term is convex in one direction or in the difference of two, with corners at whole steps. The program is thus
/// the dual of a min-cost flow, and the simplex method's optimum is integral. Afterwards no two ports clash.
/// </remarks>
internal static class ShapeProgram
{
    /// <summary>The price of a hop's first step off its direction in the sketch.</summary>
    private const double Straying = 0.4;

    public static Shape Solve(Skeleton skeleton, LayoutTargets targets)
    {
        var shape = new Shape(skeleton, targets);
        var straying = Math.Max(Straying, targets.Prices.HopError);
        using var program = new LinearProgram();
        var directions =
            shape.Sections.Select(sections =>
                sections.Select(section => Direction(program, section, straying)).ToArray()).ToArray();
        foreach (var (c, chain) in directions.Index())
        {
            for (var i = 1; i < chain.Length; i++)
            {
                PriceTurn(program, chain[i - 1], chain[i], 0, Shape.TurnPrice(skeleton.Chains[c]));
                if (skeleton.Rings.Forward[c] != skeleton.Rings.Backward[c])
                {
                    var (before, after) = skeleton.Rings.Forward[c] ? (chain[i - 1], chain[i]) : (chain[i], chain[i - 1]);
                    PriceDent(program, before, after, 0);
                }
            }
        }

        foreach (var (j, joint) in skeleton.Joints.Index().Where(pair => pair.Item.Ports.Length > 1))
        {
            var ports = Array.ConvertAll(joint.Ports, port => directions[port.Chain][shape.SectionOf(port)]);
            for (var a = 0; a < ports.Length; a++)
            {
                var b = (a + 1) % ports.Length;
                var least = 1 + shape.Lift(j, a) - shape.Lift(j, b) - (b == 0 ? 8 : 0);
                program.Row(least, double.PositiveInfinity, (ports[b], 1), (ports[a], -1));
            }

            foreach (var (entry, exit) in skeleton.Rings.Passages[j])
            {
                var straight = 4 + shape.Lift(j, entry) - shape.Lift(j, exit) - (exit < entry ? 8 : 0);
                PriceDent(program, ports[entry], ports[exit], straight);
            }

            // Of a fork's three rides, the two that are straightest in the sketch are the likely ones.
            double Leaving(int port) =>
                shape.Sections[joint.Ports[port].Chain][shape.SectionOf(joint.Ports[port])].Bearing + shape.Lift(j, port);
            var likely =
                joint.Forks.SelectMany(fork => new (int A, int B)[] { (fork.A, fork.B), (fork.A, fork.C), (fork.B, fork.C) }
                .OrderBy(ride => Math.Abs(Leaving(ride.B) - Leaving(ride.A) - 4)).Take(2));
            foreach (var (a, b) in joint.ThroughPairs.Union(likely))
            {
                PriceTurn(program, ports[a], ports[b], 4 + shape.Lift(j, a) - shape.Lift(j, b), joint.TurnPrice);
            }
        }

        if (!program.Solve())
        {
            throw new InvalidOperationException("The program over angles and turns has no optimum.");
        }

        foreach (var (c, chain) in directions.Index())
        {
            for (var i = 0; i < chain.Length; i++)
            {
                shape.Directions[c][i] = (int)Math.Round(chain[i].SolutionValue());
            }
        }

        return shape;
    }

    /// <summary>A direction that pays for the square of its distance from the bearing, taken at whole steps.</summary>
    private static Variable Direction(LinearProgram program, ChainSection section, double straying)
    {
        var (direction, nearest) = (program.Variable(), Math.Round(section.Bearing));
        var (row, price, off) = (program.Row(nearest, nearest, (direction, 1)), straying * section.Length * section.Firmness,
            section.Bearing - nearest);
        program.Over(row, price * (1 - (2 * off)), 1);
        program.Under(row, price * (1 + (2 * off)), 1);
        program.Over(row, price * (4 - (2 * off)));
        program.Under(row, price * (4 + (2 * off)));
        return direction;
    }

    /// <summary>Prices a turn to the right, which is a dent in a ring that runs counter-clockwise.</summary>
    private static void PriceDent(LinearProgram program, Variable from, Variable to, int straight) =>
        program.Under(program.Row(straight, double.PositiveInfinity, (to, 1), (from, -1)), CostWeights.Dent);

    private static void PriceTurn(LinearProgram program, Variable from, Variable to, int straight, double price)
    {
        var row = program.Row(straight, straight, (to, 1), (from, -1));
        foreach (var (slope, steps) in (ReadOnlySpan<(double, double)>)[(1, 2), (5, 1), (1000, double.PositiveInfinity)])
        {
            program.Over(row, price * slope, steps);
            program.Under(row, price * slope, steps);
        }
    }
}
