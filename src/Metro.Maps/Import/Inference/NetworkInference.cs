using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Gis;
using Metro.Maps.Import.Inference.Columns;
using Metro.Maps.Import.Inference.Lists;
using Metro.Maps.Import.Inference.Sorting;
using Metro.Maps.Import.Inference.Stating;
using Metro.Maps.Import.Inference.Tracks;
using Metro.Maps.Import.Raw;
using Metro.Maps.Import.Spreadsheets;
using NetTopologySuite.Geometries;

namespace Metro.Maps.Import.Inference;

/// <summary>Infers routes and stops from rows with optional geometry: the features of GIS files, and tables.</summary>
/// <remarks>
/// A row is a piece of track, names stations, or describes a line, whatever its file's format. Afterwards each route lists only
/// the calls, and the order, that the rows state. Where they are silent, the assembler goes by the track.
/// </remarks>
internal static class NetworkInference
{
    /// <summary>What the other inputs state, which may borrow track from the rows, and what the rows add.</summary>
    public static Statements Read(
        List<SourceLayer> gisLayers, List<Table> tables, Statements earlier, ImportOptions options, Selection selection,
        ImportLog log)
    {
        Limits.CheckTrackPieces(gisLayers.Sum(layer => layer.Features.Count(feature => feature.Shape is ILineal)));
        var sorter = new LayerSorter(log);
        List<SourceLayer> sources = [.. gisLayers, .. tables.Select(table => TableGeometry.Features(table, log))];
        foreach (var (index, source) in Reprojection.ToWebMercator(sources, options.Crs, log).Index())
        {
            sorter.Add(source, isTable: index >= gisLayers.Count);
        }

        var sorted = sorter.Sorted();
        var tracks = sorted.Tracks.ConvertAll(layer => ServiceDates.Judge(layer, options.Today, log));
        var others = sorted.Others.FindAll(layer => layer.Rows.Count > 0)
            .ConvertAll(layer => ServiceDates.Judge(layer, options.Today, log));
        var columns = new ColumnChoices(options, [.. others, .. tracks]);

        var stations = new Stations();
        var lists = new StopLists(stations, columns).Find(tracks, others);

        // The straight line between a hop's two stations is no track.
        tracks.RemoveAll(layer => lists.Exists(list => list.Layer == layer && list.StationColumns.Length == 2));
        var geometry = new TrackGeometry([.. tracks.SelectMany(layer => layer.Rows)], stations.All);
        double Echo(List<InferredLine> some) => lists.Select(list => LineKey.Echo(list, some, geometry)).DefaultIfEmpty().Max();
        var onTrack = new TrackLines(geometry, columns, Echo, log).Find(tracks);
        var unused = others.Except(lists.Select(list => list.Layer)).ToList();
        unused.RemoveAll(table => LineTables.Describe(onTrack, table, columns));
        var stationLines = new StationLines(geometry, columns, hasOtherRoutes: earlier.Routes.Count > 0, log);
        var lines = stationLines.Assign(lists, onTrack, unused);
        if (lines.Count == 1 && tracks.Count == 0 && lists is [var only] && options.NameProperty is null)
        {
            CheckIsAboutTransit(only);
        }

        unused.RemoveAll(table => LineTables.Describe(lines, table, columns));
        unused.AddRange(stationLines.Unused);
        unused.ForEach(table => log.Warn($"Left out {table.Name}, which lists no stops, stations or lines that Metro can tell."));

        lines.ForEach(line => line.CloseRing());
        var ids = earlier.Routes.Select(route => route.Id).ToHashSet();
        lines.ForEach(line => line.Id = Names.Unique(line.Label.Length > 0 ? line.Label : "line", ids));
        var stops = new StopStatements(lines, geometry, log).Add(stations.All, options.Planned);
        var stated = new RouteStatements(geometry, stops, earlier, log).Add(lines, selection);
        var transfers = stations.All.GroupBy(station => station.Layer).SelectMany(layer => NamedTransfers.Find(layer, columns));
        var walks = stationLines.Walks.Concat(transfers).Where(walk => stops.ContainsKey(walk.A) && stops.ContainsKey(walk.B))
            .Select(walk => (stops[walk.A].Id, stops[walk.B].Id)).ToList();
        columns.Tell(log, options.Progress);
        return stated.And(new Statements { LooseStops = [.. stops.Values], Transfers = walks });
    }

    /// <summary>Any text with columns, such as a log or a letter with a comma in each line, would read as one line.</summary>
    private static void CheckIsAboutTransit(StopList list)
    {
        var headers = list.Layer.Columns;
        var hasSign = list.Layer.HasPositions || list.RowsAreRuns || headers.Exists(header =>
            Headers.SaysStation(header) || Headers.SaysName(header) || Headers.SaysLine(header) || Headers.SaysOrder(header));
        if (!hasSign && headers.Count > 1)
        {
            throw new InputException($"{list.Layer.Name} does not look like a table of stations, since it has no positions, "
                + $"lines or telling header: if it is one, name one of {Phrase.List(headers, 20)} with --name-property.");
        }
    }
}
