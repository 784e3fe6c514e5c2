using Metro.Maps.Diagnostics;

namespace Metro.Maps.Batch;

/// <summary>How a pipeline is run.</summary>
public sealed record BatchOptions
{
    /// <summary>The folder to fill, instead of the pipeline's own.</summary>
    public string? Output { get; init; }

    /// <summary>The most jobs to run at once; by default one for each core. The files do not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether to redo the jobs that are up to date too.</summary>
    public bool Force { get; init; }

    /// <summary>The share of the jobs to run. By default all run, and the manifest and the gallery are written.</summary>
    public Shard? Shard { get; init; }

    /// <summary>The day that dates in the data are judged by, where the pipeline names none; by default the clock's.</summary>
    internal DateOnly? Today { get; init; }

    /// <exception cref="InputException">An option is out of range.</exception>
    internal void Check()
    {
        if (Threads < 1)
        {
            throw new InputException("A batch needs at least 1 thread.");
        }

        if (Shard is not null && (Shard.Index < 1 || Shard.Index > Shard.Count))
        {
            throw new InputException("A shard's index must be from 1 to the number of shards.");
        }

        if (Output is not null && string.IsNullOrWhiteSpace(Output))
        {
            throw new InputException("The output folder's name is empty.");
        }
    }
}

/// <summary>One of several runs that share a pipeline's jobs.</summary>
/// <param name="Index">From 1.</param>
/// <param name="Count">The number of runs.</param>
public sealed record Shard(int Index, int Count)
{
    /// <summary>Its share: jobs in a row, so that few shards have to lay out the same network.</summary>
    internal IEnumerable<T> Of<T>(IReadOnlyList<T> jobs) => jobs.Where((_, i) => (long)i * Count / jobs.Count == Index - 1);
}
