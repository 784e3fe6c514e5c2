namespace Metro.Maps.Layout.Refinement.Shapes;

/// <summary>Picks the set of items that gains most, where parting two items may have a price: a minimum cut.</summary>
/// <remarks>
/// By Goldberg and Tarjan's pushes. Gains flow along the arcs to the items that lose, in waves, each of which starts with exact
/// distances. What can reach no loss in the end is the set. Amounts are whole numbers, so the waves come to an end.
/// </remarks>
internal sealed class MinimumCut
{
    private const int Unreached = int.MaxValue;

    /// <summary>Arcs come in pairs: 2p leads from the first item of pair p to the second, and 2p + 1 back.</summary>
    private readonly int[] heads;
    private readonly int[][] arcsFrom;

    /// <param name="items">How many there are.</param>
    /// <param name="pairs">The items whose parting may have a price.</param>
    public MinimumCut(int items, IReadOnlyList<(int First, int Second)> pairs)
    {
        heads = [.. pairs.SelectMany(pair => new[] { pair.Second, pair.First })];
        var byTail = Enumerable.Range(0, heads.Length).ToLookup(arc => heads[arc ^ 1]);
        arcsFrom = [.. Enumerable.Range(0, items).Select(item => byTail[item].ToArray())];
    }

    /// <summary>The best set; empty where none gains anything. Both arrays are used up.</summary>
    /// <param name="gains">What taking each item gains, or loses if negative.</param>
    /// <param name="prices">For each arc, the price of taking its tail without its head. None is negative.</param>
    public List<int> BestSet(long[] gains, long[] prices)
    {
        var distances = new int[gains.Length];
        var nearestFirst = new List<int>();
        do
        {
            MeasureDistances(gains, prices, distances, nearestFirst);
        }
        while (Push(gains, prices, distances, nearestFirst));

        var best = Enumerable.Range(0, gains.Length).Where(item => distances[item] == Unreached).ToList();
        return best.Exists(item => gains[item] > 0) ? best : [];
    }

    /// <summary>Counts the open arcs from each item to the nearest one that loses.</summary>
    private void MeasureDistances(long[] gains, long[] prices, int[] distances, List<int> nearestFirst)
    {
        nearestFirst.Clear();
        for (var item = 0; item < gains.Length; item++)
        {
            distances[item] = gains[item] < 0 ? 0 : Unreached;
            if (gains[item] < 0)
            {
                nearestFirst.Add(item);
            }
        }

        for (var i = 0; i < nearestFirst.Count; i++)
        {
            foreach (var arc in arcsFrom[nearestFirst[i]])
            {
                if (prices[arc ^ 1] > 0 && distances[heads[arc]] == Unreached)
                {
                    distances[heads[arc]] = distances[nearestFirst[i]] + 1;
                    nearestFirst.Add(heads[arc]);
                }
            }
        }
    }

    /// <summary>One wave, from the furthest items inwards. Tells whether anything flowed.</summary>
    private bool Push(long[] gains, long[] prices, int[] distances, List<int> nearestFirst)
    {
        var hasFlowed = false;
        for (var i = nearestFirst.Count - 1; i >= 0; i--)
        {
            var item = nearestFirst[i];
            foreach (var arc in gains[item] > 0 ? arcsFrom[item] : [])
            {
                var amount = Math.Min(gains[item], prices[arc]);
                if (amount > 0 && distances[heads[arc]] < distances[item])
                {
                    gains[item] -= amount;
                    gains[heads[arc]] += amount;
                    prices[arc] -= amount;
                    prices[arc ^ 1] += amount;
                    hasFlowed = true;
                }
            }
        }

        return hasFlowed;
    }
}
