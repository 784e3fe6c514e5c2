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
    public static Shape MapBack(
        IReadOnlyList<DrawnComponent> drawing, Skeleton skeleton, LayoutTargets targets, CancellationToken cancellation)
    {
        var shape = AsDrawn(drawing, skeleton, targets);
        Unwinding.Run(shape, targets.Prices, cancellation);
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
            var headings = skeleton.Chains[chain].Darts.SelectMany(dart => runs[dart]).ToList();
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
