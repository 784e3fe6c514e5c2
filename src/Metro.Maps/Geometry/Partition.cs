namespace Metro.Maps.Geometry;

/// <summary>The numbers 0..n-1 in groups that can be joined (union-find).</summary>
internal sealed class Partition(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    /// <summary>The number of groups.</summary>
    public int Count { get; private set; } = count;

    /// <summary>The lowest member of an item's group.</summary>
    public int Find(int item)
    {
        while (parent[item] != item)
        {
            item = parent[item] = parent[parent[item]];
        }

        return item;
    }

    /// <summary>Joins two items' groups, and tells whether they were apart.</summary>
    public bool Join(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        if (a == b)
        {
            return false;
        }

        parent[Math.Max(a, b)] = Math.Min(a, b);
        Count--;
        return true;
    }
}
