namespace Metro.Maps.Labels;

/// <summary>Finds the cheapest choices along one run of stations, with all other labels held still.</summary>
/// <remarks>
/// Viterbi's method. A name can overlap more than the next one, so each state also answers to the few stations before it on
/// its own best path (per-survivor processing).
/// </remarks>
internal sealed class RunSolver(LabelChoices choices)
{
    /// <summary>How many stations back a choice is checked against. A name is seldom longer than three gaps.</summary>
    private const int Memory = 3;

    /// <summary>The neighbours that are 1, 2, ... stations before the one in hand.</summary>
    private readonly Neighbour?[] before = new Neighbour?[Memory];

    /// <summary>A choice for each station of the run.</summary>
    public int[] Solve(int[] run, double overlapCost)
    {
        var back = new int[run.Length][];
        double[] totals = [];
        for (var i = 0; i < run.Length; i++)
        {
            var costs = OwnCosts(run, i, overlapCost);
            back[i] = new int[costs.Length];
            for (var choice = 0; i > 0 && choice < costs.Length; choice++)
            {
                var (previous, total) = BestBefore(run[i], choice, totals, back.AsSpan(0, i), overlapCost);
                back[i][choice] = previous;
                costs[choice] += total;
            }

            totals = costs;
        }

        var path = new int[run.Length];
        path[^1] = Array.IndexOf(totals, totals.Min());
        for (var i = run.Length - 1; i > 0; i--)
        {
            path[i - 1] = back[i][path[i]];
        }

        return path;
    }

    /// <summary>
    /// The cost of each choice of a station against the labels that are held still. Fills <see cref="before"/>.
    /// </summary>
    private double[] OwnCosts(int[] run, int index, double overlapCost)
    {
        var station = run[index];
        double[] costs = [.. choices.Costs(station)];
        var (first, last) = (Math.Max(0, index - Memory), Math.Min(run.Length - 1, index + Memory));
        Array.Clear(before);
        foreach (var other in choices.Neighbours(station))
        {
            var place = Array.IndexOf(run, other.Station, first, last + 1 - first);
            if (place < 0)
            {
                for (var choice = 0; choice < costs.Length; choice++)
                {
                    costs[choice] += choices.PairCost(station, choice, other, choices[other.Station], overlapCost);
                }
            }
            else if (place < index)
            {
                before[index - 1 - place] = other;
            }
        }

        return costs;
    }

    /// <summary>
    /// The choice of the station before that goes best with one of this station, and the cost of the path to it.
    /// </summary>
    private (int Choice, double Total) BestBefore(int station, int choice, double[] totals, Span<int[]> back, double overlapCost)
    {
        var (best, least) = (0, double.MaxValue);
        var depth = Math.Min(Memory, back.Length);
        for (var previous = 0; previous < totals.Length; previous++)
        {
            var (total, earlier) = (totals[previous], previous);
            for (var steps = 0; steps < depth && total < least; steps++)
            {
                total += before[steps] is { } other ? choices.PairCost(station, choice, other, earlier, overlapCost) : 0;
                earlier = back[^(steps + 1)][earlier];
            }

            if (total < least)
            {
                (best, least) = (previous, total);
            }
        }

        return (best, least);
    }
}
