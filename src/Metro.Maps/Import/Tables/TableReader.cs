using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Coordinates;
using Metro.Maps.Import.GeoJson;
using Metro.Maps.Import.Raw;
using NetTopologySuite.Geometries;

namespace Metro.Maps.Import.Tables;

/// <summary>Tells from their content what each table holds, and makes routes of them.</summary>
/// <remarks>
/// A table lists each line's stops, or pairs of neighbours. Either may refer to a table of stations, and to one of lines. Tables
/// of WKT, and stations beside other files' tracks, are GIS layers like any other.
/// </remarks>
internal sealed class TableReader(ImportOptions options, ImportLog log)
{
    private readonly Guesses guesses = new("columns");

    /// <param name="tables">All tables of the job.</param>
    /// <param name="layers">The job's GIS layers, to which tables may be added.</param>
    /// <param name="selection">Decides which routes are taken.</param>
    /// <param name="raw">Receives the routes.</param>
    public void Read(List<Table> tables, List<SourceLayer> layers, Selection selection, RawTransitData raw)
    {
        var sources = tables.ConvertAll(TableGeometry.Points);
        static bool HasShapes(SourceLayer layer) => layer.Features.Exists(feature => feature.Shape is not null);
        if (layers.Concat(sources).Any(layer => layer.Features.Exists(feature => feature.Shape is ILineal)))
        {
            layers.AddRange(sources.Where(HasShapes));
            sources.FindAll(layer => !HasShapes(layer))
                .ForEach(layer => log.Warn($"Left out {layer.Name}, which has no coordinates."));
            return;
        }

        var sheets = tables.Zip(Reprojection.ToWebMercator(sources, options.Crs, log), (table, layer) =>
            new Sheet(table, layer)).ToList();
        CheckOptions(sheets);
        var roles = new TableRoles(sheets, options);
        var stops = new TableStops(roles.Stations, options.NameProperty, guesses);
        var routes = new List<Route>();
        foreach (var sheet in roles.Lists)
        {
            var calls = new TableCalls(sheet, roles, stops, options, guesses);
            routes.AddRange(new TableLines(sheet, roles.Others, options, guesses).Routes(calls));
        }

        foreach (var sheet in roles.Others.Where(sheet => !sheet.IsUsed))
        {
            log.Warn($"Left out {sheet.Table.Name}, which lists no stops, stations or lines that Metro can tell.");
        }

        Estimate(routes);
        raw.Routes.AddRange(routes.Where(route => selection.Takes(route.Name)));
        raw.LooseStops.AddRange(stops.Listed.Except(routes.SelectMany(route => route.Stops)));
        raw.Lack ??= "a table needs a row for each stop of each line, or for each pair of neighbours";
        guesses.Tell(log, options.Progress);
    }

    private void CheckOptions(List<Sheet> sheets)
    {
        var header = sheets.SelectMany(sheet => sheet.Table.Header).Distinct().ToList();
        (string? Name, string Option)[] named =
        [
            (options.NameProperty, "--name-property"), (options.LineProperty, "--line-property"),
            (options.ColourProperty, "--colour-property"),
        ];
        foreach (var (name, option) in named.Where(given => given.Name is not null))
        {
            if (!header.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw new InputException(
                    $"No table has the column '{name}' that {option} names: they have {Phrase.List(header, 20)}.");
            }
        }

        Limits.CheckStops(sheets.Sum(sheet => sheet.Table.Rows.Count));
    }

    private void Estimate(List<Route> routes)
    {
        var stops = routes.SelectMany(route => route.Stops).Distinct().ToList();
        var unplaced = stops.FindAll(stop => stop.IsEstimated);
        if (unplaced.Count == 0)
        {
            return;
        }

        Limits.CheckStations(unplaced.Count);
        var index = stops.Index().ToDictionary(stop => stop.Item, stop => stop.Index);
        var hops = routes.SelectMany(route => route.Stops.Zip(route.Stops.Skip(1), (a, b) => (index[a], index[b])));
        var positions = PositionEstimator.Complete(stops.ConvertAll(stop => stop.IsEstimated ? (Vec?)null : stop.Position), hops);
        unplaced.ForEach(stop => stop.Position = positions[index[stop]]);
        log.Warn(unplaced.Count == stops.Count
            ? "No station has coordinates, so the map is laid out from the connections alone."
            : $"Placed {Phrase.Count(unplaced.Count, "station")} with no coordinates between or beyond their neighbours: "
                + $"{Phrase.List(unplaced.Select(stop => stop.Name ?? stop.Id))}.");
    }
}
