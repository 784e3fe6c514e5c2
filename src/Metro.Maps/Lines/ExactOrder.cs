using Google.OrTools.LinearSolver;

namespace Metro.Maps.Lines;

/// <summary>Finds the best line order of a small part of a network, as an integer program.</summary>
/// <remarks>
/// One binary for each two lines of a corridor says which is on the right, and triangle inequalities make that an order.
/// The search is bounded by a count of work. The part's order changes only for a better one.
/// </remarks>
internal static class ExactOrder
{
    private const int MostPairs = 1500;
    private const int MostTriples = 3000;

    public static void Improve(List<Corridor> part)
    {
        var triples = part.Sum(corridor => (long)corridor.Pairs.Count * (corridor.Lines.Length - 2) / 3);
        var isSmall = part.Sum(corridor => corridor.Pairs.Count) <= MostPairs && triples <= MostTriples;
        if (isSmall && !PairSides.AreBest(part))
        {
            Solve(part);
        }
    }

    private static void Solve(List<Corridor> part)
    {
        using var solver = Solver.CreateSolver("SAT");
        solver.SetSolverSpecificParametersAsString(
            "num_workers:1 max_deterministic_time:0.1 linearization_level:2 cp_model_probing_level:0 symmetry_level:0 "
            + "max_presolve_iterations:1 catch_sigint_signal:false");
        var pairs = part.SelectMany(corridor => corridor.Pairs).ToList();
        var right = pairs.ToDictionary(pair => pair, _ => solver.MakeBoolVar(""));
        var objective = solver.Objective();
        var done = new HashSet<LinePair>();
        foreach (var pair in pairs.Where(done.Add))
        {
            objective.SetCoefficient(right[pair], pair.Bias);
            foreach (var link in pair.Links.Where(link => !done.Contains(link.Other)))
            {
                var swap = solver.MakeBoolVar("");
                objective.SetCoefficient(swap, link.Cost);
                var sign = link.Alike ? -1 : 1;
                var level = link.Alike ? 0 : 1;
                Require(solver, level, level + 2, (right[pair], 1), (right[link.Other], sign), (swap, 1));
                Require(solver, level - 2, level, (right[pair], 1), (right[link.Other], sign), (swap, -1));
            }

            for (var third = pair.Second + 1; third < pair.Corridor.Lines.Length; third++)
            {
                var onward = pair.Corridor.Pair(pair.Second, third);
                var across = pair.Corridor.Pair(pair.First, third);
                Require(solver, 0, 1, (right[pair], 1), (right[onward], 1), (right[across], -1));
            }
        }

        objective.SetMinimization();
        var present = OrderSearch.Excess(part) + pairs.Sum(pair => Math.Min(0, pair.Bias));
        if (solver.Solve() is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE && objective.Value() < present - 0.5)
        {
            foreach (var corridor in part)
            {
                var ranks = new int[corridor.Lines.Length];
                corridor.Pairs.ForEach(pair => ranks[right[pair].SolutionValue() > 0.5 ? pair.Second : pair.First]++);
                corridor.SetRanks(ranks);
            }
        }
    }

    private static void Require(Solver solver, int least, int most, params ReadOnlySpan<(Variable Variable, int Factor)> terms)
    {
        var row = solver.MakeConstraint(least, most);
        foreach (var (variable, factor) in terms)
        {
            row.SetCoefficient(variable, factor);
        }
    }
}
