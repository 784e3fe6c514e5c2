namespace Metro.Maps.Labels;

/// <summary>Chooses spots for as many labels as it can, so that none overlap and the names of a run stand alike.</summary>
/// <remarks>
/// Each run is solved at once by dynamic programming, with the other labels held still. Labels may overlap at first; a
/// spot grows dearer each time that it is fought over, until the labels that can most cheaply give way have done so.
/// A station's last choice, one past its spots, is to go without.
/// </remarks>
internal sealed class CandidateSelector
{
    /// <summary>A station's choices are bits of one word. More than this take longer and place no more names.</summary>
    public const int MostSpots = 32;

    private const int Rounds = 20;
    private const int Patience = 7;
    private const int Memory = 3;
    private const double GoingWithout = 1e3;
    private const double Forbidden = 1e5;

    private readonly List<LabelCandidate>[] spots;
    private readonly StationRuns runs;
    private readonly CandidateConflicts neighbours;
    private readonly double[][] costs;
    private readonly int[] chosen;

    /// <summary>The stations whose neighbours have moved since their run was last solved.</summary>
    private readonly bool[] stale;

    public CandidateSelector(List<LabelCandidate>[] spots, StationRuns runs, double size)
    {
        (this.spots, this.runs) = (new List<LabelCandidate>[spots.Length], runs);
        neighbours = new CandidateConflicts(spots.Length, runs, size);
        (costs, chosen, stale) = (new double[spots.Length][], new int[spots.Length], new bool[spots.Length]);
        for (var station = 0; station < spots.Length; station++)
        {
            Offer(station, spots[station]);
        }
    }

    /// <summary>Replaces a station's spots, which must be in order of cost, and leaves it without one.</summary>
    public void Offer(int station, List<LabelCandidate> choices)
    {
        (spots[station], chosen[station], stale[station]) = (choices, choices.Count, true);
        neighbours.Set(station, choices);
    }

    /// <summary>Each station's spot, or null where it must go without. Goes on from the last call's choices.</summary>
    public LabelCandidate?[] Choose()
    {
        List<int[]> open = [.. runs.Runs.Select(run => Array.FindAll(run, i => spots[i].Count > 0)).Where(run => run.Length > 0)];
        Negotiate(open);
        Settle(open);
        return [.. chosen.Select((spot, station) => spots[station].ElementAtOrDefault(spot))];
    }

    private void Negotiate(List<int[]> open)
    {
        Price(goingWithout: 20);
        var (best, fewest, bestRound) = (chosen.ToArray(), int.MaxValue, 0);
        for (var round = 0; round < Math.Min(Rounds, bestRound + Patience) && fewest > 0; round++)
        {
            foreach (var run in open.Where(run => Array.Exists(run, IsUnsettled)))
            {
                Solve(run, 4 + round);
            }

            var unsettled = open.SelectMany(run => run).Where(IsUnsettled).ToList();
            unsettled.ForEach(station => costs[station][chosen[station]] += 2 + (0.3 * round));
            if (unsettled.Sum(station => Overlaps(station) ? 1 : 2) is var count && count < fewest)
            {
                (best, fewest, bestRound) = (chosen.ToArray(), count, round);
            }
        }

        best.CopyTo(chosen, 0);
    }

    /// <summary>Ends all overlaps, and takes back what was given up in disputes that are over.</summary>
    private void Settle(List<int[]> open)
    {
        Price(GoingWithout);
        foreach (var run in open.Concat(open).Where(run => Array.Exists(run, station => stale[station] || Overlaps(station))))
        {
            var (before, cost) = (Array.ConvertAll(run, station => chosen[station]), Cost(run));
            Solve(run, Forbidden);
            for (var i = Cost(run) > cost ? 0 : run.Length; i < run.Length; i++)
            {
                chosen[run[i]] = before[i];
            }

            foreach (var station in run.Where(IsUnsettled))
            {
                Solve([station], Forbidden);
            }

            Array.ForEach(run, station => stale[station] = false);
        }
    }

