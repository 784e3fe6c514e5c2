using Metro.Maps.Batch.Results;
using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>
/// The folder that a pipeline fills: each job's files, a record of each job, the manifest and the gallery. The user names none of
/// them, so a file here is replaced or removed only while it is as Metro wrote it.
/// </summary>
/// <remarks>
/// A record holds the digests of its job's files, so no kill can make a job seem done that is not. Safe to share between threads.
/// </remarks>
internal sealed class OutputFolder
{
    /// <summary>No network's name can start with an underscore.</summary>
    private const string Records = "_jobs";

    private readonly Pipeline pipeline;
    private readonly ProtectedInputs inputs;
    private readonly HashSet<string> networks;
    private readonly ILookup<string, OutputFile> earlierFiles;
    private readonly List<string> warnings = [];

    public OutputFolder(Pipeline pipeline, ProtectedInputs inputs)
    {
        this.pipeline = pipeline;
        this.inputs = inputs;
        networks = [.. pipeline.Jobs.Select(job => job.Network)];
        var manifest = Manifest.Read(TextOf(PathOf(Manifest.FileName))) ?? [];
        earlierFiles = manifest.SelectMany(result => result.Files, (result, file) => (result.Name, File: file))
            .ToLookup(entry => entry.Name, entry => entry.File);
    }

    /// <summary>Tells of each outdated file that stays, because someone has changed it.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Every file that a run of a pipeline may write.</summary>
    public static IEnumerable<string> PathsOf(Pipeline pipeline) => pipeline.Jobs
        .SelectMany(job => JobFiles.Names(job).Append(RecordName(job.Name)))
        .Prepend(Gallery.FileName).Prepend(Manifest.FileName)
        .Select(name => Path.Combine(pipeline.Output, name));

    /// <summary>How the paths start of the files and the records of the strips that a variant stands for.</summary>
    public static IEnumerable<string> StemsOf(Pipeline pipeline, Job entry) =>
        [Path.Combine(pipeline.Output, $"{entry.Name}-"), Path.Combine(pipeline.Output, Records, $"{entry.Name}-")];

    /// <summary>Refuses a pipeline whose files would replace an input, or whose folder cannot be made.</summary>
    public void Check() => new OutputFiles(inputs).Check(PathsOf(pipeline).Where(path => !Directory.Exists(path)));

    /// <summary>Refuses a folder that has a manifest.json or an index.html of the user's.</summary>
    public void CheckManifestAndGallery()
    {
        var manifest = Manifest.Read(TextOf(PathOf(Manifest.FileName)));
        Refuse(Manifest.FileName, unless: manifest is not null);
        Refuse(Gallery.FileName, unless: Gallery.IsAsWritten(TextOf(PathOf(Gallery.FileName)), manifest ?? []));

        void Refuse(string name, bool unless)
        {
            if (!unless && OutputFiles.HoldsOtherThan(PathOf(name)))
            {
                throw new InputException(NotOurs(name));
            }
        }
    }

    /// <summary>Says of each file that is in a job's way why it will not be replaced.</summary>
    public IEnumerable<string> Obstacles(Job job)
    {
        var written = WrittenFor(job.Name);
        return JobFiles.Names(job).Where(name => OutputFiles.HoldsOtherThan(PathOf(name), written[name])).Select(NotOurs);
    }

    /// <summary>The record of an earlier run, if the job's files are all there as it wrote them.</summary>
    public JobRecord? Intact(Job job) =>
        RecordOf(job.Name) is { } record
        && record.Result.Files.Select(file => file.Path).SequenceEqual(JobFiles.Names(job))
        && record.Result.Files.All(file => Digest.OfFile(PathOf(file.Path)) == file.Sha256)
            ? record
            : null;

    /// <summary>Writes a job's files and its record together, and removes those of its files that it no longer has.</summary>
    /// <param name="job">The job.</param>
    /// <param name="contents">Of its files, in the order of their names.</param>
    /// <param name="record">Its record, but for the files.</param>
    /// <returns>Its result, with the files that were written and an error for each of the user's that was in the way.</returns>
    public JobResult Write(Job job, IReadOnlyList<ReadOnlyMemory<byte>> contents, JobRecord record)
    {
        var earlier = WrittenFor(job.Name);
        var files = new OutputFiles(inputs);
        var written = new List<OutputFile>();
        var refusals = new List<string>();
        foreach (var (name, content) in JobFiles.Names(job).Zip(contents))
        {
            var digest = Digest.Of(content.Span);
            if (OutputFiles.HoldsOtherThan(PathOf(name), earlier[name].Append(digest)))
            {
                refusals.Add(NotOurs(name));
                continue;
            }

            files.Write(PathOf(name), content);
            written.Add(new OutputFile(name, digest));
        }

        files.Write(PathOf(RecordName(job.Name)), (record with { Result = record.Result.With(written, []) }).ToJson());
        Remove(earlier.ExceptBy(JobFiles.Names(job), file => file.Key));
        files.Commit();
        return record.Result.With(written, refusals);
    }

