namespace Metro.Maps.Geometry;

/// <summary>Disjoint sets that can be joined. Each item starts in a set of its own.</summary>
internal sealed class UnionFind<T>
    where T : notnull
{
    private readonly Dictionary<T, T> parents = [];

    /// <summary>How often two sets were joined. The number of sets is that of the items, less this.</summary>
    public int Joins => parents.Count;

    /// <summary>The item that stands for the set.</summary>
    public T Find(T item)
    {
        while (parents.TryGetValue(item, out var parent))
        {
            // Path halving: each item on the way skips to its grandparent.
            if (parents.TryGetValue(parent, out var grandparent))
            {
                parents[item] = grandparent;
                parent = grandparent;
            }

            item = parent;
        }

        return item;
    }

    public bool Together(T a, T b) => EqualityComparer<T>.Default.Equals(Find(a), Find(b));

    /// <summary>Puts the set of b into that of a, and says whether they were apart.</summary>
    public bool Join(T a, T b) => !Together(a, b) && parents.TryAdd(Find(b), Find(a));
}
