using System.Globalization;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Strips;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>
/// Replaces each variant that has a <c>strip</c> by a job for each of its strips, which only its data can tell.
/// </summary>
/// <remarks>
/// Afterwards each such job has a name of its own on any file system. The same data gives the same names and order.
/// </remarks>
internal sealed class StripJobs
{
    /// <summary>The most letters of a line's or a station's name in that of a file, so that all three show.</summary>
    private const int LongestWord = 32;

    private readonly HashSet<string> taken;
    private readonly ProblemList problems = new();

    private StripJobs(IEnumerable<Job> jobs) => taken = new(jobs.Select(job => job.Name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a variant stands for strips.</summary>
    public static bool IsEntry(Job job) => job.Settings["strip"] is not null && job.Pages.Count == 0;

    /// <summary>A variant as it is read: if it stands for strips, it needs no part in its network's layout.</summary>
    /// <exception cref="InputException">Its <c>strip</c> cannot be used.</exception>
    public static Job Read(Job job)
    {
        if (job.Settings["strip"] is not { } strip)
        {
            return job;
        }

        StripSettings.Check(strip);
        return job.ChangesFrom is null && job.Settings["from"] is null
            ? job with { HasOwnLayout = true, IsCropped = false, HasTrace = false, BasedOn = null }
            : throw strip.Fault("a strip cannot also have 'changes-from' or 'from'.");
    }

    /// <param name="jobs">Those of the pipeline.</param>
    /// <param name="planOf">Gives what runs in a variant; null where it fails, and so stays one job that tells why.</param>
    /// <exception cref="AggregateException">These lines or stations are not there.</exception>
    public static List<Job> Expand(IReadOnlyList<Job> jobs, Func<Job, VariantPlan?> planOf)
    {
        var maker = new StripJobs(jobs);
        var strips = jobs.Where(IsEntry).ToDictionary(job => job, job =>
            planOf(job) is { Network.Lines.Count: > 0 } plan ? maker.problems.Try(() => maker.StripsOf(job, plan)) : [job]);
        maker.problems.ThrowIfAny();
        return [.. jobs.SelectMany(job => job.Pages.Any(IsEntry) ? [Bound(job)] : Own(job))];

        Job Bound(Job booklet) => booklet with { Entry = booklet, Pages = [.. booklet.Pages.SelectMany(Own)] };

        List<Job> Own(Job job) => strips.GetValueOrDefault(job) ?? [job];
    }

    /// <summary>"Jay St - MetroTech" gives "Jay-St-MetroTech".</summary>
    private static string AsName(string text)
    {
        var name = PipelineReader.AsName(text[..Math.Min(text.Length, LongestWord)]);
        return string.Join('-', name.Split(['-', '.'], StringSplitOptions.RemoveEmptyEntries));
    }

    private List<Job> StripsOf(Job entry, VariantPlan plan)
    {
        var strip = entry.Settings["strip"]!;
        var finder = new StripViews(plan.Network, plan.Style);
        if (StripSettings.SetOf(strip) is not { } set)
        {
            var options = StripSettings.Options(strip);
            return [entry with { Entry = entry, Strip = strip.Blame(() => finder.Find(options)) }];
        }

        var (line, at) = (strip["line"]?.Text, strip["at"]?.Text);
        var views = strip.Blame(() => set == StripSet.Line ? finder.OfLines(line, at) : finder.OfPlatforms(line, at));
        return views.Count > 0
            ? views.ConvertAll(view =>
                entry with { Entry = entry, Strip = view, Variant = NameFor(entry, finder.WordsFor(view)) })
            : throw strip.Fault("no line has such a strip.");
    }

    /// <summary>The variant's name and these words, with a number where another strip has the same.</summary>
    private string NameFor(Job entry, IEnumerable<string> words)
    {
        var parts = words.Select(AsName).Where(word => word.Length > 0);
        var stem = PipelineReader.Shortened(string.Join('-', parts.Prepend(entry.Variant)));
        var name = stem;
        for (var count = 2; !taken.Add($"{entry.Network}/{name}"); count++)
        {
            name = string.Create(CultureInfo.InvariantCulture, $"{stem}-{count}");
        }

        return name;
    }
}
