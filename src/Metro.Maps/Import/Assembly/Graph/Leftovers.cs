using Metro.Maps.Diagnostics;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Assembly.Graph;

/// <summary>Names each line and station that did not reach the network, and records the reason where there is one.</summary>
internal sealed class Leftovers(Network network, ImportLog log)
{
    public void ExplainLines(List<LineDraft> lines)
    {
        var idle = lines.FindAll(line => line.Legs.Count == 0);
        foreach (var line in idle)
        {
            // A line with two stations on one route and no hop has no reason, and is left for the audit to find.
            var isTooShort = line.Patterns.TrueForAll(pattern => pattern.Steps.Count == 0);
            var reason = line.LeftOut ?? (isTooShort ? new Reason("it has fewer than two stations in a row") : null);
            log.Omissions.AddRange(reason is null ? [] : line.Routes.DistinctBy(route => route.Id)
                .Select(route => Omission.Of(route, reason.Clause) with { Remedy = reason.Remedy }));
        }

        var unwarned = idle.FindAll(line => line.LeftOut is null).ConvertAll(line => line.Name);
        if (unwarned.Count > 0)
        {
            log.Warn($"Left out {Phrase.Named("line", unwarned)}, with no two stations that can be joined.");
        }
    }

    /// <param name="stationOf">The station of each stop that a route calls at.</param>
    /// <param name="stray">The stops that the data means to be on a line, and that no route calls at.</param>
    /// <param name="options">What the user has asked for.</param>
    public void ExplainStops(Dictionary<Stop, StationDraft> stationOf, IEnumerable<Stop> stray, ImportOptions options)
    {
        var drawn = network.Stations.Select(station => station.Id).ToHashSet();
        var lost = stationOf.Values.Where(station => !drawn.Contains(station.Station.Id) && station.LeftOut is null)
            .Select(station => station.Name).ToList();

        log.Omissions.AddRange(
            from entry in stationOf
            where entry.Value.LeftOut is not null && !drawn.Contains(entry.Value.Station.Id)
            select Omission.Of(entry.Key, entry.Value.LeftOut!.Clause) with { Remedy = entry.Value.LeftOut!.Remedy });
        var explained = log.Omissions.Where(omission => omission.Kind == OmissionKind.Stop).Select(stop => stop.Id).ToHashSet();
        foreach (var stop in stray.Where(stop => !explained.Contains(stop.Id)))
        {
            var isAskedFor = !options.IsNarrowed && options.Bounds?.Contains(stop.Position) != false;
            log.Omissions.Add(Omission.Of(stop, isAskedFor ? "no line passes it" : "no selected line passes it"));
            lost.AddRange(isAskedFor ? [stop.Name ?? stop.Id] : []);
        }

        lost = [.. lost.Distinct()];
        if (lost.Count > 0)
        {
            log.Warn($"Left out {Phrase.Count(lost.Count, "station")} on no line: {Phrase.List(lost)}.");
        }

        var unnamed = network.Stations.Count(station => station.Name is null);
        if (unnamed > 0)
        {
            log.Advise($"The data gives no name to {Phrase.Count(unnamed, "station")} of {network.Stations.Count}, "
                + "drawn without one.");
        }
    }
}
