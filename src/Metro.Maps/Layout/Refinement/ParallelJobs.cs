namespace Metro.Maps.Layout.Refinement;

/// <summary>Runs long jobs on all cores, on threads of their own, so that none waits for a busy pool.</summary>
internal static class ParallelJobs
{
    /// <summary>The results, in the order of the items.</summary>
    public static TResult[] Run<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        var results = new TResult[items.Count];
        var taken = -1;
        void Work()
        {
            for (var i = Interlocked.Increment(ref taken); i < items.Count; i = Interlocked.Increment(ref taken))
            {
                results[i] = job(items[i]);
            }
        }

        var helpers = Enumerable.Range(1, Math.Min(items.Count, Environment.ProcessorCount) - 1)
            .Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning)).ToList();
        Work();
        helpers.ForEach(helper => helper.GetAwaiter().GetResult());
        return results;
    }
}
