using Metro.Maps.Configuration;
using Metro.Maps.Diagnostics;
using Metro.Maps.Networks;
using Metro.Maps.Rendering;

namespace Metro.Maps.MapFiles;

/// <summary>What a map file says: its network, and the options that make its map.</summary>
public sealed class SavedMap
{
    private SavedMap(MapJob job, RunLog runLog)
    {
        var imported = job.Read(runLog);
        Network = job.Running(imported, runLog);
        Options = job.OptionsFor(imported, Network, loadsData: true);
        Export = job.Export;
        job.RefuseDeparturesIfStrict(runLog);
        Warnings = runLog.Warnings;
    }

    /// <summary>The network after the file's corrections, closures and additions.</summary>
    public Network Network { get; }

    /// <summary>The options for <see cref="MetroMap.Schematize(Network, MapOptions?)"/>.</summary>
    public MapOptions Options { get; }

    /// <summary>The options for <see cref="MetroMap.Save"/>.</summary>
    public ExportOptions Export { get; }

    /// <summary>What was guessed or left out, one sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a map file, and the files that it names.</summary>
    /// <param name="path">The map file.</param>
    /// <returns>Its network and options.</returns>
    /// <exception cref="InputException">A file cannot be used. The message has a line for each fault.</exception>
    public static SavedMap Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ProblemList.AsOneFault(() =>
        {
            var runLog = new RunLog();
            var (settings, slips) = MapFile.Parse(path, YamlReader.Text(path));
            slips.ForEach(runLog.Warn);
            return new SavedMap(new MapJob(settings), runLog);
        });
    }
}
