using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Assembly.Calls;
using Metro.Maps.Import.Assembly.Graph;
using Metro.Maps.Import.Assembly.Legs;
using Metro.Maps.Import.Assembly.Services;
using Metro.Maps.Import.Assembly.Sharing;
using Metro.Maps.Import.Assembly.Stations;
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
    /// <returns>The network, and the lines that it was built from.</returns>
    public static (Network Network, List<LineDraft> Lines) Assemble(Statements stated, ImportOptions options, ImportLog log)
    {
        var routes = TrackCalls.Add(stated, log);
        var stops = routes.SelectMany(route => route.Stops).Distinct().ToList();
        Limits.CheckStops(stops.Count);
        routes = StopNames.Lend(routes, stated.LooseStops);
        routes = MisplacedStops.Mend(routes, log);
        var stationOf = StopMerger.Merge(routes, stated.Transfers, log);
        var stations = stationOf.Values.Distinct().ToList();
        Limits.CheckStations(stations.Count(station => options.Bounds?.Contains(station.Position) != false));

        var lines = RouteMerger.Merge(routes.Select(route => new TripPattern(route, stationOf)), log);
        lines.ForEach(line => line.Line = line.Line with { Times = TypicalTimes.Of(line.Patterns) });
        if (!options.AllTrips)
        {
            RareTrips.Drop(lines, log);
        }

        LegFinder.Find(lines, log);
        BranchExtender.RunOn(lines, log);
        if (!options.Planned)
        {
            DropPlanned(lines, log);
        }

        LineColours.Settle(lines, options.IsNarrowed, log);
        RouteBadges.TellApart(lines, log);
        var network = Connect(lines, stated, log);
        var leftovers = new Leftovers(network, log);
        leftovers.ExplainLines(lines);
        leftovers.ExplainStops(stationOf, stated.LooseStops.Where(stop => stop.Expected).Except(stops), options);
        return (network, lines);
    }

    /// <summary>Puts lines that have their legs on shared track, and adds the walking links and the facilities.</summary>
    public static Network Connect(List<LineDraft> lines, Statements stated, ImportLog log)
    {
        var sections = ExpressRouter.Share(lines);
        var network = WalkingLinks.Add(GraphBuilder.Build(lines, sections, stated.Credit), stated.Transfers, log);
        return StationFacilities.Mark(network, stated);
    }

    private static void DropPlanned(List<LineDraft> lines, ImportLog log)
    {
        var reason = new Reason("its track is not built yet", "--planned");
        foreach (var line in lines.Where(line => line.Legs.Exists(leg => leg.IsPlanned)))
        {
            var planned = line.Legs.FindAll(leg => leg.IsPlanned);
            line.Remove(planned, reason, log);
            line.LeftOut = reason;
            Leg.Ends(planned).ToList().ForEach(station => station.LeftOut = reason);
            log.Advise($"Left out {Phrase.Count(planned.Count, "hop")} of line {line.Name} on track that is not built yet, "
                + "which --planned draws.");
        }
    }
}
