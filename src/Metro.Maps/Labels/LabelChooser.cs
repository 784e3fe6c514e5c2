using System.Runtime.InteropServices;
using Metro.Maps.Geometry;
using Metro.Maps.Networks;

namespace Metro.Maps.Labels;

/// <summary>Chooses a candidate for each label and a side for each run of names.</summary>
/// <remarks>
/// Labels may overlap, at a price that the caller raises round by round. Each label in turn takes its cheapest place, and each
/// run its cheapest sides as a whole. The layout then makes room for the overlap that is left; a picture, whose stations are
/// fixed, offers more candidates.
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

    private readonly List<NameRun> runs = NameRuns.Link(network, labels, points);

    private readonly BoxSweep sweep = new();

    /// <summary>The rooms that the label which is being chosen could overlap.</summary>
    private readonly List<TakenRoom> taken = [];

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
            sweep.Boxes.Add(label.Reach(points).Bounds.Grown(distance / 2));
        }

        foreach (var (a, b) in sweep.Run())
        {
            labels[a].Near.Add(labels[b]);
            labels[b].Near.Add(labels[a]);
        }
    }

    /// <summary>Chooses again, among the neighbours that were last found.</summary>
    public void Choose()
    {
        ChooseEach();
        runs.ForEach(ChooseSides);
        ChooseEach();
    }

    /// <summary>The sum of the squared depths to which a label overlaps the others, in layout units.</summary>
    public double SquaredOverlap(MovableLabel label)
    {
        LookRound(label, ignored: null);
        return OverlapCost(label.Chosen, isWeighted: false);
    }

    private void ChooseEach()
    {
        foreach (var label in labels.Where(label => label.Candidates.Length > 1))
        {
            LookRound(label, ignored: null);
            label.Choice = Best(label, side: null, ignored: null).Choice;
        }
    }

    /// <summary>Notes the rooms in a label's reach, but for those of a run that is being chosen anew.</summary>
    private void LookRound(MovableLabel label, NameRun? ignored)
    {
        taken.Clear();
        var reach = label.Reach(points);
        foreach (var neighbour in CollectionsMarshal.AsSpan(label.Near))
        {
            var chosen = neighbour.Chosen;
            var point = Octagon.Of(points[chosen.Point]);
            var widest = point + label.Berth;
            foreach (var part in chosen.Room)
            {
                if ((widest + part).Overlap(reach).Exceeds(0) && point + label.BerthTo(neighbour) is var origin
                    && (origin + part).Overlap(reach).Exceeds(0) && ignored?.Contains(neighbour) != true)
                {
                    taken.Add(new TakenRoom(origin + part, point, Math.Min(label.Stiffness, neighbour.Stiffness)));
                }
            }
        }
    }

    private double OverlapCost(LabelCandidate candidate, bool isWeighted = true)
    {
        var origin = Octagon.Of(points[candidate.Point]);
        var sum = 0.0;
        foreach (var part in candidate.Room)
        {
            var mine = origin + part;
            foreach (ref readonly var room in CollectionsMarshal.AsSpan(taken))
            {
                var overlap = room.Outline.Overlap(mine);
                if (overlap.Exceeds(0))
                {
                    var depth = WayOut(overlap, room.Point.Overlap(origin)).Least();
                    sum += depth * depth * (isWeighted ? room.Stiffness : 1);
                }
            }
        }

        return sum;
    }

    /// <summary>All that a candidate costs among the rooms last noted; once that exceeds a limit, only as much.</summary>
    private double Cost(MovableLabel label, int choice, NameRun? ignored, double limit = double.MaxValue)
    {
        var candidate = label.Candidates[choice];
        var cost = candidate.Cost + label.Surcharges[choice];
        if (cost >= limit)
        {
            return cost;
        }

        foreach (ref readonly var link in CollectionsMarshal.AsSpan(label.Next))
        {
            cost += ignored?.Contains(link.To) == true ? 0 : link.OutOfStep(candidate, link.To.Chosen);
        }

        return cost < limit ? cost + OverlapCost(candidate) : cost;
    }

    /// <summary>The cheapest candidate, on one side if that is given. Its cost is infinite if there is none.</summary>
    private (int Choice, double Cost) Best(MovableLabel label, Vec? side, NameRun? ignored)
    {
        var best = label.Choice;
        var least = double.PositiveInfinity;
        for (var i = 0; i < label.Candidates.Length; i++)
        {
            // The present choice comes first, since it rules most others out at a glance.
            var choice = (label.Choice + i) % label.Candidates.Length;
            if (side?.Dot(label.Candidates[choice].Bearing) < -NameLink.Square)
            {
                continue;
            }

            var cost = Cost(label, choice, ignored, least);
            if (cost < least)
            {
                best = choice;
                least = cost;
            }
        }

        return (best, least);
    }

    /// <summary>Gives the names of a run the sides that cost least together, if that is better than what they have.</summary>
    private void ChooseSides(NameRun run)
    {
        var choices = CheapestSides(run);
        var before = run.Labels.Select(label => label.Choice).ToList();
        var rise = 0.0;
        foreach (var (index, label) in run.Labels.Index())
        {
            var side = run.Left(index) * Math.Sign(run.Left(index).Dot(label.Candidates[choices[index]].Bearing));
            if (side.Dot(label.Chosen.Bearing) < -NameLink.Square)
            {
                LookRound(label, ignored: null);
                var (choice, cost) = Best(label, side, ignored: null);
                rise += cost - Cost(label, label.Choice, ignored: null);
                label.Choice = choice;
            }
        }

        for (var i = 0; i < before.Count && rise >= 0; i++)
        {
            run.Labels[i].Choice = before[i];
        }
    }

    /// <summary>A candidate for each name of a run, by the Viterbi algorithm over their two sides.</summary>
    /// <remarks>Leaves out how the run's own names overlap each other.</remarks>
    private int[] CheapestSides(NameRun run)
    {
        var ends = new SidePath[2];
        foreach (var (index, label) in run.Labels.Index())
        {
            LookRound(label, run);
            ends = [Extended(run.Left(index)), Extended(-run.Left(index))];

            SidePath Extended(Vec side)
            {
                var (choice, cost) = Best(label, side, run);
                if (index == 0)
                {
                    return new SidePath(choice, cost, null);
                }

                var before = Through(ends[0]) <= Through(ends[1]) ? ends[0] : ends[1];
                return new SidePath(choice, cost + Through(before), before);

                double Through(SidePath path) => path.Cost + run.Links[index - 1]
                    .OutOfStep(run.Labels[index - 1].Candidates[path.Choice], label.Candidates[choice]);
            }
        }

        var choices = new Stack<int>();
        for (var path = ends.MinBy(end => end.Cost); path is not null; path = path.Before)
        {
            choices.Push(path.Choice);
        }

        return [.. choices];
    }

    /// <summary>A part of a neighbour's room, on the map, with the neighbour's point and the cost of a squared overlap.</summary>
    private readonly record struct TakenRoom(Octagon Outline, Octagon Point, double Stiffness);

    /// <summary>The cheapest choices for the names of a run up to one, from that one backwards.</summary>
    private sealed record SidePath(int Choice, double Cost, SidePath? Before);
}
