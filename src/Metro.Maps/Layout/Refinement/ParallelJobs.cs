namespace Metro.Maps.Layout.Refinement;

/// <summary>Runs a few long jobs at once, each on a thread of its own, so that none waits for a busy pool.</summary>
internal static class ParallelJobs
{
    /// <summary>The results, in the order of the items.</summary>
    public static List<TResult> Run<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        var others = items.Skip(1)
            .Select(item => Task.Factory.StartNew(() => job(item), TaskCreationOptions.LongRunning)).ToList();
        return [.. items.Take(1).Select(job), .. others.Select(task => task.GetAwaiter().GetResult())];
    }
}
