using Metro.Maps.Diagnostics;
using Metro.Maps.Files;
using Metro.Maps.Rendering;
using Metro.Maps.Variants;

namespace Metro.Maps.Batch;

/// <summary>The files of one job: its maps, their geometry, its report and its trace.</summary>
internal static class JobFiles
{
    /// <summary>Their paths in the output folder.</summary>
    public static List<string> Names(Job job) =>
    [
        .. job.Formats.Select(format => format.Extension())
            .Concat(HasGeometry(job) ? [MapFormats.GeometryEnding] : [])
            .Concat(job.HasReport ? [".report.json"] : [])
            .Concat(MapTrace.Files.Where(_ => job.HasTrace).Select(file => $".trace/{file.Name}"))
            .Select(ending => job.Name + ending),
    ];

    /// <summary>Their contents, in the order of their <see cref="Names"/>.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Contents(Job job, MetroMap map, RunLog runLog, PrivateFolders folders)
    {
        foreach (var format in job.Formats)
        {
            yield return OutputFiles.Content(stream => map.Write(stream, format, job.Export));
        }

        if (HasGeometry(job))
        {
            yield return OutputFiles.Content(map.Geometry.Write);
        }

        if (job.HasReport)
        {
            // With timings, a report whose record a kill or a second batch has spoilt could never be known as Metro's again.
            yield return OutputFiles.Content(stream => MapReport.Write(map, runLog, folders, hasTimings: false, stream));
        }

        var trace = new MapTrace(map);
        foreach (var file in MapTrace.Files.Where(_ => job.HasTrace))
        {
            yield return OutputFiles.Content(stream => file.Write(trace, stream));
        }
    }

    /// <summary>Each variant has a file of its own, whatever name a map file gives. A booklet's pages have theirs.</summary>
    private static bool HasGeometry(Job job) => job.Export.Geometry.IsWanted && job.Pages.Count == 0;
}
