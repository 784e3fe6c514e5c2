using Metro.Maps.Batch.Pipelines;
using Metro.Maps.Batch.Results;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Networks;

namespace Metro.Maps.Batch;

/// <summary>One of several runs that share a pipeline's jobs.</summary>
/// <param name="Index">From 1.</param>
/// <param name="Count">The number of runs.</param>
internal sealed record Shard(int Index, int Count)
{
    /// <summary>Its share: jobs in a row, so that few shards have to lay out the same network.</summary>
    public IEnumerable<Job> Of(IReadOnlyList<Job> jobs) => jobs.Where((_, i) => (long)i * Count / jobs.Count == Index - 1);
}

/// <summary>
/// One run of a pipeline: finds the jobs that are out of date, checks every name against the data, and then draws.
/// </summary>
/// <remarks>
/// Each source is imported once and each family laid out once. A job's files do not depend on which other jobs run.
/// </remarks>
internal sealed class BatchRun
{
    private readonly Shard? shard;
    private readonly OutputFolder folder;
    private readonly List<LayoutGroup> families;
    private readonly Dictionary<Job, string> fingerprints;
    private readonly Dictionary<Job, JobResult> results = [];
    private readonly Dictionary<LayoutGroup, Func<SharedLayout>> layouts = [];
    private readonly TaskFactory workers;

    /// <param name="pipeline">The pipeline.</param>
    /// <param name="shard">The share to run, or null for all of it and the manifest and gallery.</param>
    /// <param name="redoAll">Whether to count every job as out of date.</param>
    /// <param name="threads">The most things to do at once.</param>
    public BatchRun(Pipeline pipeline, Shard? shard, bool redoAll, int threads)
    {
        (this.shard, families) = (shard, LayoutGroup.AllOf(pipeline));
        workers = new TaskFactory(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);
        folder = new OutputFolder(pipeline, [.. families.SelectMany(family => family.Inputs).Append(pipeline.File).Distinct()]);
        folder.Check();
        var digests = new Fingerprints();
        fingerprints = families.SelectMany(family => family.Fingerprint(digests)).ToDictionary();
        Jobs = [.. shard?.Of(pipeline.Jobs) ?? pipeline.Jobs];
        foreach (var job in redoAll ? [] : Jobs)
        {
            if (folder.Finished(job, fingerprints[job]) is { } result)
            {
                results[job] = result;
            }
        }

        Pending = [.. Jobs.Where(job => !results.ContainsKey(job))];
    }

    /// <summary>The jobs of this run.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>Those of them that are out of date.</summary>
    public IReadOnlyList<Job> Pending { get; }

    /// <summary>Reads all the data, and checks every line and station that the pipeline names. Writes nothing.</summary>
    /// <returns>Why data cannot be read. That fails its own jobs only.</returns>
    /// <exception cref="AggregateException">The pipeline has these problems.</exception>
    public IReadOnlyList<string> Check()
    {
        var imports = families.SelectMany(family => family.Sources).DistinctBy(Key)
            .ToDictionary(Key, source => workers.StartNew(() => Import(source)));
        var (planner, unread) = (new LayoutGroupPlanner(), new List<string>());
        foreach (var family in families)
        {
            try
            {
                var read = family.Sources.Select(source => imports[Key(source)].GetAwaiter().GetResult()).ToList();
                var plan = planner.Plan(family, source => imports[Key(source)].Result.Network);
                layouts[family] = () => new SharedLayout(family, plan, Merged(read.Select(import => import.Journal)));
            }
            catch (Exception failure)
            {
                planner.Excuse(family);
                unread.Add(Explain(failure));
                layouts[family] = () => throw failure;
            }
        }

        planner.Conclude();
        return [.. unread.Distinct()];

        static string Key(NetworkSource source) => $"{source.Description}{source.Options.Planned}";
    }

    /// <summary>Does the pending jobs. One that fails does not stop the others.</summary>
    /// <param name="finished">Hears of each job as it ends, one at a time.</param>
    /// <returns>The result of every job of this run, in the order of the file.</returns>
    public IReadOnlyList<JobResult> Run(Action<JobResult> finished)
    {
        if (Pending.Count > 0 && layouts.Count == 0)
        {
            Check();
        }

        var pending = Pending.ToHashSet();
        Task.WhenAll(families.Where(family => family.Jobs.Any(pending.Contains)).SelectMany(family =>
        {
            var layout = workers.StartNew(layouts[family]);
            return family.Jobs.Where(pending.Contains)
                .Select(job => layout.ContinueWith(_ => Do(job, layout), workers.Scheduler!));
        })).GetAwaiter().GetResult();
        var all = Jobs.Select(job => results[job]).ToList();
        if (shard is null)
        {
            folder.Conclude(all);
        }

        return all;

        void Do(Job job, Task<SharedLayout> layout)
        {
            JobResult result;
            try
            {
                result = folder.Write(job, fingerprints[job], layout.GetAwaiter().GetResult());
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                result = new JobResult(job.Network, job.Variant, fingerprints[job]) { Errors = [Explain(failure)] };
            }

            lock (results)
            {
                finished(results[job] = result);
            }
        }
    }

    private static (Network Network, RunLog Journal) Import(NetworkSource source)
    {
        var runLog = new RunLog();
        var paths = source.Files.Select(file => file.Path).ToList();
        return (source.Files[0].Blame(() => NetworkReader.Read(paths, source.Options, runLog)), runLog);
    }

    private static RunLog Merged(IEnumerable<RunLog> imports)
    {
        var runLog = new RunLog();
        imports.SelectMany(import => import.Warnings).ToList().ForEach(runLog.Warn);
        imports.Take(1).SelectMany(import => import.Counts).ToList().ForEach(count => runLog.Count(count.Key, count.Value));
        return runLog;
    }

    private static string Explain(Exception failure) =>
        failure is InputException ? failure.Message : $"This is a bug in Metro, not a fault in your input: {failure.Message}";
}
