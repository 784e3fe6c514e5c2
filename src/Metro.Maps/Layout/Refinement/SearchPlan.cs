namespace Metro.Maps.Layout.Refinement;

/// <summary>One search: its seed, and how many changes it tries for each chain.</summary>
internal readonly record struct SearchPlan(int Seed, int TrialsPerChain)
{
    // The trials for each chain. A longer search gains most on a large network, and another seed on a small one.
    private const int Short = 200, Full = 700, Long = 2400;

    /// <summary>With more chains than this, each gets fewer trials, so that large networks stay quick.</summary>
    private const double LargeNetwork = 400;

    private static readonly SearchPlan[] Low = [new(0, Short)];

    /// <summary>Two cores end together with this second short search. On a large network there is no time for it.</summary>
    private static readonly SearchPlan Spare = new(2, Short);

    private static readonly SearchPlan[] Normal = [new(1, Full), Spare, .. Low];

    private static readonly SearchPlan[] High = [.. Enumerable.Range(3, 6).Select(seed => new SearchPlan(seed, Long)), .. Normal];

    /// <summary>The searches for a new layout. Each effort includes those of the one below, so it never ends worse.</summary>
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
            .Select(plan => new SearchPlan(plan.Seed + (attempt * High.Length), (int)(share * plan.TrialsPerChain)))];
    }

    /// <summary>The one search round a change to an earlier map.</summary>
    public static List<SearchPlan> ForRestart(int attempt) => [new(attempt, Full)];
}
