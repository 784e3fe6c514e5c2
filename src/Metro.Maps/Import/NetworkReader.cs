using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Assembly;
using Metro.Maps.Import.Audit;
using Metro.Maps.Import.Corrections;
using Metro.Maps.Import.Gtfs;
using Metro.Maps.Import.Inference;
using Metro.Maps.Import.Osm;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Sources;
using Metro.Maps.Import.Timetables;
using Metro.Maps.Import.Water;
using Metro.Maps.Networks;

namespace Metro.Maps.Import;

/// <summary>Makes one network of the input files, whose formats are told from their content.</summary>
/// <remarks>
/// Afterwards positions are in Web Mercator metres, there is an edge with a line, and every station is on a line.
/// </remarks>
internal static class NetworkReader
{
    /// <summary>Where nothing can be drawn, the first few warnings tell why.</summary>
    private const int QuotedWarnings = 3;

    /// <summary>Reads files, folders with a GTFS feed, and "-" for standard input.</summary>
    /// <exception cref="InputException">An input cannot be used, or the options select nothing.</exception>
    public static Network Read(IReadOnlyList<string> paths, ImportOptions options, RunLog runLog) =>
        Read(paths, options, new ImportLog(runLog));

    /// <param name="paths">The inputs.</param>
    /// <param name="options">What to take from them.</param>
    /// <param name="log">Takes what there is to tell.</param>
    /// <param name="content">If given, it stands for the one file, whose path is then only its name.</param>
    public static Network Read(IReadOnlyList<string> paths, ImportOptions options, ImportLog log, Stream? content = null)
    {
        var files = paths.Count > 0 && !paths.Contains("")
            ? string.Join(" + ", paths.Distinct().Select(InputFile.NameOf))
            : throw new InputException("The name of an input file is missing or empty.");
        var selection = new Selection(options);
        using var inputs = new Inputs(options, log);
        foreach (var path in paths.Distinct())
        {
            InputFile.Guard(InputFile.NameOf(path), () => inputs.Add(path, content));
        }

        var lineGraphs = inputs.LineGraphs.ConvertAll(graph => NetworkCut.ToLines(graph, selection));
        var stated = ReadStatements(inputs, files, options, selection, log);
        List<Doubt> faults = [];
        List<LineDraft> lines = [];
        var networks = lineGraphs.ToList();
        if (inputs.LineGraphs.Count < paths.Distinct().Count())
        {
            (var assembled, lines) = Assembler.Assemble(stated, options, log);
            networks.Add(assembled);
            faults = Auditor.Check(stated, assembled, log);
            log.Omissions.ForEach(omission => log.Note(NoteCategory.LeftOut, omission.ToString()));
        }

        var whole = NetworkUnion.Of(networks);
        var network = options.Bounds is { } bounds ? NetworkWindow.Cut(whole, node => bounds.Contains(node.Position)) : whole;
        Limits.CheckStations(network.Stations.Count);
        Limits.CheckMeridian(files, network);
        if (network.Lines.Count == 0)
        {
            throw new InputException(options.Bounds is not null && whole.Nodes.Count > 0
                ? OutsideBounds(files, GeoBounds.Around(whole.Nodes.Select(node => node.Position)))
                : string.Join(
                    ' ', log.RunLog.Warnings.Take(QuotedWarnings).Prepend($"{files} has no line that joins two stations.")));
        }

        var selected = network;
        network = Corrector.Apply(selected, options.Corrections, log, log.RunLog);
        log.RunLog.Doubts = Auditor.Remaining(faults, stated, selected, network, log);
        if (options.Strict)
        {
            Auditor.RefuseAny(log.RunLog.Doubts);
        }
        else if (log.RunLog.Doubts.Count > 0)
        {
            log.Warn(Auditor.Summary(log.RunLog.Doubts));
        }

        if (inputs.Osm.Count > 0)
        {
            var box = LandscapeFiles.Around(network);
            InputFile.Guard(files, () => network = network.WithWater(
                [.. OsmShapes.Water(inputs.OsmData).Select(feature => feature.Within(box)).OfType<WaterFeature>()]));
        }

        if (!options.Timetable)
        {
            return network;
        }

        var timetable = new Timetable(files, stated, lines, lineGraphs, whole, options);
        log.ServicePeriods = timetable.Periods();
        return new Network(network.Nodes, network.Edges, network.Credit)
        {
            Water = network.Water,
            Record = network.Record,
            Timetable = timetable.During,
        };
    }

    private static string OutsideBounds(string files, GeoBounds held) =>
        $"No hop of {files} lies inside --bbox, which is west,south,east,north: its stations lie in {held}.";

    /// <summary>What all inputs but the line graphs state of the routes that come into the bounds.</summary>
    internal static Statements ReadStatements(
        Inputs inputs, string files, ImportOptions options, Selection selection, ImportLog log)
    {
        var stated = ReadSelected(inputs, files, options, selection, log);
        if (selection.WidenIfNoRail())
        {
            log.Omissions.Clear();
            log.CloseCalls.Clear();
            stated = ReadSelected(inputs, files, options, selection, log);
        }

        selection.Conclude(files, log);
        if (inputs.LineGraphs.Count == 0)
        {
            CheckHasNetwork(stated, files, options);
        }

        bool IsInBounds(Route route) => options.Bounds is not { } bounds
            || route.Stops.Select(stop => stop.Position).Concat(route.Track.SelectMany(piece => piece)).Any(bounds.Contains);
        return stated with { Routes = [.. stated.Routes.Where(IsInBounds)] };
    }

    private static Statements ReadSelected(Inputs inputs, string files, ImportOptions options, Selection selection, ImportLog log)
    {
        var stated = new Statements();
        if (inputs.Osm.Count > 0)
        {
            InputFile.Guard(files, () => stated = OsmReader.Read(inputs.OsmData, options, selection, log));
        }

        foreach (var (index, feed) in inputs.Feeds.Index())
        {
            var reader = new GtfsReader(feed, inputs.Feeds.Count > 1 ? $"{index + 1}:" : "", log);
            InputFile.Guard(feed.Name, () => stated = stated.And(reader.Read(selection, options.Timetable)));
        }

        if (inputs.SourceLayers.Count + inputs.Tables.Count > 0)
        {
            stated = NetworkInference.Read(inputs.SourceLayers, inputs.Tables, stated, options, selection, log);
        }

        return stated;
    }

    private static void CheckHasNetwork(Statements stated, string files, ImportOptions options)
    {
        var places = stated.Routes.SelectMany(route => route.Stops).Concat(stated.LooseStops)
            .Select(stop => stop.Position).ToList();
        if (stated.Routes.Count == 0 || places.Count == 0)
        {
            var (missing, advice) = stated.Routes.Count > 0 ? ("lines but no stations", "add the file that holds them, as points")
                : places.Count > 0 ? ("no lines", "it holds only stations, so add the file with the tracks")
                : ("no lines", "it holds no routes or tracks");
            throw new InputException($"{files} has {missing}: {stated.Lack ?? advice}.");
        }

        if (options.Bounds is { } bounds && !places.Exists(bounds.Contains))
        {
            throw new InputException(OutsideBounds(files, GeoBounds.Around(places)));
        }
    }
}
