using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Timetables;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>A network as it was read from OpenStreetMap, GeoJSON, GTFS or line-graph files.</summary>
public sealed class TransitData
{
    private readonly RunLog runLog;
    private readonly bool isStrict;

    private TransitData(Network network, RunLog runLog, bool isStrict)
    {
        if (isStrict)
        {
            runLog.RefuseDepartures();
        }

        this.runLog = runLog;
        this.isStrict = isStrict;
        Network = network;
        Warnings = runLog.Warnings;
        Doubts = runLog.Doubts;
    }

    /// <summary>The network, with its real geography.</summary>
    public Network Network { get; }

    /// <summary>What was guessed or left out, one sentence each.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Where the network may not be the true one, worst first. A clean input has none.</summary>
    public IReadOnlyList<Doubt> Doubts { get; }

    /// <summary>Reads one file, or one folder with a GTFS feed. The format is told from the content.</summary>
    /// <param name="path">The file or folder; "-" is standard input.</param>
    /// <param name="options">What to take; by default every rail line in service.</param>
    /// <returns>The network and the warnings.</returns>
    /// <exception cref="InputException">The input cannot be used, or the options select nothing.</exception>
    public static TransitData Read(string path, ImportOptions? options = null) => Read([path], options);

    /// <summary>Reads several inputs as one network. Their formats may differ.</summary>
    /// <param name="paths">Files, and folders with a GTFS feed.</param>
    /// <param name="options">What to take; by default every rail line in service.</param>
    /// <returns>The network and the warnings.</returns>
    /// <exception cref="InputException">An input cannot be used, or the options select nothing.</exception>
    public static TransitData Read(IReadOnlyList<string> paths, ImportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return Read(paths, options, content: null);
    }

    /// <summary>Reads one file's content from the rest of a stream, and leaves the stream open.</summary>
    /// <param name="stream">In any format that is one file; a GTFS feed or a shapefile as a zip.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">What to take; by default every rail line in service.</param>
    /// <returns>The network and the warnings.</returns>
    /// <exception cref="InputException">The input cannot be used, or the options select nothing.</exception>
    public static TransitData ReadStream(Stream stream, string name, ImportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Read([name], options, stream);
    }

    private static TransitData Read(IReadOnlyList<string> paths, ImportOptions? options, Stream? content)
    {
        var runLog = new RunLog();
        var network = NetworkReader.Read(paths, options ?? new ImportOptions(), new ImportLog(runLog), content);
        return new TransitData(network, runLog, options is { Strict: true });
    }

    /// <summary>What runs at some days and hours, with the stations, names and colours of the whole feed.</summary>
    /// <param name="choice">The days, the hours and the interval.</param>
    /// <returns>That network and its warnings. No file is read again.</returns>
    /// <exception cref="InputException">The choice cannot be read, no timetable covers it, or nothing runs then.</exception>
    /// <exception cref="InvalidOperationException">
    /// The data was read without <see cref="ImportOptions.Timetable"/>, or is itself the result of a choice.
    /// </exception>
    public TransitData During(ServiceChoice choice)
    {
        ArgumentNullException.ThrowIfNull(choice);
        if (Network.Timetable is null)
        {
            throw new InvalidOperationException("Choose by time from data as it was read with ImportOptions.Timetable.");
        }

        var own = new RunLog { Doubts = Doubts };
        own.AbsorbWarnings(runLog);
        return new TransitData(Network.During(choice, own), own, isStrict);
    }

    /// <summary>Writes the network as a line graph, and leaves the stream open.</summary>
    /// <param name="stream">Where to write.</param>
    public void WriteLineGraph(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        LineGraphWriter.Write(Network, stream);
    }
}
