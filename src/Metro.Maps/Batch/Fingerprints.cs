using System.Collections.Concurrent;
using Metro.Maps.Batch.Results;
using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Text;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>Gives each job a digest of all that its files depend on. The same data gives the same on any machine.</summary>
/// <remarks>
/// A file's digest is taken once, before the run first reads it, so an edit during the run leaves its jobs out of date. Safe to
/// share between threads.
/// </remarks>
internal sealed class Fingerprints
{
    private readonly ConcurrentDictionary<UsedFile, Lazy<string>> digests = [];
    private readonly Dictionary<Job, (string Settings, List<string> Files)> named = [];
    private readonly HashSet<string> outputs;

    /// <summary>How the paths of strips start, whose names are not known before their data is read.</summary>
    private readonly List<string> stripStems;

    private readonly Pipeline pipeline;

    /// <param name="pipeline">The pipeline.</param>
    /// <param name="groups">Its jobs.</param>
    /// <param name="today">The day by which the whole run judges dates.</param>
    public Fingerprints(Pipeline pipeline, IEnumerable<LayoutGroup> groups, DateOnly today)
    {
        this.pipeline = pipeline;
        Today = today;
        outputs = new HashSet<string>(OutputFolder.PathsOf(pipeline).Select(Path.GetFullPath), RealPath.Comparer);
        stripStems = [.. pipeline.Jobs.Where(StripJobs.IsEntry)
            .SelectMany(job => OutputFolder.StemsOf(pipeline, job)).Select(Path.GetFullPath)];
        foreach (var group in groups)
        {
            var shared = Digest.OfText(Build.SourceDigest, pipeline.Name, group.Description);
            foreach (var job in group.Jobs)
            {
                var files = group.SharedFiles.Concat(LayoutGroup.OwnFiles(job)).Select(Path.GetFullPath).ToList();
                var contents = files.Select(file => Of(new UsedFile(file)));
                named[job] = (Digest.OfText([shared, job.Name, job.Settings.Describe(Settings.Keys), .. contents]), files);
            }
        }

        foreach (var job in pipeline.Jobs.Where(job => job.Uses.Any()))
        {
            var all = job.Uses.Prepend(job).Select(used => named[used]).ToList();
            var formats = string.Join(',', job.Formats.Select(format => (int)format));
            named[job] = (Digest.OfText([formats, .. all.Select(one => one.Settings)]), [.. all.SelectMany(one => one.Files)]);
        }
    }

    public DateOnly Today { get; }

    /// <summary>Every file and listing that any job is known to use so far.</summary>
    public IEnumerable<UsedFile> Seen => digests.Select(entry => entry.Key);

    /// <summary>Records the files that are opened until it is disposed, and takes their digests.</summary>
    public UsedFiles Watch() => new(file => Of(file));

    /// <summary>A job's fingerprint, with these dependencies as they are now.</summary>
    public string Of(Job job, Dependencies dependencies)
    {
        var (settings, files) = named[job.Entry];
        var brought = dependencies.Files.Where(file => file.Input >= 0 && file.Input < files.Count && !file.Path.Contains('\0'))
            .Select(file => new UsedFile(Path.GetFullPath(file.Path, files[file.Input]), file.Depth));
        return Digest.OfText(
        [
            settings,
            dependencies.OnToday ? FormattableString.Invariant($"{Today:O}") : "",
            dependencies.OnInstalledFonts ? FontLibrary.Installed.Inventory : "",
            dependencies.OnPipelineText ? pipeline.TextDigest : "",
            .. brought.Select(Of),
        ]);
    }

    /// <summary>Those of the files that a job used which it does not name, each placed from the nearest that it does.</summary>
    public List<BroughtFile> Brought(Job job, IEnumerable<UsedFile> used)
    {
        var files = named[job.Entry].Files;
        return
        [
            .. used.Distinct().Where(use => !files.Contains(use.Path))
                .Select(use => files
                    .Select((file, i) => new BroughtFile(i, Path.GetRelativePath(file, use.Path).Replace('\\', '/'), use.Depth))
                    .MinBy(file => file.Path.Length)!)
                .OrderBy(file => file.Input).ThenBy(file => file.Path, StringComparer.Ordinal).ThenBy(file => file.Depth),
        ];
    }

    private string Of(UsedFile file) => digests.GetOrAdd(
        file, _ => new Lazy<string>(() => file.Depth is null ? Digest.OfFile(file.Path) : OfListing(file))).Value;

    /// <summary>The output folder may lie in an input folder, whose listing must not change with each run.</summary>
    private string OfListing(UsedFile listing) => Digest.OfText(listing.Listing()
        .Where(file => !outputs.Contains(file.FullName))
        .Where(file => !stripStems.Exists(stem => file.FullName.StartsWith(stem, StringComparison.Ordinal)))
        .Select(file => Path.GetRelativePath(Path.GetDirectoryName(listing.Path)!, file.FullName).Replace('\\', '/'))
        .Order(StringComparer.Ordinal));
}
