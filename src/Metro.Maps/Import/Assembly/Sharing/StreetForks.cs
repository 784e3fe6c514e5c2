using Metro.Maps.Geometry;
using Metro.Maps.Import.Raw;

namespace Metro.Maps.Import.Assembly.Sharing;

/// <summary>Makes one track of the road that two bus hops share from a stop, with a junction where their shapes part.</summary>
/// <remarks>
/// Villages off one highway then hang from it, where a hop from each to each would make a web. Every fork shortens the sum of
/// the tracks by the shared road, so the work ends.
/// </remarks>
internal static class StreetForks
{
    /// <summary>In metres. Shapes this near each other are on one road, which may have two carriageways.</summary>
    private const double RoadWidth = 60;

    /// <summary>In metres. Two shapes may begin apart for this long, as from two bays of a bus station.</summary>
    private const double Forecourt = 200;

    /// <summary>In metres, about two stops. Hops that part sooner are drawn as parting at their stop.</summary>
    private const double ShortestShared = 600;

    /// <summary>In metres. Roads that part this near to the end of a hop part at that end.</summary>
    private const double AtTheEnd = 200;

    /// <summary>In metres between the points at which two shapes are compared.</summary>
    private const double Step = 40;

    public static void Make(SharedTrack track)
    {
        var paced = new Dictionary<(IReadOnlyList<Vec>, StationDraft), List<Vec>>();
        List<Vec> Leaving(TrackSection section, StationDraft station) =>
            paced.GetValueOrDefault((section.Course, station))
            ?? (paced[(section.Course, station)] = Paced(section.Leaving(station)));

        var open = new Queue<StationDraft>(track.Sections.SelectMany(section => new[] { section.From, section.To }).Distinct());
        while (open.TryDequeue(out var station))
        {
            var roads = track.Around(station)
                .Where(section => section is { IsStreet: true, HasShape: true, Length: >= ShortestShared }).ToList();
            var forks =
                from one in roads.Index()
                from other in roads.Skip(one.Index + 1)
                let shorter = one.Item.Length <= other.Length ? one.Item : other
                let longer = shorter == other ? one.Item : other
                let shared = SharedMetres(Leaving(shorter, station), Leaving(longer, station))
                where shared >= ShortestShared
                orderby shared descending
                select (shorter, longer, shared);
            foreach (var (shorter, longer, shared) in forks)
            {
                if (TryFork(track, station, shorter, longer, shared) is { } fork)
                {
                    new[] { station, fork, shorter.Other(station), longer.Other(station) }.ToList().ForEach(open.Enqueue);
                    break;
                }
            }
        }
    }

    /// <summary>Takes out the junctions at which no tracks part any more.</summary>
    public static void DropIdle(SharedTrack track)
    {
        foreach (var junction in track.Junctions)
        {
            if (track.Around(junction).Where(section => section.Legs.Count > 0).ToList() is [var one, var other])
            {
                var from = one.Other(junction);
                var to = other.Other(junction);
                track.Lay(from, to, [.. one.Leaving(from), .. other.Leaving(junction)]);
                track.TryReroute(one.Legs.ToDictionary(leg => leg, leg => leg.Path.FindAll(station => station != junction)));
            }
        }
    }

    /// <summary>A point at each step along a course.</summary>
    private static List<Vec> Paced(IReadOnlyList<Vec> course) =>
        [.. Enumerable.Range(0, 1 + (int)(GroundMetric.Length(course) / Step)).Select(i => GroundMetric.At(course, i * Step))];

    /// <summary>How far along the first of two paced courses they keep to one road.</summary>
    private static double SharedMetres(List<Vec> course, List<Vec> other)
    {
        const int StepsApart = (int)(Forecourt / Step);
        var shared = 0;
        var beside = 0;
        for (var i = 1; i < course.Count && i <= shared + StepsApart; i++)
        {
            var ahead = Enumerable.Range(beside, Math.Min(2 * StepsApart, other.Count - beside));
            var nearest = ahead.MinBy(j => course[i].DistanceTo(other[j]));
            if (GroundMetric.Metres(course[i], other[nearest]) <= RoadWidth)
            {
                shared = i;
                beside = nearest;
            }
        }

        return shared * Step;
    }

    /// <returns>The place where the two now part; null if that would make a line untrue.</returns>
    private static StationDraft? TryFork(
        SharedTrack track, StationDraft station, TrackSection shorter, TrackSection longer, double shared)
    {
        var parting = GroundMetric.At(shorter.Leaving(station), shared);
        double Along(TrackSection section) => GroundMetric.Locate(parting, section.Leaving(station)).Along;
        if (Along(longer) < ShortestShared - Forecourt)
        {
            return null;
        }

        var ending = new[] { shorter, longer }.FirstOrDefault(section => section.Length - Along(section) <= AtTheEnd);
        var fork = ending?.Other(station) ?? track.JunctionAt(parting, AtTheEnd, notAt: station);
        var detours = new Dictionary<TrackSection, List<StationDraft>>();
        foreach (var section in new[] { shorter, longer }.Where(section => section.Other(station) != fork))
        {
            var course = section.Leaving(station);
            track.Lay(station, fork, GroundMetric.Cut(course, 0, Along(section)));
            track.Lay(fork, section.Other(station), GroundMetric.Cut(course, Along(section), section.Length));
            detours[section] = [section.From, fork, section.To];
        }

        return track.TryDetours(detours) ? fork : null;
    }
}
