namespace Metro.Maps.Lines;

/// <summary>A chain of edges with the same lines and no junction, along which the lines keep one order.</summary>
internal sealed class Corridor
{
    private readonly LinePair[,] pairs;

    /// <param name="lines">The ids of its lines. A line is known by its index here.</param>
    public Corridor(string[] lines)
    {
        Lines = lines;
        Order = [.. Enumerable.Range(0, lines.Length)];
        Rank = [.. Order];
        pairs = new LinePair[lines.Length, lines.Length];
        for (var a = 0; a < lines.Length; a++)
        {
            for (var b = a + 1; b < lines.Length; b++)
            {
                Pairs.Add(pairs[a, b] = pairs[b, a] = new LinePair(this, a, b));
            }
        }
    }

    public string[] Lines { get; }

    /// <summary>The lines from right to left.</summary>
    public int[] Order { get; }

    /// <summary>Each line's place in <see cref="Order"/>.</summary>
    public int[] Rank { get; }

    public List<LinePair> Pairs { get; } = [];

    public LinePair Pair(int a, int b) => pairs[a, b];

    public void SetRanks(int[] ranks)
    {
        for (var line = 0; line < ranks.Length; line++)
        {
            Rank[line] = ranks[line];
            Order[ranks[line]] = line;
        }
    }
}

/// <summary>Two lines of a corridor, and what it costs to have either on the right.</summary>
internal sealed class LinePair(Corridor corridor, int first, int second)
{
    public Corridor Corridor => corridor;

    public int First => first;

    public int Second => second;

    public bool FirstIsRight => corridor.Rank[first] < corridor.Rank[second];

    public bool AreNeighbours => Math.Abs(corridor.Rank[first] - corridor.Rank[second]) == 1;

    /// <summary>How much more it costs, where the two part, to have the first on the right than the second.</summary>
    public int Bias { get; set; }

    /// <summary>The cost of each line that comes between the two: more where they go on together or share a colour.</summary>
    public int Attraction { get; set; }

    /// <summary>The same two lines in the corridors that they run on into together.</summary>
    public List<PairLink> Links { get; } = [];

    /// <summary>Marks the pair while a search gathers those that it exchanges together.</summary>
    public bool IsInStretch { get; set; }

    /// <summary>The cost above the least conceivable. Each link is shared with the pair at its other end.</summary>
    public int Excess
    {
        get
        {
            var excess = Math.Max(0, FirstIsRight ? Bias : -Bias);
            foreach (var link in Links)
            {
                excess += IsSwapped(link) ? link.Cost / 2 : 0;
            }

            return excess;
        }
    }

    public bool IsSwapped(PairLink link) => (FirstIsRight == link.Other.FirstIsRight) != link.Alike;

    /// <summary>By how much exchanging two neighbours would draw lines that attract each other apart.</summary>
    public int Untidiness()
    {
        var (right, left) = FirstIsRight ? (first, second) : (second, first);
        var change = 0;
        for (var other = 0; other < corridor.Rank.Length; other++)
        {
            if (other != first && other != second)
            {
                var pull = corridor.Pair(right, other).Attraction - corridor.Pair(left, other).Attraction;
                change += corridor.Rank[other] < corridor.Rank[right] ? pull : -pull;
            }
        }

        return change;
    }

    /// <summary>Exchanges two neighbours, and returns the change in cost.</summary>
    public int Flip()
    {
        var change = FirstIsRight ? -Bias : Bias;
        foreach (var link in Links)
        {
            change += IsSwapped(link) ? -link.Cost : link.Cost;
        }

        var rank = corridor.Rank;
        (rank[first], rank[second]) = (rank[second], rank[first]);
        corridor.Order[rank[first]] = first;
        corridor.Order[rank[second]] = second;
        return change;
    }
}

/// <summary>
/// The lines swap, at a cost, unless both pairs have their first line on the same side exactly when they are alike.
/// </summary>
internal readonly record struct PairLink(LinePair Other, bool Alike, int Cost);
