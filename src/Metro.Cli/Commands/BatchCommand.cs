using System.CommandLine;
using System.Globalization;
using Metro.Maps.Batch;
using Metro.Maps.Batch.Results;
using Metro.Maps.Diagnostics;

namespace Metro.Cli.Commands;

/// <summary>metro batch: the maps of a pipeline file.</summary>
internal sealed class BatchCommand : Verb
{
    private const int BarWidth = 30;

    private readonly Argument<string> file = new("pipeline") { Description = "A YAML file of networks and their variants." };
    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "folder",
        Description = "The folder to fill, instead of the pipeline's own.",
    };

    private readonly Option<string> shard = new("--shard") { HelpName = "i/n", Description = "Run share i of n, from 1." };
    private readonly Option<int?> threads = new("--jobs", "-j")
    {
        HelpName = "count",
        Description = "How many jobs to run at once. Default: one for each core.",
    };

    private readonly Option<bool> force = new("--force") { Description = "Also redo the jobs that are up to date." };
    private readonly Option<bool> check =
        new("--check") { Description = "Check the pipeline against its data, and write nothing." };

    public BatchCommand()
        : base("batch", "Draw many networks and variants from a pipeline file.", "metro batch maps.yaml",
            "metro batch maps.yaml --shard 2/4")
    {
        Add(file);
        foreach (var option in (Option[])[output, shard, threads, force, check])
        {
            Add(option);
        }
    }

    public override ExitCode Run(ParseResult given, Terminal terminal)
    {
        if (given.GetValue(threads) < 1)
        {
            throw new InputException("--jobs takes a count of at least 1.");
        }

        var run = new BatchRun(given.GetRequiredValue(file), new BatchOptions
        {
            Output = given.GetValue(output),
            Threads = given.GetValue(threads),
            Force = given.GetValue(force),
            Shard = given.GetValue(shard) is { } text ? ReadShard(text) : null,
        });
        return given.GetValue(check) ? Check(run, terminal) : Draw(run, terminal);
    }

    private static Shard ReadShard(string text) => text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
        && index >= 1 && index <= count
        ? new Shard(index, count)
        : throw new InputException($"--shard takes I/N with I from 1 to N, such as 2/4, not '{text}'.");

    private static ExitCode Check(BatchRun run, Terminal terminal)
    {
        try
        {
            run.ThrowIfAnyJobWouldFail();
        }
        finally
        {
            Warn(run.Warnings, terminal);
        }

        var verdict = run.Warnings.Count == 0 ? "is sound" : $"can run, with {Phrase.Count(run.Warnings.Count, "warning")}";
        terminal.Say($"The pipeline {verdict}: {Phrase.Count(run.Jobs.Count, "job")}, {run.Pending.Count} to do.");
        return ExitCode.Done;
    }

    private static void Warn(IEnumerable<string> warnings, Terminal terminal)
    {
        foreach (var warning in warnings)
        {
            terminal.Warn(warning);
        }
    }

    private static ExitCode Draw(BatchRun run, Terminal terminal)
    {
        run.Prepare();
        var slips = run.Warnings;
        Warn(slips.Concat(run.EmptyVariants), terminal);
        var warned = new HashSet<(string Network, string Warning)>();
        run.UpToDate.ToList().ForEach(Tell);
        var done = 0;
        IReadOnlyList<JobResult> results;
        try
        {
            ShowBar();
            results = run.Run(Report);
        }
        finally
        {
            terminal.ShowStatus("");
        }

        Warn(run.Warnings.Except(slips), terminal);
        var failed = results.Count(result => result.Errors.Count > 0);
        var tally = $"{run.Pending.Count - failed} drawn, {results.Count - run.Pending.Count} up to date, {failed} failed";
        terminal.Say($"{Phrase.Count(results.Count, "job")}: {tally}, in {run.Output}");
        return failed > 0 ? ExitCode.SomeFailed : ExitCode.Done;

        void Report(JobResult result)
        {
            done++;
            if (!terminal.IsInteractive)
            {
                terminal.Say($"[{done}/{run.Pending.Count}] {result.Name}{(result.Errors.Count > 0 ? " failed" : "")}");
            }

            Tell(result);
            ShowBar();
        }

        // The variants of a network have most of their warnings in common.
        void Tell(JobResult result)
        {
            var unheard = result.Warnings.Where(warning => warned.Add((result.Network, warning)));
            Warn(unheard.Select(warning => $"{result.Name}: {warning}"), terminal);
            result.Errors.ToList().ForEach(error => terminal.Error($"{result.Name}: {error}"));
        }

        void ShowBar() => terminal.ShowStatus(
            $"[{new string('#', BarWidth * done / Math.Max(1, run.Pending.Count)),-BarWidth}] {done}/{run.Pending.Count}");
    }
}
