using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly;

/// <summary>Lets a branch whose track ends on another line's run on along it, to the next station.</summary>
internal static class BranchExtender
{
    /// <summary>How many metres from the other track the branch may end.</summary>
    private const double Reach = 50;

    /// <summary>Shorter track past a terminus, in metres, is a siding, unless the line has nothing else.</summary>
    private const double ShortestBranch = 250;

    public static void RunOn(List<LineDraft> services, ImportLog log)
    {
        if (services.TrueForAll(service => service.Tails.Count == 0))
        {
            return;
        }

        var index = new NearIndex<Stretch>(services.SelectMany(Stretches), stretch => [stretch.Course]);
        var arrivals = new HashSet<(int, int)>();
        foreach (var service in services)
        {
            var served = Leg.Ends(service.Legs).CountBy(site => site).ToDictionary();
            foreach (var tail in service.Tails.Where(tail => served.GetValueOrDefault(tail.From) <= 1))
            {
                if (Continue(service, tail, index) is { } leg && !served.ContainsKey(leg.To)
                    && !service.Legs.Exists(other => other.Pair == leg.Pair)
                    && arrivals.Add(leg.Pair))
                {
                    service.Legs.Add(leg with { IsPlanned = service.Routes.TrueForAll(route => route.IsPlanned) });
                    log.Note(NoteCategory.Mended,
                        $"line {service.Name}: its track ends on another's, and runs on from {leg.From.Name} to {leg.To.Name}");
                }
            }
        }
    }

    /// <summary>The line's track in each direction that leads to a station.</summary>
    private static IEnumerable<Stretch> Stretches(LineDraft service) => service.Legs
        .SelectMany(leg => new[] { leg, leg.Leaving(leg.To) }).Select(leg => new Stretch(service, leg.To, leg.Course))
        .Concat(service.Tails.Select(tail => new Stretch(service, tail.From, [.. tail.Course.Reverse()])));

    private static Leg? Continue(LineDraft service, DeadEnd tail, NearIndex<Stretch> index)
    {
        var (end, length) = (tail.Course[^1], GroundMetric.Length(tail.Course));
        var heading = (end - GroundMetric.At(tail.Course, Math.Max(0, length - 100))).Unit;
        var others = index.Near(end, Reach).Select(hit => hit.Item).Distinct()
            .Where(stretch => stretch.Service != service && TransitModes.ShareTrack(stretch.Service.Line.Mode, service.Line.Mode))
            .ToList();
        var onward =
            from stretch in others
            let rest = GroundMetric.Cut(stretch.Course, GroundMetric.Locate(end, stretch.Course).Along, GroundMetric.Length(stretch.Course))
            let remaining = GroundMetric.Length(rest)
            let agreement = remaining < Reach ? 1 : heading.Dot((GroundMetric.At(rest, 100) - rest[0]).Unit)
            where agreement > -0.3
            orderby agreement > 0.5 descending, remaining
            select new Leg(tail.From, stretch.To, [.. tail.Course, .. rest]);

        // Track past a terminus that the other line also calls at is a siding beside that line.
        var isSiding = others.Exists(stretch => stretch.To == tail.From)
            || (length < ShortestBranch && service.Legs.Count > 0
                && !others.Exists(stretch => GroundMetric.Metres(stretch.Course[0], end) <= Reach));
        return isSiding ? null : onward.FirstOrDefault();
    }

    private sealed record Stretch(LineDraft Service, StationDraft To, IReadOnlyList<Vec> Course);
}
