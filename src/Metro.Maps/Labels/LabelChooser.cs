using System.Runtime.InteropServices;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Labels;

/// <summary>Chooses a candidate for each label and a side for each run of names.</summary>
/// <remarks>
/// Labels may overlap, at a price that the caller raises round by round. Each label in turn takes its cheapest place, with
/// some noise at first (simulated annealing), and each run tries its other side as a whole. The layout then makes room for
/// the overlap that is left; a picture, whose stations are fixed, offers more candidates.
/// </remarks>
/// <param name="labels">Each has a candidate or more.</param>
/// <param name="points">Where their candidates' points are. The caller may move them between rounds.</param>
/// <param name="network">Tells which stations follow each other.</param>
internal sealed class LabelChooser(IReadOnlyList<MovableLabel> labels, Vec[] points, Network network)
{
    /// <summary>A station less than this ahead of something, in layout units, may be tied to stay abreast of it.</summary>
    public const float Abreast = 0.02f;

    /// <summary>The overlap, in layout units, that stands for things that no move can part.</summary>
    private const float Inseparable = 100;

    private readonly SeededRandom random = new(0);
    private readonly List<MovableLabel[]> runs = NameRuns.Link(network, labels);

    /// <summary>
    /// For each direction, how far a label must move to come clear of something. Only those count in which its station is clear
    /// already. Enlarging the map then parts all things at once, so that no two such moves contradict each other.
    /// </summary>
    /// <param name="overlap">Of the thing and the label.</param>
    /// <param name="stationOverlap">Of the thing's centre line or station, and the label's station.</param>
    public static Octagon WayOut(Octagon overlap, Octagon stationOverlap) =>
        overlap + stationOverlap.Where(reach: -Abreast, then: Inseparable);

    /// <summary>Lists for each label the others that can come within a distance of it.</summary>
    public void FindNeighbours(double distance)
    {
        foreach (var label in labels)
        {
            label.Near.Clear();
        }

        foreach (var (a, b) in BoxSweep.Pairs([.. labels.Select(label => label.Reach(points).Grown(distance / 2))]))
        {
            labels[a].Near.Add(labels[b]);
            labels[b].Near.Add(labels[a]);
        }
    }

    /// <summary>Chooses again, among the neighbours that were last found.</summary>
    /// <param name="noise">The first sweep's temperature, in the unit of <see cref="LabelCosts"/>. The last has none.</param>
    /// <param name="sweeps">How often each label is visited.</param>
    public void Choose(double noise, int sweeps)
    {
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            var temperature = noise * (sweeps - 1 - sweep) / sweeps;
            foreach (var label in labels)
            {
                label.Choice = Best(label, temperature, side: null);
            }

            runs.ForEach(TryOtherSide);
        }
    }

    /// <summary>The sum of the squared depths to which a label overlaps the others, in layout units.</summary>
    public double SquaredOverlap(MovableLabel label) => OverlapCost(label, label.Chosen, isWeighted: false);

    private static double StepCost(MovableLabel label, LabelCandidate candidate)
    {
        var cost = 0.0;
        foreach (var (next, weight) in CollectionsMarshal.AsSpan(label.Next))
        {
            cost += weight * NameRuns.OutOfStep(candidate, next.Chosen);
        }

        return cost;
    }

    private static double OwnCost(MovableLabel label, int choice) =>
        label.Candidates[choice].Cost + label.Surcharges[choice] + StepCost(label, label.Candidates[choice]);

    private double OverlapCost(MovableLabel label, LabelCandidate candidate, bool isWeighted = true)
    {
        var origin = points[candidate.Point];
        var sum = 0.0;
        foreach (var neighbour in CollectionsMarshal.AsSpan(label.Near))
        {
            var other = neighbour.Chosen;
            var offset = Octagon.Of(points[other.Point] - origin);
            foreach (var theirs in other.Room)
            {
                foreach (var mine in candidate.Room)
                {
                    var overlap = (offset + theirs).Overlap(mine);
                    if (overlap.Exceeds(0))
                    {
                        var depth = WayOut(overlap, offset).Least();
                        sum += depth * depth * (isWeighted ? Math.Min(label.Stiffness, neighbour.Stiffness) : 1);
                    }
                }
            }
        }

        return sum;
    }

    /// <summary>The cheapest candidate, on one side if that is given and there is one.</summary>
    private int Best(MovableLabel label, double temperature, Vec? side)
    {
        var best = label.Choice;
        var least = double.MaxValue;
        for (var choice = 0; choice < label.Candidates.Length && label.Candidates.Length > 1; choice++)
        {
            var candidate = label.Candidates[choice];
            if (side?.Dot(candidate.Towards) < NameRuns.Square)
            {
                continue;
            }

            var cost = OwnCost(label, choice) + (temperature * random.NextShare());
            cost += cost < least ? OverlapCost(label, candidate) : 0;
            if (cost < least)
            {
                best = choice;
                least = cost;
            }
        }

        return best;
    }

    /// <summary>Moves all the names of a run to one side at once, if that costs less.</summary>
    private void TryOtherSide(MovableLabel[] run)
    {
        var member = run[random.Next(run.Length)];
        var along = ((StopSite)member.Site!).Along;
        var side = along.Cross(member.Chosen.Towards) > 0 ? -along.Left : along.Left;
        var before = Array.ConvertAll(run, label => label.Choice);
        var rise = 0.0;
        foreach (var label in run)
        {
            rise -= Total(label);
            label.Choice = Best(label, 0, side);
            rise += Total(label);
        }

        for (var i = 0; i < run.Length && rise >= 0; i++)
        {
            run[i].Choice = before[i];
        }

        double Total(MovableLabel label) => OwnCost(label, label.Choice) + OverlapCost(label, label.Chosen);
    }
}
