using Metro.Maps.Diagnostics;
using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;
using Metro.Maps.Networks;

namespace Metro.Maps.Import.Osm;

/// <summary>Sorts the members of a route relation into stops and track, and makes one call of a stop and its platform.</summary>
internal sealed class RouteMembers(OsmData data, OsmStops stops, bool takePlanned, ImportLog log)
{
    /// <summary>
    /// How far the middle of a platform lies from its stop position at most, in metres, unless they share a name.
    /// </summary>
    private const double PlatformReach = 130;

    private const double NamesakeReach = 500;

    private readonly HashSet<(OsmKind, long)> missing = [];
    private readonly SortedSet<string> incompleteLines = new(Names.Natural);
    private readonly SortedSet<string> unbuilt = new(Names.Natural);
    private readonly SortedSet<string> disused = new(Names.Natural);

    public bool InService(OsmElement element) => Takes(element.State());

    public Route Fill(Route route, OsmElement relation)
    {
        var calls = new List<Call>();
        var (track, plannedTrack) = (new List<IReadOnlyList<Vec>>(), new List<IReadOnlyList<Vec>>());
        var listsStops = false;
        foreach (var member in relation.Members)
        {
            var element = data.Find(member);
            var points = element is null ? [] : data.Points(element).ToList();
            var hasStopRole = member.HasRole("stop") || member.HasRole("station") || member.HasRole("halt")
                || member.HasRole("terminal");
            listsStops |= hasStopRole || member.HasRole("platform");
            if (points.Count == 0 || points.Contains(null))
            {
                missing.Add((member.Kind, member.Id));
                incompleteLines.Add(route.Name.Label);
            }

            if (element is null)
            {
                continue;
            }

            var state = member.IsInactive() ? ServiceState.Closed : member.IsUnbuilt() ? ServiceState.Planned : element.State();
            var isRails = element.Kind == OsmKind.Way && !element.IsStop() && !member.HasRole("platform")
                && (!hasStopRole || element["railway"] is not null);
            if (isRails)
            {
                (state == ServiceState.Planned ? plannedTrack : track).AddRange(member.IsInactive() ? [] : Unbroken(points));
            }
            else if ((hasStopRole || member.HasRole("platform") || element.IsStop()) && stops.Of(element) is { } stop)
            {
                if (Takes(state))
                {
                    calls.Add(new Call(stop, member.HasRole("platform") || (!hasStopRole && element.IsPlatform())));
                }
                else
                {
                    (state == ServiceState.Planned ? unbuilt : disused).Add(stop.Name ?? stop.Id);
                }
            }
        }

        var isOldStyle = relation.Members.Any(
            member => member.Kind == OsmKind.Node && (member.HasRole("forward") || member.HasRole("backward")));
        var paired = Pair(calls);
        return route with
        {
            Stops = paired,
            Order = relation.IsOrdered && !(isOldStyle && track.Count > 0) ? StopOrder.Listed : StopOrder.Unknown,
            Track = [.. track, .. plannedTrack],
            PlannedTrack = plannedTrack,
            TakesLooseStops = paired.Count < 2
                && (paired.Count == 1 || !listsStops || relation.Members.Count(m => m.Kind == OsmKind.Node) < 2),
        };
    }

    /// <summary>Says once what all the routes lacked.</summary>
    public void Conclude()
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

    private static double Metres(Stop a, Stop b) => GroundMetric.Metres(a.Position, b.Position);

    private static bool AreOnePlace(Stop stop, Stop platform) =>
        (stop.Area is not null && stop.Area == platform.Area)
            || Metres(stop, platform) <= (stop.Name is not null && stop.Name == platform.Name ? NamesakeReach : PlatformReach);

    /// <summary>One stop for each call, whether stops and platforms are interleaved, in two blocks or of one kind only.</summary>
    private static List<Stop> Pair(List<Call> calls)
    {
        var positions = calls.Where(call => !call.IsPlatform).Select(call => call.Stop).ToList();
        var partners = new Dictionary<Stop, Stop>();
        foreach (var platform in calls.Where(call => call.IsPlatform).Select(call => call.Stop))
        {
            if (positions.Where(stop => AreOnePlace(stop, platform)).MinBy(stop => Metres(stop, platform)) is { } partner)
            {
                partners[platform] = partner;
                partner.Area ??= platform.Area;
                if (partner.Name is null)
                {
                    (partner.Name, partner.Translations) = (platform.Name, platform.Translations);
                }
            }
        }

        var inBlocks = partners.Count > 1
            && calls.Zip(calls.Skip(1)).Count(pair => pair.First.IsPlatform != pair.Second.IsPlatform) == 1;
        if (!inBlocks)
        {
            return [.. calls.Where(call => !call.IsPlatform || !partners.ContainsKey(call.Stop)).Select(call => call.Stop)];
        }

        var platforms = calls.Where(call => call.IsPlatform)
            .Select(call => partners.GetValueOrDefault(call.Stop, call.Stop)).ToList();
        var (order, others) = positions.Count >= platforms.Count ? (positions, platforms) : (platforms, positions);
        foreach (var stop in others.Except(order).ToList())
        {
            double Detour(int at) => at == 0 ? Metres(stop, order[0]) : at == order.Count ? Metres(stop, order[^1])
                : Metres(order[at - 1], stop) + Metres(stop, order[at]) - Metres(order[at - 1], order[at]);
            order.Insert(Enumerable.Range(0, order.Count + 1).MinBy(Detour), stop);
        }

        return order;
    }

    private bool Takes(ServiceState state) => state == ServiceState.Open || (state == ServiceState.Planned && takePlanned);

    private readonly record struct Call(Stop Stop, bool IsPlatform);
}