    private void Price(double goingWithout)
    {
        for (var station = 0; station < spots.Length; station++)
        {
            var least = spots[station].Count > 0 ? spots[station][0].Cost : 0;
            costs[station] = [.. spots[station].Select(spot => spot.Cost), least + goingWithout];
        }
    }

    private bool IsUnsettled(int station) => chosen[station] == spots[station].Count || Overlaps(station);

    private bool Overlaps(int station) =>
        neighbours[station].Exists(other => other.Clashes(chosen[station], chosen[other.Station]));

    private double Cost(int[] run) => run.Sum(station => costs[station][chosen[station]] + neighbours[station].Sum(other =>
        Cost(station, chosen[station], other, chosen[other.Station], Forbidden) / (run.Contains(other.Station) ? 2 : 1)));

    /// <summary>What two labels cost together: for overlapping or coming close, and for breaking step along a run.</summary>
    private double Cost(int station, int spot, Neighbour other, int otherSpot, double overlapCost)
    {
        var cost = other.Clashes(spot, otherSpot) ? overlapCost : other.Crowds(spot, otherSpot) ? 1.5 : 0;
        if (other.Affinity > 0 && spot < spots[station].Count && otherSpot < spots[other.Station].Count)
        {
            var (a, b) = (spots[station][spot], spots[other.Station][otherSpot]);

            // Along a horizontal track, level names may well take turns above and below, or slant all together.
            var isHorizontal = Math.Abs(a.Towards.X) + Math.Abs(b.Towards.X) < 0.1;
            var sideCost = a.Towards.Dot(b.Towards) > -0.1 ? 0 : isHorizontal && a.Slant == 0 && b.Slant == 0 ? 0.3 : 1.3;
            cost += other.Affinity * (sideCost + (a.Slant == b.Slant ? 0 : isHorizontal ? 2.5 : 0.5));
        }

        return cost;
    }

    /// <summary>Viterbi's method, with each state also answering to the few stations before it on its best path.</summary>
    private void Solve(int[] run, double overlapCost)
    {
        var (totals, back) = (new double[run.Length][], new int[run.Length][]);
        var earlier = new Neighbour?[Memory];
        for (var i = 0; i < run.Length; i++)
        {
            var (station, first) = (run[i], Math.Max(0, i - Memory));
            var total = totals[i] = [.. costs[station]];
            back[i] = new int[total.Length];
            Array.Clear(earlier);
            foreach (var other in neighbours[station])
            {
                var place = Array.IndexOf(run, other.Station, first, Math.Min(run.Length, i + Memory + 1) - first);
                if (place >= 0 && place < i)
                {
                    earlier[i - 1 - place] = other;
                }

                for (var spot = 0; spot < total.Length && place < 0; spot++)
                {
                    total[spot] += Cost(station, spot, other, chosen[other.Station], overlapCost);
                }
            }

            for (var spot = 0; spot < total.Length && i > 0; spot++)
            {
                total[spot] += BestBefore(i, spot);
            }
        }

        var last = Array.IndexOf(totals[^1], totals[^1].Min());
        for (var i = run.Length - 1; i >= 0; i--)
        {
            if (chosen[run[i]] != last)
            {
                stale[run[i]] = true;
                neighbours[run[i]].ForEach(other => stale[other.Station] = true);
            }

            (chosen[run[i]], last) = (last, back[i][last]);
        }

        double BestBefore(int i, int spot)
        {
            var least = double.MaxValue;
            for (var before = 0; before < totals[i - 1].Length; before++)
            {
                var total = totals[i - 1][before];
                for (int k = 0, at = before; k < Memory && k < i && total < least; at = back[i - 1 - k][at], k++)
                {
                    total += earlier[k] is { } other ? Cost(run[i], spot, other, at, overlapCost) : 0;
                }

                if (total < least)
                {
                    (least, back[i][spot]) = (total, before);
                }
            }

            return least;
        }
    }
}
