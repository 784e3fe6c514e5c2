using Metro.Maps.Batch.Results;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;

namespace Metro.Maps.Batch;

/// <summary>Draws the maps of a pipeline file, as <c>metro batch</c> does.</summary>
public static class MapBatch
{
    /// <summary>Checks a pipeline against its data, and writes nothing.</summary>
    /// <param name="pipeline">The path of the pipeline's YAML file.</param>
    /// <param name="options">Only the output folder matters.</param>
    /// <returns>The likely slips that do not stop it from running, each with its line.</returns>
    /// <exception cref="InputException">It has faults, or a job would fail. The message has a line for each.</exception>
    public static IReadOnlyList<string> Check(string pipeline, BatchOptions? options = null) =>
        WithRun(pipeline, options, run =>
        {
            run.ThrowIfAnyJobWouldFail();
            return run.Warnings;
        });

    /// <summary>Draws the maps that are out of date. A job that fails does not stop the others.</summary>
    /// <param name="pipeline">The path of the pipeline's YAML file.</param>
    /// <param name="options">Where to write, and which jobs to run.</param>
    /// <param name="progress">Hears of each job as it ends.</param>
    /// <param name="cancellation">Stops further jobs from starting. Those that are done stay, for the next run.</param>
    /// <returns>What came of every job, whether it was drawn now or was up to date.</returns>
    /// <exception cref="InputException">The pipeline has faults. The message has a line for each.</exception>
    public static BatchResult Run(
        string pipeline,
        BatchOptions? options = null,
        IProgress<JobResult>? progress = null,
        CancellationToken cancellation = default) => WithRun(pipeline, options, run =>
        {
            var jobs = run.Run(result => progress?.Report(result), cancellation);
            return new BatchResult(run.Output, jobs, run.Warnings);
        });

    private static T WithRun<T>(string pipeline, BatchOptions? options, Func<BatchRun, T> step)
    {
        ArgumentNullException.ThrowIfNull(pipeline);
        return ProblemList.AsOneFault(() => step(new BatchRun(pipeline, options ?? new BatchOptions())));
    }
}

/// <summary>What came of running a pipeline.</summary>
public sealed class BatchResult
{
    internal BatchResult(string output, IReadOnlyList<JobResult> jobs, IReadOnlyList<string> warnings)
    {
        Output = output;
        Jobs = jobs;
        Warnings = warnings;
    }

    /// <summary>The folder that was filled.</summary>
    public string Output { get; }

    /// <summary>Each job, in the order of the pipeline.</summary>
    public IReadOnlyList<JobResult> Jobs { get; }

    /// <summary>The likely slips in the pipeline, each with its line, and the outdated files that had to stay.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