    /// <summary>Removes the files of a job that has failed, or has left the pipeline.</summary>
    public void Withdraw(string job)
    {
        if (Remove(WrittenFor(job)))
        {
            Delete(RecordName(job));
        }
    }

    /// <summary>Writes the manifest and the gallery, and withdraws the jobs that the pipeline no longer has.</summary>
    public void Conclude(IReadOnlyList<JobResult> results)
    {
        foreach (var job in EarlierJobs().Except(pipeline.Jobs.Select(job => job.Name), RealPath.Comparer))
        {
            if ((RecordOf(job)?.Pipeline ?? pipeline.Name) == pipeline.Name)
            {
                Withdraw(job);
            }
        }

        CheckManifestAndGallery();
        var files = new OutputFiles(inputs);
        files.Write(PathOf(Manifest.FileName), Manifest.Of(results));
        var bases = pipeline.Jobs.GroupBy(job => job.Network)
            .SelectMany(jobs => jobs, (jobs, job) => (job.Name, Base: (job.ChangesFrom ?? job.BasedOn ?? jobs.First()).Name))
            .ToDictionary();
        files.Write(PathOf(Gallery.FileName), Gallery.Of(Path.GetFileNameWithoutExtension(pipeline.File), results, bases));
        files.Commit();
    }

    public void RemoveDeadDrafts() => Drafts.RemoveDead(PathsOf(pipeline).Select(path => Path.GetDirectoryName(path)!));

    private static string RecordName(string job) => $"{Records}/{job}.json";

    private static string TextOf(string path)
    {
        var text = "";
        FileFailure.Ignore(() => text = File.Exists(path) ? File.ReadAllText(path) : "");
        return text;
    }

    /// <summary>The files that were read here may have been edited, and so may name any path.</summary>
    private static bool IsInside(string name) =>
        !Path.IsPathRooted(name) && !name.Contains('\0') && !name.Split('/', '\\').Contains("..");

    private string PathOf(string name) => Path.Combine(pipeline.Output, name);

    private string NotOurs(string name) => $"Cannot write {PathOf(name)}: Metro did not write the file of that name, or it has "
        + "been changed since. Move or delete it, or fill another folder.";

    private JobRecord? RecordOf(string job) => JobRecord.Read(TextOf(PathOf(RecordName(job))));

    /// <summary>The digests that Metro gave each of a job's files, by its record and by the manifest.</summary>
    private ILookup<string, string> WrittenFor(string job) => earlierFiles[job].Concat(RecordOf(job)?.Result.Files ?? [])
        .Where(file => IsInside(file.Path)).ToLookup(file => file.Path, file => file.Sha256);

    private IEnumerable<string> EarlierJobs()
    {
        var records = new UsedFile(Path.Combine(Path.GetFullPath(PathOf(Records)), "*.json"), Depth: 1).Listing()
            .Select(file => $"{file.Directory!.Name}/{Path.GetFileNameWithoutExtension(file.Name)}")
            .Where(job => RecordOf(job) is not null);
        return [.. records.Union(earlierFiles.Select(job => job.Key)).Where(IsInside).Order(StringComparer.Ordinal)];
    }

    /// <summary>Removes the files that still have one of their digests, and tells whether none of those is left.</summary>
    private bool Remove(IEnumerable<IGrouping<string, string>> files)
    {
        var areGone = true;
        foreach (var file in files.Where(file => File.Exists(PathOf(file.Key))))
        {
            var path = PathOf(file.Key);
            if (OutputFiles.HoldsOtherThan(path, file))
            {
                Warn($"{path} is out of date, but it stays because it has been changed since Metro wrote it.");
            }
            else if (inputs.Include(RealPath.Of(path)) || !Delete(file.Key))
            {
                Warn($"{path} is out of date, but it stays because it is an input or cannot be removed.");
                areGone = false;
            }
        }

        return areGone;
    }

    private bool Delete(string name)
    {
        var isGone = FileFailure.Ignore(() => File.Delete(PathOf(name)));

        // Only an empty folder can be deleted. A network's may be about to get another job's files.
        var folder = Path.GetDirectoryName(name) ?? "";
        while (folder is not ("" or Records) && !networks.Contains(Path.GetFileName(folder))
            && FileFailure.Ignore(() => Directory.Delete(PathOf(folder))))
        {
            folder = Path.GetDirectoryName(folder) ?? "";
        }

        return isGone;
    }

    private void Warn(string message)
    {
        lock (warnings)
        {
            warnings.Add(message);
        }
    }
}
