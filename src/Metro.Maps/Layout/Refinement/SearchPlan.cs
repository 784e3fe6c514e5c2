namespace Metro.Maps.Layout.Refinement;

/// <summary>One search.</summary>
/// <param name="Seed">Picks its trials.</param>
/// <param name="TrialsPerChain">How many changes it tries for each chain.</param>
/// <param name="Boldness">
/// How many times its price it pays for the page. A search foresees the page only roughly, so some give many bends for it and
/// some few, and the final cost tells which was right.
/// </param>
internal readonly record struct SearchPlan(int Seed, int TrialsPerChain, double Boldness = 1)
{
    // The trials for each chain. A longer search gains most on a large network, and another seed on a small one.
    private const int Short = 150, Full = 500, Long = 2400;

    /// <summary>With more chains than this, each gets fewer trials, so that large networks stay quick.</summary>
    private const double LargeNetwork = 400;

    private static readonly SearchPlan[] Low = [new(0, Short)];

    /// <summary>Two cores end together with this second short search. On a large network there is no time for it.</summary>
    private static readonly SearchPlan Spare = new(2, Short, Boldness: 10);

    private static readonly SearchPlan[] Normal = [new(1, Full, Boldness: 2), Spare, .. Low];

    private static readonly SearchPlan[] High =
        [new(3, Long), new(4, Long), new(5, Long, 2), new(6, Long, 2), new(7, Long, 4), new(8, Long, 8), .. Normal];

    /// <summary>The searches for a new layout. Each effort includes those of the one below.</summary>
    /// <param name="effort">How long to search.</param>
    /// <param name="chains">The size of the network.</param>
    /// <param name="attempt">Each attempt has seeds of its own.</param>
    public static List<SearchPlan> For(Effort effort, int chains, int attempt)
    {
        var share = Math.Min(1, Math.Sqrt(LargeNetwork / chains));
        var plans = effort switch
        {
            Effort.Low => Low,
            Effort.High => High,
            _ => Normal,
        };
        return [.. plans.Where(plan => plan != Spare || chains <= LargeNetwork)
            .Select(plan =>
                new SearchPlan(plan.Seed + (attempt * High.Length), (int)(share * plan.TrialsPerChain), plan.Boldness))];
    }

    /// <summary>The one search round a change to an earlier map.</summary>
    public static List<SearchPlan> ForRestart(int attempt) => [new(attempt, Full)];
}
