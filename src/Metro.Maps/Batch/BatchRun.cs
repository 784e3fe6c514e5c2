using Metro.Maps.Batch.Results;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Import;
using Metro.Maps.Layout.Validation;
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
    private readonly List<LayoutGroup> groups;
    private readonly TaskFactory workers;
    private readonly Fingerprints fingerprints;
    private readonly OutputFolder folder;
    private readonly PrivateFolders privateFolders;
    private readonly Dictionary<Job, JobRecord> upToDate = [];
    private readonly Lazy<BatchPlan> plan;

    /// <exception cref="InputException">An option, the file or the output folder cannot be used.</exception>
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
        fingerprints = new Fingerprints(pipeline, groups, options.Today ?? new ImportOptions().Today);
        plan = new Lazy<BatchPlan>(() => new BatchPlan(groups, fingerprints, workers));
        if (pipeline.Jobs.Any(StripJobs.IsEntry))
        {
            plan.Value.ThrowIfFaulty();
            pipeline = pipeline with { Jobs = StripJobs.Expand(pipeline.Jobs, plan.Value.PlanOf) };
        }

        List<string> inputs =
            [.. groups.SelectMany(group => group.Files).Concat(pipeline.OtherFiles).Append(pipeline.File).Distinct()];
        privateFolders = new PrivateFolders([.. inputs, Path.Combine(pipeline.Output, Manifest.FileName)]);
        folder = new OutputFolder(pipeline, new ProtectedInputs(inputs, fingerprints.Seen));
        folder.Check();
        if (shard is null)
        {
            folder.CheckManifestAndGallery();
        }

        Jobs = [.. shard?.Of(pipeline.Jobs) ?? pipeline.Jobs];
        foreach (var job in options.Force ? [] : Jobs)
        {
            if (folder.Intact(job) is { } record && record.Result.Fingerprint == fingerprints.Of(job, record.Dependencies))
            {
                upToDate[job] = record;
            }
        }

        Pending = [.. Jobs.Where(job => !upToDate.ContainsKey(job))];
    }

    /// <summary>The folder that it fills.</summary>
    public string Output => pipeline.Output;

    /// <summary>The jobs of this run.</summary>
    public IReadOnlyList<Job> Jobs { get; }

    /// <summary>Those of them that are out of date.</summary>
    public IReadOnlyList<Job> Pending { get; }

    /// <summary>What an earlier run made of the others.</summary>
    public IEnumerable<JobResult> UpToDate => Jobs.Where(upToDate.ContainsKey).Select(job => upToDate[job].Result);

    /// <summary>The likely slips found so far, each with its line, and then the outdated files that had to stay.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. pipeline.Warnings.Concat(Jobs.SelectMany(SlipsOf)).Concat(folder.Warnings).Distinct()];

    /// <summary>The variants that keep no line, each with its line of the file. Known once the data is read.</summary>
    public IReadOnlyList<string> EmptyVariants => plan.IsValueCreated ? plan.Value.EmptyVariants : [];

    /// <summary>Reads the data if any job needs it, and checks every line and station that the pipeline names.</summary>
    /// <exception cref="AggregateException">The pipeline has these problems.</exception>
    public void Prepare()
    {
        if (Pending.Count > 0)
        {
            plan.Value.ThrowIfFaulty();
        }
    }

    /// <summary>Reads all the data, and also refuses what would fail only some jobs. Writes nothing.</summary>
    /// <exception cref="AggregateException">The pipeline has these problems.</exception>
    public void ThrowIfAnyJobWouldFail()
    {
        plan.Value.ThrowIfFaulty();
        var problems = new ProblemList();
        var faults = plan.Value.Unreadable.Concat(EmptyVariants).Concat(Pending.SelectMany(folder.Obstacles));
        problems.Add(faults.Select(message => new InputException(message)));
        Jobs.ToList().ForEach(job => problems.Try(() => RefuseDeparturesIfStrict(job, new RunLog())));
        problems.ThrowIfAny();
    }

    /// <summary>Does the pending jobs. One that fails does not stop the others.</summary>
    /// <param name="finished">Hears of each job as it ends, one at a time.</param>
    /// <param name="cancellation">Stops the layouts, and further jobs from starting.</param>
    /// <returns>The result of every job of this run, in the order of the file.</returns>
    public IReadOnlyList<JobResult> Run(Action<JobResult> finished, CancellationToken cancellation = default)
    {
        Prepare();
        var results = upToDate.ToDictionary(entry => entry.Key, entry => entry.Value.Result);
        var needed = Pending.SelectMany(job => job.Uses.Prepend(job)).Select(job => job.Entry).ToHashSet();
        var layouts = (
            from shared in groups
            where shared.Jobs.Any(needed.Contains)
            let layout = workers.StartNew(() => plan.Value.Lay(shared, cancellation), cancellation)
            from job in shared.Jobs
            select (job, layout)).ToDictionary();
        var tasks = Pending.Select(job => Task.WhenAll(job.Uses.Prepend(job).Select(used => layouts[used.Entry]))
            .ContinueWith(_ => Finish(job), workers.Scheduler!));
        Task.WhenAll(tasks).GetAwaiter().GetResult();
        var all = Jobs.Select(job => results[job]).ToList();
        if (shard is null)
        {
            folder.Conclude(
                all.ConvertAll(result => result.With(result.Files, result.Errors.Select(privateFolders.RemoveFrom))));
        }

        folder.RemoveDeadDrafts();
        return all;

        void Finish(Job job)
        {
            cancellation.ThrowIfCancellationRequested();
            var result = Attempt(job, used => layouts[used.Entry].GetAwaiter().GetResult());
            lock (results)
            {
                results[job] = result;
                finished(result);
            }
        }
    }

    private IReadOnlyList<string> SlipsOf(Job job) => plan.IsValueCreated ? plan.Value.SlipsOf(job.Entry)
        : upToDate.TryGetValue(job, out var record) ? record.Slips
        : [];

    private JobResult Attempt(Job job, Func<Job, LaidGroup> groupOf)
    {
        try
        {
            return Draw(job, groupOf);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            folder.Withdraw(job.Name);
            var fingerprint = fingerprints.Of(job, new Dependencies());
            return new JobResult(job.Network, job.Variant, fingerprint) { Errors = [BatchPlan.Explain(failure)] };
        }
    }

    private JobResult Draw(Job job, Func<Job, LaidGroup> groupOf)
    {
        var runLog = new RunLog();
        var pages = job.Pages.DefaultIfEmpty(job).Select(page => (Job: page, Map: groupOf(page).Layout.Draw(
            page, page.ChangesFrom is { } before ? groupOf(before).Layout.PlanOf(before) : null, runLog))).ToList();
        var map = pages[0].Map;
        var used = job.Uses.Prepend(job).Select(groupOf).Distinct().ToList();
        RefuseDeparturesIfStrict(job, runLog);
        var slips = SlipsOf(job);
        var dependencies = new Dependencies
        {
            Files = fingerprints.Brought(job, used.SelectMany(group => group.Files)),
            OnToday = used.Exists(group => group.GoesByToday),
            OnInstalledFonts = runLog.NeedsOtherFonts,
            OnPipelineText = slips.Concat(runLog.Warnings).Any(text => text.Contains(pipeline.File, StringComparison.Ordinal)),
        };
        var result = new JobResult(job.Network, job.Variant, fingerprints.Of(job, dependencies))
        {
            Title = job.Pages.Count > 0 ? Phrase.Count(pages.Count, "page")
                : job.Strip is not null ? map.Scene.Title
                : job.Settings["title"]?.Text,
            Layout = map.Layout.ToString().ToLowerInvariant(),
            Figures = job.Pages.Count > 0 || job.Strip is not null
                ? []
                : LayoutFigures.Measure(map.Source, map.Schematic).Named(),
            Warnings = [.. runLog.Warnings.Select(privateFolders.RemoveFrom)],
        };
        var record = new JobRecord(result, pipeline.Name, dependencies, [.. slips.Select(privateFolders.RemoveFrom)]);
        var contents = job.Pages.Count > 0
            ? job.Formats.Select(format => OutputFiles.Content(stream => Booklet.Write(job.Name, pages, format, stream)))
            : JobFiles.Contents(job, map, runLog, privateFolders);
        return folder.Write(job, [.. contents], record);
    }

    private void RefuseDeparturesIfStrict(Job job, RunLog runLog)
    {
        if (job.Source.Options.Strict)
        {
            var all = new RunLog();
            pipeline.Warnings.Concat(SlipsOf(job)).Concat(runLog.Departures).ToList().ForEach(all.Warn);
            all.RefuseDepartures();
        }
    }
}
