using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Audit;

/// <summary>Checks that every stop and route that was read is on the map, or left out for a stated reason.</summary>
internal sealed class Accounts
{
    private readonly AuditSubject subject;
    private readonly ILookup<OmissionKind, Omission> omissions;

    public Accounts(AuditSubject subject)
    {
        this.subject = subject;
        omissions = subject.Raw.Omissions.ToLookup(omission => omission.Kind);
        Tally = $"{CountStops()}; {CountRoutes()}";
    }

    public List<Doubt> Doubts { get; } = [];

    /// <summary>How the stops and the routes add up.</summary>
    public string Tally { get; }

    private static string Sum(string noun, int drawn, int explained, int lost) =>
        FormattableString.Invariant($"{Phrase.Count(drawn + explained + lost, noun)}: {drawn:N0} on the map")
        + (explained > 0 ? FormattableString.Invariant($", {explained:N0} left out for a reason") : "")
        + (lost > 0 ? FormattableString.Invariant($", {lost:N0} lost") : "");

    private string CountRoutes()
    {
        var lines = subject.Network.Lines.Select(line => line.Id).ToHashSet();
        var routes = subject.Raw.Routes.DistinctBy(route => route.Id)
            .ToLookup(route => subject.Raw.LinesOfRoute.GetValueOrDefault(route.Id, []).Exists(lines.Contains));
        var explained = omissions[OmissionKind.Route].Select(route => route.Id).Except(routes[true].Select(route => route.Id))
            .ToHashSet();
        var lost = routes[false].Where(route => !explained.Contains(route.Id)).ToList();
        Doubts.AddRange(lost.Select(route =>
            new Doubt(DoubtKind.LineLost,
                $"Route {route.Id} ('{route.Name.Label}') is not on the map.")
            { Place = route.Place }));
        return Sum("route", routes[true].Count(), explained.Count, lost.Count);
    }

    private string CountStops()
    {
        var raw = subject.Raw;
        var stops = raw.Routes.SelectMany(route => route.Stops).Concat(raw.LooseStops.Where(stop => stop.Expected))
            .Concat(raw.StationOfStop.Keys).Distinct().ToLookup(stop => subject.IsDrawn(subject.StationOf(stop)));

        // A stop goes with the hops that lead to it, and with its route.
        var cutOff = omissions[OmissionKind.Hop].SelectMany(hop => hop.Stations).ToHashSet<string?>();
        var idleRoutes = omissions[OmissionKind.Route].Select(route => route.Id).ToHashSet();
        var explained = omissions[OmissionKind.Stop].Concat(omissions[OmissionKind.Call]).Select(stop => stop.Id)
            .Concat(stops[false].Where(stop => cutOff.Contains(subject.StationOf(stop))).Select(stop => stop.Id))
            .Concat(raw.Routes.Where(route => idleRoutes.Contains(route.Id))
                .SelectMany(route => route.Stops, (_, stop) => stop.Id))
            .Except(stops[true].Select(stop => stop.Id)).ToHashSet();
        var lost = stops[false].Where(stop => !explained.Contains(stop.Id)).ToList();
        Doubts.AddRange(lost.Select(stop => new Doubt(DoubtKind.StationLost, $"{stop.Name ?? stop.Id} is not on the map.")
        {
            Place = stop.Place,
            Longitude = Math.Round(WebMercator.Unproject(stop.Position).X, 6),
            Latitude = Math.Round(WebMercator.Unproject(stop.Position).Y, 6),
        }));
        return Sum("stop", stops[true].Count(), explained.Count, lost.Count);
    }
}
