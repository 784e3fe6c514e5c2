using Metro.Maps.Batch.Results;
using Metro.Maps.Configuration;
using Metro.Maps.Files;
using Metro.Maps.Layout.Validation;
using Metro.Maps.Rendering;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>
/// The folder that a pipeline fills: each job's files, a record of each finished job, the manifest and the gallery.
/// </summary>
/// <remarks>
/// A record is written after its job's files and holds their digests, so no kill can make a job seem done that is not.
/// </remarks>
/// <param name="pipeline">The pipeline.</param>
/// <param name="inputs">The files that must never be replaced.</param>
internal sealed class OutputFolder(Pipeline pipeline, IReadOnlyList<string> inputs)
{
    /// <summary>No network's name can start with an underscore.</summary>
    private const string Records = "_jobs";

    /// <summary>Refuses a pipeline whose files would replace an input, or whose folder cannot be made.</summary>
    public void Check()
    {
        using var files = new OutputFiles(inputs);
        files.Check(pipeline.Jobs.SelectMany(Names).Where(name => !Directory.Exists(PathOf(name)))
            .Prepend(Gallery.FileName).Prepend(Manifest.FileName).Select(PathOf));
    }

    /// <summary>The result of an earlier run, if the job has not changed since, and neither have its files.</summary>
    public JobResult? Finished(Job job, string fingerprint)
    {
        var record = JobResult.Read(RecordOf(job));
        var isSameJob = record?.Fingerprint == fingerprint && record.Files.Select(file => file.Path).SequenceEqual(Names(job));
        return isSameJob && record!.Files.All(file => Fingerprints.OfFile(PathOf(file.Path)) == file.Sha256) ? record : null;
    }

    /// <summary>Draws a job's map and writes its files, all or none.</summary>
    public JobResult Write(Job job, string fingerprint, SharedLayout layout)
    {
        var (map, runLog) = layout.Draw(job);
        var trace = new MapTrace(map);
        Action<Stream>[] writers =
        [
            .. job.Formats.Select(format => (Action<Stream>)(stream => map.Write(stream, format, job.Export))),
            .. job.HasReport ? [stream => MapReport.Write(map, runLog, stream)] : Array.Empty<Action<Stream>>(),
            .. MapTrace.Files.Where(_ => job.HasTrace).Select(file => (Action<Stream>)(stream => file.Write(trace, stream))),
        ];
        Commit([.. Names(job).Select(PathOf).Zip(writers)]);
        var result = new JobResult(job.Network, job.Variant, fingerprint)
        {
            Title = job.Settings["title"]?.Text,
            Layout = map.Layout.ToString().ToLowerInvariant(),
            Files = [.. Names(job).Select(name => new OutputFile(name, Fingerprints.OfFile(PathOf(name))))],
            Figures = LayoutFigures.Measure(map.Source, map.Schematic).Named(),
            Warnings = runLog.Warnings,
        };
        Commit((RecordOf(job), stream => JobResult.WriteJson(stream, result.Write)));
        return result;
    }

    /// <summary>Writes the manifest and the gallery, and removes the drafts that a killed run left behind.</summary>
    public void Conclude(IReadOnlyList<JobResult> results)
    {
        Commit(
            (PathOf(Manifest.FileName), stream => Manifest.Write(results, stream)),
            (PathOf(Gallery.FileName),
                stream => Gallery.Write(Path.GetFileNameWithoutExtension(pipeline.File), results, stream)));
        var folders = pipeline.Jobs.SelectMany(job => Names(job).Select(PathOf).Append(RecordOf(job)))
            .Append(PathOf(Manifest.FileName))
            .Select(Path.GetDirectoryName).Distinct().Where(Directory.Exists);
        foreach (var draft in folders.SelectMany(folder => Directory.GetFiles(folder!, ".metro-*.tmp*")))
        {
            File.Delete(draft);
        }
    }

    private static IEnumerable<string> Names(Job job) => job.Formats.Select(format => format.Extension())
        .Concat(job.HasReport ? [".report.json"] : [])
        .Concat(MapTrace.Files.Where(_ => job.HasTrace).Select(file => $".trace/{file.Name}"))
        .Select(ending => job.Name + ending);

    private string PathOf(string name) => Path.Combine(pipeline.Output, name);

    private string RecordOf(Job job) => PathOf($"{Records}/{job.Name}.json");

    private void Commit(params (string Path, Action<Stream> Write)[] contents)
    {
        using var files = new OutputFiles(inputs);
        foreach (var (path, write) in contents)
        {
            files.Write(path, write);
        }

        files.Commit();
    }
}
