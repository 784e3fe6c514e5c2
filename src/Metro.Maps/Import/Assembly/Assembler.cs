using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly;

/// <summary>Makes a network of what the readers found, so that each rule is written once for all formats.</summary>
/// <remarks>
/// Afterwards each place is one station and each service one line, two stations share at most one edge, and an edge follows
/// the track from one station to the next one along it, whether or not its lines stop there.
/// </remarks>
internal static class Assembler
{
    public static Network Assemble(RawTransitData raw, ImportOptions options, ImportLog log)
    {
        var routes = TrackCalls.Add(InBounds(raw, options.Bounds), raw);
        var stops = routes.SelectMany(route => route.Stops).Distinct().ToList();
        Limits.CheckStops(stops.Count);
        foreach (var (stop, named) in StopNames.Lend(routes, raw.LooseStops))
        {
            stop.Name = named.Name;
            stop.Translations = named.Translations;
        }

        MisplacedStops.Mend(routes, raw, log);
        PlatformMarks.Remove(routes);
        var stationOf = StopMerger.Merge(routes, raw.Transfers, log);
        var stations = stationOf.Values.Distinct().ToList();
        Limits.CheckStations(stations.Count(station => options.Bounds?.Contains(station.Position) != false));

        var lines = new RouteMerger(stationOf).Merge(routes, log);
        LegFinder.Find(lines, stationOf, raw, log);
        BranchExtender.RunOn(lines, log);
        if (!options.Planned)
        {
            DropPlanned(lines, raw, log);
        }

        if (!options.AllTrips)
        {
            RareTrips.Drop(lines, raw, log);
        }

        LineColours.Settle(lines, options.IsNarrowed, log);
        var sections = ExpressRouter.Share(lines);
        RecordOrigins(raw, lines, stationOf);
        var network = WalkingLinks.Add(GraphBuilder.Build(lines, sections, raw.Credit), raw, log);
        var leftovers = new Leftovers(network, raw, log);
        leftovers.ExplainLines(lines, stationOf);
        leftovers.ExplainStops(stationOf, raw.LooseStops.Where(stop => stop.Expected).Except(stops), options);
        return network;
    }

    /// <summary>Tells the audit which station each stop became, and which line each route.</summary>
    private static void RecordOrigins(RawTransitData raw, List<LineDraft> lines, Dictionary<Stop, StationDraft> stationOf)
    {
        foreach (var (stop, station) in stationOf)
        {
            raw.StationOfStop[stop] = station.Station.Id;
        }

        var memberships = lines.SelectMany(line => line.Routes.Select(route => (Route: route.Id, Line: line.Line.Id)));
        foreach (var route in memberships.Distinct().GroupBy(membership => membership.Route, membership => membership.Line))
        {
            raw.LinesOfRoute[route.Key] = [.. route];
        }
    }

    /// <summary>The routes that come into the bounds. The others leave the raw data, as if they had never been read.</summary>
    private static List<Route> InBounds(RawTransitData raw, GeoBounds? bounds)
    {
        if (bounds is { } box)
        {
            raw.Routes.RemoveAll(route =>
                !route.Stops.Select(stop => stop.Position).Concat(route.Track.SelectMany(piece => piece)).Any(box.Contains));
        }

        return [.. raw.Routes];
    }

    private static void DropPlanned(List<LineDraft> lines, RawTransitData raw, ImportLog log)
    {
        var reason = new Reason("its track is not built yet", "--planned");
        foreach (var line in lines.Where(line => line.Legs.Exists(leg => leg.IsPlanned)))
        {
            var planned = line.Legs.FindAll(leg => leg.IsPlanned);
            line.Remove(planned, reason, raw);
            line.LeftOut = reason;
            log.Warn($"Left out {Phrase.Count(planned.Count, "hop")} of line {line.Name} on track that is not built yet, "
                + "which --planned draws.");
        }
    }
}
