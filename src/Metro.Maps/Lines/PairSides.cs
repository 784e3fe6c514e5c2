namespace Metro.Maps.Lines;

/// <summary>Proves a line order best where no two lines could take better sides, even with no regard to any third.</summary>
/// <remarks>That holds for most networks, and so saves loading the solver.</remarks>
internal sealed class PairSides
{
    /// <summary>Bounds the search for two lines, which takes few steps unless they swap very often.</summary>
    private const int MostSteps = 5000;

    /// <summary>Two lines in each corridor that they run through together. Each but the first follows a linked one.</summary>
    private readonly List<LinePair> pairs;

    /// <summary>Whether the first line is on the right, for the pairs that have been given a side so far.</summary>
    private readonly Dictionary<LinePair, bool> sides = [];
    private int steps;

    private PairSides(LinePair start, HashSet<LinePair> seen)
    {
        pairs = [start];
        for (var i = 0; i < pairs.Count; i++)
        {
            pairs.AddRange(pairs[i].Links.Select(link => link.Other).Where(seen.Add));
        }
    }

    public static bool AreBest(List<Corridor> part)
    {
        var seen = new HashSet<LinePair>();
        return part.SelectMany(corridor => corridor.Pairs).Where(seen.Add).Select(pair => new PairSides(pair, seen))
            .All(together => !together.MayCostLess(0, together.pairs.Sum(pair => (long)pair.Excess)));
    }

    /// <summary>Whether the pairs from one on may have sides that cost less than a budget, by branch and bound.</summary>
    private bool MayCostLess(int index, long budget)
    {
        if (budget <= 0)
        {
            return false;
        }

        if (index == pairs.Count || ++steps > MostSteps)
        {
            return true;
        }

        var pair = pairs[index];
        foreach (var isRight in (ReadOnlySpan<bool>)[true, false])
        {
            sides[pair] = isRight;
            var swaps = pair.Links
                .Where(link => sides.TryGetValue(link.Other, out var other) && (isRight == other) != link.Alike);
            if (MayCostLess(index + 1, budget - Math.Max(0, isRight ? pair.Bias : -pair.Bias) - swaps.Sum(link => link.Cost)))
            {
                return true;
            }
        }

        sides.Remove(pair);
        return false;
    }
}
