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
        var routes = UnlistedStops.AddCalls(raw.Routes.FindAll(route => Touches(route, options.Bounds)), raw.LooseStops);
        var stops = routes.SelectMany(route => route.Stops).Distinct().ToList();
        if (stops.Count > Limits.Stops)
        {
            throw new InputException(
                $"The selected lines have over {Phrase.Count(Limits.Stops, "stop")}, the limit: choose fewer with --bbox, "
                + "--network or --modes.");
        }

        UnlistedStops.LendNames(routes, raw.LooseStops);
        PlatformMarks.Remove(routes);
        var sites = StopMerger.Merge(routes, raw.Transfers, log);
        Limits.CheckStations(sites.Values.Distinct().Count(site => options.Bounds?.Contains(site.Position) != false));
        var services = RouteMerger.Merge(routes, sites, log);
        LegFinder.Find(services, sites, log);
        BranchExtender.RunOn(services, log);
        if (!options.Planned)
        {
            services.ForEach(service => DropPlanned(service, log));
        }

        if (!options.AllTrips)
        {
            RareTrips.Drop(services, log);
        }

        var links = ExpressRouter.Share(services);
        RecordOrigins(raw, services, sites);
        var network = WalkingLinks.Add(GraphBuilder.Build(services, links, raw.Credit), raw, log);
        var stray = raw.LooseStops.Where(stop => stop.Expected).Except(stops);
        Account(network, services, [.. sites.Values.Distinct()], stray, options, log);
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

    private static bool Touches(Route route, GeoBounds? bounds) =>
        bounds is not { } box
            || route.Stops.Select(stop => stop.Position).Concat(route.Track.SelectMany(piece => piece)).Any(box.Contains);

    private static void DropPlanned(LineDraft service, ImportLog log)
    {
        if (service.Legs.RemoveAll(leg => leg.IsPlanned) is > 0 and var count)
        {
            log.Warn($"Left out {Phrase.Count(count, "hop")} of line {service.Name} on track that is not built yet, "
                + "which --planned draws.");
            service.IsExplained = true;
        }
    }

    /// <summary>Names each line and station that did not reach the network.</summary>
    private static void Account(
        Network network, List<LineDraft> services, List<StationDraft> sites, IEnumerable<Stop> stray,
        ImportOptions options, ImportLog log)
    {
        var idle =
            services.FindAll(service => service.Legs.Count == 0 && !service.IsExplained).ConvertAll(service => service.Name);
        if (idle.Count > 0)
        {
            log.Warn($"Left out {Phrase.Named("line", idle)}, with no two stations that can be joined.");
        }

        var drawn = network.Stations.Select(station => station.Id).ToHashSet();
        var isNarrowed = options.Lines.Count + options.ExcludeLines.Count > 0 || options.Network is not null;
        var unplaced = stray.Where(stop => !isNarrowed && options.Bounds?.Contains(stop.Position) != false);
        var lost = sites.Where(site => !drawn.Contains(site.Station.Id) && !site.IsExplained).Select(site => site.Name)
            .Union(unplaced.Select(stop => stop.Name ?? stop.Id)).ToList();
        if (lost.Count > 0)
        {
            log.Warn($"Left out {Phrase.Count(lost.Count, "station")} on no line: {Phrase.List(lost)}.");
            log.Note(NoteCategory.LeftOut, $"stations on no line: {string.Join(", ", lost)}");
        }

        if (network.Stations.Count(station => station.Name is null) is > 0 and var unnamed)
        {
            log.Warn($"The data gives no name to {Phrase.Count(unnamed, "station")} of {network.Stations.Count}, "
                + "drawn without one.");
        }
    }
}
