using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Audit;

/// <summary>Checks that every stop and route that was read is on the map, or left out for a stated reason.</summary>
internal sealed class Accounts
{
    /// <summary>In metres. Not even the largest station reaches this far from its middle.</summary>
    private const double FarFromStation = 2000;

    private readonly AuditSubject subject;
    private readonly ILookup<OmissionKind, Omission> omissions;

    public Accounts(AuditSubject subject)
    {
        this.subject = subject;
        omissions = subject.Log.Omissions.ToLookup(omission => omission.Kind);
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
        var drawn = subject.Network.Lines.SelectMany(line => line.RouteIds).ToHashSet();
        var routes = subject.Stated.Routes.DistinctBy(route => route.Id).ToLookup(route => drawn.Contains(route.Id));
        var explained = omissions[OmissionKind.Route].Select(route => route.Id).Except(routes[true].Select(route => route.Id))
            .ToHashSet();
        var lost = routes[false].Where(route => !explained.Contains(route.Id)).ToList();
        Doubts.AddRange(lost.Select(route =>
            new Doubt(DoubtKind.LineLost,
                $"Route {route.Id} ('{route.Name.Label}') is not on the map.")
            { Place = route.Place }));
        return Sum("route", routes[true].Count(), explained.Count, lost.Count);
    }

    /// <summary>The stops that a station far away claims, unless their position is in doubt already.</summary>
    private IEnumerable<Doubt> Displaced(IEnumerable<Stop> stops)
    {
        var doubted = subject.Log.CloseCalls.Select(call => call.Place).ToHashSet();
        return
            from stop in stops
            let station = subject.StationOf(stop)!
            let metres = GroundMetric.Metres(stop.Position, subject.Position(station))
            where metres > FarFromStation && !stop.IsEstimated && !doubted.Contains(stop.Place)
            let name = stop.Name ?? stop.Id
            let message = FormattableString.Invariant($"{name} is drawn {metres / 1000:F0} km from where it lies.")
            select subject.About(DoubtKind.StationLost, message, station);
    }

    private string CountStops()
    {
        var stated = subject.Stated;
        var stops = stated.Routes.SelectMany(route => route.Stops)
            .Union(stated.LooseStops.Where(stop => stop.Expected || subject.StationOf(stop) is not null))
            .ToLookup(stop => subject.StationOf(stop) is not null);
        Doubts.AddRange(Displaced(stops[true]));

        // A stop goes with its route.
        var idleRoutes = omissions[OmissionKind.Route].Select(route => route.Id).ToHashSet();
        var explained = omissions[OmissionKind.Stop].Concat(omissions[OmissionKind.Call]).Select(stop => stop.Id)
            .Concat(stated.Routes.Where(route => idleRoutes.Contains(route.Id))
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
