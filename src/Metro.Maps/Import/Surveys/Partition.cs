namespace Metro.Maps.Import.Surveys;

/// <summary>Disjoint sets. Each item starts in a set of its own.</summary>
internal sealed class Partition<T>
    where T : notnull
{
    private readonly Dictionary<T, T> parents = [];

    /// <summary>The item that stands for the set.</summary>
    public T Find(T item)
    {
        while (parents.TryGetValue(item, out var parent))
        {
            item = parents.TryGetValue(parent, out var above) ? parents[item] = above : parent;
        }

        return item;
    }

    public bool Together(T a, T b) => EqualityComparer<T>.Default.Equals(Find(a), Find(b));

    /// <summary>Puts the set of b into that of a, and says whether they were apart.</summary>
    public bool Join(T a, T b) => !Together(a, b) && parents.TryAdd(Find(b), Find(a));
}
