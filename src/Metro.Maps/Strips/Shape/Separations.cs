namespace Metro.Maps.Strips.Shape;

/// <summary>One slot must lie before another by some length, and some share of the spacing of stations.</summary>
internal readonly record struct Separation(int From, int To, double Length, double Spacings)
{
    public double At(double spacing) => Length + (Spacings * spacing);
}

/// <summary>How far apart slots must be along the sheet: a graph without cycles, whose longest paths give their places.</summary>
internal sealed class Separations
{
    private readonly List<Separation>[] after;
    private readonly List<Separation> all = [];

    public Separations(int count, IEnumerable<Separation> separations)
    {
        after = new List<Separation>[count];
        for (var slot = 0; slot < count; slot++)
        {
            after[slot] = [];
        }

        foreach (var separation in separations)
        {
            Add(separation);
        }
    }

    /// <summary>Those of neighbours on a branch: a spacing from station to station, with a fork half way.</summary>
    public static Separations Along(IEnumerable<Branch> branches, int count) => new(
        count,
        branches.Select(branch => branch.Chain).SelectMany(chain => chain.Zip(chain.Skip(1), (one, next) =>
            new Separation(one.Index, next.Index, 0, one.IsStation && next.IsStation ? 1 : 0.5))));

    public void Add(Separation separation)
    {
        after[separation.From].Add(separation);
        all.Add(separation);
    }

    public Separations Copy() => new(after.Length, all);

    /// <summary>Whether one slot must lie before another, or is the same.</summary>
    public bool Leads(int from, int to)
    {
        var seen = new bool[after.Length];
        var open = new Stack<int>([from]);
        while (!seen[to] && open.TryPop(out var slot))
        {
            if (!seen[slot])
            {
                seen[slot] = true;
                after[slot].ForEach(separation => open.Push(separation.To));
            }
        }

        return seen[to];
    }

    /// <summary>The slots in a topological order.</summary>
    public List<int> Order()
    {
        var waiting = new int[after.Length];
        all.ForEach(separation => waiting[separation.To]++);
        var order = Enumerable.Range(0, after.Length).Where(slot => waiting[slot] == 0).ToList();
        for (var i = 0; i < order.Count; i++)
        {
            foreach (var separation in after[order[i]])
            {
                if (--waiting[separation.To] == 0)
                {
                    order.Add(separation.To);
                }
            }
        }

        return order;
    }

    /// <summary>Each slot as early as it can be.</summary>
    /// <param name="order">A topological order.</param>
    /// <param name="spacing">That of stations.</param>
    /// <param name="floors">The least place of each.</param>
    /// <param name="delay">Given a slot and its earliest place, a later one for it.</param>
    public double[] Earliest(IReadOnlyList<int> order, double spacing, double[] floors, Func<int, double, double>? delay = null)
    {
        double[] places = [.. floors];
        foreach (var slot in order)
        {
            places[slot] = delay?.Invoke(slot, places[slot]) ?? places[slot];
            foreach (var separation in after[slot])
            {
                places[separation.To] = Math.Max(places[separation.To], places[slot] + separation.At(spacing));
            }
        }

        return places;
    }

    /// <summary>Each slot as late as it can be, under the greatest place of each.</summary>
    public double[] Latest(IReadOnlyList<int> order, double spacing, double[] ceilings)
    {
        double[] places = [.. ceilings];
        foreach (var slot in order.Reverse())
        {
            foreach (var separation in after[slot])
            {
                places[slot] = Math.Min(places[slot], places[separation.To] - separation.At(spacing));
            }
        }

        return places;
    }
}
