namespace Metro.Maps.Labels;

/// <summary>
/// Each station's candidates, their present costs and the one that it has chosen, while labels are being selected.
/// </summary>
/// <remarks>A choice is an index into the station's candidates. The index one past the last is to go without.</remarks>
internal sealed class LabelChoices(int stations, StationRuns runs, double em)
{
    /// <summary>The part of a unit vector below which a direction counts as square to an axis or to another.</summary>
    private const double Square = 0.1;

    private readonly List<LabelCandidate>[] candidates = new List<LabelCandidate>[stations];
    private readonly double[][] costs = new double[stations][];
    private readonly int[] chosen = new int[stations];
    private readonly CandidateConflicts conflicts = new(stations, runs, em);

    /// <summary>A station's choice.</summary>
    public int this[int station]
    {
        get => chosen[station];
        set => chosen[station] = value;
    }

    public List<LabelCandidate> Candidates(int station) => candidates[station];

    public LabelCandidate? Chosen(int station) => candidates[station].ElementAtOrDefault(chosen[station]);

    /// <summary>The cost of each of a station's choices, which the caller may raise.</summary>
    public double[] Costs(int station) => costs[station];

    public List<Neighbour> Neighbours(int station) => conflicts[station];

    /// <summary>Gives a station its candidates, and chooses one of them or none.</summary>
    public void Offer(int station, List<LabelCandidate> offered, LabelCandidate? choice)
    {
        candidates[station] = offered;
        chosen[station] = choice is null ? offered.Count : offered.FindIndex(candidate => ReferenceEquals(candidate, choice));
        conflicts.Set(station, offered);
    }

    public int[] Snapshot() => [.. chosen];

    public void Restore(int[] snapshot) => snapshot.CopyTo(chosen, 0);

    /// <summary>Gives each candidate its own cost again, and makes going without dearer than the cheapest by an amount.</summary>
    public void ResetCosts(double goingWithout)
    {
        for (var station = 0; station < stations; station++)
        {
            var own = candidates[station].ConvertAll(candidate => candidate.Cost);
            costs[station] = [.. own, own.DefaultIfEmpty().Min() + goingWithout];
        }
    }

    public bool IsUnsettled(int station) => chosen[station] == candidates[station].Count || Overlaps(station);

    public bool Overlaps(int station)
    {
        foreach (var other in conflicts[station])
        {
            if (other.Overlaps(chosen[station], chosen[other.Station]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What the present choices of a run cost, alone and with their neighbours.</summary>
    public double CostOf(int[] run, double overlapCost)
    {
        var (members, total) = (run.ToHashSet(), 0.0);
        foreach (var station in run)
        {
            total += costs[station][chosen[station]];
            foreach (var other in conflicts[station].Where(other => other.Station > station || !members.Contains(other.Station)))
            {
                total += PairCost(station, chosen[station], other, chosen[other.Station], overlapCost);
            }
        }

        return total;
    }

    /// <summary>What two labels cost together: for overlapping or coming close, and for breaking step along a run.</summary>
    public double PairCost(int station, int choice, Neighbour other, int otherChoice, double overlapCost)
    {
        var cost =
            other.Overlaps(choice, otherChoice) ? overlapCost : other.Crowds(choice, otherChoice) ? LabelCosts.Crowding : 0;
        var (mine, theirs) = (candidates[station], candidates[other.Station]);
        return other.Affinity > 0 && choice < mine.Count && otherChoice < theirs.Count
            ? cost + (other.Affinity * OutOfStep(mine[choice], theirs[otherChoice]))
            : cost;
    }

    private static double OutOfStep(LabelCandidate a, LabelCandidate b)
    {
        var slantCost = a.Slant == b.Slant ? 0 : LabelCosts.ChangeOfSlant;
        if (a.Towards.Dot(b.Towards) > -Square)
        {
            return slantCost;
        }

        var takeTurns = Math.Abs(a.Towards.X) + Math.Abs(b.Towards.X) < Square && a.Slant == 0 && b.Slant == 0;
        return slantCost + (takeTurns ? LabelCosts.TakingTurns : LabelCosts.ChangeOfSide);
    }
}
