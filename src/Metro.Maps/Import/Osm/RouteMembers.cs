using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// Sorts the members of route relations into stops and track, and notes those that are missing or out of service.
/// </summary>
internal sealed class RouteMembers(OsmData data, OsmStops stops, OsmLifecycle lifecycle, bool takePlanned, ImportLog log)
{
    /// <summary>A ring's last hop is at most this many times its longest other. Out and back is a round trip too.</summary>
    private const double LongestClosing = 1.5;

    private readonly RouteParts parts = new(log);
    private readonly HashSet<(OsmKind, long)> missing = [];
    private readonly SortedSet<string> incompleteLines = new(Names.Natural);
    private readonly SortedSet<string> unbuilt = new(Names.Natural);
    private readonly SortedSet<string> disused = new(Names.Natural);

    public bool Takes(ServiceState state) => state == ServiceState.Open || (state == ServiceState.Planned && takePlanned);

    /// <summary>The route with its stops and track, in parts where it leaves the extract and comes back.</summary>
    public IEnumerable<Route> Fill(Route route, OsmElement relation)
    {
        var calls = new List<Call>();
        var track = new List<IReadOnlyList<Vec>>();
        var plannedTrack = new List<IReadOnlyList<Vec>>();
        var isClipped = false;
        foreach (var member in relation.Members)
        {
            var element = data.Find(member) ?? new OsmElement(member.Kind, member.Id);
            var points = data.Points(element);
            var isTrack = IsTrack(member, element);
            if (points.Count < (isTrack ? 2 : 1) || points.Contains(null))
            {
                missing.Add((member.Kind, member.Id));
                incompleteLines.Add(route.Name.Label is "" ? route.Id : route.Name.Label);
                isClipped |= isTrack;
            }

            var state = member.IsInactive() ? ServiceState.Closed
                : member.IsUnbuilt() ? ServiceState.Planned
                : lifecycle.Of(element, route.Name.Mode);
            var stop = isTrack ? null : stops.Of(element, route.Name.Mode);
            if (isTrack)
            {
                var pieces = member.IsInactive() ? [] : data.Lines(element).ToList();
                track.AddRange(pieces);
                plannedTrack.AddRange(state == ServiceState.Planned ? pieces : []);
            }
            else if (RoleOf(member, element, isKnown: stop is not null) is { } role)
            {
                calls.AddRange(Takes(state) ? [new Call(stop, role)] : []);
                LeaveOutUnlessTaken(route, stop, state);
            }
        }

        // Before version 2 of the tagging scheme, one relation held the stops of both directions.
        var holdsBothDirections = track.Count > 0 && relation.Members.Any(
            member => member.Kind == OsmKind.Node && (member.HasRole("forward") || member.HasRole("backward")));
        var isOrdered = relation.IsOrdered && !holdsBothDirections;
        var runs = new RouteCalls(stops).Runs(calls);

        // Queries often leave the platforms out, so the stop positions show whether the route is whole, if it lists any.
        var main = calls.FindAll(call => call.Role != CallRole.Platform) is { Count: > 1 } positions ? positions : calls;
        if (isOrdered && relation["roundtrip"] == "yes" && main.TrueForAll(IsKnown) && runs is [var ring] && IsOpenRing(ring))
        {
            ring.Add(ring[0]);
        }

        route = route with
        {
            Order = isOrdered ? StopOrder.Listed : StopOrder.Unknown,
            Track = track,
            PlannedTrack = plannedTrack,
            IsClipped = isClipped,
            EndNames = (EndName("from", main.FirstOrDefault()), EndName("to", main.LastOrDefault())),

            // A route whose stops lie outside the extract, or are out of service, is not silent.
            TakesLooseStops = calls.TrueForAll(IsKnown) && runs.Sum(run => run.Count) switch
            {
                0 => relation.Members.Count(member => member.HasStopRole() || member.HasRole("platform")) < 2,
                var count => count == 1,
            },
        };
        return parts.Of(route, runs);

        static bool IsKnown(Call? call) => call?.Stop is not null;
        string? EndName(string key, Call? end) => IsKnown(end) ? Names.Clean(relation[key]) : null;
    }

    /// <summary>Says once what all the routes lacked.</summary>
    public void Conclude()
    {
        if (missing.Count > 0)
        {
            log.Warn($"The data is incomplete or clipped: {Phrase.Count(missing.Count, "member")} of the routes "
                + $"{(missing.Count == 1 ? "is" : "are")} missing in whole or part, on {Phrase.Named("line", incompleteLines)}.");
        }

        if (parts.Gaps.Count > 0)
        {
            log.Warn($"No hop is drawn where a route calls outside the extract: {Phrase.List(parts.Gaps)}.");
        }

        if (unbuilt.Count > 0)
        {
            log.Advise($"Left out {Phrase.Count(unbuilt.Count, "stop")} proposed or under construction, which --planned draws: "
                + $"{Phrase.List(unbuilt)}.");
        }

        if (disused.Count > 0)
        {
            log.Advise($"Left out {Phrase.Count(disused.Count, "disused or inactive stop")}: {Phrase.List(disused)}.");
        }
    }

    private static bool IsTrack(OsmMember member, OsmElement element) =>
        member.Kind == OsmKind.Way && !element.IsStop() && !member.HasRole("platform")
        && (!member.HasStopRole() || element["railway"] is not null);

    /// <summary>Null for a member that is no place to board, such as a switch. A missing node is taken for a stop.</summary>
    private static CallRole? RoleOf(OsmMember member, OsmElement element, bool isKnown) =>
        member.HasRole("platform") ? CallRole.Platform
        : member.HasStopRole() || (!isKnown && member.Kind == OsmKind.Node) ? CallRole.Stop
        : !isKnown ? null
        : element.IsPlatform() ? CallRole.Platform
        : element.IsStation() ? CallRole.Station
        : element.IsStop() ? CallRole.Stop
        : null;

    /// <summary>Whether the list ends one ordinary hop short of its start, after going round rather than straight on.</summary>
    private static bool IsOpenRing(List<Stop> ring)
    {
        var hops = ring.Zip(ring.Skip(1), (from, to) => GroundMetric.Metres(from.Position, to.Position)).ToList();
        var closing = GroundMetric.Metres(ring[^1].Position, ring[0].Position);
        return closing > 0 && closing <= LongestClosing * hops.Max() && closing * LongestClosing < hops.Sum();
    }

    private void LeaveOutUnlessTaken(Route route, Stop? stop, ServiceState state)
    {
        if (stop is null || Takes(state))
        {
            return;
        }

        var isPlanned = state == ServiceState.Planned;
        (isPlanned ? unbuilt : disused).Add(stop.Name ?? stop.Id);
        log.Omissions.Add(isPlanned
            ? Omission.OfCall(route, stop, "it is proposed or under construction") with { Remedy = "--planned" }
            : Omission.OfCall(route, stop, "it is disused or inactive"));
    }
}
