namespace Metro.Maps.Labels;

/// <summary>Chooses a candidate for as many labels as it can, so that none overlap and the names of a run stand alike.</summary>
/// <remarks>
/// The method is negotiated congestion, as in the PathFinder router. Labels may overlap at first. A candidate's cost rises
/// each time that it overlaps another, until the labels that can most cheaply give way have done so. In each round, every
/// run of stations with an overlap is solved as a whole by <see cref="RunSolver"/>.
/// </remarks>
internal sealed class CandidateSelector
{
    private const int MostRounds = 30;

    /// <summary>The rounds without progress after which the overlaps that are left are taken to have no solution.</summary>
    private const int Patience = 8;

    /// <summary>The cost of an overlap in the first round. It grows by 1 a round, so that early rounds can explore.</summary>
    private const double FirstOverlapCost = 4;

    /// <summary>What a candidate's cost rises by for each round in which it overlaps, and what that grows by a round.</summary>
    private const double Penalty = 2, PenaltyGrowth = 0.3;

    /// <summary>The extra cost of no place during the rounds: low enough that a label gives up a hopeless dispute.</summary>
    private const double Withdrawing = 25;

    /// <summary>In the end, no place is worse than any place, and an overlap is worse than a whole run without.</summary>
    private const double GoingWithout = 1e3, Forbidden = 1e6;

    /// <summary>How often each run may be improved once no labels overlap. Later passes change almost nothing.</summary>
    private const int Passes = 3;

    private readonly LabelChoices choices;
    private readonly StationRuns runs;
    private readonly RunSolver solver;

    /// <summary>The stations whose own or neighbours' choices have changed since their run was last improved.</summary>
    private readonly bool[] isStale;

    /// <summary>Starts each label at its earlier place, or else in the room that the layout kept, or else without.</summary>
    public CandidateSelector(List<LabelCandidate>[] candidates, StationRuns runs, double em)
    {
        this.runs = runs;
        choices = new LabelChoices(candidates.Length, runs, em);
        solver = new RunSolver(choices);
        isStale = new bool[candidates.Length];
        for (var station = 0; station < candidates.Length; station++)
        {
            var kept = candidates[station].Find(candidate => candidate.IsKept);
            choices.Offer(station, candidates[station], kept ?? candidates[station].Find(candidate => candidate.IsReserved));
            isStale[station] = kept is not { Cost: 0 };
        }
    }

    /// <summary>Gives a station more candidates, after those that it has.</summary>
    public void Offer(int station, IEnumerable<LabelCandidate> more)
    {
        var all = choices.Candidates(station).Concat(more).Take(CandidateConflicts.MostCandidates);
        choices.Offer(station, [.. all], choices.Chosen(station));
        isStale[station] = true;
    }

    /// <summary>The stations whose labels stand on a candidate of this one.</summary>
    public IEnumerable<int> InTheWayOf(int station) => choices.Neighbours(station)
        .Where(other => other.Overlapping.Any(bits => ((bits >> choices[other.Station]) & 1) != 0))
        .Select(other => other.Station);

    /// <summary>Each station's candidate, or null where it must go without. Goes on from the last call's choices.</summary>
    public LabelCandidate?[] Choose()
    {
        var open = runs.Runs.Select(run => Array.FindAll(run, station => choices.Candidates(station).Count > 0))
            .Where(run => run.Length > 0).ToList();
        Negotiate(open);
        Settle(open);
        return [.. Enumerable.Range(0, isStale.Length).Select(choices.Chosen)];
    }

    private void Negotiate(List<int[]> open)
    {
        choices.ResetCosts(Withdrawing);
        var (best, bestRound) = (choices.Snapshot(), 0);
        var fewest = Discord(Unsettled(open));
        for (var round = 0; round < MostRounds && round <= bestRound + Patience && fewest > 0; round++)
        {
            foreach (var run in open.Where(run => Array.Exists(run, choices.IsUnsettled)))
            {
                Solve(run, FirstOverlapCost + round);
            }

            var unsettled = Unsettled(open);
            unsettled.ForEach(station => choices.Costs(station)[choices[station]] += Penalty + (PenaltyGrowth * round));
            var discord = Discord(unsettled);
            if (discord < fewest)
            {
                (best, fewest, bestRound) = (choices.Snapshot(), discord, round);
            }
        }

        choices.Restore(best);
    }

    private List<int> Unsettled(List<int[]> open) => [.. open.SelectMany(run => run).Where(choices.IsUnsettled)];

    /// <summary>Twice the labels that will go without. Of two that overlap, only one will.</summary>
    private int Discord(List<int> unsettled) => unsettled.Sum(station => choices.Overlaps(station) ? 1 : 2);

    /// <summary>Ends all overlaps, and takes back what was given up in disputes that are over.</summary>
    private void Settle(List<int[]> open)
    {
        choices.ResetCosts(GoingWithout);
        for (var pass = 0; pass < Passes; pass++)
        {
            foreach (var run in open.Where(run => Array.Exists(run, station => isStale[station] || choices.Overlaps(station))))
            {
                Improve(run);
            }
        }
    }

    private void Improve(int[] run)
    {
        var before = Array.ConvertAll(run, station => choices[station]);
        var costBefore = choices.CostOf(run, Forbidden);
        Solve(run, Forbidden);

        // The solver looks only a few stations back, so on a run that winds it can do worse.
        if (choices.CostOf(run, Forbidden) > costBefore)
        {
            foreach (var (station, choice) in run.Zip(before))
            {
                choices[station] = choice;
            }
        }

        foreach (var station in run.Where(choices.IsUnsettled))
        {
            Solve([station], Forbidden);
        }

        Array.ForEach(run, station => isStale[station] = false);
    }

    private void Solve(int[] run, double overlapCost)
    {
        foreach (var (station, choice) in run.Zip(solver.Solve(run, overlapCost)))
        {
            if (choices[station] != choice)
            {
                choices[station] = choice;
                isStale[station] = true;
                choices.Neighbours(station).ForEach(other => isStale[other.Station] = true);
            }
        }
    }
}
