using Metro.Maps.Geometry;
using Metro.Maps.Layout.Canonical;
using Metro.Maps.Layout.Planarization;
using Metro.Maps.Layout.Refinement.Chains;

namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Maps the drawing of the paper's drawer back to a shape of the network, as a start for the search.</summary>
/// <remarks>
/// The shape keeps the drawing's angles at every joint and each chain's net turn, and drops its lengths. Each component is turned
/// by the multiple of 45° that suits the geography best. None is mirrored, since that would reverse the embedding.
/// </remarks>
internal static class DrawerShape
{
    /// <summary>The trials for each chain, and the first temperature, in taking out the bends that only dummies needed.</summary>
    private const int TrialsPerChain = 600, Stages = 8;
    private const double Hottest = 1.5;

    public static Shape MapBack(
        IReadOnlyList<DrawnComponent> drawing, Skeleton skeleton, LayoutTargets targets, CancellationToken cancellation)
    {
        var shape = AsDrawn(drawing, skeleton, targets);
        Unwind(shape, targets, cancellation);
        return shape;
    }

    /// <summary>The shape with all the bends that the dummies made necessary.</summary>
    public static Shape AsDrawn(IReadOnlyList<DrawnComponent> drawing, Skeleton skeleton, LayoutTargets targets)
    {
        var shape = new Shape(skeleton, targets);
        var runs = drawing.SelectMany(component => component.Headings()).ToDictionary();
        var isLifted = new bool[skeleton.Chains.Length];
        foreach (var first in Enumerable.Range(0, isLifted.Length).Where(chain => !isLifted[chain]))
        {
            TurnToGeography(shape, Lift(shape, first, runs, isLifted));
        }

        return shape;
    }

    /// <summary>Anneals on bends and errors of direction alone, which is far cheaper than the search that follows.</summary>
    private static void Unwind(Shape shape, LayoutTargets targets, CancellationToken cancellation)
    {
        var random = new SeededRandom(0);
        var move = new AnnealingMove(shape, Window.Whole(shape.Skeleton), random);
        double[] chainCosts = [.. shape.Skeleton.Chains.Select((_, chain) => shape.ChainCost(chain))];
        double[] jointCosts = [.. shape.Skeleton.Joints.Select((_, joint) => shape.JointCost(joint))];
        for (var stage = 0; stage < Stages; stage++)
        {
            cancellation.ThrowIfCancellationRequested();
            var temperature = Hottest * Math.Pow(targets.Prices.Heat / 4 / Hottest, stage / (Stages - 1.0));
            for (var trial = 0; trial < TrialsPerChain / Stages * chainCosts.Length; trial++)
            {
                if (move.Make() && Rise(isKept: false) < -temperature * Math.Log(random.NextShare()))
                {
                    Rise(isKept: true);
                }
                else
                {
                    move.Undo();
                }
            }
        }

        double Rise(bool isKept)
        {
            var rise = 0.0;
            foreach (var joint in move.Joints)
            {
                var cost = shape.JointCost(joint);
                rise += cost - jointCosts[joint];
                jointCosts[joint] = isKept ? cost : jointCosts[joint];
            }

            foreach (var chain in move.Chains)
            {
                var cost = shape.ChainCost(chain);
                rise += cost - chainCosts[chain];
                chainCosts[chain] = isKept ? cost : chainCosts[chain];
            }

            return rise;
        }
    }

    /// <summary>
    /// Gives directions to all chains of one component, so that they count whole turns alike. Returns the chains.
    /// </summary>
    private static List<int> Lift(Shape shape, int first, Dictionary<Dart, int[]> runs, bool[] isLifted)
    {
        var skeleton = shape.Skeleton;
        var chains = new List<int>();
        Add(first);
        for (var i = 0; i < chains.Count; i++)
        {
            Spread(skeleton.Chains[chains[i]].From, new Port(chains[i], IsStart: true));
            Spread(skeleton.Chains[chains[i]].To, new Port(chains[i], IsStart: false));
        }

        return chains;

        void Add(int chain)
        {
            var headings = skeleton.Chains[chain].Darts.SelectMany(dart => runs.GetValueOrDefault(dart, [])).ToList();
            var netTurn = headings.Zip(headings.Skip(1), Compass.Turn).Sum();
            var directions = shape.Directions[chain];
            for (var section = 0; section < directions.Length; section++)
            {
                directions[section] = headings[0] + (int)Math.Round(netTurn * section / (directions.Length - 1.0));
            }

            isLifted[chain] = true;
            chains.Add(chain);
        }

        // Round a joint, each port leaves less than a whole turn after the one before.
        void Spread(int joint, Port known)
        {
            var ports = skeleton.Joints[joint].Ports;
            var from = Array.IndexOf(ports, known);
            foreach (var to in Enumerable.Range(0, ports.Length).Where(to => !isLifted[ports[to].Chain]))
            {
                Add(ports[to].Chain);
                var apart = shape.Leaving(joint, to) - shape.Leaving(joint, from);
                shape.Turn(ports[to].Chain, (apart & 7) - (to < from ? 8 : 0) - apart);
            }
        }
    }

    private static void TurnToGeography(Shape shape, List<int> chains)
    {
        var offsets = chains.SelectMany(chain => shape.Sections[chain].Zip(shape.Directions[chain], (section, direction) =>
            section.Bearing - direction));
        var steps = (int)Math.Round(Geometry.Statistics.Median(offsets));
        chains.ForEach(chain => shape.Turn(chain, steps));
    }
}
