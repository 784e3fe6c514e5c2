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
        var routes = TrackCalls.Add(raw.Routes, raw);
        var stops = routes.SelectMany(route => route.Stops).Distinct().ToList();
        Limits.CheckStops(stops.Count);
        routes = StopNames.Lend(routes, raw.LooseStops);
        routes = MisplacedStops.Mend(routes, raw, log);
        var stationOf = StopMerger.Merge(routes, raw.Transfers, log);
        var stations = stationOf.Values.Distinct().ToList();
        Limits.CheckStations(stations.Count(station => options.Bounds?.Contains(station.Position) != false));

        var lines = new RouteMerger(stationOf).Merge(routes, log);
        if (!options.AllTrips)
        {
            RareTrips.Drop(lines, stationOf, log);
        }

        LegFinder.Find(lines, stationOf, raw, log);
        BranchExtender.RunOn(lines, log);
        if (!options.Planned)
        {
            DropPlanned(lines, raw, log);
        }

        LineColours.Settle(lines, options.IsNarrowed, log);
        var sections = ExpressRouter.Share(lines, stationOf);
        var network = WalkingLinks.Add(GraphBuilder.Build(lines, sections, raw.Credit), raw, log);
        var leftovers = new Leftovers(network, raw, log);
        leftovers.ExplainLines(lines, stationOf);
        leftovers.ExplainStops(stationOf, raw.LooseStops.Where(stop => stop.Expected).Except(stops), options);
        return network;
    }

    private static void DropPlanned(List<LineDraft> lines, RawTransitData raw, ImportLog log)
    {
        var reason = new Reason("its track is not built yet", "--planned");
        foreach (var line in lines.Where(line => line.Legs.Exists(leg => leg.IsPlanned)))
        {
            var planned = line.Legs.FindAll(leg => leg.IsPlanned);
            line.Remove(planned, reason, raw);
            line.LeftOut = reason;
            Leg.Ends(planned).ToList().ForEach(station => station.LeftOut = reason);
            log.Advise($"Left out {Phrase.Count(planned.Count, "hop")} of line {line.Name} on track that is not built yet, "
                + "which --planned draws.");
        }
    }
}
