using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.GeoJson;

/// <summary>Hands the lines of GIS layers over as routes, and says why each line or station held back is left out.</summary>
internal sealed class GisRoutes(List<GisStation> stations, StopSequences sequences, TrackGeometry geometry)
{
    /// <summary>A station is on a closed stretch if its line's open track is this many metres further away.</summary>
    private const double ClosedStretchMargin = 100;

    private readonly Dictionary<Stop, Feature> pointOf = stations.ToDictionary(station => station.Stop, station => station.Point);

    /// <summary>Why a stop is left out, should no route that is taken call there.</summary>
    private readonly Dictionary<Stop, string> reasons = [];

    public void Add(List<GisLine> lines, Selection selection, RawTransitData raw, ImportLog log)
    {
        var taken = new HashSet<Stop>();
        var ids = raw.Routes.Select(route => route.Id).ToHashSet();
        foreach (var line in lines)
        {
            var isClosed = line.Features.Count > 0 && line.Features.TrueForAll(track => track.State == ServiceState.Closed);
            foreach (var route in Routes(line, Names.Unique(line.Label.Length > 0 ? line.Label : "line", ids)))
            {
                if (!isClosed && selection.Takes(route.Name, route.IsPlanned))
                {
                    raw.Routes.Add(route);
                    taken.UnionWith(route.Stops);
                    continue;
                }

                var state = isClosed ? "closed" : route.IsPlanned ? "planned" : "not selected";
                raw.Omit(Omission.Of(route, $"it is {state}"));
                route.Stops.ToList().ForEach(stop => reasons.TryAdd(stop, $"its line is {state}"));
            }
        }

        // A connection is what stations on lines name too.
        var connections = stations.Where(station => station.NamesLines).SelectMany(station => station.Unknown).ToHashSet();
        foreach (var station in stations.Where(station => !taken.Contains(station.Stop)))
        {
            if (reasons.TryGetValue(station.Stop, out var reason))
            {
                raw.Omit(Omission.Of(station.Stop, reason));
            }
            else if (station is { NamesLines: false, Unknown.Count: > 0 } && connections.IsSupersetOf(station.Unknown))
            {
                raw.Omit(Omission.Of(station.Stop, $"it lies on no track, and '{station.Unknown[0]}' is no line"));
                log.Warn("Left out stations that lie on no track and name no line: 'metro inspect' lists them.");
            }
            else
            {
                raw.LooseStops.Add(station.Stop);
            }
        }
    }

    /// <summary>A route for each feature that lists its stops in order, or else one for all the line's track.</summary>
    private List<Route> Routes(GisLine line, string id)
    {
        var standing = line.Features.FindAll(track => track.State != ServiceState.Closed);
        var planned = standing.FindAll(track => track.State == ServiceState.Planned);
        var networks = line.Features.SelectMany(track => track.Values("network").Concat(track.Values("operator"))).Distinct();
        var whole = new Route(id, new RouteName(line.Label, line.Mode) { Networks = [.. networks] })
        {
            Place = line.Place,
            Colour = line.Colour,
            Master = $"GIS line {id}",
            IsPlanned = planned.Count > 0 && planned.Count == standing.Count,
            Track = [.. standing.SelectMany(track => track.Parts)],
            PlannedTrack = [.. planned.SelectMany(track => track.Parts)],
        };
        Route InOrder(Feature track) => whole with
        {
            Place = track.Place,
            Stops = sequences.Of(track),
            Order = StopOrder.Certain,
            Track = track.Parts,
            RunsBothWays = true,
        };

        var ordered = standing.Select(InOrder).Where(route => route.Stops.Count > 1).ToList();
        if (ordered.Count > 0)
        {
            return ordered;
        }

        var closed = standing.Count == line.Features.Count ? [] : line.Stops.FindAll(stop => IsOnClosedStretch(stop, line));
        closed.ForEach(stop => reasons.TryAdd(stop, "its track is closed"));
        return [whole with { Stops = [.. line.Stops.Except(closed)], TakesLooseStops = stations.Count == 0, RunsOn = true }];
    }

    private bool IsOnClosedStretch(Stop stop, GisLine line)
    {
        var own = geometry.Approaches(pointOf[stop]).FindAll(near => line.Features.Contains(near.Track));
        return own.Count > 0
            && own.TrueForAll(near =>
                near.Track.State == ServiceState.Closed || near.Metres > own[0].Metres + ClosedStretchMargin);
    }
}
