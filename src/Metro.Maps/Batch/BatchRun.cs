using Metro.Maps.Batch.Results;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Import;
using Metro.Maps.Networks;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>
/// One run of a pipeline: finds the jobs that are out of date, checks every name against the data, and then draws.
/// </summary>
/// <remarks>
/// Each source is imported once and each layout group laid out once. A job's files do not depend on which other jobs run.
/// </remarks>
internal sealed class BatchRun
{
    private readonly Pipeline pipeline;
    private readonly Shard? shard;
    private readonly OutputFolder folder;
    private readonly List<LayoutGroup> groups;
    private readonly Dictionary<Job, string> fingerprints;
    private readonly Dictionary<Job, JobResult> results = [];
    private readonly Dictionary<LayoutGroup, Func<SharedLayout>> layouts = [];
    private readonly LayoutGroupPlanner planner = new();
    private readonly List<string> unreadable = [];
    private readonly TaskFactory workers;

    /// <exception cref="InputException">An option or the file cannot be used.</exception>
    /// <exception cref="AggregateException">The pipeline has these problems.</exception>
    public BatchRun(string file, BatchOptions options)
    {
        options.Check();
        var read = PipelineReader.Read(file);
        pipeline = read with { Output = options.Output ?? read.Output };
        shard = options.Shard;
        groups = LayoutGroup.AllOf(pipeline.Jobs);
        var threads = options.Threads ?? Environment.ProcessorCount;
        workers = new TaskFactory(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);
        folder = new OutputFolder(pipeline, [.. groups.SelectMany(group => group.Files).Append(pipeline.File).Distinct()]);
        folder.Check();
        var digests = new Fingerprints();
        fingerprints = groups.SelectMany(group => Fingerprint(group, digests)).ToDictionary();
        Jobs = [.. shard?.Of(pipeline.Jobs) ?? pipeline.Jobs];
        foreach (var job in options.Force ? [] : Jobs)
        {
            if (folder.Finished(job, fingerprints[job]) is { } result)
            {
                results[job] = result;
            }
        }

        Pending = [.. Jobs.Where(job => !results.ContainsKey(job))];
    }

    /// <summary>The folder that it fills.</summary>
    public string Output => pipeline.Output;

    /// <summary>The jobs of this run.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>Those of them that are out of date.</summary>
    public IReadOnlyList<Job> Pending { get; }

    /// <summary>The likely slips found so far, each with its line. Those that need the data come once it is read.</summary>
    public IReadOnlyList<string> Warnings => [.. pipeline.Warnings.Concat(planner.Warnings).Distinct()];

    /// <summary>The variants that keep no line, each with its line of the file. Known once the data is read.</summary>
    public IReadOnlyList<string> EmptyVariants => planner.EmptyVariants;

    /// <summary>Reads the data if any job needs it, and checks every line and station that the pipeline names.</summary>
    /// <exception cref="AggregateException">The pipeline has these problems.</exception>
    public void Prepare()
    {
        if (Pending.Count > 0)
        {
            Plan();
        }
    }

    /// <summary>Reads all the data, and also refuses what would fail only some jobs. Writes nothing.</summary>
    /// <exception cref="AggregateException">The pipeline has these problems.</exception>
    public void ThrowIfAnyJobWouldFail()
    {
        Plan();
        var faults = unreadable.Concat(EmptyVariants).Distinct().Select(message => new InputException(message)).ToList();
        if (faults.Count > 0)
        {
            throw new AggregateException(faults);
        }
    }

    /// <summary>Does the pending jobs. One that fails does not stop the others.</summary>
    /// <param name="finished">Hears of each job as it ends, one at a time.</param>
    /// <param name="cancellation">Stops further jobs from starting.</param>
    /// <returns>The result of every job of this run, in the order of the file.</returns>
    public IReadOnlyList<JobResult> Run(Action<JobResult> finished, CancellationToken cancellation = default)
    {
        Prepare();
        var pending = Pending.ToHashSet();
        var tasks = groups.Where(group => group.Jobs.Any(pending.Contains)).SelectMany(Start);
        Task.WhenAll(tasks).GetAwaiter().GetResult();
        var all = Jobs.Select(job => results[job]).ToList();
        if (shard is null)
        {
            folder.Conclude(all);
        }

        return all;

        IEnumerable<Task> Start(LayoutGroup group)
        {
            var layout = workers.StartNew(layouts[group], cancellation);
            return group.Jobs.Where(pending.Contains)
                .Select(job => layout.ContinueWith(_ => Finish(job, layout), workers.Scheduler!));
        }

        void Finish(Job job, Task<SharedLayout> layout)
        {
            cancellation.ThrowIfCancellationRequested();
            var result = Draw(job, layout);
            lock (results)
            {
                results[job] = result;
                finished(result);
            }
        }
    }

    private static IEnumerable<(Job, string)> Fingerprint(LayoutGroup group, Fingerprints digests)
    {
        var shared = Fingerprints.OfText(
            [Fingerprints.ToolVersion, group.Description, .. group.SharedFiles.Select(digests.OfInput)]);
        return group.Jobs.Select(job => (job, Fingerprints.OfText(
            [shared, job.Name, job.Settings.Describe(Settings.Keys), .. LayoutGroup.OwnFiles(job).Select(digests.OfInput)])));
    }

    private static (Network Network, RunLog RunLog) Import(NetworkSource source)
    {
        var runLog = new RunLog();
        var paths = source.Files.Select(file => file.Path).ToList();
        return (source.Files[0].Blame(() => NetworkReader.Read(paths, source.Options, runLog)), runLog);
    }

    private static string Explain(Exception failure) =>
        failure is InputException ? failure.Message : $"This is a bug in Metro, not a fault in your input: {failure.Message}";

    /// <summary>Imports each source and plans each group, once. Data that cannot be read fails its own jobs only.</summary>
    private void Plan()
    {
        if (layouts.Count > 0)
        {
            return;
        }

        var imports = groups.SelectMany(group => group.Sources).DistinctBy(Key)
            .ToDictionary(Key, source => workers.StartNew(() => Import(source)));
        foreach (var group in groups)
        {
            try
            {
                var plan = planner.Plan(group, source => Imported(source).Network);
                layouts[group] = () => new SharedLayout(group, plan, Imported);
            }
            catch (Exception failure)
            {
                planner.TakeOnTrust(group);
                unreadable.Add(Explain(failure));
                layouts[group] = () => throw failure;
            }
        }

        planner.Conclude();

        (Network Network, RunLog RunLog) Imported(NetworkSource source) => imports[Key(source)].GetAwaiter().GetResult();

        static string Key(NetworkSource source) => $"{source.Description}{source.Options.Planned}";
    }

    private JobResult Draw(Job job, Task<SharedLayout> layout)
    {
        try
        {
            return folder.Write(job, fingerprints[job], layout.GetAwaiter().GetResult());
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return new JobResult(job.Network, job.Variant, fingerprints[job]) { Errors = [Explain(failure)] };
        }
    }
}
