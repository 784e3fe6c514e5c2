namespace Metro.Maps.Lines;

/// <summary>Anneals the line order of one part of a network.</summary>
/// <remarks>A move exchanges two neighbouring lines, in one corridor or wherever they run side by side.</remarks>
internal static class OrderSearch
{
    /// <summary>The temperature falls with this power of the stages left, so more of the time is spent cold.</summary>
    private const double CoolingPower = 1.5;

    private const int MovesPerPair = 120;
    private const int Stages = 30;

    /// <summary>Bounds a stage, so that a search of any size takes about a second. Rail networks stay far below it.</summary>
    private const long MostWorkPerStage = 5_000_000;

    /// <summary>The work of one exchange, where looking at one more line, as tidying does, counts 1.</summary>
    private const int WorkPerFlip = 16;

    public static long Excess(List<Corridor> part) => part.Sum(corridor => corridor.Pairs.Sum(pair => (long)pair.Excess));

    /// <summary>Looks for the fewest swaps.</summary>
    public static void Improve(List<Corridor> part) => Anneal(part, 0.5 * OrderProblem.SwapCost, isTidying: false);

    /// <summary>Brings lines that belong together side by side, with no further swap.</summary>
    public static void Tidy(List<Corridor> part)
    {
        if (part.Exists(corridor => corridor.Lines.Length > 2))
        {
            Anneal(part, 4, isTidying: true);
        }
    }

    private static void Anneal(List<Corridor> part, double heat, bool isTidying)
    {
        var random = new Random(1);
        var pairs = part.SelectMany(corridor => corridor.Pairs).ToArray();
        var moves = (long)pairs.Length * MovesPerPair / Stages;
        var floor = isTidying ? long.MinValue : -Excess(part);
        var cost = 0L;
        var least = cost;
        var best = part.ConvertAll(corridor => corridor.Rank.ToArray());
        var stretch = new List<LinePair>();
        for (var stage = 1; stage <= Stages && least > floor; stage++)
        {
            var temperature = heat * Math.Pow(1 - ((double)stage / Stages), CoolingPower);
            var work = 0L;
            for (var move = 0L; move < moves && work < MostWorkPerStage && cost > floor; move++)
            {
                var corridor = pairs[random.Next(pairs.Length)].Corridor;
                var place = random.Next(corridor.Order.Length - 1);
                stretch.Clear();
                stretch.Add(corridor.Pair(corridor.Order[place], corridor.Order[place + 1]));
                if (random.Next(2) == 0)
                {
                    Extend(stretch);
                }

                work += stretch.Count * (WorkPerFlip + (isTidying ? corridor.Lines.Length : 0));
                var change = Flip(stretch, isTidying);
                cost += change <= -temperature * Math.Log(1 - random.NextDouble()) ? change : change + Flip(stretch, isTidying);
            }

            if (cost < least)
            {
                least = cost;
                best = part.ConvertAll(corridor => corridor.Rank.ToArray());
            }
        }

        for (var i = 0; i < part.Count; i++)
        {
            part[i].SetRanks(best[i]);
        }
    }

    /// <summary>Adds to a pair the same two lines in every corridor into which they run on side by side.</summary>
    private static void Extend(List<LinePair> stretch)
    {
        stretch[0].IsInStretch = true;
        for (var i = 0; i < stretch.Count; i++)
        {
            foreach (var link in stretch[i].Links)
            {
                if (!link.Other.IsInStretch && link.Other.AreNeighbours && !stretch[i].IsSwapped(link))
                {
                    link.Other.IsInStretch = true;
                    stretch.Add(link.Other);
                }
            }
        }

        stretch.ForEach(pair => pair.IsInStretch = false);
    }

    private static int Flip(List<LinePair> stretch, bool isTidying)
    {
        var change = 0;
        foreach (var pair in stretch)
        {
            change += (isTidying ? pair.Untidiness() : 0) + pair.Flip();
        }

        return change;
    }
}
