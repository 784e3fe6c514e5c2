using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>
/// Sorts the members of route relations into stops and track, and notes those that are missing or out of service.
/// </summary>
internal sealed class RouteMembers(OsmData data, OsmStops stops, OsmLifecycle lifecycle, bool takePlanned, RawTransitData raw)
{
    private readonly HashSet<(OsmKind, long)> missing = [];
    private readonly SortedSet<string> incompleteLines = new(Names.Natural);
    private readonly SortedSet<string> unbuilt = new(Names.Natural);
    private readonly SortedSet<string> disused = new(Names.Natural);

    /// <summary>The ids of the routes that lack some of their track.</summary>
    public HashSet<string> Clipped { get; } = [];

    public bool Takes(ServiceState state) => state == ServiceState.Open || (state == ServiceState.Planned && takePlanned);

    public Route Fill(Route route, OsmElement relation)
    {
        var calls = new List<(Stop Stop, CallRole Role)>();
        var (track, plannedTrack) = (new List<IReadOnlyList<Vec>>(), new List<IReadOnlyList<Vec>>());
        foreach (var member in relation.Members)
        {
            var element = data.Find(member);
            var points = element is null ? [] : data.Points(element);
            var isTrack = IsTrack(member, element);
            if (points.Count < (isTrack ? 2 : 1) || points.Contains(null))
            {
                missing.Add((member.Kind, member.Id));
                incompleteLines.Add(route.Name.Label);
                Clipped.UnionWith(isTrack ? [route.Id] : []);
            }

            if (element is null)
            {
                continue;
            }

            var state = member.IsInactive() ? ServiceState.Closed
                : member.IsUnbuilt() ? ServiceState.Planned
                : lifecycle.Of(element, route.Name.Mode);
            if (isTrack)
            {
                var pieces = member.IsInactive() ? [] : Unbroken(points).ToList();
                track.AddRange(pieces);
                plannedTrack.AddRange(state == ServiceState.Planned ? pieces : []);
            }
            else if (RoleOf(member, element) is { } role && stops.Of(element, route.Name.Mode) is { } stop)
            {
                if (Takes(state))
                {
                    calls.Add((stop, role));
                }
                else
                {
                    LeaveOut(route, stop, state);
                }
            }
        }

        var listed = RouteCalls.OnePerPlace(calls);
        var listsStops = relation.Members.Any(member => member.HasStopRole() || member.HasRole("platform"))
            && relation.Members.Count(member => member.Kind == OsmKind.Node) >= 2;

        // Before version 2 of the tagging scheme, one relation held the stops of both directions.
        var holdsBothDirections = track.Count > 0 && relation.Members.Any(
            member => member.Kind == OsmKind.Node && (member.HasRole("forward") || member.HasRole("backward")));
        return route with
        {
            Stops = listed,
            Order = relation.IsOrdered && !holdsBothDirections ? StopOrder.Listed : StopOrder.Unknown,
            Track = track,
            PlannedTrack = plannedTrack,
            TakesLooseStops = listed.Count == 1 || (listed.Count == 0 && !listsStops),
        };
    }

    /// <summary>Says once what all the routes lacked.</summary>
    public void Conclude(ImportLog log)
    {
        if (missing.Count > 0)
        {
            log.Warn($"The data is incomplete or clipped: {Phrase.Count(missing.Count, "member")} of the routes "
                + $"{(missing.Count == 1 ? "is" : "are")} missing in whole or part, on {Phrase.Named("line", incompleteLines)}.");
        }

        if (unbuilt.Count > 0)
        {
            log.Warn($"Left out {Phrase.Count(unbuilt.Count, "stop")} proposed or under construction, which --planned draws: "
                + $"{Phrase.List(unbuilt)}.");
            log.Note(NoteCategory.LeftOut, $"stops proposed or under construction: {string.Join(", ", unbuilt)}");
        }

        if (disused.Count > 0)
        {
            log.Warn($"Left out {Phrase.Count(disused.Count, "disused or inactive stop")}: {Phrase.List(disused)}.");
            log.Note(NoteCategory.LeftOut, $"disused or inactive stops: {string.Join(", ", disused)}");
        }
    }

    private static bool IsTrack(OsmMember member, OsmElement? element) =>
        member.Kind == OsmKind.Way && element?.IsStop() != true && !member.HasRole("platform")
        && (!member.HasStopRole() || element?["railway"] is not null);

    /// <summary>Null for a member that is no place to board, such as a switch.</summary>
    private static CallRole? RoleOf(OsmMember member, OsmElement element) =>
        member.HasRole("platform") ? CallRole.Platform
        : member.HasStopRole() ? CallRole.Stop
        : element.IsPlatform() ? CallRole.Platform
        : element.IsStation() ? CallRole.Station
        : element.IsStop() ? CallRole.Stop
        : null;

    private static IEnumerable<IReadOnlyList<Vec>> Unbroken(List<Vec?> points)
    {
        var piece = new List<Vec>();
        foreach (var point in points.Append(null))
        {
            if (point is { } known)
            {
                piece.Add(known);
            }
            else if (piece.Count > 0)
            {
                yield return piece;
                piece = [];
            }
        }
    }

    private void LeaveOut(Route route, Stop stop, ServiceState state)
    {
        var isPlanned = state == ServiceState.Planned;
        (isPlanned ? unbuilt : disused).Add(stop.Name ?? stop.Id);
        raw.Omit(isPlanned
            ? Omission.OfCall(route, stop, "it is proposed or under construction") with { Remedy = "--planned" }
            : Omission.OfCall(route, stop, "it is disused or inactive"));
    }
}
